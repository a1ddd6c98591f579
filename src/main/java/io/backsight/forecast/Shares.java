package io.backsight.forecast;

import java.util.Arrays;

/**
 * How far each source has developed.
 *
 * @param by for each source, the derivatives by its growth parameters and then by the error of its position
 */
@SuppressWarnings("ArrayRecordComponent")
record Shares(double[] share, double[][] by) {
    /** A drive's four growth parameters and its position. */
    static final int SLOTS = 5;

    static final int DELAY_DAYS = 1;

    static Shares whole(int sources) {
        double[] share = new double[sources];
        Arrays.fill(share, 1);
        return new Shares(share, new double[sources][SLOTS]);
    }
}
