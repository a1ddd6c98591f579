package io.backsight.estimation;

import io.backsight.message.Estimate;

/**
 * The chance of passing a limit, read from a 90% interval alone, so that it agrees with the interval beside it: 95% at the
 * low end, 50% at the value and 5% at the high end.
 *
 * <p>The distribution is the shifted lognormal through those three. At z deviations it lies {@code (exp(kz) − 1)/k} from the
 * value, times a scale. The upper half of the interval is then {@code exp(1.645k)} times the lower, which gives k.
 */
public final class ExceedanceProbability {
    /** At this k, one half is four times the other. Tuned on simulated drives and two measured curves. */
    public static final double MOST_SKEW = 0.9;

    private ExceedanceProbability() {}

    /** Of lying above the limit. */
    public static double of(Estimate estimate, double limit) {
        double beyond = limit - estimate.value();
        double upper = estimate.high() - estimate.value();
        double lower = estimate.value() - estimate.low();
        // Each side takes its scale from its own half, which keeps both ends where the skew is capped.
        double near = beyond > 0 ? upper : lower;
        double far = beyond > 0 ? lower : upper;
        if (!(near > 0)) {
            return beyond > 0 ? 0 : 1;
        }
        double k = Math.max(-MOST_SKEW, Math.min(MOST_SKEW, Math.log(near / Math.max(0, far)) / Normal.Z90));
        double halves = Math.abs(beyond) / near;
        double z = Math.abs(k) > 1e-9
                ? Math.log1p(Math.max(-1, halves * Math.expm1(k * Normal.Z90))) / k
                : halves * Normal.Z90;
        return Normal.cdf(beyond > 0 ? -z : z);
    }
}
