package io.backsight.forecast;

import io.backsight.site.Activity;
import java.util.Arrays;

/**
 * An activity's reports in time order: a chainage or a fraction at each time.
 *
 * @param times in epoch milliseconds
 * @param cell reports that fall in one cell of this size count as standing still
 */
@SuppressWarnings("ArrayRecordComponent")
public record Track(long[] times, double[] values, double cell) {
    /** For an activity of this type. */
    public static Track of(Activity.Type type, long[] times, double[] values) {
        return new Track(times, values, type == Activity.Type.DRIVE ? 0.25 : 0.002);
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
    public Track with(long time, double value) {
        int after = countUpTo(time);
        int before = after > 0 && times[after - 1] == time ? after - 1 : after;
        Track track = spliced(before, after, 1);
        track.times[before] = time;
        track.values[before] = value;
        return track;
    }

    public Track without(int index) {
        return spliced(index, index + 1, 0);
    }

    /** Whether a report lies inside a standstill, so that its neighbours say all that it does. */
    public boolean redundant(int index) {
        return index > 0 && index + 1 < size() && still(index - 1) && still(index);
    }

    /** Whether nothing moves between a report and the next. */
    boolean still(int index) {
        return Math.floor(values[index] / cell) == Math.floor(values[index + 1] / cell);
    }

    private Track spliced(int from, int to, int room) {
        int rest = size() - to;
        long[] newTimes = Arrays.copyOf(times, from + room + rest);
        double[] newValues = Arrays.copyOf(values, newTimes.length);
        System.arraycopy(times, to, newTimes, from + room, rest);
        System.arraycopy(values, to, newValues, from + room, rest);
        return new Track(newTimes, newValues, cell);
    }
}
