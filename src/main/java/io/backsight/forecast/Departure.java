package io.backsight.forecast;

import io.backsight.backanalysis.BackAnalysis;
import io.backsight.backanalysis.EstimationProblem;
import io.backsight.estimation.Normal;
import io.backsight.message.Estimate;
import io.backsight.survey.Medians;
import io.backsight.survey.PointSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A point's residual from the fitted model, forecast for each day ahead. Most points keep the offset that they have.
 * One that is running away from the model goes on at its own rate, since readings overrule models.
 *
 * @param below the deviation on the low side, beyond that of a reading
 */
@SuppressWarnings("ArrayRecordComponent")
public record Departure(double[] mean, double[] below, double[] above, boolean runsAway) {
    /** An offset counts by half when it is this many reading errors. Tuned on simulated drives. */
    private static final double LASTING = 1.5;

    /** A run has moved by this many reading errors. Derived: noise does that in under one survey in 10,000. */
    private static final double RUN = 6;

    /** A run is carried on for this long, after which only the outer side of its interval grows. Judgement. */
    private static final double RUN_DAYS = 30;

    /** By point. */
    static List<Departure> of(BackAnalysis analysis, FittedCourse fitted, double[] ahead) {
        EstimationProblem problem = analysis.problem;
        List<Departure> departures = new ArrayList<>();
        for (int p = 0; p < problem.probes().size(); p++) {
            // The learnt noise grows with a poor fit, and must not explain that away.
            double noise = analysis.readingSd(p)
                    / Math.max(1, analysis.solution.noise().reading());
            departures.add(of(
                    problem.history().series(p), fitted.of(p), noise, analysis.readingSd(p), problem.today(), ahead));
        }
        return departures;
    }

    /**
     * Of one point.
     *
     * @param fitted the model's value on a day
     * @param noise a reading's error, at most as stated
     * @param readingSd the same as learnt
     */
    public static Departure of(
            PointSeries read,
            DoubleUnaryOperator fitted,
            double noise,
            double readingSd,
            double today,
            double[] ahead) {
        IntToDoubleFunction residual = i -> i < 0 ? 0 : read.values()[i] - fitted.applyAsDouble(read.days()[i]);
        int last = read.size() - 1;
        double offset = Medians.of(
                residual.applyAsDouble(last), residual.applyAsDouble(last - 1), residual.applyAsDouble(last - 2));
        Departure departure = null;
        if (Math.abs(offset) > 2 * noise) {
            PointSeries residuals = new PointSeries(
                    read.days(),
                    IntStream.rangeClosed(0, last).mapToDouble(residual).toArray());
            departure = running(read.despiked(noise), residuals.despiked(noise), noise, today, ahead);
        }
        return departure != null
                ? departure
                : steady(offset * offset * offset / (offset * offset + Math.pow(LASTING * noise, 2)), readingSd, ahead);
    }

    /** Nothing says what an offset will do in the end, so by then it is as uncertain as it is large. */
    private static Departure steady(double offset, double readingSd, double[] ahead) {
        double[] mean = new double[ahead.length];
        Arrays.fill(mean, offset);
        double soon = Math.min(Math.abs(offset), readingSd / Math.sqrt(2));
        double end = Math.abs(offset) / Normal.Z90;
        double[] sd = new double[ahead.length];
        Arrays.setAll(sd, d -> soon + (end - soon) * Math.min(1, ahead[d] / RUN_DAYS));
        return new Departure(mean, sd, sd, false);
    }

    /** Null unless the point moves steadily, and the model explains under half of that. */
    private static @Nullable Departure running(
            PointSeries read, PointSeries residuals, double noise, double today, double[] ahead) {
        for (int stride = 1; 3 * stride < read.size(); stride *= 2) {
            double run = run(residuals.values(), stride, noise, 1.0 / 6);
            double moved = run(read.values(), stride, noise, 0);
            if (run != 0 && moved != 0 && run / moved > 0.5) {
                TrendBank.Course course =
                        new TrendBank(TrendBank.LASTING, read.days(), today, ahead).forecast(residuals.values(), noise);
                int end = Arrays.binarySearch(ahead, RUN_DAYS);
                double[] mean = new double[ahead.length];
                double[] outer = new double[ahead.length];
                double[] inner = new double[ahead.length];
                Arrays.setAll(mean, d -> course.mean()[Math.min(d, end)]);
                Arrays.setAll(
                        outer, d -> Math.abs(course.mean()[d] - mean[d]) / Normal.Z90 + course.sd()[Math.min(d, end)]);
                // At the least, it stops where it is.
                Arrays.setAll(
                        inner,
                        d -> Math.min(course.sd()[d], course.sd()[0] + Math.abs(mean[d] - mean[0]) / Normal.Z90));
                return run > 0 ? new Departure(mean, inner, outer, true) : new Departure(mean, outer, inner, true);
            }
        }
        return null;
    }

    /** Whether a point with no model has kept up a clear rate over its last nine readings, and is not slowing. */
    static boolean gathersPace(PointSeries series, double noise) {
        return series.size() > 9 && run(series.values(), 3, 2 * noise, 0.3) != 0;
    }

    /** The change over the last three strides if it is clear of the noise and each has its share of it; otherwise 0. */
    private static double run(double[] values, int stride, double noise, double leastShare) {
        int last = values.length - 1;
        double change = values[last] - values[last - 3 * stride];
        boolean steady = Math.abs(change) > RUN * noise;
        for (int end = last; end > last - 3 * stride; end -= stride) {
            steady &= (values[end] - values[end - stride]) / change >= leastShare;
        }
        return steady ? change : 0;
    }

    /** In the end, as an offset with its 90% interval. */
    public Estimate ultimate() {
        int end = mean.length - 1;
        return new Estimate(mean[end], mean[end] - Normal.Z90 * below[end], mean[end] + Normal.Z90 * above[end]);
    }
}
