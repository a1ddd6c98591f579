package io.backsight.service.web.upload;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.files.DataFile;
import io.backsight.files.check.HistoryCheck;
import io.backsight.files.check.Trace;
import io.backsight.files.plan.TableView;
import io.backsight.service.history.History;
import io.backsight.service.history.Range;
import io.backsight.service.history.Readings;
import io.backsight.service.history.sql.HistoryUnavailable;
import io.backsight.site.Point;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file's plan and its readings beside their history, for a person to check before it is sent.
 *
 * @param stop why the file cannot be read as things stand; null if it can
 * @param savedPlan the id of the site's plan that it was read by
 * @param plan how it was read, as the site file would save it, without its id
 */
record UploadReview(
        @Nullable String stop,
        List<TableView> tables,
        @Nullable String savedPlan,
        @Nullable JsonNode plan,
        List<PointReview> points) {
    // Chosen: what one page can show.
    private static final int MOST_POINTS = 24;

    /** Each list is oldest first, and positive down. */
    record PointReview(String point, @Nullable Double limitMm, List<Trace.Sample> history, List<Trace.Sample> file) {}

    /** Each point's last reading at or before the file's end. Empty while the database is away, which must not stop readings. */
    static Map<String, HistoryCheck.Known> known(History history, Site site, DataFile file) {
        Map<String, HistoryCheck.Known> known = new HashMap<>();
        try {
            for (String section : file.sections()) {
                history.readings()
                        .survey(site.id(), section, file.summary().to())
                        .forEach((id, last) -> {
                            Point point = site.points().get(id);
                            if (point != null) {
                                known.put(
                                        id,
                                        HistoryCheck.Known.of(
                                                point, last.asOf(), last.value(), last.unit(), last.settlementMm()));
                            }
                        });
            }
        } catch (HistoryUnavailable e) {
            return Map.of();
        }
        return known;
    }

    /** The points that have moved most since their history come first. With no {@code history}, only the file is shown. */
    static List<PointReview> points(
            @Nullable History history, Site site, DataFile file, Map<String, HistoryCheck.Known> known) {
        Map<String, List<Trace.Sample>> added = new LinkedHashMap<>();
        Map<String, Double> moved = new HashMap<>();
        file.traces().forEach((id, trace) -> {
            HistoryCheck.Known last = known.get(id);
            List<Trace.Sample> samples = trace.samples().stream()
                    .map(sample -> sample.after(last == null ? 0 : last.carriedMm()))
                    .toList();
            added.put(id, samples);
            moved.put(
                    id,
                    -Math.abs(
                            samples.get(samples.size() - 1).settlementMm() - (last == null ? 0 : last.settlementMm())));
        });
        return added.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> moved.getOrDefault(entry.getKey(), 0.0)))
                .limit(MOST_POINTS)
                .map(entry -> {
                    Point point = Objects.requireNonNull(site.points().get(entry.getKey()));
                    List<Trace.Sample> before = history == null || !known.containsKey(point.id())
                            ? List.of()
                            : recent(history, site, point, file.summary().to());
                    return new PointReview(point.id(), point.limits().settlementMm(), before, entry.getValue());
                })
                .toList();
    }

    /** A point's settlements up to the file's end, oldest first. */
    static List<Double> settlements(History history, Site site, String point, DataFile file) {
        return recent(
                        history,
                        site,
                        Objects.requireNonNull(site.points().get(point)),
                        file.summary().to())
                .stream()
                .map(Trace.Sample::settlementMm)
                .toList();
    }

    private static List<Trace.Sample> recent(History history, Site site, Point point, @Nullable Instant until) {
        try {
            return history
                    .readings()
                    .page(
                            new Readings.Filter(site.id(), point.section(), point.id()),
                            new Range(null, until, HistoryCheck.RECALLED, true, null),
                            false)
                    .items()
                    .stream()
                    .map(reading -> new Trace.Sample(reading.asOf(), reading.settlementMm(), false))
                    .sorted(Comparator.comparing(Trace.Sample::time))
                    .toList();
        } catch (HistoryUnavailable e) {
            return List.of();
        }
    }
}
