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
        lower = DenseArrays.zeros(n, n);
        for (int i = 0; i < n; i++) {
            double[] row = lower[i];
            for (int j = 0; j <= i; j++) {
                double[] other = lower[j];
                double sum = matrix[i][j] - DenseArrays.dot(row, other, 0, j);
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
            product[i] = DenseArrays.dot(lower[i], given, 0, i + 1);
        }
        return product;
    }

    /** {@code L⁻¹·b} */
    double[] forward(double[] b) {
        double[] y = DenseArrays.copy(b);
        for (int i = 0; i < y.length; i++) {
            y[i] = (y[i] - DenseArrays.dot(lower[i], y, 0, i)) / lower[i][i];
        }
        return y;
    }

    /** {@code L⁻ᵀ·b} */
    double[] backward(double[] b) {
        double[] x = DenseArrays.copy(b);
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

    /** {@code L⁻ᵀ}, which is upper triangular. Its rows are the columns of {@code L⁻¹}, so each sum runs along memory. */
    double[][] inverseTranspose() {
        int n = lower.length;
        double[][] upper = DenseArrays.zeros(n, n);
        for (int j = 0; j < n; j++) {
            double[] column = upper[j];
            column[j] = 1 / lower[j][j];
            for (int i = j + 1; i < n; i++) {
                column[i] = -DenseArrays.dot(lower[i], column, j, i) / lower[i][i];
            }
        }
        return upper;
    }

    /** The inverse of the whole matrix. */
    public double[][] inverse() {
        double[][] upper = inverseTranspose();
        int n = upper.length;
        double[][] inverse = DenseArrays.zeros(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                inverse[i][j] = DenseArrays.dot(upper[i], upper[j], i, n);
                inverse[j][i] = inverse[i][j];
            }
        }
        return inverse;
    }
}
