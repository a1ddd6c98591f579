package io.backsight.service.history;

import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import io.backsight.site.Site;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * Thins old forecasts, thresholds, drives' profiles and assessments of buildings, and deletes nothing else. These stay:
 *
 * <ul>
 *   <li>the last of each day in the site's zone, so that daily reports do not change;
 *   <li>each day's highest, so that no warning is forgotten;
 *   <li>the one in force when an alarm that it bears on was raised, and the one before it: what people had been told. A
 *       section's or a building's bear on its own alarms. A drive's profile bears on those of every building, since the
 *       troughs of neighbouring drives overlap.
 * </ul>
 *
 * Thinning again changes nothing, so instances that share a database need not agree on who does it.
 */
public final class Retention {
    private static final int ROWS_A_TRANSACTION = 200; // Chosen: some megabytes, so that the writer never waits long.

    private final Database database;
    private final History history;
    private final Duration age;

    private record Row(long time, double peak) {}

    /** The results of one kind for a section, drive or building, and when the alarms that they bear on were raised. */
    private record Series(Results.Kind kind, String id, List<Long> raised) {}

    /** Thins the days that ended more than {@code age} ago. */
    public Retention(Database database, Duration age) {
        this.database = database;
        this.age = age;
        history = History.in(database);
    }

    /** Returns how many rows it deleted. It stops early once {@code goOn} is false. */
    public long thin(Instant now, BooleanSupplier goOn) throws SQLException {
        long deleted = 0;
        for (Sites.InForce inForce : history.sites().all()) {
            Site site = inForce.site();
            ZoneId zone = site.timeZone();
            Instant before =
                    LocalDate.ofInstant(now.minus(age), zone).atStartOfDay(zone).toInstant();
            for (Series series : series(site)) {
                if (goOn.getAsBoolean()) {
                    long key = RowKeys.of(site.id(), series.id);
                    deleted += delete(
                            series.kind, key, superseded(rows(series.kind, key, before), zone, series.raised), goOn);
                }
            }
        }
        return deleted;
    }

    private List<Series> series(Site site) {
        Map<String, List<Long>> bySection = raised(
                site,
                "select section, as_of from alarm where site = ? and section is not null",
                row -> Optional.of(row.getString(1)));
        // Only its message names an alarm's building.
        Map<String, List<Long>> byBuilding = raised(
                site,
                "select message, as_of from alarm where site = ? and section is null",
                row -> Optional.ofNullable(Alarms.alarm(row).building()));
        List<Series> series = new ArrayList<>();
        for (String section : history.sections(site)) {
            series.add(new Series(Results.Kind.FORECAST, section, bySection.getOrDefault(section, List.of())));
            series.add(new Series(Results.Kind.THRESHOLDS, section, bySection.getOrDefault(section, List.of())));
        }
        for (String building : history.results().ids(Results.Kind.BUILDING, site.id())) {
            series.add(new Series(Results.Kind.BUILDING, building, byBuilding.getOrDefault(building, List.of())));
        }
        List<Long> ofAnyBuilding =
                byBuilding.values().stream().flatMap(List::stream).toList();
        for (String drive : history.results().ids(Results.Kind.DRIVE, site.id())) {
            series.add(new Series(Results.Kind.DRIVE, drive, ofAnyBuilding));
        }
        return series;
    }

    /** When alarms were raised, by what they are about. */
    private Map<String, List<Long>> raised(Site site, String query, Sql.Mapper<Optional<String>> subject) {
        return database.read(sql -> {
            Map<String, List<Long>> times = new HashMap<>();
            sql.each(
                    query,
                    row -> {
                        String id = subject.map(row).orElse(null);
                        if (id != null) {
                            times.computeIfAbsent(id, unused -> new ArrayList<>())
                                    .add(row.getLong("as_of"));
                        }
                    },
                    site.id());
            return times;
        });
    }

    private List<Row> rows(Results.Kind kind, long key, Instant before) {
        return database.read(sql -> sql.list(
                "select as_of, peak from " + kind.table() + " where section_key = ? and as_of < ?",
                row -> new Row(row.getLong(1), row.getDouble(2)),
                key,
                before));
    }

    private static List<Long> superseded(List<Row> rows, ZoneId zone, List<Long> raised) {
        NavigableSet<Long> times = rows.stream().map(Row::time).collect(Collectors.toCollection(TreeSet::new));
        Set<Long> kept = new HashSet<>();
        for (List<Row> day : rows.stream()
                .collect(Collectors.groupingBy(row -> LocalDate.ofInstant(Instant.ofEpochMilli(row.time), zone)))
                .values()) {
            kept.add(Collections.max(day, Comparator.comparingLong(Row::time)).time);
            kept.add(Collections.max(day, Comparator.comparingDouble(Row::peak).thenComparingLong(Row::time)).time);
        }
        for (long time : raised) {
            times.headSet(time, true).descendingSet().stream().limit(2).forEach(kept::add);
        }
        times.removeAll(kept);
        return List.copyOf(times);
    }

    private long delete(Results.Kind kind, long key, List<Long> times, BooleanSupplier goOn) throws SQLException {
        long deleted = 0;
        for (int from = 0; from < times.size() && goOn.getAsBoolean(); from += ROWS_A_TRANSACTION) {
            List<Long> piece = times.subList(from, Math.min(times.size(), from + ROWS_A_TRANSACTION));
            deleted += database.transaction(sql -> {
                // Not while the writer replaces a row, which it does in two statements.
                sql.lockWriters();
                int rows = 0;
                for (long time : piece) {
                    rows += sql.update(
                            "delete from " + kind.table() + " where section_key = ? and as_of = ?", key, time);
                }
                return rows;
            });
        }
        return deleted;
    }
}
