package io.backsight.files;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When clocks go back, an hour's times come twice. Only the order of a point's rows tells which pass each is, so these
 * few wait for the end of the file.
 */
final class RepeatedHour {
    private static final int MOST_WAITING = 200_000;

    private final Map<String, Run> runs = new LinkedHashMap<>();
    private int waiting;

    /** Is told the instant of a row; null if the file leaves it in doubt. {@code guessed} if it had to be assumed. */
    interface Waiter {
        void resolved(@Nullable Instant time, boolean guessed);
    }

    private record Held(LocalDateTime time, Waiter waiter) {}

    private static final class Run {
        final Map<ZoneOffsetTransition, List<Held>> held = new LinkedHashMap<>();

        @Nullable
        LocalDateTime last;

        boolean lastHeld;
        long forwards;
        long backwards;
    }

    /** Notes an ordinary time, to learn which way a point's rows run. */
    void pass(String point, LocalDateTime time) {
        step(point, time, false);
    }

    void hold(String point, LocalDateTime time, ZoneOffsetTransition change, Waiter waiter) {
        Run run = step(point, time, true);
        if (run == null || ++waiting > MOST_WAITING) {
            waiter.resolved(null, false);
        } else {
            run.held.computeIfAbsent(change, key -> new ArrayList<>()).add(new Held(time, waiter));
        }
    }

    private @Nullable Run step(String point, LocalDateTime time, boolean held) {
        Run run = runs.size() < MOST_WAITING ? runs.computeIfAbsent(point, key -> new Run()) : runs.get(point);
        if (run != null) {
            if (run.last != null && !(held && run.lastHeld)) {
                run.forwards += time.isAfter(run.last) ? 1 : 0;
                run.backwards += time.isBefore(run.last) ? 1 : 0;
            }
            run.last = time;
            run.lastHeld = held;
        }
        return run;
    }

    void finish() {
        runs.values().forEach(run -> run.held.forEach((change, held) -> resolve(run, change, held)));
    }

    private static void resolve(Run run, ZoneOffsetTransition change, List<Held> held) {
        if (run.backwards > run.forwards) {
            Collections.reverse(held);
        }
        int[] stepsBack = IntStream.range(1, held.size())
                .filter(i -> !held.get(i).time().isAfter(held.get(i - 1).time()))
                .toArray();
        boolean ordered = Math.min(run.forwards, run.backwards) * 10 <= Math.max(run.forwards, run.backwards)
                && stepsBack.length <= 1;
        boolean twice = held.stream().map(Held::time).distinct().count() < held.size();
        int second = ordered && stepsBack.length == 1 ? stepsBack[0] : held.size();
        for (int i = 0; i < held.size(); i++) {
            Instant time =
                    held.get(i).time().toInstant(i < second ? change.getOffsetBefore() : change.getOffsetAfter());
            held.get(i).waiter().resolved(twice && !ordered ? null : time, second == held.size());
        }
    }
}
