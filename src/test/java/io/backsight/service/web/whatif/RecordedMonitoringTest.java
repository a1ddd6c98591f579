package io.backsight.service.web.whatif;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.AcceptedProgress;
import io.backsight.monitor.EngineRun;
import io.backsight.progress.ProgressReports;
import io.backsight.service.history.SampleMessages;
import io.backsight.service.history.ingest.TestHistory;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import io.backsight.whatif.Monitoring;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study of a long job reads a bounded part of its history, which must still tell the whole story. */
class RecordedMonitoringTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final Site SITE = SiteParser.parse(EngineRun.yaml("""
            {id: s, timeZone: UTC, positive: down, activities: [{id: left, type: drive, direction: increasing}],
             sections: [{id: A, points: [{id: p}, {id: q}, {id: stud}]}]}
            """));

    @TempDir
    Path folder;

    private static long hour(Monitoring.Read read) {
        return Duration.between(START, Instant.ofEpochMilli(read.time())).toHours();
    }

    @Test
    void theNewestReadingsAreWholeAndTheOlderOnesAreSampledWithNoPointLost() throws Exception {
        List<Object> readings = new ArrayList<>(List.of(SampleMessages.reading("stud", 7, 9)));
        for (int hour = 0; hour < 2000; hour++) {
            readings.add(SampleMessages.reading("p", hour, 0.01 * hour));
            readings.add(SampleMessages.reading("q", hour, 0.02 * hour));
        }
        try (TestHistory store = new TestHistory(TestHistory.Engine.H2.fresh(folder))) {
            store.write(readings);
            Collection<Monitoring.Read> read = new RecordedMonitoring(store.history, "s", () -> false)
                    .readings(SITE.sections().get("A"));
            assertThat(read).doesNotHaveDuplicates().hasSizeLessThan(3200);
            assertThat(read).filteredOn(each -> hour(each) >= 500).hasSize(3000);
            for (String point : List.of("p", "q")) {
                assertThat(read.stream()
                                .filter(each -> each.point().equals(point) && hour(each) < 500)
                                .map(RecordedMonitoringTest::hour))
                        .hasSizeGreaterThanOrEqualTo(48)
                        .contains(0L);
            }
            assertThat(read).anyMatch(each -> each.point().equals("stud") && each.settlementMm() == 9);
        }
    }

    @Test
    void olderProgressIsThinnedAndKeepsItsStart() throws Exception {
        List<Object> reports = new ArrayList<>();
        for (int minute = 0; minute < 11_500; minute++) {
            Instant at = START.plus(Duration.ofMinutes(minute));
            reports.add(new AcceptedProgress("s", at, "left", 0.01 * minute, null, at));
        }
        try (TestHistory store = new TestHistory(TestHistory.Engine.H2.fresh(folder))) {
            store.write(reports);
            ProgressReports read = new RecordedMonitoring(store.history, "s", () -> false)
                    .progress(SITE.activities().get("left"));
            assertThat(read.size()).isBetween(10_400, 11_000);
            assertThat(read.values()).isSorted().startsWith(0).endsWith(0.01 * 11_499);
            assertThat(read.values()[read.size() - 10_000]).isEqualTo(0.01 * 1500);
        }
    }
}
