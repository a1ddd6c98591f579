package io.backsight.forecast;

import io.backsight.backanalysis.EstimationProblem;
import io.backsight.estimation.Normal;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Medians;
import io.backsight.survey.PointSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A settlement point's measured rate, where it contradicts the forecast: a model that misses it, or a trend, which
 * always dies away, for readings that have not slowed. Such a point gives no date for easing.
 *
 * @param point its index in the section
 * @param rate in mm a day
 * @param error the rate's standard error
 * @param days for how long the interval allows for that rate
 */
public record Drift(int point, double rate, double error, double days) {
    /** A clear rate is this many standard errors from zero. Derived: noise does that about once in 15,000 tries. */
    private static final double CLEAR = 4;

    /** The spans over which the rate is taken, and the fewest readings in one. Judgement. */
    private static final int[] SPAN_DAYS = {7, 14, 21, 28};

    private static final int FEWEST = 4;

    /** What may have been only a step is carried on for this long. Judgement. */
    private static final double STEP_DAYS = 30;

    /** A rate has not slowed if it is at least this share of the one before. Judgement. */
    private static final double UNSLOWED = 0.8;

    /** The alarms judge readings against the coming week, and a drift must not widen its own tolerance. */
    private static final double ALARM_DAYS = 7;

    /** The points that are leaving the fitted course, by more than half of their own rate. */
    static List<Drift> offModel(EstimationProblem problem, FittedCourse fitted, List<Departure> departures) {
        List<Drift> drifts = new ArrayList<>();
        for (int p : vertical(problem.section())) {
            drifts.addAll(offModel(
                    problem.site(),
                    problem.section(),
                    p,
                    problem.history().series(p),
                    fitted.of(p),
                    departures.get(p)));
        }
        return drifts;
    }

    /** Of one point, for each span over which it does. {@code fitted} is the model's value on a day. */
    public static List<Drift> offModel(
            Site site, Section section, int p, PointSeries series, DoubleUnaryOperator fitted, Departure departure) {
        Point point = section.points().get(p);
        double noise = site.statedSd(point);
        PointSeries read = series.despiked(noise);
        if (!point.probe().kind().vertical() || read.size() < FEWEST) {
            return List.of();
        }
        List<Drift> drifts = new ArrayList<>();
        double[] residuals = new double[read.size()];
        int known = read.size();
        for (int span : SPAN_DAYS) {
            int from = firstWithin(read, span);
            while (known > from) {
                known--;
                residuals[known] = read.values()[known] - fitted.applyAsDouble(read.days()[known]);
            }
            double off = Math.abs(clearRate(new PointSeries(read.days(), residuals), from, noise));
            boolean fast = off >= site.forecasts().easeBelowMmPerDay();
            if (!fast && !departure.runsAway()) {
                continue;
            }
            Line own = line(read, from, read.size());
            if (departure.runsAway() || off > Math.abs(own.slope()) / 2) {
                drifts.add(new Drift(
                        p,
                        own.slope(),
                        own.error() * noise,
                        departure.runsAway() ? Double.POSITIVE_INFINITY : STEP_DAYS));
            }
        }
        return drifts;
    }

    /** The points whose rate over the last third of their series is clear, and about that of the third before or more. */
    static List<Drift> unslowed(Site site, Section section, CompressedHistory history) {
        List<Drift> drifts = new ArrayList<>();
        for (int p : vertical(section)) {
            double noise = site.statedSd(section.points().get(p));
            PointSeries read = history.series(p).despiked(noise);
            int third = Math.max(FEWEST, read.size() / 3);
            int from = read.size() - third;
            if (from >= 2
                    && Math.abs(clearRate(read, from, noise))
                            >= site.forecasts().easeBelowMmPerDay()) {
                Line own = line(read, from, read.size());
                if (UNSLOWED * line(read, Math.max(0, from - third), from).slope() / own.slope() <= 1) {
                    drifts.add(new Drift(p, own.slope(), own.error() * noise, Double.POSITIVE_INFINITY));
                }
            }
        }
        return drifts;
    }

    /** Widens the intervals beyond a week, until they hold the point going on at this rate. */
    public void widen(PredictedReadings predicted) {
        double[] mean = predicted.mean()[point];
        for (int d = predicted.indexOf(ALARM_DAYS) + 1; d < mean.length; d++) {
            double span = Math.min(days, predicted.days()[d]);
            double beyond = mean[0] + rate * span - mean[d];
            double[] side = (beyond > 0 ? predicted.above() : predicted.below())[point];
            side[d] = Math.max(side[d], Math.hypot(side[0], error * span) + Math.abs(beyond) / Normal.Z90);
        }
    }

    /** Names the points, but for those that run away, which have a warning of their own. */
    public static List<String> warnings(List<Drift> offModel, List<Point> points) {
        List<String> ids = offModel.stream()
                .filter(drift -> Double.isFinite(drift.days))
                .map(drift -> points.get(drift.point).id())
                .distinct()
                .toList();
        return ids.isEmpty()
                ? List.of()
                : List.of("The readings of " + String.join(", ", ids)
                        + " have lately left the model's course, so do not rely on the final value there.");
    }

    private static int[] vertical(Section section) {
        return IntStream.range(0, section.points().size())
                .filter(p -> section.points().get(p).probe().kind().vertical())
                .toArray();
    }

    private static int firstWithin(PointSeries read, double days) {
        int from = read.size() - FEWEST;
        while (from > 0 && read.days()[from - 1] >= read.days()[read.size() - 1] - days) {
            from--;
        }
        return from;
    }

    /** Zero unless the rate is clear both with the last reading and without it, since that may be a blunder. */
    private static double clearRate(PointSeries series, int from, double statedNoise) {
        Line all = line(series, from, series.size());
        // Most rates are not clear even of the least noise, which spares the medians.
        if (!all.clearOf(statedNoise)) {
            return 0;
        }
        double[] steps = new double[series.size() - from - 1];
        Arrays.setAll(steps, i -> series.values()[from + i + 1] - series.values()[from + i]);
        double usual = Medians.of(steps);
        // The median deviation of a difference of two normal errors is 0.954 of their deviation.
        double noise = Math.max(
                statedNoise,
                Medians.of(Arrays.stream(steps)
                                .map(step -> Math.abs(step - usual))
                                .toArray())
                        / 0.954);
        return all.clearOf(noise) && line(series, from, series.size() - 1).clearOf(noise) ? all.slope() : 0;
    }

    /** A least-squares slope, with its standard error for readings of unit noise. */
    private record Line(double slope, double error) {
        boolean clearOf(double noise) {
            return Math.abs(slope) > CLEAR * error * noise;
        }
    }

    private static Line line(PointSeries series, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += series.days()[i];
        }
        double middle = sum / (to - from);
        double squares = 0;
        double products = 0;
        for (int i = from; i < to; i++) {
            double day = series.days()[i] - middle;
            squares += day * day;
            products += day * series.values()[i];
        }
        return new Line(products / squares, 1 / Math.sqrt(squares));
    }
}
