package io.backsight.forecast;

import io.backsight.backanalysis.Curve;
import io.backsight.backanalysis.FittedSection;
import io.backsight.estimation.LinearPosterior;
import io.backsight.estimation.Normal;
import io.backsight.message.Estimate;
import io.backsight.message.Shape;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.analysis.interpolation.HermiteInterpolator;

/** A curve along a section with its 90% band, and the peaks that can be read from it. */
final class ProfileBand {
    /** Derived: five places give a peak between them to about a millionth. */
    private static final int NEIGHBOURS = 5;

    final double[] value;
    private final double[] sd;
    final double[] low;
    final double[] high;
    private final SkewedInterval interval;
    private final double[] offsets;
    private final Curve curve;
    private final LinearPosterior posterior;
    final double[] allowance;

    /**
     * Works out the band.
     *
     * @param present the same curve as it stands today
     * @param allowance the model's own error at each place, as a deviation
     */
    ProfileBand(double[] offsets, Curve curve, Curve present, FittedSection fit, double[] allowance, double inflation) {
        this.offsets = offsets;
        this.curve = curve;
        posterior = fit.posterior();
        this.allowance = allowance;
        value = curve.value();
        double[] variance = curve.variances(posterior);
        interval = SkewedInterval.of(fit, curve, variance, present, allowance, inflation);
        double outwards = interval.outwards();
        double inwards = interval.inwards();
        sd = new double[value.length];
        low = new double[value.length];
        high = new double[value.length];
        for (int i = 0; i < value.length; i++) {
            sd[i] = Math.sqrt(variance[i] + allowance[i] * allowance[i]);
            if (!Double.isFinite(sd[i] + value[i])) {
                throw new ArithmeticException("the model gave a value that is not finite");
            }
            low[i] = value[i] - (value[i] >= 0 ? inwards : outwards) * sd[i];
            high[i] = value[i] + (value[i] >= 0 ? outwards : inwards) * sd[i];
        }
    }

    /** How far a curve goes, and where. */
    record Peak(Estimate size, Estimate offset) {}

    /** The furthest that a smooth curve goes downwards (+1) or upwards (−1), which is zero if it never does. */
    Peak smoothPeak(int side) {
        int top = 0;
        for (int i = 1; i < value.length; i++) {
            top = side * value[i] > side * value[top] ? i : top;
        }
        if (top == 0 || top == value.length - 1 || value.length < NEIGHBOURS || side * value[top] <= 0) {
            return peak(top, side, Math.max(0, side * value[top]), sd[top], offsets[top], 0);
        }
        int first = first(top);
        double at = offsets[top];
        double bend = 0;
        for (int step = 0; step < 3; step++) {
            double[][] weights = weights(first, NEIGHBOURS, at);
            bend = sum(first, weights[2]);
            if (side * bend < 0) {
                at = Math.max(offsets[top - 1], Math.min(offsets[top + 1], at - sum(first, weights[1]) / bend));
            }
        }
        double[][] weights = weights(first, NEIGHBOURS, at);
        double slopeSd = Math.sqrt(curve.weighted(first, weights[1]).variances(posterior)[0]);
        return peak(
                top, side, side * sum(first, weights[0]), sd[top], at, side * bend < 0 ? slopeSd / Math.abs(bend) : 0);
    }

    /** The largest size either way, of a quantity that is known only at its places, such as at joints. */
    Peak largest() {
        int top = 0;
        for (int i = 1; i < value.length; i++) {
            top = Math.abs(value[i]) > Math.abs(value[top]) ? i : top;
        }
        return peak(top, 0, Math.abs(value[top]), sd[top], offsets[top], 0);
    }

    /** The interval of the offset takes in any other crest that may be the higher; side 0 means either way. */
    private Peak peak(int top, int side, double size, double sizeSd, double at, double atSd) {
        Estimate own = interval.estimate(size, sizeSd);
        double highest = own.high();
        double step = (offsets[Math.min(top + 1, value.length - 1)] - offsets[Math.max(top - 1, 0)]) / 2;
        double halfWidth = Normal.Z90 * Math.hypot(atSd, (atSd > 0 ? 0.03 : 0.3) * step);
        double from = at - halfWidth;
        double to = at + halfWidth;
        for (int i = 0; i < value.length; i++) {
            highest = Math.max(highest, side > 0 ? high[i] : side < 0 ? -low[i] : Math.max(high[i], -low[i]));
            double here = height(i, side);
            if (i != top
                    && here >= own.low()
                    && here >= height(Math.max(0, i - 1), side)
                    && here >= height(Math.min(value.length - 1, i + 1), side)) {
                from = Math.min(from, offsets[i]);
                to = Math.max(to, offsets[i]);
            }
        }
        return new Peak(
                new Estimate(size, Math.max(0, own.low()), highest),
                new Estimate(at, Math.max(offsets[0], from), Math.min(offsets[value.length - 1], to)));
    }

    private double height(int i, int side) {
        return side == 0 ? Math.abs(value[i]) : side * value[i];
    }

    /** The greatest slope either way. */
    Estimate steepest() {
        int steepest = 0;
        double most = -1;
        double highest = 0;
        for (int i = 0; i + 1 < value.length; i++) {
            double slope = Math.abs(value[i + 1] - value[i]) / (offsets[i + 1] - offsets[i]);
            steepest = slope > most ? i : steepest;
            most = Math.max(most, slope);
            highest = Math.max(highest, Math.abs(value[i]));
        }
        int count = Math.min(NEIGHBOURS, value.length);
        int first = first(steepest);
        Curve slope = curve.weighted(first, weights(first, count, (offsets[steepest] + offsets[steepest + 1]) / 2)[1]);
        double size = Math.abs(slope.value()[0]);
        double share = highest == 0 ? 0 : Arrays.stream(allowance).max().orElse(0) / highest;
        Estimate estimate =
                interval.estimate(size, Math.sqrt(slope.variances(posterior)[0] + Math.pow(share * size, 2)));
        return new Estimate(size, Math.max(0, estimate.low()), estimate.high());
    }

    /** Interpolation as weights for the value and two derivatives, which serve the curve's own derivatives too. */
    private double[][] weights(int first, int count, double at) {
        HermiteInterpolator polynomial = new HermiteInterpolator();
        for (int i = 0; i < count; i++) {
            double[] unit = new double[count];
            unit[i] = 1;
            polynomial.addSamplePoint(offsets[first + i], unit);
        }
        return polynomial.derivatives(at, 2);
    }

    private int first(int centre) {
        return Math.max(0, Math.min(value.length - NEIGHBOURS, centre - NEIGHBOURS / 2));
    }

    private double sum(int first, double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * value[first + i];
        }
        return sum;
    }

    /** A long curve keeps only its largest value between each two places of a guide, so no peak is lost. */
    Shape.Profile profile(double[] guide) {
        if (value.length <= 2 * guide.length) {
            return new Shape.Profile(offsets, value, low, high);
        }
        Map<Integer, Integer> largest = new TreeMap<>();
        for (int i = 0; i < value.length; i++) {
            int found = Arrays.binarySearch(guide, offsets[i]);
            largest.merge(found < 0 ? -found - 2 : found, i, (a, b) -> Math.abs(value[b]) > Math.abs(value[a]) ? b : a);
        }
        int[] kept = largest.values().stream().mapToInt(Integer::intValue).toArray();
        return new Shape.Profile(pick(offsets, kept), pick(value, kept), pick(low, kept), pick(high, kept));
    }

    private static double[] pick(double[] all, int[] kept) {
        return Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
    }
}
