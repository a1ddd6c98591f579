package io.backsight.scheme.forecast;

import io.backsight.alarm.rule.BuildingOutlook;
import io.backsight.message.Estimate;
import io.backsight.scheme.fit.DriveLevels;
import io.backsight.scheme.fit.ReachProblem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a reach's last fit.
 *
 * @param asOf in epoch milliseconds
 * @param inherited the levels behind that it took its prior from
 * @param stretches its part of each drive's profile
 * @param published by section
 */
public record ReachState(
        long asOf,
        ReachProblem.Start end,
        DriveLevels levels,
        @Nullable DriveLevels inherited,
        List<Stretch> stretches,
        List<Allowance> allowances,
        Map<String, Published> published,
        Map<String, Assessed> buildings) {
    /** Some cells of one drive, with its other parameters there. */
    public record Stretch(String drive, List<Cell> cells, Map<String, Double> parameters) {}

    /** One cell's loss in percent, and the final settlement above it in mm. */
    public record Cell(int cell, Estimate loss, Estimate settlement) {}

    /**
     * A building's last assessment, in short.
     *
     * @param values what it rested on
     * @param risk null unless it is held to a limit
     * @param newest the latest time of any of its messages
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Assessed(
            float[] values, BuildingOutlook.@Nullable Risk risk, List<Allowance> allowances, long asOf, long newest) {
        /** A backlog is assessed as of its own times, so history still shows an earlier message with a later time. */
        boolean dueAgainAt(long time) {
            return asOf < newest && time >= newest;
        }
    }

    /** A section's last forecast, in short: its time, and its points' values today, soon and in the end. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Published(long asOf, float[] values) {}
}
