package io.backsight.scheme.ground;

/**
 * A part of a drive's movement. Parts add up, so a drive can have one set of values behind its face and another ahead.
 *
 * @param from the least station whose slices count
 * @param sign −1 for a part that is taken away
 * @param until the day after which it moves no more
 * @param heaves whether the passing heave belongs to it, which does not add up by slices
 */
public record Portion(double from, double to, int sign, double until, boolean heaves) {
    public static final Portion WHOLE = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);

    /** Between two stations, in either order. */
    public static Portion between(double one, double other, boolean heaves) {
        return new Portion(Math.min(one, other), Math.max(one, other), 1, Double.POSITIVE_INFINITY, heaves);
    }

    /** What had happened of it by a day. */
    public Portion upTo(double day, int times) {
        return new Portion(from, to, times, day, heaves);
    }

    boolean ends() {
        return Double.isFinite(until);
    }
}
