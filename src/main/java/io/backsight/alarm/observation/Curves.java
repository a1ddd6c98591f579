package io.backsight.alarm.observation;

import java.util.function.IntToDoubleFunction;

/** Linear interpolation. Unlike Hipparchus's, it takes a single point, extends past the ends, and copies no array. */
public final class Curves {
    private Curves() {}

    /** The value at {@code x}, held level beyond either end. */
    public static double at(double x, int count, IntToDoubleFunction xs, IntToDoubleFunction ys) {
        if (x <= xs.applyAsDouble(0)) {
            return ys.applyAsDouble(0);
        }
        for (int i = 1; i < count; i++) {
            if (x <= xs.applyAsDouble(i)) {
                double share = (x - xs.applyAsDouble(i - 1)) / (xs.applyAsDouble(i) - xs.applyAsDouble(i - 1));
                return ys.applyAsDouble(i - 1) + share * (ys.applyAsDouble(i) - ys.applyAsDouble(i - 1));
            }
        }
        return ys.applyAsDouble(count - 1);
    }

    public static double at(double x, double[] xs, double[] ys) {
        return at(x, xs.length, i -> xs[i], i -> ys[i]);
    }
}
