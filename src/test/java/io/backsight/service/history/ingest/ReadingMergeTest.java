package io.backsight.service.history.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.service.history.ReadingSet;
import io.backsight.service.history.ReadingSet.Value;
import io.backsight.service.history.ingest.ReadingRows.Pending;
import io.backsight.service.history.ingest.ReadingRows.SetKey;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadingMergeTest {
    private static final long SECTION = 1;
    private static final int POINTS = 1000;
    private static final int SURVEYS = ReadingMerge.MOST_VALUES_IN_MEMORY / POINTS + 5;

    /** Point 7 is corrected twice and point 1,000 comes late, each in a run of its own, as a file with a sheet for each would. */
    @ParameterizedTest
    @EnumSource(TestHistory.Engine.class)
    void aBatchThatTouchesMoreThanMemoryHoldsKeepsEveryValue(TestHistory.Engine engine, @TempDir Path folder)
            throws Exception {
        try (TestHistory db = new TestHistory(engine.fresh(folder))) {
            List<Value> survey = LongStream.range(0, POINTS)
                    .mapToObj(point -> value(point, 1))
                    .toList();
            db.database.transaction(sql -> {
                sql.update("insert into point values (?, 7, 's', 'A', 'p')", SECTION);
                ReadingRows.SETS.insert(
                        sql,
                        times().map(time -> new ReadingSet(SECTION, time, survey).row())
                                .toList());
                ReadingMerge.run(
                        sql,
                        Stream.of(value(7, 2), value(POINTS, 4), value(7, 3))
                                .flatMap(value -> times().map(time ->
                                        new Pending(new SetKey(SECTION, time), value, value.pointKey() == 7))));
                return true;
            });

            List<Value> expected = LongStream.rangeClosed(0, POINTS)
                    .mapToObj(point -> value(point, point == 7 ? 3 : point == POINTS ? 4 : 1))
                    .toList();
            List<ReadingSet> stored = db.database.read(sql -> sql.list("select * from reading_set", ReadingSet::of));
            assertThat(stored).hasSize(SURVEYS).allMatch(set -> set.values().equals(expected));
            List<String> replaced = db.database.read(sql -> sql.list(
                    "select sent_value, count(*) from replaced_reading group by sent_value order by sent_value",
                    row -> row.getDouble(1) + " mm: " + row.getInt(2)));
            assertThat(replaced).containsExactly("1.0 mm: " + SURVEYS, "2.0 mm: " + SURVEYS);
        }
    }

    private static Stream<Instant> times() {
        return IntStream.range(0, SURVEYS).mapToObj(Instant::ofEpochSecond);
    }

    private static Value value(long point, int mm) {
        return new Value(point, mm, mm, mm, mm, "accepted", null);
    }
}
