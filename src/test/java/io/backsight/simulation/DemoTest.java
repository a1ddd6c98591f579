package io.backsight.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.AcceptedProgress;
import io.backsight.message.Alarm;
import io.backsight.monitor.EngineRun;
import io.backsight.site.Scheme;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class DemoTest {
    /** The demo plays a day in three seconds after its head start, so a minute is twenty days. */
    @Test
    void eachSiteIsWarnedWithinAMinuteAndAheadOfAnyLimit() {
        Instant start = DrivePlan.DEFAULT.start();
        Instant minute = start.plus(Demo.HEAD_START).plus(Duration.ofDays(20));
        for (Works works : Demo.works(start)) {
            EngineRun run = EngineRun.of(new Works(
                    works.definition(),
                    works.events().stream()
                            .filter(event -> event.time().isBefore(minute))
                            .toList()));
            assertThat(run.all(Alarm.class))
                    .filteredOn(Alarm::confirmed)
                    .first()
                    .extracting(Alarm::rule)
                    .isEqualTo(Alarm.Rule.FORECAST);
            if (works.definition().has("buildings")) {
                aBuildingIsFlaggedBeforeAnyFaceReachesIt(run);
            }
        }
    }

    private static void aBuildingIsFlaggedBeforeAnyFaceReachesIt(EngineRun run) {
        Scheme scheme = run.monitor.site().scheme();
        assertThat(run.all(Alarm.class))
                .anyMatch(alarm -> alarm.building() != null
                        && alarm.pages()
                        && run.all(AcceptedProgress.class).stream()
                                .filter(report -> !report.asOf().isAfter(alarm.asOf()))
                                .allMatch(report ->
                                        scheme.buildings().get(alarm.building()).footprint().around(1).stream()
                                                .allMatch(place -> scheme.home(place)
                                                                .placement()
                                                                .station()
                                                        > report.chainage())));
    }
}
