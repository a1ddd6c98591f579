package io.backsight.scheme.forecast;

import io.backsight.alarm.rule.BuildingOutlook;
import io.backsight.message.Estimate;
import io.backsight.scheme.fit.DriveLevels;
import io.backsight.scheme.fit.ReachProblem;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

    /** Whether anything of it must be published again at a time, whatever has changed. */
    public boolean dueAgainAt(long time) {
        return Stream.concat(
                        published.values().stream(), buildings.values().stream().map(Assessed::last))
                .anyMatch(each -> each.dueAgainAt(time));
    }

    /** A building's last assessment. {@code risk} is null unless it is held to a limit. */
    public record Assessed(Published last, BuildingOutlook.@Nullable Risk risk, List<Allowance> allowances) {}

    /**
     * The last message of a section or a building, in short.
     *
     * @param newest the latest time of any of its messages
     * @param values the movements that it rested on
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Published(long asOf, long newest, float[] values) {
        static Published after(@Nullable Published before, long asOf, float[] values) {
            return new Published(asOf, before == null ? asOf : Math.max(asOf, before.newest), values);
        }

        /** A backlog is fitted as of its own times, so history still shows an earlier message that has a later time. */
        boolean dueAgainAt(long time) {
            return asOf < newest && time >= newest;
        }
    }
}
