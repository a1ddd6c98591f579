package io.backsight.forecast;

/** The smallest median that one blunder cannot move. */
final class Medians {
    private Medians() {}

    /** NaN if any is. */
    static double of(double a, double b, double c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
