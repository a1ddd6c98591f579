package io.backsight.whatif;

import io.backsight.message.Fit;
import io.backsight.message.Shape;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One section's present forecast, and the same under changed values. */
interface Study {
    List<Changeable> keys();

    /** The time of the fit that it stands on; null where it stands on the design. */
    @Nullable
    Instant asOf();

    /** Empty on the design. */
    List<Fit.Fitted> fitted();

    /** With no values, the present forecast. */
    Answer under(Map<Changeable, Double> values);

    /** {@code notes} say what the changes were taken to mean. */
    record Answer(Shape shape, List<String> notes, Supplier<Ranking> ranking) {}
}
