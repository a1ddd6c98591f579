package io.backsight.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class PitSimulationTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final Duration LENGTH = Duration.ofDays(60);

    @Test
    void aSeedGivesTheSameWorks() {
        assertThat(PitSimulation.works(START, LENGTH, 7))
                .isEqualTo(PitSimulation.works(START, LENGTH, 7))
                .isNotEqualTo(PitSimulation.works(START, LENGTH, 8));
    }

    @Test
    void everyPointIsSurveyedEverySixToTwelveHoursUntilTheWorksAreDone() {
        Works works = PitSimulation.works(START, LENGTH, 1);
        Site site = SiteParser.parse(works.definition());
        assertThat(works.events()).extracting(Event::time).isSorted();
        List<Instant> surveys =
                works.events().stream().map(Event::time).distinct().toList();
        for (int i = 1; i < surveys.size(); i++) {
            assertThat(Duration.between(surveys.get(i - 1), surveys.get(i)).toHours())
                    .isBetween(6L, 12L);
        }
        assertThat(works.events())
                .filteredOn(Reading.class::isInstance)
                .hasSize(surveys.size() * site.points().size());
        Instant last = surveys.get(surveys.size() - 1);
        assertThat(works.events())
                .contains(
                        new Progress(site.id(), "dig", last, null, 1.0),
                        new Progress(site.id(), "pumping", last, null, 1.0));
    }
}
