package io.backsight.survey;

import org.hipparchus.util.KthSelector;

/** The median, which rules and forecasts use where one blunder must not decide a value. */
public final class Medians {
    private Medians() {}

    /** Of one or more, by Hipparchus's selection. */
    public static double of(double[] values) {
        KthSelector selector = new KthSelector();
        double[] work = values.clone();
        return (selector.select(work, null, (work.length - 1) / 2) + selector.select(work, null, work.length / 2)) / 2;
    }

    /** Of three, for inner loops: in LibraryBenchmark it takes under half of Hipparchus's time. NaN if any is. */
    public static double of(double a, double b, double c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
