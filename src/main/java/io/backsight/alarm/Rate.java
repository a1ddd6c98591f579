package io.backsight.alarm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A robust rate of movement.
 *
 * @param sd what the readings' noise alone makes of it
 * @param span milliseconds from the first reading used to the last
 */
record Rate(double mmPerDay, double sd, long span) {
    /** The fewest readings whose median slope one blunder cannot move far. */
    private static final int FEWEST = 5;

    private static final double SPIKE_IN_NOISE = 5;

    /** Null until the readings, oldest first, cover half the span with no single one deciding the answer. */
    static @Nullable Rate of(List<Sample> readings, long span, double noise) {
        List<Sample> samples = withoutSpikes(readings, SPIKE_IN_NOISE * noise);
        int count = samples.size();
        if (count < 3) {
            return null;
        }
        long end = samples.get(count - 1).time();
        int first = Math.max(0, count - FEWEST);
        while (first > 0 && samples.get(first - 1).time() >= end - span) {
            first--;
        }
        List<Sample> used = samples.subList(first, count);
        long covered = end - used.get(0).time();
        if (covered < span / 2) {
            return null;
        }
        Rate steps = sustained(samples.subList(count - 3, count), noise);
        if (used.size() < FEWEST) {
            return steps.span >= span / 2 ? steps : null;
        }
        Rate median = theilSen(used, noise);
        // Sparse readings stretch the window, and their median would hide a movement that began two readings ago.
        return steps.span >= span && Math.abs(steps.mmPerDay) > Math.abs(median.mmPerDay) ? steps : median;
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Drops each reading that lies well outside both the one before and the one after. */
    private static List<Sample> withoutSpikes(List<Sample> readings, double tolerance) {
        List<Sample> kept = new ArrayList<>(readings.size());
        for (int i = 0; i < readings.size(); i++) {
            Sample sample = readings.get(i);
            if (i > 0 && i + 1 < readings.size()) {
                double before = kept.get(kept.size() - 1).value();
                double after = readings.get(i + 1).value();
                if (sample.value() > Math.max(before, after) + tolerance
                        || sample.value() < Math.min(before, after) - tolerance) {
                    continue;
                }
            }
            kept.add(sample);
        }
        return kept;
    }

    private static Rate theilSen(List<Sample> samples, double noise) {
        int count = samples.size();
        double[] slopes = new double[count * (count - 1) / 2];
        double squares = 0;
        int next = 0;
        for (int j = 1; j < count; j++) {
            for (int i = 0; i < j; i++) {
                slopes[next++] = slope(samples.get(i), samples.get(j));
                double days = Spans.days(samples.get(j).time() - samples.get(i).time());
                squares += days * days / count;
            }
        }
        return new Rate(
                median(slopes),
                noise / Math.sqrt(squares),
                samples.get(count - 1).time() - samples.get(0).time());
    }

    /** The lesser of two steps in one direction, which no lone blunder can produce. */
    private static Rate sustained(List<Sample> three, double noise) {
        double first = slope(three.get(0), three.get(1));
        double second = slope(three.get(1), three.get(2));
        long span = three.get(2).time() - three.get(0).time();
        return new Rate(median(new double[] {first, second, 0}), noise * Math.sqrt(2) / Spans.days(span), span);
    }

    private static double slope(Sample from, Sample to) {
        return (to.value() - from.value()) / Spans.days(to.time() - from.time());
    }
}
