package io.backsight.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The sections that are waiting for a refit, each until its readings have gone quiet. */
final class RefitScheduler {
    /** A steady trickle of late readings can put a fit off for this many quiet times, and no more. Chosen. */
    private static final int PATIENCE = 10;

    private final Duration quiet;
    private final ToDoubleFunction<String> rank;
    private final Function<String, @Nullable Long> deadline;
    private final Map<String, Wait> waits = new LinkedHashMap<>();

    /** No waiting survey ends before this, which saves asking each of them at every reading; null if not known. */
    private @Nullable Long firstDeadline;

    /** A wait for quiet, which new readings may put off until {@code atLatest}. Both are null for one that is over. */
    record Wait(@Nullable Instant until, @Nullable Instant atLatest) {
        static final Wait OVER = new Wait(null, null);

        /** After something new has come; {@code before} is null if nothing was waiting. */
        static Wait after(@Nullable Wait before, Instant now, Duration quiet) {
            Wait wait = before == null ? new Wait(now, now.plusMillis(PATIENCE * quiet.toMillis())) : before;
            return wait.putOffTo(now.plus(quiet));
        }

        private Wait putOffTo(Instant time) {
            return atLatest == null ? this : new Wait(time.isBefore(atLatest) ? time : atLatest, atLatest);
        }

        boolean overBy(Instant time) {
            return until == null || !until.isAfter(time);
        }
    }

    /**
     * @param rank orders sections along their drive
     * @param deadline the time after which no reading can join a section's waiting survey, if it has one
     */
    RefitScheduler(Duration quiet, ToDoubleFunction<String> rank, Function<String, @Nullable Long> deadline) {
        this.quiet = quiet;
        this.rank = rank;
        this.deadline = deadline;
    }

    void add(String section, Instant now) {
        waits.put(section, Wait.after(waits.get(section), now, quiet));
        Long own = deadline.apply(section);
        if (own != null && firstDeadline != null) {
            firstDeadline = Math.min(firstDeadline, own);
        }
    }

    /** For what has waited already, as over a restart. */
    void addDue(String section) {
        waits.put(section, Wait.OVER);
        firstDeadline = null;
    }

    void remove(String section) {
        waits.remove(section);
    }

    /** Of those that are due, the one furthest back along its drive, since the others may learn from it. */
    @Nullable
    String next(Instant now) {
        return waits.entrySet().stream()
                .filter(entry -> entry.getValue().overBy(now))
                .map(Map.Entry::getKey)
                .min(Comparator.comparingDouble(rank))
                .orElse(null);
    }

    /** The sections whose unfinished survey an event of this time shows to be over. */
    List<String> overtakenAt(long time) {
        if (firstDeadline != null && time <= firstDeadline) {
            return List.of();
        }
        List<String> overtaken = new ArrayList<>();
        long first = Long.MAX_VALUE;
        for (String section : waits.keySet()) {
            Long own = deadline.apply(section);
            if (own != null && own < time) {
                overtaken.add(section);
            } else if (own != null) {
                first = Math.min(first, own);
            }
        }
        firstDeadline = first;
        return overtaken;
    }
}
