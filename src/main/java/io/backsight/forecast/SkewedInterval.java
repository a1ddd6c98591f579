package io.backsight.forecast;

import static io.backsight.estimation.ExceedanceProbability.MOST_SKEW;

import io.backsight.backanalysis.Curve;
import io.backsight.backanalysis.FittedSection;
import io.backsight.estimation.Normal;
import io.backsight.message.Estimate;

/**
 * Turns a deviation into an interval. Movement scales with positive parameters, so where its size is uncertain it is
 * more likely to be far above the estimate than far below. At z deviations the interval is at {@code value +
 * sd·(sinh(kz) + a·(cosh(kz) − 1))/k}: lognormal for a = 1, and even about a small movement that may go either way.
 *
 * @param skew k, the relative deviation of the movement's size
 * @param asymmetry a, from 0 to 1
 * @param inflation widens the outer side, where readings have been running ahead of forecasts
 */
public record SkewedInterval(double skew, double asymmetry, double inflation) {
    private static final double LEAST_SKEW = 1e-6;

    public SkewedInterval {
        skew = Math.max(LEAST_SKEW, Math.min(MOST_SKEW, skew));
    }

    /**
     * Takes the skew from the place that moves most.
     *
     * @param present the same curve as it stands today
     * @param allowance the model's own error at each place, as a deviation
     */
    static SkewedInterval of(
            FittedSection fit, Curve curve, double[] variance, Curve present, double[] allowance, double inflation) {
        int top = largest(curve.value());
        if (top < 0) {
            return new SkewedInterval(0, 1, inflation);
        }
        double value = curve.value()[top];
        return of(
                value,
                variance[top],
                present.value()[top],
                present.weighted(top, new double[] {1}).variances(fit.posterior())[0],
                Math.hypot(value, fit.problem().index().errorFloor(curve, top)),
                allowance[top],
                inflation);
    }

    /**
     * Of one place. What has happened cannot be undone, so once there is movement the doubt is in what is still to come,
     * and is skewed as that is. The model's own error is even, and dilutes the skew.
     *
     * @param seen its movement today
     * @param scale the size that its doubt is a share of, which is never less than the value's
     */
    public static SkewedInterval of(
            double value,
            double variance,
            double seen,
            double seenVariance,
            double scale,
            double allowance,
            double inflation) {
        if (variance == 0) {
            return new SkewedInterval(0, 1, inflation);
        }
        double own = Math.sqrt(variance);
        double toCome = variance - seenVariance;
        double begun = toCome <= 0 ? 0 : seen * seen / (seen * seen + toCome);
        double ofRemainder = begun == 0 ? 0 : begun * Math.min(MOST_SKEW, toCome / own / Math.abs(value - seen));
        return new SkewedInterval(
                Math.max(own / scale, ofRemainder) * Math.pow(own / Math.hypot(own, allowance), 3),
                begun + (1 - begun) * Math.abs(value) / scale,
                inflation);
    }

    /** The place that moves most, or −1 if none does. */
    private static int largest(double[] value) {
        int largest = -1;
        for (int i = 0; i < value.length; i++) {
            largest = Math.abs(value[i]) > (largest < 0 ? 0 : Math.abs(value[largest])) ? i : largest;
        }
        return largest;
    }

    /** The extent of a 90% interval away from zero, in deviations. */
    double outwards() {
        return inflation * at(Normal.Z90);
    }

    double inwards() {
        return -at(-Normal.Z90);
    }

    private double at(double z) {
        return ((1 + asymmetry) * Math.expm1(skew * z) - (1 - asymmetry) * Math.expm1(-skew * z)) / (2 * skew);
    }

    public Estimate estimate(double value, double sd) {
        return value >= 0
                ? new Estimate(value, value - inwards() * sd, value + outwards() * sd)
                : new Estimate(value, value - outwards() * sd, value + inwards() * sd);
    }
}
