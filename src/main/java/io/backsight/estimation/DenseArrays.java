package io.backsight.estimation;

import java.util.Arrays;

/**
 * The array work of a fit's inner loops. The commands run under Java's quick compiler, which leaves {@code clone} and {@code
 * new double[n][m]} to calls into the JVM; those took 6% of a replay.
 */
public final class DenseArrays {
    private DenseArrays() {}

    public static double[] copy(double[] vector) {
        return Arrays.copyOf(vector, vector.length);
    }

    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = new double[columns];
        }
        return matrix;
    }

    /** Over a range of two vectors. It keeps two sums, so that each addition need not wait for the last. */
    static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += a[k] * b[k];
            odd += a[k + 1] * b[k + 1];
        }
        return k < to ? even + odd + a[k] * b[k] : even + odd;
    }
}
