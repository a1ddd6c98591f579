package io.backsight.scheme.fit;

import io.backsight.estimation.Cholesky;

/**
 * The three terms by which one point differs from the ground about it: a factor on its movement, another on the delayed
 * part, and an error of its zero. Each is in deviations of a standard normal prior. The readings are linear in them, and
 * they are found by iteratively reweighted least squares under Huber's loss.
 */
final class OwnTerms {
    static final int COUNT = 3;

    /** The deviations of the two factors, and of the zero in reading errors. Tuned on simulated schemes. */
    static final double FACTOR_SD = 0.1;

    static final double DELAYED_SD = 0.1;
    static final double ZERO_SD = 0.5;

    /** Huber's loss turns linear at these many deviations: of a reading, and of a term. Judgement. */
    private static final double READING_KNEE = 2;

    private static final double TERM_KNEE = 1.5;
    private static final int MOST_PASSES = 12;

    /** By reading, from the last pass. */
    final double[] weights;

    private final double[] off;
    private final double[][] derivatives;
    private final double[] sd;
    private final double[] terms = new double[COUNT];
    private double[][] covariance = {};

    /** By reading: how far it is from the ground's movement, its derivative by each term, and its error. */
    OwnTerms(double[] off, double[][] derivatives, double[] sd) {
        this.off = off;
        this.derivatives = derivatives;
        this.sd = sd;
        weights = new double[off.length];
        double change = 1;
        for (int pass = 0; pass < MOST_PASSES && change > 1e-3; pass++) {
            change = solve();
        }
    }

    /** One pass. Gives the most that a term moved. */
    private double solve() {
        double[][] normal = new double[COUNT][COUNT];
        double[] right = new double[COUNT];
        for (int a = 0; a < COUNT; a++) {
            normal[a][a] = weight(terms[a], TERM_KNEE);
        }
        for (int i = 0; i < off.length; i++) {
            weights[i] = weight(residual(i) / sd[i], READING_KNEE) / (sd[i] * sd[i]);
            for (int a = 0; a < COUNT; a++) {
                double weighted = weights[i] * derivatives[i][a];
                right[a] += weighted * off[i];
                for (int b = 0; b <= a; b++) {
                    normal[a][b] += weighted * derivatives[i][b];
                }
            }
        }
        covariance = new Cholesky(normal).inverse();
        double change = 0;
        for (int a = 0; a < COUNT; a++) {
            double next = dot(covariance[a], right);
            change = Math.max(change, Math.abs(next - terms[a]));
            terms[a] = next;
        }
        return change;
    }

    static double dot(double[] one, double[] other) {
        return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
    }

    private static double weight(double z, double knee) {
        return Math.abs(z) <= knee ? 1 : knee / Math.abs(z);
    }

    private static double loss(double z, double knee) {
        return Math.abs(z) <= knee ? z * z / 2 : knee * (Math.abs(z) - knee / 2);
    }

    /** What they add to a movement with these derivatives by them. */
    double effect(double[] by) {
        return dot(by, terms);
    }

    /** Their covariance times a vector. */
    double[] covarianceTimes(double[] vector) {
        return new double[] {dot(covariance[0], vector), dot(covariance[1], vector), dot(covariance[2], vector)};
    }

    double factor() {
        return 1 + FACTOR_SD * terms[0];
    }

    double delayedFactor() {
        return factor() + DELAYED_SD * terms[1];
    }

    double residual(int reading) {
        return off[reading] - effect(derivatives[reading]);
    }

    /** The loss of the readings and of the terms: half of χ², where nothing is past a knee. */
    double misfit() {
        double cost = 0;
        for (int i = 0; i < off.length; i++) {
            cost += loss(residual(i) / sd[i], READING_KNEE);
        }
        for (double term : terms) {
            cost += loss(term, TERM_KNEE);
        }
        return cost;
    }
}
