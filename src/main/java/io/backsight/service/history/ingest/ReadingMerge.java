package io.backsight.service.history.ingest;

import io.backsight.service.history.ReadingSet;
import io.backsight.service.history.ReadingSet.Value;
import io.backsight.service.history.ingest.ReadingRows.Pending;
import io.backsight.service.history.ingest.ReadingRows.SetKey;
import io.backsight.service.history.sql.Sql;
import io.backsight.service.history.sql.SqlTable;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Merges readings into sets that may be stored already: late readings, corrections, and a topic that is read again. They are
 * taken in order of time, so that a set is read and written about once, however many of its readings change.
 */
final class ReadingMerge {
    private static final SqlTable REPLACED = new SqlTable(
            "replaced_reading",
            "point_key, as_of, received_at, log_offset",
            "section_key, sent_value, settlement_mm, status, unit");
    private static final String ONE_SET = " from reading_set where section_key = ? and as_of = ?";

    /** Chosen: about 10 MB. One point's batch in a section of 1,000 touches ten million values. */
    static final int MOST_VALUES_IN_MEMORY = 50_000;

    private final Sql sql;
    private final Map<SetKey, SortedMap<Long, Value>> sets = new HashMap<>();
    private final Set<SetKey> changed = new TreeSet<>(SetKey.ORDER);
    private final Map<Long, List<Long>> sectionsOfPoint = new HashMap<>();
    private int valuesInMemory;

    private ReadingMerge(Sql sql) {
        this.sql = sql;
    }

    /** {@code readings} are in the order of their messages, which the sort keeps within each instant. */
    static void run(Sql sql, Stream<Pending> readings) throws SQLException {
        ReadingMerge merge = new ReadingMerge(sql);
        for (Pending reading :
                readings.sorted(Comparator.comparing(each -> each.set().asOf())).toList()) {
            merge.add(reading);
            if (merge.valuesInMemory > MOST_VALUES_IN_MEMORY) {
                merge.write();
            }
        }
        merge.write();
    }

    private void add(Pending reading) throws SQLException {
        Value next = reading.value();
        Value old = set(reading.set()).get(next.pointKey());
        boolean repeated = old != null && sameValue(old, next);
        if (old != null || reading.replaces()) {
            // A site's revision may have moved the point, so its value may be in any section that it has been in.
            for (long section : sections(next.pointKey())) {
                if (!repeated || section != reading.set().section()) {
                    retire(new SetKey(section, reading.set().asOf()), next.pointKey());
                }
            }
            if (!repeated) {
                // When the topic is read again, a value that was replaced becomes the latest once more.
                sql.update(
                        "delete from replaced_reading where point_key = ? and as_of = ? and received_at = ? and log_offset = ?",
                        next.pointKey(),
                        reading.set().asOf(),
                        next.receivedAt(),
                        next.logOffset());
            }
        }
        if (!repeated) {
            set(reading.set()).put(next.pointKey(), next);
            changed.add(reading.set());
        }
    }

    private void write() throws SQLException {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (SetKey key : changed) {
            if (set(key).isEmpty()) {
                sql.update("delete" + ONE_SET, key.section(), key.asOf());
            } else {
                rows.add(ReadingRows.row(key, set(key)));
            }
        }
        ReadingRows.SETS.upsert(sql, rows);
        sets.clear();
        changed.clear();
        valuesInMemory = 0;
    }

    private static boolean sameValue(Value a, Value b) {
        return a.sent() == b.sent() && a.settlementMm() == b.settlementMm() && Objects.equals(a.unit(), b.unit());
    }

    /** Moves a point's value, if the set has one, to the replaced readings. */
    private void retire(SetKey key, long point) throws SQLException {
        Value old = set(key).remove(point);
        if (old != null) {
            changed.add(key);
            REPLACED.insert(
                    sql,
                    Collections.singletonList(Sql.row(
                            point,
                            key.asOf(),
                            old.receivedAt(),
                            old.logOffset(),
                            key.section(),
                            old.sent(),
                            old.settlementMm(),
                            old.status(),
                            old.unit())));
        }
    }

    private SortedMap<Long, Value> set(SetKey key) throws SQLException {
        SortedMap<Long, Value> set = sets.get(key);
        if (set == null) {
            set = new TreeMap<>();
            for (ReadingSet stored : sql.list("select *" + ONE_SET, ReadingSet::of, key.section(), key.asOf())) {
                for (Value value : stored.values()) {
                    set.put(value.pointKey(), value);
                }
            }
            sets.put(key, set);
            valuesInMemory += set.size();
        }
        return set;
    }

    private List<Long> sections(long point) throws SQLException {
        List<Long> sections = sectionsOfPoint.get(point);
        if (sections == null) {
            sections = sql.list("select section_key from point where point_key = ?", row -> row.getLong(1), point);
            sectionsOfPoint.put(point, sections);
        }
        return sections;
    }
}
