package io.backsight.alarm;

import java.time.Instant;

/** One reading: epoch milliseconds, and mm from the baseline. */
record Sample(long time, double value) {
    Instant instant() {
        return Instant.ofEpochMilli(time);
    }
}
