package io.backsight.cli.console;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** A range of round numbers, laid between two pixels. */
public record PlotAxis(double min, double max, double step, double from, double to) {
    public static PlotAxis covering(DoubleStream values, int ticks, double from, double to) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double span = Math.max(range.getMax() - range.getMin(), 0.02);
        double power = Math.pow(10, Math.floor(Math.log10(span / ticks)));
        double step = power
                * DoubleStream.of(1, 2, 5)
                        .filter(k -> k * power * ticks >= span)
                        .findFirst()
                        .orElse(10);
        return new PlotAxis(range.getMin() - 0.04 * span, range.getMin() + 1.04 * span, step, from, to);
    }

    public double at(double value) {
        return from + (to - from) * (value - min) / (max - min);
    }

    public double[] ticks() {
        return DoubleStream.iterate(Math.ceil(min / step), k -> k * step <= max, k -> k + 1)
                .limit(30)
                .map(k -> k * step)
                .toArray();
    }
}
