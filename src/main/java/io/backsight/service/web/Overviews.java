package io.backsight.service.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Alarm;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.service.history.History;
import io.backsight.service.history.Results;
import io.backsight.site.Activity;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Builds a site's overview at one moment. */
record Overviews(History history) {
    private static final List<String> SHAPES = List.of("current", "final");

    /** One every ten minutes, with both ends of the hour. */
    private static final int READINGS_AN_HOUR = 7;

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
        NavigableMap<Instant, String> lastRead = new TreeMap<>();
        for (Section section : site.sections().values()) {
            Optional<Instant> last = history.readings().lastTime(site.id(), section.id(), at);
            last.ifPresent(time -> lastRead.put(time, section.id()));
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
        Map.Entry<Instant, String> newest = lastRead.lastEntry();
        overview.putPOJO("lastReadingAt", newest == null ? null : newest.getKey());
        ArrayNode advice = overview.putArray("advice");
        if (newest != null
                && site.forecasts().refitEvery().isZero()
                && readOften(site, newest.getValue(), newest.getKey())) {
            advice.add("Section " + newest.getValue()
                    + " is read more often than every ten minutes, and every survey is fitted."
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
}
