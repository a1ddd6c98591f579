package io.backsight.model.damage;

/**
 * Lagrange's cubic through four evenly spaced samples. Hipparchus's interpolators build an object for each curve, and an
 * assessment reads millions of short curves.
 */
public final class EvenCubic {
    private EvenCubic() {}

    /** Of the four samples in turn, for a place that many curves are read at. */
    public static double[] weights(double t) {
        return new double[] {
            -t * (t - 1) * (t - 2) / 6,
            (t + 1) * (t - 1) * (t - 2) / 2,
            -(t + 1) * t * (t - 2) / 2,
            (t + 1) * t * (t - 1) / 6
        };
    }

    /** At the share {@code t} of the way from sample {@code k} to the next. */
    public static double at(double[] samples, int k, double t) {
        double before = samples[k - 1];
        double here = samples[k];
        double next = samples[k + 1];
        double third = (samples[k + 2] - before) * (1.0 / 6) + (here - next) * 0.5;
        double second = (before + next) * 0.5 - here;
        return here + t * (next - here - second - third + t * (second + t * third));
    }
}
