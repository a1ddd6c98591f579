package io.backsight.scheme.building;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.backsight.message.BuildingDamage;
import io.backsight.message.Forecast;
import io.backsight.monitor.EngineRun;
import io.backsight.scheme.StraightScheme;
import io.backsight.site.Event;
import io.backsight.site.Reading;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BuildingBacklogTest {
    /** History shows the message with the latest time. The simulated ground loses 2%, and the prior is of 1%. */
    @Test
    void aBacklogThatFollowsTodaysProgressReachesTheNewestAssessment() {
        List<Event> events = StraightScheme.events(10, 60, 14, 2);
        EngineRun run = new EngineRun(StraightScheme.site(
                ", delayedShare: 0",
                "buildings: [{id: B, height: 8, footprint: [[40, -5], [45, -5], [45, 5], [40, 5]]}]",
                StraightScheme.centreline(10, 60, "unread,80,0")));
        events.add(new Reading("s", "C10", StraightScheme.day(14.5), StraightScheme.settlement(2, 10, 0, 14.5)));
        run.send(StraightScheme.face(14.5)).finish();
        for (Event event : events) {
            run.send(event).monitor.awaitFits(Duration.ZERO, StraightScheme.day(14));
        }
        BuildingDamage newest = run.finish().all(BuildingDamage.class).stream()
                .reduce((kept, next) -> next.asOf().isBefore(kept.asOf()) ? kept : next)
                .orElseThrow();
        assertThat(newest.ultimate().maxSettlementMm().value()).isCloseTo(2 * StraightScheme.PEAK, withinPercentage(5));
        List<Forecast> unread = run.all(Forecast.class, "east-75");
        assertThat(unread.stream().reduce((kept, next) -> next.asOf().isBefore(kept.asOf()) ? kept : next))
                .as("the forecast of a section that has never been read")
                .containsSame(unread.get(unread.size() - 1));
    }
}
