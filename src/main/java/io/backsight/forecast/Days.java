package io.backsight.forecast;

/** Time as the growth law counts it. */
final class Days {
    private static final double MILLIS = 86_400_000;

    private Days() {}

    static double of(long millis) {
        return millis / MILLIS;
    }
}
