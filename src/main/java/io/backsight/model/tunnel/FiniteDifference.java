package io.backsight.model.tunnel;

import io.backsight.estimation.Domain;

/** The two sets of values between which a derivative by one parameter is taken. Both lie inside its domain. */
@SuppressWarnings("ArrayRecordComponent")
public record FiniteDifference(double[] below, double[] above, double width) {

    /** The step, as a share of the value or of the smallest scale; a position has its own. All three are chosen. */
    private static final double SHARE = 1e-4;

    private static final double SMALLEST_SCALE = 1e-3;
    private static final double POSITION_STEP = 1e-3;

    public static FiniteDifference around(double[] values, int index, Domain domain) {
        double value = values[index];
        double step = domain.equals(Domain.REAL)
                ? Math.max(POSITION_STEP, Math.ulp(value))
                : SHARE * Math.max(Math.abs(value), SMALLEST_SCALE);
        double[] below = values.clone();
        double[] above = values.clone();
        below[index] = Math.max(domain.min(), value - step);
        above[index] = Math.min(domain.max(), value + step);
        return new FiniteDifference(below, above, above[index] - below[index]);
    }

    /** The rate of change from what {@code below} gave to what {@code above} gave. */
    public double[] slope(double[] atBelow, double[] atAbove) {
        double[] slope = new double[atBelow.length];
        for (int i = 0; i < slope.length; i++) {
            slope[i] = (atAbove[i] - atBelow[i]) / width;
        }
        return slope;
    }
}
