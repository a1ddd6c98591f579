package io.backsight.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A site's fits, from when they are asked for until their results are taken. Each section has one under way at a time.
 * The surveys of one instant are fitted side by side; a later one waits for them, since it may learn from them. Nothing
 * waits for a slow fit, except the next of its own section.
 */
final class FitQueue {
    /** A section's older surveys go unfitted beyond this many waiting. Chosen to bound memory: an hour of one a minute. */
    private static final int MOST_WAITING = 64;

    /** So does one that has waited this long when a newer comes. Chosen, so that overload cannot make forecasts old. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    private final FitExecutor executor;
    private final Preparation preparation;
    private final Set<Job> jobs = new LinkedHashSet<>();
    private final Map<String, Deque<Job>> bySection = new HashMap<>();
    private final Set<String> lastWasSlow = new HashSet<>();

    /** Fits that were given up as overdue. A model is not thread-safe, so nothing may use theirs until they end. */
    private final Map<String, FitExecutor.Run<?>> givenUp = new HashMap<>();

    /** Gathers what a fit needs as it starts. Only the supplier that it gives leaves the engine's thread. */
    interface Preparation {
        Supplier<FitResult> of(FitRequest request, boolean withModel);
    }

    private static final class Job {
        FitRequest request;
        Instant requested;
        FitExecutor.@Nullable Run<FitResult> run;
        boolean cancelled;

        Job(FitRequest request, Instant requested) {
            this.request = request;
            this.requested = requested;
        }

        String section() {
            return request.section().id();
        }
    }

    FitQueue(FitExecutor executor, Preparation preparation) {
        this.executor = executor;
        this.preparation = preparation;
    }

    void add(FitRequest request, Instant now) {
        Job job = new Job(request, now);
        Deque<Job> own = bySection.computeIfAbsent(job.section(), id -> new ArrayDeque<>());
        boolean slow = !own.isEmpty() && slow(own.getFirst());
        own.add(job);
        jobs.add(job);
        // A survey that is skipped leaves its place in line to the next. At the back, a section might never get its
        // turn.
        Job oldest = null;
        for (Iterator<Job> each = own.iterator(); each.hasNext(); ) {
            Job next = each.next();
            if (oldest == null) {
                oldest = next.run == null ? next : null;
            } else if (slow
                    || own.size() - 1 > MOST_WAITING
                    || oldest.requested.plus(LONGEST_WAIT).isBefore(now)) {
                oldest.request = next.request.replacing(oldest.request);
                oldest.requested = next.requested;
                each.remove();
                jobs.remove(next);
            }
        }
        proceed();
    }

    /** Starts the fits that nothing holds back any more. */
    void proceed() {
        FitRequest earliest = null;
        for (Job job : jobs) {
            if (job.run == null && earliest != null && (job.request.inTurn() || job.request.mayLearnFrom(earliest))) {
                return;
            }
            if (job.run == null && job.equals(first(job.section()))) {
                start(job);
            }
            if (!slow(job) && (earliest == null || earliest.mayLearnFrom(job.request))) {
                earliest = job.request;
            }
        }
    }

    private void start(Job job) {
        givenUp.values().removeIf(FitExecutor.Run::ended);
        boolean withModel = !givenUp.containsKey(job.section());
        job.run = executor.start(
                preparation.of(job.request, withModel), withModel && lastWasSlow.contains(job.section()));
    }

    private @Nullable Job first(String section) {
        Deque<Job> own = bySection.get(section);
        return own == null ? null : own.peekFirst();
    }

    private boolean slow(Job job) {
        FitExecutor.Run<?> underWay = Objects.requireNonNull(first(job.section())).run;
        return underWay == null ? lastWasSlow.contains(job.section()) : underWay.slow() && !underWay.ended();
    }

    /** The result of a fit that has ended, if there is one. Call {@link #proceed} once it has been kept. */
    @Nullable
    FitResult takeEnded() {
        for (Iterator<Job> each = jobs.iterator(); each.hasNext(); ) {
            Job job = each.next();
            FitExecutor.Run<FitResult> run = job.run;
            if (run == null || !(run.ended() || run.overdue())) {
                continue;
            }
            if (run.slow()) {
                lastWasSlow.add(job.section());
            } else if (!job.cancelled && !givenUp.containsKey(job.section())) {
                lastWasSlow.remove(job.section());
            }
            if (run.overdue()) {
                run.cancel();
                givenUp.put(job.section(), run);
            }
            if (run.overdue() && !job.cancelled) {
                job.run = executor.start(preparation.of(job.request, false), false);
                continue;
            }
            each.remove();
            Objects.requireNonNull(bySection.get(job.section())).removeFirst();
            if (!job.cancelled) {
                return run.result();
            }
        }
        return null;
    }

    boolean has(String section) {
        return first(section) != null;
    }

    /** Whether a section has a fit that has not started, and so will see whatever is known by then. */
    boolean hasWaiting(String section) {
        return has(section) && Objects.requireNonNull(bySection.get(section)).getLast().run == null;
    }

    /** Whether a section has a fit that will soon be over. */
    boolean hasQuick(String section) {
        Job job = first(section);
        return job != null && !slow(job) && (job.run != null || firstQuick() != null);
    }

    FitExecutor.@Nullable Run<?> firstQuick() {
        for (Job job : jobs) {
            if (job.run != null && !slow(job)) {
                return job.run;
            }
        }
        return null;
    }

    /** Drops a section's fits, whose readings do not mean what they did. */
    void cancel(String section) {
        for (Iterator<Job> each =
                        bySection.getOrDefault(section, new ArrayDeque<>()).iterator();
                each.hasNext(); ) {
            Job job = each.next();
            if (job.run == null) {
                each.remove();
                jobs.remove(job);
            } else {
                job.cancelled = true;
                job.run.cancel();
            }
        }
    }

    void cancelAll() {
        bySection.keySet().forEach(this::cancel);
    }
}
