package io.backsight.alarm.observation;

import io.backsight.site.Point;
import org.jspecify.annotations.Nullable;

/**
 * A reading that has just been recorded, with how it stands to its point's others.
 *
 * @param before the point's track until then; its values may have another sign or baseline
 * @param restated whether it is an old reading with a new meaning, and so no second look at anything
 * @param clockFault what is wrong with its time; null if nothing is
 */
public record Observation(
        Point point,
        Sample sample,
        Arrival arrival,
        @Nullable PointTrack before,
        boolean restated,
        @Nullable ClockFault clockFault) {
    /** What a reading shows of its logger's clock. */
    public enum ClockFault {
        /** It was taken after it arrived. */
        AHEAD,
        /** Readings keep coming at their usual pace, with times before those that have already come. */
        SET_BACK
    }
}
