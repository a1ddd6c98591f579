package io.backsight.service.history.ingest;

import io.backsight.message.AcceptedReading;
import io.backsight.model.Fields;
import io.backsight.service.history.ReadingSet;
import io.backsight.service.history.ReadingSet.Value;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import io.backsight.service.history.sql.SqlTable;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes readings. The newest message for a point and time gives its value, and replaced values are kept. */
final class ReadingRows {
    static final SqlTable SETS = new SqlTable(ReadingSet.TABLE, ReadingSet.KEYS, ReadingSet.ARRAYS);

    private static final SqlTable POINT = new SqlTable("point", "section_key, point_key", "site, section, point");
    private static final SqlTable HELD =
            new SqlTable("held_reading", "point_key, as_of", "site, point, sent_value, unit, received_at");
    private static final int MAX_KNOWN_POINTS = 500_000; // Chosen: the points of ten of the largest sites.

    private record Name(String site, String section, String point) {}

    private record Key(long section, long point) {}

    /** The key of a set. In this order, which is the index's, a section's rows share pages and are quicker to add. */
    record SetKey(long section, Instant asOf) {
        static final Comparator<SetKey> ORDER =
                Comparator.comparingLong(SetKey::section).thenComparing(SetKey::asOf);
    }

    /** {@code replaces} says that the engine had a value for this point and time already. */
    record Pending(SetKey set, Value value, boolean replaces) {}

    /** The points that are known to have their row. */
    private final Map<Name, Key> known = new HashMap<>();

    private final List<@Nullable Object[]> points = new ArrayList<>();
    private final List<@Nullable Object[]> held = new ArrayList<>();
    private final List<Pending> pending = new ArrayList<>();

    void add(AcceptedReading reading, long offset) {
        if (reading.status() == AcceptedReading.Status.HELD) {
            held.add(Sql.row(
                    RowKeys.of(reading.site(), reading.point()),
                    reading.asOf(),
                    RowKeys.clip(reading.site()),
                    reading.point(),
                    reading.value(),
                    reading.unit(),
                    reading.receivedAt()));
            return;
        }
        if (known.size() > MAX_KNOWN_POINTS) {
            known.clear();
        }
        Key key = known.computeIfAbsent(
                new Name(reading.site(), Objects.requireNonNull(reading.section()), reading.point()), this::addPoint);
        Value value = new Value(
                key.point,
                reading.value(),
                Objects.requireNonNull(reading.settlementMm()),
                reading.receivedAt().toEpochMilli(),
                offset,
                Fields.word(reading.status()),
                reading.unit());
        pending.add(new Pending(
                new SetKey(key.section, reading.asOf().truncatedTo(ChronoUnit.MILLIS)),
                value,
                reading.status() != AcceptedReading.Status.ACCEPTED));
    }

    private Key addPoint(Name name) {
        Key key = new Key(RowKeys.of(name.site, name.section), RowKeys.of(name.site, name.point));
        points.add(Sql.row(key.section, key.point, name.site, name.section, name.point));
        return key;
    }

    /** Nearly every set is new and whole, and takes one insert. The readings of the others are merged in. */
    void flush(Sql sql) throws SQLException {
        POINT.insert(sql, points);
        HELD.upsert(sql, held);
        Set<SetKey> inserted = insertNewSets(sql);
        ReadingMerge.run(sql, pending.stream().filter(reading -> !inserted.contains(reading.set)));
        points.clear();
        held.clear();
        pending.clear();
    }

    /** Leaves out any instant at which a value is replaced, since that may move a reading between sections. */
    private Set<SetKey> insertNewSets(Sql sql) throws SQLException {
        Map<SetKey, SortedMap<Long, Value>> sets = new HashMap<>();
        Set<Instant> revised = new HashSet<>();
        for (Pending reading : pending) {
            Value earlier = sets.computeIfAbsent(reading.set, key -> new TreeMap<>())
                    .put(reading.value.pointKey(), reading.value);
            if (earlier != null || reading.replaces) {
                revised.add(reading.set.asOf);
            }
        }
        List<Map.Entry<SetKey, SortedMap<Long, Value>>> fresh = sets.entrySet().stream()
                .filter(set -> !revised.contains(set.getKey().asOf))
                .sorted(Map.Entry.comparingByKey(SetKey.ORDER))
                .toList();
        int[] counts = SETS.insert(
                sql,
                fresh.stream().map(set -> row(set.getKey(), set.getValue())).toList());
        return IntStream.range(0, counts.length)
                .filter(i -> counts[i] > 0)
                .mapToObj(i -> fresh.get(i).getKey())
                .collect(Collectors.toSet());
    }

    static @Nullable Object[] row(SetKey key, SortedMap<Long, Value> byPoint) {
        return new ReadingSet(key.section, key.asOf, List.copyOf(byPoint.values())).row();
    }

    /** Deletes the held readings of points now defined. The engine publishes each again, as accepted or rejected. */
    void release(Sql sql, String site, Collection<String> defined) throws SQLException {
        flush(sql);
        Set<Long> waiting = new HashSet<>(
                sql.list("select distinct point_key from held_reading where site = ?", row -> row.getLong(1), site));
        for (String point : waiting.isEmpty() ? List.<String>of() : defined) {
            long key = RowKeys.of(site, point);
            if (waiting.contains(key)) {
                sql.update("delete from held_reading where point_key = ?", key);
            }
        }
    }
}
