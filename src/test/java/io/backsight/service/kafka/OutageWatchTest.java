package io.backsight.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.IntStream;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;

/** An instance that meets its twin exits; one that a crashed broker fences must go on. */
class OutageWatchTest {
    private final Throwable fenced = new FencedInstanceIdException("fenced");

    private final OutageWatch watch = new OutageWatch();

    @Test
    void beingFencedByAHealthyClusterShowsATwin() {
        assertThat(watch.showsATwin(fenced, at(0))).isTrue();
        answers(0, 60);
        assertThat(watch.showsATwin(fenced, at(61))).isTrue();
        assertThat(watch.showsATwin(new TimeoutException(), at(61))).isFalse();
    }

    @Test
    void beingFencedAsABrokerComesBackShowsNoneUntilTheGroupHasHadTimeToForm() {
        answers(0, 60);
        // The stream thread may reach the new broker before the watch does.
        assertThat(watch.showsATwin(fenced, at(70))).isFalse();
        answers(71, 80);
        assertThat(watch.showsATwin(fenced, at(80))).isFalse();
        answers(81, 130);
        assertThat(watch.showsATwin(fenced, at(130))).isTrue();
    }

    private void answers(int from, int to) {
        IntStream.rangeClosed(from, to).forEach(second -> watch.answered(at(second)));
    }

    private static Instant at(int second) {
        return Instant.parse("2026-06-01T00:00:00Z").plusSeconds(second);
    }
}
