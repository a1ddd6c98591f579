package io.backsight.monitor.reading;

import io.backsight.site.Point;
import io.backsight.site.Reading;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import io.backsight.state.TimeSeries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes back over stored readings, a batch at a time, after their sign, unit, baseline or section has changed. */
public final class Restatement {
    private static final String PREFIX = Keys.of("restate");

    /** Chosen to bound one batch. */
    private static final int ROWS_AT_ONCE = 16;

    private final Store store;
    private final ReadingStore readings;
    private final Map<String, Job> jobs = new LinkedHashMap<>();

    /** The rows of a section from a time on; {@code points} are those whose readings have a new meaning. */
    record Job(String section, long from, List<String> points) {}

    /**
     * Readings from one section's rows that have a new meaning, or whose point is not in that section any more.
     *
     * @param removedFrom the time of the first row that has lost such a point; null if none has
     */
    public record Batch(
            String section,
            List<Reading> readings,
            @Nullable Long removedFrom) {}

    public Restatement(Store store, ReadingStore readings) {
        this.store = store;
        this.readings = readings;
        store.range(PREFIX, Keys.end(PREFIX), Integer.MAX_VALUE, Job.class)
                .forEach(entry -> jobs.put(entry.getValue().section(), entry.getValue()));
    }

    /** Plans whatever a change of the site calls for. */
    public void plan(Site before, Site site) {
        for (Section old : before.sections().values()) {
            List<String> changed = old.points().stream()
                    .filter(point -> !point.sameMeaning(site.points().get(point.id())))
                    .map(Point::id)
                    .toList();
            if (!changed.isEmpty()) {
                plan(old.id(), TimeSeries.BEGINNING, changed);
            }
        }
    }

    public void plan(String section, long from, List<String> points) {
        Job earlier = jobs.getOrDefault(section, new Job(section, from, List.of()));
        save(new Job(
                section,
                Math.min(from, earlier.from()),
                Stream.concat(earlier.points().stream(), points.stream())
                        .distinct()
                        .toList()));
    }

    private void save(Job job) {
        jobs.put(job.section(), job);
        store.put(Keys.of("restate", job.section()), job);
    }

    public boolean pending() {
        return !jobs.isEmpty();
    }

    /** The next batch. Readings of points that have left the section are taken out of its rows. */
    public Batch next(Site site) {
        Job job = jobs.values().iterator().next();
        TimeSeries<ReadingRow> rows = readings.rows(job.section());
        List<ReadingRow> page = rows.from(job.from(), ROWS_AT_ONCE);
        Set<String> changed = Set.copyOf(job.points());
        Predicate<String> stays = id -> {
            Point point = site.points().get(id);
            return point != null && point.section().equals(job.section());
        };
        List<Reading> restated = new ArrayList<>();
        Long removedFrom = null;
        for (ReadingRow row : page) {
            for (int i = 0; i < row.points().size(); i++) {
                if (changed.contains(row.points().get(i))
                        || !stays.test(row.points().get(i))) {
                    restated.add(row.reading(site.id(), i));
                }
            }
            ReadingRow left = row.keeping(stays);
            if (left.points().size() < row.points().size()) {
                removedFrom = Objects.requireNonNullElse(removedFrom, row.time());
                if (left.points().isEmpty()) {
                    rows.delete(row.time());
                } else {
                    rows.put(row.time(), left);
                }
            }
        }
        if (page.size() == ROWS_AT_ONCE) {
            save(new Job(job.section(), page.get(ROWS_AT_ONCE - 1).time() + 1, job.points()));
        } else {
            jobs.remove(job.section());
            store.delete(Keys.of("restate", job.section()));
        }
        return new Batch(job.section(), restated, removedFrom);
    }
}
