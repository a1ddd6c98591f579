package io.backsight.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.service.history.History;
import io.backsight.service.history.Range;
import io.backsight.service.history.Readings;
import io.backsight.service.history.StoredReading;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a site's report of one day: its overview at the day's end, with what changed during it. */
record DailyReports(History history) {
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
        ObjectNode report = new Overviews(history)
                .overview(site, to)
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
