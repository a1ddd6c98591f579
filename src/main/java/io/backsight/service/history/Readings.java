package io.backsight.service.history;

import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Queries on stored readings. */
public final class Readings {
    private static final Comparator<StoredReading> BY_TIME =
            Comparator.comparing(StoredReading::asOf).thenComparing(StoredReading::point);

    /**
     * Selects the readings of a section or of one of its points.
     *
     * @param point null for all its points
     */
    public record Filter(
            String site, String section, @Nullable String point) {}

    /** A reading that waits for its site or point to be defined. */
    public record Held(
            String site,
            String point,
            Instant asOf,
            double value,
            @Nullable String unit,
            Instant receivedAt) {}

    /** The count, least and greatest of one point's readings over a span of time. */
    public record Spread(long readings, double minMm, double maxMm) {}

    private final Database database;

    public Readings(Database database) {
        this.database = database;
    }

    /** With {@code corrections}, each reading comes after the values that it has replaced. */
    public Page<StoredReading> page(Filter filter, Range range, boolean corrections) {
        return database.read(sql -> {
            ReadingScan scan = new ReadingScan(sql, filter);
            Page<StoredReading> page = scan.page(range);
            List<StoredReading> items = new ArrayList<>(page.items());
            items.sort(BY_TIME);
            if (corrections && !items.isEmpty()) {
                items.addAll(0, replaced(sql, filter, scan, items));
            }
            items.sort(range.descending() ? BY_TIME.reversed() : BY_TIME);
            return new Page<>(items, page.next());
        });
    }

    private static List<StoredReading> replaced(Sql sql, Filter filter, ReadingScan scan, List<StoredReading> page)
            throws SQLException {
        Set<StoredReading> onPage = new TreeSet<>(BY_TIME);
        onPage.addAll(page);
        return sql
                .list(
                        "select * from replaced_reading where section_key = ? and as_of between ? and ? order by received_at, log_offset",
                        scan::replaced,
                        RowKeys.of(filter.site, filter.section),
                        page.get(0).asOf(),
                        page.get(page.size() - 1).asOf())
                .stream()
                .filter(onPage::contains)
                .toList();
    }

    /** The values that have been replaced in a section, also those whose point has since moved to another. */
    Page<StoredReading> replaced(Filter filter, Range range) {
        return database.read(sql -> new TimeOrderedQuery("replaced_reading", "log_offset")
                .whereIndexed("section_key", RowKeys.of(filter.site, filter.section))
                .page(sql, range, new ReadingScan(sql, filter)::replaced));
    }

    /** At most {@code max} of each point's readings, with their peaks. */
    public List<StoredReading> thinned(Filter filter, Range range, int max) {
        return database.read(sql -> {
            ReadingScan scan = new ReadingScan(sql, filter);
            Optional<StoredReading> first = scan.end(range.from(), range.to(), false);
            Optional<StoredReading> last = scan.end(range.from(), range.to(), true);
            if (first.isEmpty() || last.isEmpty()) {
                return List.of();
            }
            Thinning<StoredReading> thinning = new Thinning<>(
                    first.get().asOf().toEpochMilli(), last.get().asOf().toEpochMilli(), max);
            scan.each(
                    range.from(),
                    range.to(),
                    (reading, point) ->
                            thinning.add(point, reading.asOf().toEpochMilli(), reading.settlementMm(), reading));
            return thinning.kept().stream().sorted(BY_TIME).toList();
        });
    }

    /** Each point's newest reading at or before a time, by point. */
    public Map<String, StoredReading> survey(String site, String section, @Nullable Instant at) {
        return database.read(sql -> {
            ReadingScan scan = new ReadingScan(sql, new Filter(site, section, null));
            Map<String, StoredReading> newest = new TreeMap<>();
            // The last few surveys hold all but the points that have fallen silent.
            Page<StoredReading> recent =
                    scan.page(new Range(null, at, 3 * scan.points().size() + 1, true, null));
            recent.items().forEach(reading -> newest.putIfAbsent(reading.point(), reading));
            for (String point : scan.points()) {
                if (recent.next() != null && !newest.containsKey(point)) {
                    new ReadingScan(sql, new Filter(site, section, point))
                            .end(null, at, true)
                            .ifPresent(reading -> newest.put(point, reading));
                }
            }
            return newest;
        });
    }

    /** The newest reading at or before a time. */
    public Optional<StoredReading> newest(Filter filter, Instant at) {
        return database.read(sql -> new ReadingScan(sql, filter).end(null, at, true));
    }

    public Optional<Instant> lastTime(String site, String section, @Nullable Instant at) {
        return database.read(sql -> new TimeOrderedQuery(ReadingSet.TABLE, null)
                .whereIndexed("section_key", RowKeys.of(site, section))
                .between(null, at)
                .newest(sql, "as_of", row -> Sql.time(row, "as_of")));
    }

    /** The spread of each point's readings between two times. */
    public Map<String, Spread> spread(String site, String section, Instant from, Instant to) {
        return database.read(sql -> {
            Map<String, Spread> spreads = new HashMap<>();
            new ReadingScan(sql, new Filter(site, section, null))
                    .statistics(from, to)
                    .forEach((point, mm) -> spreads.put(point, new Spread(mm.getCount(), mm.getMin(), mm.getMax())));
            return spreads;
        });
    }

    /** The sections that have readings, whether or not the site still defines them. */
    public List<String> sections(String site) {
        return database.read(sql -> sql.list(
                "select distinct section from point where site = ? order by section", row -> row.getString(1), site));
    }

    /** Whether the point, or any, has been read in this section. */
    public boolean known(Filter filter) {
        return database.read(sql -> {
            List<String> points = new ReadingScan(sql, new Filter(filter.site, filter.section, null)).points();
            return filter.point == null ? !points.isEmpty() : points.contains(filter.point);
        });
    }

    public Page<Held> held(@Nullable String site, Range range) {
        return database.read(sql -> new TimeOrderedQuery("held_reading", "point_key")
                .whereIndexed("site", site)
                .page(
                        sql,
                        range,
                        row -> new Held(
                                row.getString("site"),
                                row.getString("point"),
                                Sql.time(row, "as_of"),
                                row.getDouble("sent_value"),
                                row.getString("unit"),
                                Sql.time(row, "received_at"))));
    }
}
