package io.backsight.service.history;

import static io.backsight.service.history.SampleMessages.ALL;
import static io.backsight.service.history.SampleMessages.hour;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.AcceptedSite;
import io.backsight.service.history.Results.Kind;
import io.backsight.service.history.ingest.TestHistory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RetentionTest {
    /** In Shanghai, days end at 16:00 UTC: with the forecasts of hours 15, 39 and 63. */
    @ParameterizedTest
    @EnumSource(TestHistory.Engine.class)
    void oldDaysKeepTheirLastTheirHighestAndThoseAtAnAlarm(TestHistory.Engine engine, @TempDir Path folder)
            throws Exception {
        AcceptedSite site = SampleMessages.site(0, "p");
        ((ObjectNode) site.definition()).put("timeZone", "Asia/Shanghai");
        List<Object> log = new ArrayList<>(List.of(
                site,
                SampleMessages.action(2, "out-of-service", "p"),
                SampleMessages.alarm("a", 1, 30, "red", "raised").put("raisedAt", hour(30).toString())));
        for (int hour = 0; hour < 60; hour++) {
            log.add(SampleMessages.reading("p", hour, hour));
            log.add(SampleMessages.fit(hour, 0.3));
            log.add(SampleMessages.forecast(hour, hour == 7 ? 55 : 20));
            log.add(SampleMessages.result("thresholds", hour));
        }
        try (TestHistory db = new TestHistory(engine.fresh(folder))) {
            db.write(log);
            List<String> before = others(db);
            Retention retention = new Retention(db.database, Duration.ofDays(2));

            assertThat(retention.thin(hour(48 + 50), () -> true)).isEqualTo(35 + 36);

            assertThat(hours(db, Kind.FORECAST)).isEqualTo(withTheLastDay(7, 15, 29, 30, 39));
            assertThat(hours(db, Kind.THRESHOLDS)).isEqualTo(withTheLastDay(15, 29, 30, 39));
            assertThat(retention.thin(hour(48 + 50), () -> true)).isZero();

            retention.thin(hour(100_000), () -> true);
            assertThat(hours(db, Kind.FORECAST)).containsExactly(7, 15, 29, 30, 39, 59);
            assertThat(others(db)).isEqualTo(before);
            assertThat(db.database.size()).isPositive();
        }
    }

    @Test
    void aBuildingsAlarmKeepsOnlyItsOwnAssessmentsAndTheDrivesProfiles(@TempDir Path folder) throws Exception {
        List<Object> log = new ArrayList<>(List.of(
                SampleMessages.site(0, "p"),
                alarmWithNoSection("damage", 10).put("building", "school"),
                alarmWithNoSection("silence", 5)));
        for (int hour = 0; hour < 24; hour++) {
            log.add(SampleMessages.result("building", hour).put("building", "school"));
            log.add(SampleMessages.result("building", hour).put("building", "shed"));
            log.add(SampleMessages.result("drive", hour).put("activity", "left"));
        }
        try (TestHistory db = new TestHistory(TestHistory.Engine.H2.fresh(folder))) {
            db.write(log);

            new Retention(db.database, Duration.ofDays(2)).thin(hour(1000), () -> true);

            Results results = db.history.results();
            assertThat(results.times(Kind.BUILDING, "s", "school")).containsExactly(hour(9), hour(10), hour(23));
            assertThat(results.times(Kind.BUILDING, "s", "shed")).containsExactly(hour(23));
            assertThat(results.times(Kind.DRIVE, "s", "left")).containsExactly(hour(9), hour(10), hour(23));
        }
    }

    private static ObjectNode alarmWithNoSection(String id, int hour) {
        return SampleMessages.alarm(id, 1, hour, "red", "raised")
                .put("raisedAt", hour(hour).toString())
                .without(List.of("section", "point"));
    }

    private static List<Integer> withTheLastDay(Integer... hours) {
        return Stream.concat(Stream.of(hours), IntStream.range(40, 60).boxed()).toList();
    }

    private static List<Integer> hours(TestHistory db, Kind kind) {
        return db.history.results().page(kind, "s", "A", ALL, each -> each).items().stream()
                .map(each ->
                        Duration.between(hour(0), Instant.parse(each.get("asOf").asText())))
                .map(since -> (int) since.toHours())
                .toList();
    }

    private static List<String> others(TestHistory db) {
        return TestHistory.dump(db.database).stream()
                .filter(row -> !row.startsWith("forecast|") && !row.startsWith("thresholds|"))
                .toList();
    }
}
