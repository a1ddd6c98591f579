package io.backsight.forecast;

import io.backsight.estimation.Normal;
import io.backsight.message.Forecast;
import io.backsight.model.time.Days;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a section's forecasts have fared, and those that still wait for their readings. Each horizon keeps at most one
 * forecast a day, and about seven at a time, so that frequent surveys do not count the same hit many times.
 *
 * @param horizonDays the horizons that the totals and the pending forecasts are numbered by
 * @param totals by horizon
 * @param issued when the last forecast was kept, in epoch milliseconds; null until one is
 * @param overshoot a running mean of how far the readings have gone beyond the forecasts, in deviations
 */
public record Scorecard(
        List<Integer> horizonDays,
        List<Pending> pending,
        List<Total> totals,
        @Nullable Long issued,
        double overshoot) {
    public static final Scorecard EMPTY = new Scorecard(List.of(), List.of(), List.of(), null, 0);

    private static final int MOST_PENDING = 7;

    // These constants are tuned on simulated drives.
    private static final double ISSUE_GAP_DAYS = 0.9;

    /** A survey this much before a forecast is due may score it. */
    private static final double EARLY_DAYS = 0.12;

    /** The weight of each new survey in the overshoot. */
    private static final double FORGETTING = 0.2;

    /** Intervals widen once the overshoot is this many deviations, up to the next factor. */
    private static final double INFLATE_FROM = 0.8;

    private static final double MOST_INFLATION = 4;

    /** Release 0.1.0 stored no horizons, and always had these. For no time, it stored half the least long. */
    public Scorecard {
        horizonDays = Objects.requireNonNullElse(horizonDays, List.of(1, 3, 7));
        issued = issued == null || issued == Long.MIN_VALUE / 2 ? null : issued;
    }

    /** One forecast of every point; {@code noChange} is NaN for a point that is not to be scored, or has been. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Pending(int horizon, double dueDay, double[] mean, double[] low, double[] high, double[] noChange) {
        private Pending without(double[] readings) {
            double[] rest = new double[noChange.length];
            Arrays.setAll(rest, p -> Double.isNaN(readings[p]) ? noChange[p] : Double.NaN);
            return new Pending(horizon, dueDay, mean, low, high, rest);
        }
    }

    /** Sums over the readings that have been scored. */
    public record Total(long readings, double error, double noChangeError, long inside) {}

    /** For these horizons, keeping what is known of those that it had already. */
    public Scorecard withHorizons(List<Integer> wanted) {
        if (wanted.equals(horizonDays)) {
            return this;
        }
        List<Pending> kept = new ArrayList<>();
        for (Pending one : pending) {
            int horizon = wanted.indexOf(horizonDays.get(one.horizon()));
            if (horizon >= 0) {
                kept.add(new Pending(horizon, one.dueDay(), one.mean(), one.low(), one.high(), one.noChange()));
            }
        }
        List<Total> sums = wanted.stream()
                .map(days -> horizonDays.contains(days) ? totals.get(horizonDays.indexOf(days)) : new Total(0, 0, 0, 0))
                .toList();
        return new Scorecard(wanted, kept, sums, issued, overshoot);
    }

    /** The same totals with nothing waiting, for when the points or the meaning of their readings have changed. */
    public Scorecard withoutPending() {
        return new Scorecard(horizonDays, List.of(), totals, issued, overshoot);
    }

    /**
     * Scores the forecasts that are due by a survey. Points that it did not read wait for one that does. Returns this
     * very card if nothing changes.
     */
    public Scorecard scored(Survey survey) {
        List<Pending> waiting = new ArrayList<>();
        List<Total> sums = new ArrayList<>(totals);
        double running = overshoot;
        for (Pending forecast : pending) {
            double late = survey.day() - forecast.dueDay();
            if (late < -EARLY_DAYS) {
                waiting.add(forecast);
            } else if (late <= 0.25 + 0.1 * horizonDays.get(forecast.horizon())) {
                sums.set(forecast.horizon(), added(sums.get(forecast.horizon()), forecast, survey.values()));
                running += horizonDays.get(forecast.horizon()) < 3
                        ? 0
                        : FORGETTING * beyond(forecast, survey.values(), running);
                Pending rest = forecast.without(survey.values());
                if (Arrays.stream(rest.noChange()).anyMatch(Double::isFinite)) {
                    waiting.add(rest);
                }
            }
        }
        return waiting.size() == pending.size() && sums.equals(totals)
                ? this
                : new Scorecard(horizonDays, waiting, sums, issued, running);
    }

    private static Total added(Total total, Pending forecast, double[] readings) {
        Total sum = total;
        for (int p = 0; p < readings.length; p++) {
            double reading = readings[p];
            if (!Double.isNaN(reading + forecast.mean()[p] + forecast.noChange()[p])) {
                sum = new Total(
                        sum.readings() + 1,
                        sum.error() + Math.abs(reading - forecast.mean()[p]),
                        sum.noChangeError() + Math.abs(reading - forecast.noChange()[p]),
                        sum.inside() + (reading >= forecast.low()[p] && reading <= forecast.high()[p] ? 1 : 0));
            }
        }
        return sum;
    }

    /**
     * How far some readings take the overshoot from {@code running}. Each point has its share by how much it has moved,
     * and is capped so that one blunder cannot decide it.
     */
    private static double beyond(Pending forecast, double[] readings, double running) {
        double sum = 0;
        double total = 0;
        for (int p = 0; p < readings.length; p++) {
            double mean = forecast.mean()[p];
            double z =
                    Normal.Z90 * (readings[p] - mean) / ((mean >= 0 ? forecast.high()[p] : forecast.low()[p]) - mean);
            if (!Double.isNaN(z + forecast.noChange()[p])) {
                sum += mean * mean * (Math.max(-MOST_INFLATION, Math.min(MOST_INFLATION, z)) - running);
            }
            total += Double.isNaN(mean) ? 0 : mean * mean;
        }
        return total == 0 ? 0 : sum / total;
    }

    /** Keeps a forecast for scoring, unless one was kept within the day. */
    public Scorecard issuing(PredictedReadings predicted, CompressedHistory history, long asOf) {
        Survey latest = history.latest();
        if (latest == null || (issued != null && Days.of(asOf - issued) < ISSUE_GAP_DAYS)) {
            return this;
        }
        double[] newest = history.newest(ISSUE_GAP_DAYS);
        if (2 * Arrays.stream(newest).filter(Double::isFinite).count() < newest.length) {
            return this;
        }
        List<Pending> waiting = new ArrayList<>(pending);
        int points = latest.values().length;
        for (int h = 0; h < horizonDays.size(); h++) {
            int horizon = h;
            int days = horizonDays.get(h);
            double due = latest.day() + days;
            if (days > MOST_PENDING
                    && pending.stream()
                            .anyMatch(one ->
                                    one.horizon() == horizon && due - one.dueDay() < (double) days / MOST_PENDING)) {
                continue;
            }
            int d = predicted.indexOf(days);
            Pending forecast = new Pending(h, due, new double[points], new double[points], new double[points], newest);
            for (int p = 0; p < points; p++) {
                forecast.mean()[p] = predicted.mean()[p][d];
                forecast.low()[p] = predicted.low(p, d);
                forecast.high()[p] = predicted.high(p, d);
            }
            waiting.add(forecast);
        }
        return new Scorecard(horizonDays, waiting, totals, asOf, overshoot);
    }

    /** How much to widen intervals on their outer side: 1 unless the readings keep outrunning the forecasts. */
    public double inflation() {
        return Math.max(1, Math.min(MOST_INFLATION, overshoot / INFLATE_FROM));
    }

    public List<Forecast.Score> scores() {
        List<Forecast.Score> scores = new ArrayList<>();
        for (int h = 0; h < totals.size(); h++) {
            Total total = totals.get(h);
            if (total.readings() > 0) {
                double count = (double) total.readings();
                scores.add(new Forecast.Score(
                        horizonDays.get(h),
                        total.readings(),
                        total.error() / count,
                        total.noChangeError() / count,
                        total.inside() / count));
            }
        }
        return scores;
    }
}
