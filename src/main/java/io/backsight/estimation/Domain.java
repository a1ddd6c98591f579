package io.backsight.estimation;

import org.hipparchus.util.FastMath;

/**
 * The values that a parameter may take. The solver has no bounds, so it works on a transform that maps the domain
 * onto the whole line: a logarithm with one bound, a logit with two.
 *
 * @param linearWithin if positive, the transform is {@code asinh(value/linearWithin)} instead: a logarithm for large
 *     values of either sign, and linear through zero
 */
public record Domain(double min, double max, double linearWithin) {
    public static final Domain REAL = new Domain(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Domain POSITIVE = new Domain(0, Double.POSITIVE_INFINITY);

    /** Keeps a runaway parameter finite and strictly inside its bounds. */
    private static final double LIMIT = 30;

    public Domain {
        if (!(min < max) || (Double.isInfinite(min) && Double.isFinite(max))) {
            throw new IllegalArgumentException("no domain from " + min + " to " + max);
        }
    }

    public Domain(double min, double max) {
        this(min, max, 0);
    }

    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    public boolean strictlyContains(double value) {
        return value > min && value < max;
    }

    /** From a value to the solver's scale. */
    double toLine(double value) {
        if (linearWithin > 0) {
            return FastMath.asinh(value / linearWithin);
        }
        if (Double.isFinite(max)) {
            return Math.log((value - min) / (max - value));
        }
        return Double.isFinite(min) ? Math.log(value - min) : value;
    }

    /** From the solver's scale to a value. */
    public double fromLine(double u) {
        if (linearWithin > 0) {
            return Math.max(min, Math.min(max, linearWithin * Math.sinh(u)));
        }
        if (Double.isInfinite(min)) {
            return u;
        }
        double held = Math.max(-LIMIT, Math.min(LIMIT, u));
        return Double.isFinite(max) ? min + (max - min) / (1 + Math.exp(-held)) : min + Math.exp(held);
    }

    /** How fast the value changes with the solver's scale, at a value. */
    public double slope(double value) {
        if (linearWithin > 0) {
            return Math.sqrt(value * value + linearWithin * linearWithin);
        }
        if (Double.isFinite(max)) {
            return (value - min) * (max - value) / (max - min);
        }
        return Double.isFinite(min) ? value - min : 1;
    }
}
