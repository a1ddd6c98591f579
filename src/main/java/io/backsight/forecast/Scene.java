package io.backsight.forecast;

import io.backsight.model.Probe;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one fit has to go on.
 *
 * @param timeline null where the fit describes one survey
 * @param epochs what is fitted, oldest first
 * @param asOf in epoch milliseconds
 */
record Scene(
        Site site,
        Layout layout,
        List<Probe> probes,
        @Nullable Timeline timeline,
        Digest digest,
        List<Epoch> epochs,
        List<Movement.Baseline> baselines,
        long asOf) {
    Section section() {
        return layout.section;
    }

    Instant instant() {
        return Instant.ofEpochMilli(asOf);
    }

    double today() {
        return Days.of(asOf);
    }

    /** None where there is no timeline, which {@link Movement} takes for finished works. */
    List<Timeline.Moment> moments(double day) {
        return timeline == null ? List.of() : List.of(timeline.on(day));
    }

    Movement movement(double[] values) {
        return new Movement(layout, values, layout.atPoints(values, probes), baselines);
    }

    /** The readings of the newest epoch; NaN where there is none. */
    double[] latest() {
        if (epochs.isEmpty()) {
            double[] none = new double[probes.size()];
            Arrays.fill(none, Double.NaN);
            return none;
        }
        return epochs.get(epochs.size() - 1).mean();
    }
}
