package io.backsight.alarm.observation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A point's recent readings, thinned to the first in each twelfth of the rate's span. So it is small, and seldom
 * written, however often the point is read; and it does not depend on the order in which readings arrive.
 */
@SuppressWarnings("ArrayRecordComponent")
public record RateWindow(int meaning, long[] times, double[] values) {

    /** Chosen: a daily rate is then interpolated between readings two hours apart. */
    private static final int SLOTS_IN_SPAN = 12;

    /** It has this many of the newest, and more if it takes more to reach back two spans, as a slow rate needs. */
    private static final int NEWEST = 16;

    public static RateWindow empty(int meaning) {
        return new RateWindow(meaning, new long[0], new double[0]);
    }

    /** An equal window if the reading adds nothing. */
    public RateWindow with(Sample sample, long span) {
        long width = span / SLOTS_IN_SPAN;
        long slot = Math.floorDiv(sample.time(), width);
        int at = times.length;
        while (at > 0 && times[at - 1] > sample.time()) {
            at--;
        }
        boolean same = at > 0 && times[at - 1] == sample.time();
        if (!same && at > 0 && Math.floorDiv(times[at - 1], width) == slot) {
            return this;
        }
        List<Sample> samples = samples();
        if (same) {
            samples.set(at - 1, sample);
        } else if (at < times.length && Math.floorDiv(times[at], width) == slot) {
            samples.set(at, sample);
        } else {
            samples.add(at, sample);
        }
        long oldest = Math.floorDiv(samples.get(samples.size() - 1).time(), width) - 2 * SLOTS_IN_SPAN - 1;
        int from = 0;
        while (samples.size() - from > NEWEST && Math.floorDiv(samples.get(from).time(), width) < oldest) {
            from++;
        }
        return of(samples.subList(from, samples.size()));
    }

    /** The second longest gap between readings, so that one outage does not count; 0 if they are closer than the slots. */
    long usualGap(long span) {
        long[] gaps = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        long gap = gaps.length == 0 ? 0 : gaps[Math.max(0, gaps.length - 2)];
        return gap < 2 * span / SLOTS_IN_SPAN ? 0 : gap;
    }

    RateWindow keeping(Predicate<Sample> test) {
        return of(samples().stream().filter(test).toList());
    }

    /** A fresh list, oldest first. */
    public List<Sample> samples() {
        List<Sample> samples = new ArrayList<>(times.length + 2);
        for (int i = 0; i < times.length; i++) {
            samples.add(new Sample(times[i], values[i]));
        }
        return samples;
    }

    private RateWindow of(List<Sample> samples) {
        RateWindow window = new RateWindow(meaning, new long[samples.size()], new double[samples.size()]);
        for (int i = 0; i < samples.size(); i++) {
            window.times[i] = samples.get(i).time();
            window.values[i] = samples.get(i).value();
        }
        return window;
    }
}
