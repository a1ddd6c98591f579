package io.backsight.progress;

import io.backsight.model.time.Days;
import io.backsight.site.Activity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An activity's reports in time order: a chainage or a fraction at each time.
 *
 * @param times in epoch milliseconds
 * @param cell reports that fall in one cell of this size count as standing still
 * @param doubted the times of reports that have been left out as mistaken
 */
@SuppressWarnings("ArrayRecordComponent")
public record ProgressReports(long[] times, double[] values, double cell, List<Long> doubted) {
    /** How far a face may be reported behind where it has been. This and the leaps are judgement. */
    static final double SLACK_METRES = 5;

    /** No face goes further between two reports than this, and so much for each day between them. */
    private static final double LEAP_METRES = 20;

    private static final double LEAP_METRES_A_DAY = 100;

    /** For an activity of this type. */
    public static ProgressReports of(Activity.Type type, long[] times, double[] values) {
        return new ProgressReports(times, values, type == Activity.Type.DRIVE ? 0.25 : 0.002, List.of());
    }

    public int size() {
        return times.length;
    }

    /** How many reports there are up to and including a time. */
    public int countUpTo(long time) {
        int at = Arrays.binarySearch(times, time);
        return at >= 0 ? at + 1 : -at - 1;
    }

    /** With a report added, or replaced if there is one for its time. */
    public ProgressReports with(long time, double value) {
        int after = countUpTo(time);
        int before = after > 0 && times[after - 1] == time ? after - 1 : after;
        ProgressReports reports = spliced(before, after, 1);
        reports.times[before] = time;
        reports.values[before] = value;
        return reports;
    }

    public ProgressReports without(int index) {
        return spliced(index, index + 1, 0);
    }

    /** Whether a report lies inside a standstill, so that its neighbours say all that it does. */
    boolean redundant(int index) {
        return index > 0 && index + 1 < size() && still(index - 1) && still(index);
    }

    /** The time of the report before the one at {@code time} if nothing moved between them, or else that time itself. */
    public long stillSince(long time) {
        int before = countUpTo(time) - 2;
        return before >= 0 && still(before) ? times[before] : time;
    }

    /** A drive's reports without the {@link #mistaken} ones. */
    public ProgressReports believed(int direction) {
        List<Long> leftOut = new ArrayList<>();
        long[] keptTimes = new long[size()];
        double[] keptValues = new double[size()];
        int kept = 0;
        for (int i = 0; i < size(); i++) {
            if (mistaken(i, direction)) {
                leftOut.add(times[i]);
            } else {
                keptTimes[kept] = times[i];
                keptValues[kept++] = values[i];
            }
        }
        return leftOut.isEmpty()
                ? this
                : new ProgressReports(Arrays.copyOf(keptTimes, kept), Arrays.copyOf(keptValues, kept), cell, leftOut);
    }

    /**
     * Whether a drive's report is out of step with neighbours that agree with each other. A real break in the chainage
     * is believed as soon as a second report bears it out. Only reports within two places have a say.
     */
    public boolean mistaken(int index, int direction) {
        if (size() < 3) {
            return false;
        }
        if (index == 0) {
            return !follows(0, direction) && follows(1, direction) && !mistaken(1, direction);
        }
        if (index == size() - 1) {
            return !follows(index - 1, direction) && follows(index - 2, direction) && !mistaken(index - 1, direction);
        }
        double before = direction * (values[index] - values[index - 1]);
        double after = direction * (values[index + 1] - values[index]);
        return before + after >= -SLACK_METRES && Math.min(before, after) < -SLACK_METRES;
    }

    /** Whether a face could have gone from a report to the next. */
    private boolean follows(int index, int direction) {
        double step = direction * (values[index + 1] - values[index]);
        return step >= -SLACK_METRES
                && step <= LEAP_METRES + LEAP_METRES_A_DAY * Days.of(times[index + 1] - times[index]);
    }

    /** Whether nothing moves between a report and the next. */
    boolean still(int index) {
        return Math.floor(values[index] / cell) == Math.floor(values[index + 1] / cell);
    }

    private ProgressReports spliced(int from, int to, int room) {
        int rest = size() - to;
        long[] newTimes = Arrays.copyOf(times, from + room + rest);
        double[] newValues = Arrays.copyOf(values, newTimes.length);
        System.arraycopy(times, to, newTimes, from + room, rest);
        System.arraycopy(values, to, newValues, from + room, rest);
        return new ProgressReports(newTimes, newValues, cell, doubted);
    }
}
