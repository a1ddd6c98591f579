package io.backsight.service.history.ingest;

import org.jspecify.annotations.Nullable;

/**
 * How far history is behind the topics.
 *
 * @param seconds since it last held everything
 * @param fault why it is not advancing; null while it is
 */
public record HistoryLag(
        long records, double seconds, @Nullable String fault) {
    private static final double CURRENT_SECONDS = 5; // Chosen: several of the follower's 1 s checks.

    /** {@code current}, {@code behind} or {@code unavailable}. */
    public String state() {
        return fault != null ? "unavailable" : current() ? "current" : "behind";
    }

    boolean current() {
        return fault == null && seconds <= CURRENT_SECONDS;
    }
}
