package io.backsight.survey;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.util.KthSelector;
import org.jspecify.annotations.Nullable;

/**
 * All of a section's surveys in bounded room, so that a refit costs the same in year two as in week two. The last few
 * stay whole. Older ones merge with the neighbour that they differ least from, so detail stays where the ground moved.
 * It depends on the surveys alone, never on a fit, and so is the same in whatever order they arrived.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class CompressedHistory {
    public static final CompressedHistory EMPTY =
            new CompressedHistory(List.of(), List.of(), List.of(), null, null, null, 0, 0, 0);

    // These constants are tuned on simulated drives.
    private static final int RECENT = 6;
    private static final int MERGED = 18;

    /** How many daily readings are kept for trends, and the least gap between them in days. */
    private static final int DAILY = 45;

    private static final double DAILY_GAP = 0.85;

    /** In deviations of a reading from the median of itself and its neighbours in time. Tuned like the above. */
    private static final double SPIKE = 6;

    public final List<Epoch> merged;
    public final List<Survey> recent;

    /** About one reading of each point a day, from before the recent surveys, for trends. */
    public final List<LatestReadings> daily;

    /** Each point's first reading. */
    public final @Nullable LatestReadings first;
    /** Each point's last reading before the recent surveys, which may all be of points that are read more often. */
    public final @Nullable LatestReadings last;
    /** The survey before the recent ones, as it was read. */
    private final @Nullable Survey before;

    public final long surveys;
    public final long readings;

    /** Blunders left out of the merged surveys, where the robust loss could not have seen them. */
    public final long spikes;

    @JsonCreator
    CompressedHistory(
            @JsonProperty("merged") List<Epoch> merged,
            @JsonProperty("recent") List<Survey> recent,
            @JsonProperty("daily") List<LatestReadings> daily,
            @JsonProperty("first") @Nullable LatestReadings first,
            @JsonProperty("last") @Nullable LatestReadings last,
            @JsonProperty("before") @Nullable Survey before,
            @JsonProperty("surveys") long surveys,
            @JsonProperty("readings") long readings,
            @JsonProperty("spikes") long spikes) {
        this.merged = merged;
        this.recent = recent;
        this.daily = daily;
        this.first = first;
        this.last = last;
        this.before = before;
        this.surveys = surveys;
        this.readings = readings;
        this.spikes = spikes;
    }

    public long surveys() {
        return surveys;
    }

    /** The newest survey; null if there is none. */
    public @Nullable Survey latest() {
        return recent.isEmpty() ? null : recent.get(recent.size() - 1);
    }

    /** Each point's newest reading, or NaN where that is more than some days older than the latest survey. */
    public double[] newest(double days) {
        Survey latest = Objects.requireNonNull(latest());
        LatestReadings newest = LatestReadings.of(latest);
        for (int back = recent.size() - 2; back >= 0; back--) {
            newest = newest.or(LatestReadings.of(recent.get(back)));
        }
        return (last == null ? newest : newest.or(last)).since(latest.day() - days);
    }

    public PointSeries series(int point) {
        double[] days = new double[daily.size() + recent.size() + 1];
        double[] values = new double[days.length];
        int count = 0;
        for (LatestReadings readings : daily) {
            days[count] = readings.days()[point];
            values[count] = readings.values()[point];
            count += Double.isNaN(values[count]) ? 0 : 1;
        }
        int older = count;
        for (Survey survey : recent) {
            days[count] = survey.day();
            values[count] = survey.values()[point];
            count += Double.isNaN(values[count]) ? 0 : 1;
        }
        // A point that is read less often than the rest may be in none of the recent surveys.
        if (count == older && count > 0 && last != null && last.days()[point] > days[count - 1]) {
            days[count] = last.days()[point];
            values[count++] = last.values()[point];
        }
        return new PointSeries(Arrays.copyOf(days, count), Arrays.copyOf(values, count));
    }

    /** This history with a later survey; {@code noise} is each point's stated error. */
    public CompressedHistory plus(Survey survey, double[] noise) {
        List<Survey> whole = new ArrayList<>(recent);
        whole.add(survey);
        LatestReadings earliest = first == null ? LatestReadings.of(survey) : first.or(LatestReadings.of(survey));
        if (whole.size() <= RECENT) {
            return new CompressedHistory(
                    merged, whole, daily, earliest, last, before, surveys + 1, readings + survey.count(), spikes);
        }
        Survey retired = whole.remove(0);
        // The first survey has no neighbour before it, so nothing tells a blunder there from the start of a movement.
        Survey clean = before == null ? retired : despiked(before, retired, whole.get(0), noise);
        LatestReadings read = LatestReadings.of(clean);
        return new CompressedHistory(
                mergedWith(clean, noise),
                whole,
                clean.count() == 0 ? daily : dailyWith(read),
                earliest,
                last == null ? read : read.or(last),
                retired,
                surveys + 1,
                readings + survey.count(),
                spikes + retired.count() - clean.count());
    }

    private List<Epoch> mergedWith(Survey survey, double[] noise) {
        List<Epoch> epochs = new ArrayList<>(merged);
        epochs.add(Epoch.of(survey));
        if (epochs.size() > MERGED) {
            int closest = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int e = 0; e + 1 < epochs.size(); e++) {
                double mergeCost = epochs.get(e).mergeCost(epochs.get(e + 1), noise);
                if (mergeCost < least) {
                    least = mergeCost;
                    closest = e;
                }
            }
            Epoch next = epochs.remove(closest + 1);
            epochs.set(closest, epochs.get(closest).merged(next));
        }
        return epochs;
    }

    private List<LatestReadings> dailyWith(LatestReadings read) {
        List<LatestReadings> days = new ArrayList<>(daily);
        int today = days.size() - 1;
        if (today >= 0 && read.firstDay() - days.get(today).firstDay() < DAILY_GAP) {
            days.set(today, days.get(today).or(read));
            return days;
        }
        if (days.size() > DAILY) {
            days.remove(0);
        }
        days.add(read);
        return days;
    }

    /** A reading in a run that only rises or falls is its own median, so no real movement is ever taken for a spike. */
    private static Survey despiked(Survey earlier, Survey survey, Survey later, double[] noise) {
        double[] off = new double[noise.length];
        double largest = 0;
        for (int p = 0; p < off.length; p++) {
            double value = survey.values()[p];
            double size = Math.abs(value - Medians.of(earlier.values()[p], value, later.values()[p])) / noise[p];
            off[p] = Double.isNaN(size) ? 0 : size;
            largest = Math.max(largest, off[p]);
        }
        if (largest <= SPIKE) {
            return survey;
        }
        // Where a quarter of the points are that far off, the stated noise is too low or the datum has jumped.
        double quartile = new KthSelector().select(off.clone(), null, 3 * (off.length - 1) / 4);
        double limit = SPIKE * Math.max(1, off.length < 4 ? 0 : quartile);
        double[] values = survey.values().clone();
        for (int p = 0; p < off.length; p++) {
            values[p] = off[p] > limit ? Double.NaN : values[p];
        }
        return new Survey(survey.start(), survey.time(), values);
    }

    /** When the next survey is due, in days after the latest, going by the last few. */
    public double nextDays() {
        if (recent.size() < 2) {
            return 1;
        }
        double[] gaps = new double[recent.size() - 1];
        for (int i = 0; i < gaps.length; i++) {
            gaps[i] = recent.get(i + 1).day() - recent.get(i).day();
        }
        return new KthSelector().select(gaps, null, gaps.length / 2);
    }
}
