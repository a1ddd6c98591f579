package io.backsight.service.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Alarm;
import io.backsight.message.Incident;
import io.backsight.message.Json;
import io.backsight.model.Probe;
import io.backsight.service.history.History;
import io.backsight.service.history.Readings;
import io.backsight.service.history.Sites;
import io.backsight.service.history.StoredReading;
import io.backsight.site.Point;
import io.backsight.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Puts the newest readings beside incidents, since an alarm's own figure is only as new as its last message. One
 * instance serves one request, and reads each section once.
 */
final class IncidentViews {
    private final History history;
    private final @Nullable Instant at;
    private final Map<List<String>, Map<String, StoredReading>> surveys = new HashMap<>();

    /**
     * A point's newest reading.
     *
     * @param unit of {@code settlementMm} and {@code limit}, which for a tilt are not millimetres
     * @param limit on movement in the direction that it has moved
     * @param previousAsOf the time of its last reading that is at least a day older
     */
    record Latest(
            String section,
            String point,
            Instant asOf,
            double settlementMm,
            String unit,
            @Nullable Double limit,
            @Nullable Instant previousAsOf,
            @Nullable Double changeMm) {}

    /** A null time means now. */
    IncidentViews(History history, @Nullable Instant at) {
        this.history = history;
        this.at = at;
    }

    ObjectNode of(Incident incident) {
        ObjectNode view = Json.MAPPER.valueToTree(incident);
        Site site =
                history.sites().find(incident.site()).map(Sites.InForce::site).orElse(null);
        return view.putPOJO(
                "readings",
                site == null
                        ? List.of()
                        : incident.standing().stream()
                                .flatMap(alarm -> newest(site, alarm).stream())
                                .distinct()
                                .map(reading -> latest(site, reading))
                                .toList());
    }

    /** That of an alarm's point, or for an alarm on a whole section's movement, of the point that has moved most. */
    private Optional<StoredReading> newest(Site site, Alarm alarm) {
        if (alarm.section() == null || (alarm.point() == null && alarm.rule() == Alarm.Rule.SILENCE)) {
            return Optional.empty();
        }
        return surveys
                .computeIfAbsent(
                        List.of(site.id(), alarm.section()),
                        key -> history.readings().survey(key.get(0), key.get(1), at))
                .values()
                .stream()
                .filter(reading -> alarm.point() == null
                        ? vertical(site, reading)
                        : reading.point().equals(alarm.point()))
                .max(Comparator.comparingDouble(reading -> Math.abs(reading.settlementMm())));
    }

    private static boolean vertical(Site site, StoredReading reading) {
        Point point = site.points().get(reading.point());
        return point != null && point.probe().kind().vertical();
    }

    private Latest latest(Site site, StoredReading reading) {
        Point point = site.points().get(reading.point());
        StoredReading previous = history.readings()
                .newest(
                        new Readings.Filter(site.id(), reading.section(), reading.point()),
                        reading.asOf().minus(Duration.ofDays(1)))
                .orElse(null);
        return new Latest(
                reading.section(),
                reading.point(),
                reading.asOf(),
                reading.settlementMm(),
                point != null && point.probe().kind() == Probe.Kind.TILT ? "mm/m" : "mm",
                point == null ? null : point.limitOf(reading.settlementMm()),
                previous == null ? null : previous.asOf(),
                previous == null ? null : reading.settlementMm() - previous.settlementMm());
    }
}
