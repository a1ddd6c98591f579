package io.backsight.model.damage;

/**
 * Lagrange's cubic through four evenly spaced samples, at one place that many curves are read at. Hipparchus's
 * interpolators build an object for each curve, and an assessment reads millions of short curves.
 *
 * @param k the sample at or before the place; the other components are the weights of the four
 */
public record EvenCubic(int k, double before, double here, double next, double after) {
    /** At a place counted in samples. */
    public static EvenCubic at(double place) {
        int k = (int) place;
        double t = place - k;
        return new EvenCubic(
                k,
                -t * (t - 1) * (t - 2) / 6,
                (t + 1) * (t - 1) * (t - 2) / 2,
                -(t + 1) * t * (t - 2) / 2,
                (t + 1) * t * (t - 1) / 6);
    }

    public double of(double[] samples) {
        return before * samples[k - 1] + here * samples[k] + (next * samples[k + 1] + after * samples[k + 2]);
    }

    /** For a place that is read once: the share {@code t} of the way from sample {@code k} to the next. */
    static double between(double[] samples, int k, double t) {
        double before = samples[k - 1];
        double here = samples[k];
        double next = samples[k + 1];
        double third = (samples[k + 2] - before) * (1.0 / 6) + (here - next) * 0.5;
        double second = (before + next) * 0.5 - here;
        return here + t * (next - here - second - third + t * (second + t * third));
    }
}
