package io.backsight.backanalysis;

import io.backsight.estimation.DenseArrays;
import io.backsight.estimation.LinearPosterior;

/**
 * Values at some places, with how they depend on the parameters.
 *
 * @param by the derivatives, by coordinate and then place
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curve(double[] value, double[][] by) {
    static Curve zero(int places, int coordinates) {
        return new Curve(new double[places], DenseArrays.zeros(coordinates, places));
    }

    public double[] variances(LinearPosterior posterior) {
        return posterior.variances(by, value.length);
    }

    /** A weighted sum of the places from {@code first} on, as a curve of one place. */
    public Curve weighted(int first, double[] weights) {
        Curve sum = zero(1, by.length);
        for (int i = 0; i < weights.length; i++) {
            sum.value[0] += weights[i] * value[first + i];
            for (int k = 0; k < by.length; k++) {
                sum.by[k][0] += weights[i] * by[k][first + i];
            }
        }
        return sum;
    }
}
