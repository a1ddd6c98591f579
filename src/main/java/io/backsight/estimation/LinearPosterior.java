package io.backsight.estimation;

import java.util.Arrays;

/**
 * A solution to first order: the parameters' values, and their covariance in their own units.
 *
 * @param values of every parameter, fixed ones included
 * @param root a matrix R with {@code RᵀR} the covariance, whose columns are the coordinates; a short row ends in zeros
 */
@SuppressWarnings("ArrayRecordComponent")
public record LinearPosterior(double[] values, double[][] root) {
    /**
     * The variance of some quantities that follow from the parameters.
     *
     * @param derivatives by coordinate and then quantity: the derivative by that parameter's value
     */
    public double[] variances(double[][] derivatives, int count) {
        double[] variances = new double[count];
        double[] part = new double[count];
        for (double[] loadings : root) {
            Arrays.fill(part, 0);
            for (int j = 0; j < loadings.length; j++) {
                double loading = loadings[j];
                double[] row = derivatives[j];
                for (int i = 0; i < count; i++) {
                    part[i] += loading * row[i];
                }
            }
            for (int i = 0; i < count; i++) {
                variances[i] += part[i] * part[i];
            }
        }
        return variances;
    }

    /** Between two coordinates. */
    public double covariance(int first, int second) {
        double sum = 0;
        for (double[] row : root) {
            sum += Math.max(first, second) < row.length ? row[first] * row[second] : 0;
        }
        return sum;
    }

    /** The marginal of some coordinates, about other values. An index of −1 gives one that is certain. */
    public LinearPosterior marginal(double[] about, int[] coordinates) {
        double[][] kept = new double[root.length][];
        Arrays.setAll(
                kept,
                r -> Arrays.stream(coordinates)
                        .mapToDouble(k -> k >= 0 && k < root[r].length ? root[r][k] : 0)
                        .toArray());
        return new LinearPosterior(about, kept);
    }
}
