package io.backsight.whatif;

import io.backsight.message.Estimate;
import io.backsight.message.Shape;
import io.backsight.site.Limits;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One section's final movement under changed values, beside its present forecast.
 *
 * @param asOf the time of the fit that both stand on; null where they stand on the design
 * @param values all that can be changed here
 * @param sweep null unless one was asked for, as is {@code ranking}
 */
public record Comparison(
        String section,
        @Nullable Instant asOf,
        Limits limits,
        List<Value> values,
        Shape present,
        Shape changed,
        List<String> notes,
        @Nullable Swept sweep,
        @Nullable Ranking ranking) {
    /**
     * One that can be changed.
     *
     * @param kind {@code works}, {@code ground} or {@code growth}
     * @param stated the site file's value, or the centre of its prior
     * @param fitted null unless today's fit estimates it
     * @param changed null if it is left as it is
     */
    public record Value(
            String name,
            String kind,
            double stated,
            @Nullable Estimate fitted,
            @Nullable Double changed) {
        public double present() {
            return fitted == null ? stated : fitted.value();
        }
    }

    /** The steps of a sweep, each on top of the other changes. */
    public record Swept(String name, List<Step> steps) {}

    /** Its shape has no profile but that of settlement. */
    public record Step(double value, Shape changed) {}
}
