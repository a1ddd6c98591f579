package io.backsight.service.history;

import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.site.Site;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Thins old forecasts, thresholds, drives' profiles and assessments of buildings, and deletes nothing else. These stay:
 *
 * <ul>
 *   <li>the last of each day in the site's zone, so that daily reports do not change;
 *   <li>each day's highest, so that no warning is forgotten;
 *   <li>the one in force when each alarm was raised, and the one before it: what people had been told.
 * </ul>
 *
 * Thinning again changes nothing, so instances that share a database need not agree on who does it.
 */
public final class Retention {
    private static final List<Results.Kind> THINNED = List.of(Results.Kind.FORECAST, Results.Kind.THRESHOLDS);
    private static final List<Results.Kind> OF_THE_SCHEME = List.of(Results.Kind.DRIVE, Results.Kind.BUILDING);
    private static final int ROWS_A_TRANSACTION = 200; // Chosen: some megabytes, so that the writer never waits long.

    private final Database database;
    private final History history;
    private final Duration age;

    private record Row(long time, double peak) {}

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
            List<Raised> alarms = database.read(sql -> sql.list(
                    "select section, as_of from alarm where site = ?",
                    row -> new Raised(row.getString(1), row.getLong(2)),
                    site.id()));
            for (Results.Kind kind : OF_THE_SCHEME) {
                for (String id : history.results().ids(kind, site.id())) {
                    long key = RowKeys.of(site.id(), id);
                    deleted += delete(kind, key, superseded(rows(kind, key, before), zone, raised(alarms, null)), goOn);
                }
            }
            for (String section : history.sections(site)) {
                List<Long> raised = raised(alarms, section);
                for (Results.Kind kind : THINNED) {
                    if (goOn.getAsBoolean()) {
                        long key = RowKeys.of(site.id(), section);
                        deleted += delete(kind, key, superseded(rows(kind, key, before), zone, raised), goOn);
                    }
                }
            }
        }
        return deleted;
    }

    private record Raised(@Nullable String section, long time) {}

    /** An alarm on a building has no section. */
    private static List<Long> raised(List<Raised> alarms, @Nullable String section) {
        return alarms.stream()
                .filter(alarm -> Objects.equals(alarm.section, section))
                .map(Raised::time)
                .toList();
    }

    private List<Row> rows(Results.Kind kind, long section, Instant before) {
        return database.read(sql -> sql.list(
                "select as_of, peak from " + kind.table() + " where section_key = ? and as_of < ?",
                row -> new Row(row.getLong(1), row.getDouble(2)),
                section,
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

    private long delete(Results.Kind kind, long section, List<Long> times, BooleanSupplier goOn) throws SQLException {
        long deleted = 0;
        for (int from = 0; from < times.size() && goOn.getAsBoolean(); from += ROWS_A_TRANSACTION) {
            List<Long> piece = times.subList(from, Math.min(times.size(), from + ROWS_A_TRANSACTION));
            deleted += database.transaction(sql -> {
                // Not while the writer replaces a row, which it does in two statements.
                sql.lockWriters();
                int rows = 0;
                for (long time : piece) {
                    rows += sql.update(
                            "delete from " + kind.table() + " where section_key = ? and as_of = ?", section, time);
                }
                return rows;
            });
        }
        return deleted;
    }
}
