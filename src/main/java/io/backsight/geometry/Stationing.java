package io.backsight.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns chainages into stations and back. A chainage is what the drawings call a place, and may jump at a break. A
 * station runs on without jumps, and equals the chainage up to the first break.
 */
public final class Stationing {
    /** Where each stretch between breaks starts, as a station; the first has no start. */
    private final double[] starts;

    /** Each stretch's chainage less its station. */
    private final double[] shifts;

    Stationing(double[] starts, double[] shifts) {
        this.starts = starts;
        this.shifts = shifts;
    }

    /** A place at which the chainage jumps from {@code back} to {@code ahead}. */
    public record Break(double back, double ahead) {}

    public List<Break> breaks() {
        return IntStream.range(1, starts.length)
                .mapToObj(i -> new Break(starts[i] + shifts[i - 1], starts[i] + shifts[i]))
                .toList();
    }

    /** How many breaks come before a station. */
    public int stretchAt(double station) {
        int found = Arrays.binarySearch(starts, station);
        return found >= 0 ? found : -found - 2;
    }

    public double chainage(double station) {
        return station + shifts[stretchAt(station)];
    }

    /** The chainage less the station, in the first stretch that has any chainage from one up to another. */
    public double firstShift(double from, double to) {
        int i = 0;
        while (i + 1 < starts.length && (starts[i + 1] + shifts[i] <= from || starts[i] + shifts[i] >= to)) {
            i++;
        }
        return shifts[i];
    }

    /** The first station that has this chainage. */
    public double station(double chainage) {
        return station(chainage, Double.NEGATIVE_INFINITY, 1);
    }

    /**
     * The station of a chainage. Where a break repeats it, this is the first one met in going on from a station, or else
     * the last one passed. Where a break skips it, this is the break.
     *
     * @param direction +1 towards greater stations, −1 towards lesser
     */
    public double station(double chainage, double from, int direction) {
        double best = Double.NaN;
        double leastMiss = Double.POSITIVE_INFINITY;
        for (int n = 0; n < starts.length; n++) {
            int i = direction > 0 ? n : starts.length - 1 - n;
            double end = i + 1 < starts.length ? starts[i + 1] : Double.POSITIVE_INFINITY;
            double station = Math.max(starts[i], Math.min(end, chainage - shifts[i]));
            double miss = Math.abs(station - (chainage - shifts[i]));
            if (miss == 0 && direction * (station - from) >= 0) {
                return station;
            } else if (miss <= leastMiss) {
                best = station;
                leastMiss = miss;
            }
        }
        return best;
    }
}
