package io.backsight.alarm.observation;

import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A section's latest forecast in the form that the alarm rules use, with the course expected of each point.
 *
 * @param forecast as published; its {@code current} is null without a fit
 * @param trusted whether the fit converged and describes the readings
 * @param points by id, for those with anything to go on
 */
public record Outlook(Forecast forecast, boolean trusted, Map<String, Course> points) {

    /**
     * The readings expected at one point, as normal distributions at rising times. Interpolate between them.
     *
     * @param days since the forecast's {@code asOf}: starts at 0, ends at 7 or later; the same array for every point
     * @param sd of a reading taken then, with its noise and its survey's datum error
     * @param nextDays when the next survey is due, going by the last few
     * @param noise one reading's error, as learnt
     * @param developed the share of the final movement that has happened; null without a final value
     * @param ultimate the final value; null without progress
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Course(
            double[] days,
            double[] mean,
            double[] sd,
            double nextDays,
            double noise,
            @Nullable Double developed,
            @Nullable Estimate ultimate) {}
}
