package io.backsight.alarm;

import java.time.Duration;
import java.time.Instant;

/** Spans of time. Stored times are epoch milliseconds, which keeps the record of each reading small. */
final class Spans {
    static final long HOUR = 3_600_000;
    static final long DAY = 24 * HOUR;

    /** A century: for ever, and still safe to add to a time. */
    private static final double MOST_HOURS = 876_600;

    private Spans() {}

    static long millis(double hours) {
        return Math.round(Math.min(hours, MOST_HOURS) * HOUR);
    }

    static Duration hours(double hours) {
        return Duration.ofMillis(millis(hours));
    }

    static double days(long millis) {
        return (double) millis / DAY;
    }

    static Instant later(Instant a, Instant b) {
        return a.isAfter(b) ? a : b;
    }
}
