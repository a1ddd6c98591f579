package io.backsight.forecast;

/** Interpolation as weights, so that the same ones serve a curve and each of its derivatives. */
final class Lagrange {
    private Lagrange() {}

    /** The weights of {@code count} places from {@code first} on, for the value, the slope and the bend at {@code x}. */
    static double[][] weights(double[] places, int first, int count, double x) {
        double[][] weights = new double[3][count];
        for (int i = 0; i < count; i++) {
            double value = 1;
            double slope = 0;
            double bend = 0;
            for (int j = 0; j < count; j++) {
                if (j != i) {
                    double rate = 1 / (places[first + i] - places[first + j]);
                    double factor = (x - places[first + j]) * rate;
                    bend = bend * factor + 2 * slope * rate;
                    slope = slope * factor + value * rate;
                    value *= factor;
                }
            }
            weights[0][i] = value;
            weights[1][i] = slope;
            weights[2][i] = bend;
        }
        return weights;
    }
}
