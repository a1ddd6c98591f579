package io.backsight.service.history;

import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the readings of a section, or of one of its points, out of their sets: by time, and then by the point's key. */
final class ReadingScan {
    private static final int READINGS_A_FETCH = 5000; // Chosen to bound the memory of a long result.

    /** The reading at {@code place} in a set. */
    private static final String ONE_READING = "as_of, point_keys[place] as point_key, sent_values[place] as sent_value,"
            + " settlements_mm[place] as settlement_mm, received_ats[place] as received_at, log_offsets[place] as log_offset,"
            + " coalesce(statuses[place], 'accepted') as status, units[place] as unit";

    private final Sql sql;
    private final Readings.Filter filter;
    private final long sectionKey;
    private final @Nullable Long pointKey;
    private final Map<Long, String> names = new HashMap<>();

    private interface Visitor {
        /** Returns whether to go on. */
        boolean visit(Instant asOf, ReadingSet.Value value) throws SQLException;
    }

    ReadingScan(Sql sql, Readings.Filter filter) throws SQLException {
        this.sql = sql;
        this.filter = filter;
        sectionKey = RowKeys.of(filter.site(), filter.section());
        String point = filter.point();
        if (point == null) {
            pointKey = null;
            loadNames();
        } else {
            pointKey = RowKeys.of(filter.site(), point);
            names.put(pointKey, point);
        }
    }

    /** The filter's point, or else every point that has been read in the section. */
    List<String> points() {
        return List.copyOf(names.values());
    }

    Page<StoredReading> page(Range range) throws SQLException {
        Range.Position after = range.after();
        int direction = range.descending() ? -1 : 1;
        TimeOrderedQuery sets = sets(range.from(), range.to())
                .where(range.descending() ? "as_of <= ?" : "as_of >= ?", after == null ? null : after.time());
        List<StoredReading> items = new ArrayList<>();
        List<Range.Position> positions = new ArrayList<>();
        // One more than fits shows that there is a next page. The cursor's own set may have none left.
        scan(sets.limit(range.limit() + 2), range.descending(), range.limit() + 1, (asOf, value) -> {
            Range.Position position = new Range.Position(asOf.toEpochMilli(), value.pointKey());
            if (after == null
                    || position.time() != after.time()
                    || direction * Long.compare(position.key(), after.key()) > 0) {
                positions.add(position);
                items.add(reading(asOf, value, true));
            }
            return items.size() <= range.limit();
        });
        return items.size() <= range.limit()
                ? Page.whole(items)
                : new Page<>(
                        items.subList(0, range.limit()),
                        positions.get(range.limit() - 1).cursor());
    }

    /** The first reading between two times, or the last. */
    Optional<StoredReading> end(@Nullable Instant from, @Nullable Instant to, boolean last) throws SQLException {
        List<StoredReading> found = new ArrayList<>();
        scan(sets(from, to).limit(1), last, 1, (asOf, value) -> {
            found.add(reading(asOf, value, true));
            return false;
        });
        return found.stream().findFirst();
    }

    /** Passes on every reading between two times, oldest first, with its point's key. */
    void each(@Nullable Instant from, @Nullable Instant to, ObjLongConsumer<StoredReading> consumer)
            throws SQLException {
        scan(sets(from, to), false, READINGS_A_FETCH, (asOf, value) -> {
            consumer.accept(reading(asOf, value, true), value.pointKey());
            return true;
        });
    }

    /** The section's settlements between two times, by point. It reads only the two arrays that it needs. */
    Map<String, DoubleSummaryStatistics> statistics(Instant from, Instant to) throws SQLException {
        Map<String, DoubleSummaryStatistics> byPoint = new HashMap<>();
        sets(from, to).scan(sql, "point_keys, settlements_mm", false, fetchSize(READINGS_A_FETCH), row -> {
            Object[] points = ReadingSet.array(row, "point_keys");
            Object[] settlements = ReadingSet.array(row, "settlements_mm");
            for (int i = 0; i < points.length; i++) {
                byPoint.computeIfAbsent(name((Long) points[i]), point -> new DoubleSummaryStatistics())
                        .accept((Double) settlements[i]);
            }
            return true;
        });
        return byPoint;
    }

    /** The sets that should hold so many readings, and a spare at each end. */
    private int fetchSize(int readings) {
        return Math.min(readings, READINGS_A_FETCH) / Math.max(1, names.size()) + 2;
    }

    /** PostgreSQL is asked to pick one point out, so that it does not send every other point's readings too. */
    private boolean pickedByServer() {
        return pointKey != null && sql.isPostgres();
    }

    private TimeOrderedQuery sets(@Nullable Instant from, @Nullable Instant to) {
        TimeOrderedQuery sets = pickedByServer()
                ? new TimeOrderedQuery(ReadingSet.TABLE + ", array_position(point_keys, ?) place", null, pointKey)
                        .where("place is not null")
                : new TimeOrderedQuery(ReadingSet.TABLE, null).where("array_contains(point_keys, ?)", pointKey);
        return sets.whereIndexed("section_key", sectionKey).between(from, to);
    }

    private void scan(TimeOrderedQuery sets, boolean descending, int wanted, Visitor visitor) throws SQLException {
        int fetchSize = fetchSize(wanted);
        if (pickedByServer()) {
            sets.scan(
                    sql, ONE_READING, descending, fetchSize, row -> visitor.visit(Sql.time(row, "as_of"), value(row)));
            return;
        }
        sets.scan(sql, "*", descending, fetchSize, row -> {
            ReadingSet set = ReadingSet.of(row);
            List<ReadingSet.Value> values = set.values();
            for (int i = 0; i < values.size(); i++) {
                ReadingSet.Value value = values.get(descending ? values.size() - 1 - i : i);
                if ((pointKey == null || pointKey == value.pointKey()) && !visitor.visit(set.asOf(), value)) {
                    return false;
                }
            }
            return true;
        });
    }

    /** From a row of {@code replaced_reading}. */
    StoredReading replaced(ResultSet row) throws SQLException {
        return reading(Sql.time(row, "as_of"), value(row), false);
    }

    private static ReadingSet.Value value(ResultSet row) throws SQLException {
        return new ReadingSet.Value(
                row.getLong("point_key"),
                row.getDouble("sent_value"),
                row.getDouble("settlement_mm"),
                row.getLong("received_at"),
                row.getLong("log_offset"),
                row.getString("status"),
                row.getString("unit"));
    }

    private StoredReading reading(Instant asOf, ReadingSet.Value value, boolean latest) throws SQLException {
        return new StoredReading(
                name(value.pointKey()),
                filter.section(),
                asOf,
                value.sent(),
                value.unit(),
                value.settlementMm(),
                value.status(),
                Instant.ofEpochMilli(value.receivedAt()),
                latest);
    }

    private String name(long key) throws SQLException {
        if (!names.containsKey(key)) {
            // Its first reading was committed a moment ago, or it is not the filter's.
            loadNames();
        }
        return Objects.requireNonNull(names.get(key));
    }

    private void loadNames() throws SQLException {
        sql.each(
                "select point_key, point from point where section_key = ?",
                row -> names.put(row.getLong(1), row.getString(2)),
                sectionKey);
    }
}
