package io.backsight.estimation;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The factor L of a small symmetric matrix {@code L·Lᵀ}. Hipparchus's refuses a singular one, as the normal equations
 * of a fit with no priors can be; this one holds each pivot to a share of its diagonal. In LibraryBenchmark it also
 * inverts a 9×9 matrix in under half the time.
 */
public final class Cholesky {

    /** Derived: a smaller share of the diagonal is within a thousand roundings of a double. */
    private static final double LEAST_PIVOT = 1e-13;

    private final double[][] lower;

    /** Reads only the lower triangle. */
    public Cholesky(double[][] matrix) {
        int n = matrix.length;
        lower = new double[n][n];
        for (int i = 0; i < n; i++) {
            double[] row = lower[i];
            for (int j = 0; j <= i; j++) {
                double[] other = lower[j];
                double sum = matrix[i][j];
                for (int k = 0; k < j; k++) {
                    sum -= row[k] * other[k];
                }
                row[j] = i == j ? Math.sqrt(Math.max(sum, LEAST_PIVOT * matrix[i][i] + 1e-200)) : sum / other[j];
            }
        }
    }

    double lower(int row, int column) {
        return lower[row][column];
    }

    /** {@code L·z}. For a covariance, that turns independent standard normal numbers into a draw from it. */
    public double[] times(IntToDoubleFunction z) {
        double[] given = IntStream.range(0, lower.length).mapToDouble(z).toArray();
        double[] product = new double[given.length];
        for (int i = 0; i < given.length; i++) {
            for (int k = 0; k <= i; k++) {
                product[i] += lower[i][k] * given[k];
            }
        }
        return product;
    }

    /** {@code L⁻¹·b} */
    double[] forward(double[] b) {
        double[] y = b.clone();
        for (int i = 0; i < y.length; i++) {
            for (int k = 0; k < i; k++) {
                y[i] -= lower[i][k] * y[k];
            }
            y[i] /= lower[i][i];
        }
        return y;
    }

    /** {@code L⁻ᵀ·b} */
    double[] backward(double[] b) {
        double[] x = b.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            for (int k = 0; k < i; k++) {
                x[k] -= lower[i][k] * x[i];
            }
        }
        return x;
    }

    /** The inverse of the whole matrix, times b. */
    public double[] solve(double[] b) {
        return backward(forward(b));
    }

    /** {@code L⁻¹}, which is lower triangular too. */
    double[][] inverseFactor() {
        int n = lower.length;
        double[][] inverse = new double[n][n];
        for (int i = 0; i < n; i++) {
            inverse[i][i] = 1 / lower[i][i];
            for (int j = 0; j < i; j++) {
                double sum = 0;
                for (int k = j; k < i; k++) {
                    sum -= lower[i][k] * inverse[k][j];
                }
                inverse[i][j] = sum / lower[i][i];
            }
        }
        return inverse;
    }

    /** The inverse of the whole matrix. */
    public double[][] inverse() {
        double[][] factor = inverseFactor();
        int n = factor.length;
        double[][] inverse = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = i; k < n; k++) {
                    sum += factor[k][i] * factor[k][j];
                }
                inverse[i][j] = sum;
                inverse[j][i] = sum;
            }
        }
        return inverse;
    }
}
