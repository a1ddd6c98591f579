package io.backsight.whatif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Shares out the variance of a weighted sum of correlated normal factors. Each gets the variance that goes when it becomes
 * known, as a mean over the orders in which they could become known. So no share is negative and they add up to the whole,
 * where the terms of {@code wᵀΣw} would give two factors that make up for each other far more than the whole each.
 */
final class ShapleyEffects {
    /** Each is also taken backwards. Derived: a share's standard error is then at most 0.8% of the whole. */
    private static final int MOST_ORDERS = 4000;

    /** Chosen to bound the work, which grows as the cube of the factors. It thins the orders beyond 46 of them. */
    private static final double MOST_STEPS = 4e8;

    /** A factor that the others have all but determined has nothing left to tell, and would only divide rounding errors. */
    private static final double DETERMINED = 1e-10;

    private final double[][] covariance;
    private final double[] withSum;
    private final double variance;

    ShapleyEffects(double[][] covariance, double[] weights) {
        this.covariance = covariance;
        withSum = Arrays.stream(covariance)
                .mapToDouble(row -> dot(row, weights, row.length))
                .toArray();
        variance = Math.max(0, dot(withSum, weights, weights.length));
    }

    double variance() {
        return variance;
    }

    /** The variance that goes if one factor alone becomes known. */
    double alone(int factor) {
        return withSum[factor] * withSum[factor] / covariance[factor][factor];
    }

    /** By factor, as variances. The orders are seeded, so the answer is the same each time. */
    double[] shares() {
        int n = withSum.length;
        int orders = (int) Math.min(MOST_ORDERS, Math.ceil(MOST_STEPS / Math.pow(n, 3)));
        List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Random random = new Random(1);
        double[] shares = new double[n];
        double[][] lower = new double[n][n];
        for (int k = 0; k < orders; k++) {
            Collections.shuffle(order, random);
            learn(order, lower, shares);
            Collections.reverse(order);
            learn(order, lower, shares);
        }
        return Arrays.stream(shares).map(sum -> sum / (2 * orders)).toArray();
    }

    /** Cholesky's factorisation in one order, whose row for the sum holds the root of each factor's gain. */
    private void learn(List<Integer> order, double[][] lower, double[] gains) {
        double[] ofSum = new double[gains.length];
        for (int i = 0; i < gains.length; i++) {
            int factor = order.get(i);
            double[] row = lower[i];
            for (int j = 0; j < i; j++) {
                row[j] =
                        lower[j][j] == 0 ? 0 : (covariance[factor][order.get(j)] - dot(row, lower[j], j)) / lower[j][j];
            }
            double left = covariance[factor][factor] - dot(row, row, i);
            row[i] = left > DETERMINED * covariance[factor][factor] ? Math.sqrt(left) : 0;
            ofSum[i] = row[i] == 0 ? 0 : (withSum[factor] - dot(row, ofSum, i)) / row[i];
            gains[factor] += ofSum[i] * ofSum[i];
        }
    }

    private static double dot(double[] one, double[] other, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
