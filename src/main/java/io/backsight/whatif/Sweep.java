package io.backsight.whatif;

import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One name with several values, in rising order. */
public record Sweep(String name, List<Double> values) {
    private static final int MOST_VALUES = 50; // Chosen to bound the work.
    private static final int USUAL_STEPS = 10;

    /** From {@code NAME=FROM:TO:STEP}, {@code NAME=FROM:TO} or {@code NAME=A,B,C}. */
    public static Sweep parse(String text) {
        int equals = text.lastIndexOf('=');
        String given = text.substring(equals + 1);
        boolean range = given.contains(":");
        String[] parts = given.split(range ? ":" : ",", -1);
        if (equals < 1 || parts.length < 2 || (range && parts.length > 3)) {
            throw new InvalidInput(
                    "write a sweep as NAME=FROM:TO:STEP or NAME=A,B,C, such as thetaDeg=0:90:15; not " + text);
        }
        String name = text.substring(0, equals).strip();
        double[] numbers = Arrays.stream(parts)
                .mapToDouble(part -> Change.number(name, part))
                .toArray();
        List<Double> values = (range ? steps(numbers) : Arrays.stream(numbers))
                .boxed()
                .distinct()
                .sorted()
                .toList();
        if (values.size() < 2 || values.size() > MOST_VALUES) {
            throw new InvalidInput("a sweep takes from 2 to " + MOST_VALUES + " values, and " + text + " gives "
                    + (values.size() < 2 ? "one" : "more"));
        }
        return new Sweep(name, values);
    }

    /** Both ends are always among them. */
    private static DoubleStream steps(double[] range) {
        double from = Math.min(range[0], range[1]);
        double to = Math.max(range[0], range[1]);
        double step = range.length > 2 ? Math.abs(range[2]) : (to - from) / USUAL_STEPS;
        if (step == 0 && to > from) {
            throw new InvalidInput("the step of a sweep cannot be 0");
        }
        DoubleStream before = IntStream.rangeClosed(0, MOST_VALUES)
                .mapToDouble(k -> Math.abs(from + k * step) < 1e-9 * step ? 0 : from + k * step)
                .filter(value -> value < to - 1e-6 * step);
        return DoubleStream.concat(before.map(value -> Double.parseDouble(Fields.plain(value))), DoubleStream.of(to));
    }
}
