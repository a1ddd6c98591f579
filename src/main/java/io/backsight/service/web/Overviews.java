package io.backsight.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Alarm;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.service.history.History;
import io.backsight.service.history.Range;
import io.backsight.service.history.Readings;
import io.backsight.service.history.Results;
import io.backsight.service.history.StoredReading;
import io.backsight.site.Activity;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds a site's overview at one moment, and its report of one day. */
record Overviews(History history) {
    private static final List<String> SHAPES = List.of("current", "final");

    /** One every ten minutes, with both ends of the hour. */
    private static final int READINGS_AN_HOUR = 7;

    record PointDay(
            String point,
            long readings,
            @Nullable Double minMm,
            @Nullable Double maxMm,
            @Nullable Instant asOf,
            @Nullable Double settlementMm,
            @Nullable Instant previousAsOf,
            @Nullable Double previousMm,
            @Nullable Double changeMm) {}

    /** A fit or a forecast without its residuals and profiles. */
    static ObjectNode brief(ObjectNode message) {
        message.remove(List.of("residuals", "posterior"));
        return withoutInShapes(message, "profiles");
    }

    private static ObjectNode withoutInShapes(ObjectNode message, String field) {
        for (String name : SHAPES) {
            if (message.get(name) instanceof ObjectNode shape) {
                shape.remove(field);
            }
        }
        return message;
    }

    ObjectNode overview(Site site, @Nullable Instant at) {
        List<Alarm> alarms = history.alarms().active(site.id(), at);
        ObjectNode overview = Json.MAPPER.createObjectNode().put("site", site.id());
        ArrayNode activities = overview.putArray("activities");
        for (Activity activity : site.activities().values()) {
            activities
                    .addObject()
                    .put("id", activity.id())
                    .put("type", Fields.word(activity.type()))
                    .put("direction", activity.direction())
                    .putPOJO(
                            "progress",
                            history.inputLog()
                                    .progressAt(site.id(), activity.id(), at)
                                    .orElse(null));
        }
        ArrayNode sections = overview.putArray("sections");
        List<Instant> read = new ArrayList<>();
        String newest = null;
        for (Section section : site.sections().values()) {
            Optional<Instant> last = history.readings().lastTime(site.id(), section.id(), at);
            newest =
                    last.filter(time -> read.stream().noneMatch(time::isBefore)).isPresent() ? section.id() : newest;
            last.ifPresent(read::add);
            List<Alarm> own = alarms.stream()
                    .filter(alarm -> section.id().equals(alarm.section()))
                    .toList();
            sections.addObject()
                    .put("id", section.id())
                    .put("chainage", section.chainage())
                    .putPOJO("lastReadingAt", last.orElse(null))
                    .putPOJO(
                            "fit",
                            history.results()
                                    .at(Results.Kind.FIT, site.id(), section.id(), at)
                                    .map(Overviews::brief)
                                    .orElse(null))
                    .putPOJO(
                            "forecast",
                            history.results()
                                    .at(Results.Kind.FORECAST, site.id(), section.id(), at)
                                    .map(forecast -> withoutInShapes(brief(forecast), "points")
                                            .without("horizons"))
                                    .orElse(null))
                    .putPOJO("level", own.isEmpty() ? null : own.get(0).level())
                    .putPOJO("alarm", own.isEmpty() ? null : own.get(0))
                    .put("alarms", own.size());
        }
        overview.putPOJO("lastReadingAt", read.isEmpty() ? null : Collections.max(read));
        ArrayNode advice = overview.putArray("advice");
        if (newest != null
                && site.forecasts().refitEvery().isZero()
                && readOften(site, newest, Collections.max(read))) {
            advice.add("Section " + newest + " is read more often than every ten minutes, and every survey is fitted."
                    + " Set refitMinutes: 60 in the site file to save most of the processor time and disk."
                    + " Every reading is still checked.");
        }
        alarms.forEach(overview.putArray("alarms")::addPOJO);
        history.incidents().active(site.id(), at).stream()
                .map(new IncidentViews(history, at)::of)
                .forEach(overview.putArray("incidents")::add);
        return overview;
    }

    private boolean readOften(Site site, String section, Instant last) {
        return history.readings().spread(site.id(), section, last.minus(Duration.ofHours(1)), last).values().stream()
                .anyMatch(point -> point.readings() > READINGS_AN_HOUR);
    }

    /** The day of the newest reading, or today. */
    LocalDate lastDay(Site site) {
        return LocalDate.ofInstant(
                site.sections().keySet().stream()
                        .flatMap(section -> history.readings().lastTime(site.id(), section, null).stream())
                        .max(Comparator.naturalOrder())
                        .orElseGet(Instant::now),
                site.timeZone());
    }

    ObjectNode report(Site site, LocalDate date) {
        Instant from = date.atStartOfDay(site.timeZone()).toInstant();
        Instant to = date.plusDays(1).atStartOfDay(site.timeZone()).toInstant().minusMillis(1);
        ObjectNode report = overview(site, to)
                .put("date", date.toString())
                .putPOJO("from", from)
                .putPOJO("to", to);
        for (JsonNode activity : report.path("activities")) {
            ((ObjectNode) activity)
                    .putPOJO(
                            "progressBefore",
                            history.inputLog()
                                    .progressAt(site.id(), activity.path("id").asText(), from.minusMillis(1))
                                    .orElse(null));
        }
        int index = 0;
        for (Section section : site.sections().values()) {
            ((ObjectNode) report.path("sections").get(index++)).putPOJO("points", points(site.id(), section, from, to));
        }
        history.incidents().ended(site.id(), from, to).stream()
                .map(new IncidentViews(history, to)::of)
                .forEach(report.putArray("endedIncidents")::add);
        Range day = Range.between(from, to, 1000);
        day.drain(range -> history.alarms().events(site.id(), null, range), report.putArray("alarmEvents")::addPOJO);
        day.<JsonNode>drain(
                range -> history.inputLog().actions(site.id(), null, range), report.putArray("actions")::add);
        return report;
    }

    private List<PointDay> points(String site, Section section, Instant from, Instant to) {
        Map<String, StoredReading> before = history.readings().survey(site, section.id(), from.minusMillis(1));
        Map<String, StoredReading> after = history.readings().survey(site, section.id(), to);
        Map<String, Readings.Spread> during = history.readings().spread(site, section.id(), from, to);
        return section.points().stream()
                .map(Point::id)
                .map(id -> day(id, before.get(id), during.get(id), after.get(id)))
                .toList();
    }

    private static PointDay day(
            String point,
            @Nullable StoredReading before,
            Readings.@Nullable Spread during,
            @Nullable StoredReading after) {
        return new PointDay(
                point,
                during == null ? 0 : during.readings(),
                during == null ? null : during.minMm(),
                during == null ? null : during.maxMm(),
                after == null ? null : after.asOf(),
                after == null ? null : after.settlementMm(),
                before == null ? null : before.asOf(),
                before == null ? null : before.settlementMm(),
                before == null || during == null || after == null
                        ? null
                        : after.settlementMm() - before.settlementMm());
    }
}
