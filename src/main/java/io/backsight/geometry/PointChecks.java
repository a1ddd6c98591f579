package io.backsight.geometry;

import io.backsight.model.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks that a site's points by coordinates make sense beside its alignments. */
public final class PointChecks {
    /** A point further than this from every drive, in metres, is refused. Judgement: no benchmark need be so far. */
    public static final double FAR = 1000;

    /** A stated chainage or offset may differ by this much, in metres, from what the coordinates give. Judgement. */
    private static final double STATED_WITHIN = 2;

    private static final int MOST_NAMED = 5;

    /**
     * One point, as its table has it.
     *
     * @param distance to the drive that it is filed under
     * @param near whether that drive bears on it
     * @param chainage as stated beside the coordinates, like the offset; null if it is not
     */
    public record Surveyed(
            Fields fields,
            String id,
            PlanPosition position,
            double distance,
            boolean near,
            @Nullable Double chainage,
            @Nullable Double offset) {
        private boolean agreesWith(Alignment line) {
            Placement placed = line.place(position);
            return (chainage == null
                            || Math.abs(chainage - line.stationing().chainage(placed.station())) <= STATED_WITHIN)
                    && (offset == null || Math.abs(offset - placed.offset()) <= STATED_WITHIN);
        }
    }

    private PointChecks() {}

    /** What is odd about them. What cannot be right is thrown, with its likely cause. */
    public static List<String> warnings(Fields site, List<Surveyed> points, List<Alignment> alignments) {
        List<Surveyed> beyond = points.stream().filter(point -> !point.near).toList();
        List<Surveyed> far =
                beyond.stream().filter(point -> point.distance > FAR).toList();
        if (points.size() > 1 && beyond.size() == points.size()) {
            double nearest =
                    beyond.stream().mapToDouble(Surveyed::distance).min().orElseThrow();
            throw site.error(
                    "points",
                    "no point is near a drive, the nearest being " + GridCheck.metres(nearest) + " away: "
                            + cause(beyond, alignments));
        } else if (!far.isEmpty()) {
            throw far.get(0)
                    .fields
                    .error("it is far from every drive, " + GridCheck.metres(far.get(0).distance)
                            + " from the nearest"
                            + (far.size() > 1 ? ", as are " + named(far.subList(1, far.size())) : "")
                            + ": " + cause(far, alignments));
        }
        List<String> warnings = new ArrayList<>();
        if (!beyond.isEmpty()) {
            warnings.add(
                    "Far from every drive: " + named(beyond) + ". The first is "
                            + GridCheck.metres(beyond.get(0).distance)
                            + " from the nearest. Limits are checked there, but no movement is expected; check the coordinates.");
        }
        List<Surveyed> odd = points.stream()
                .filter(point -> point.chainage != null || point.offset != null)
                .filter(point -> alignments.stream().noneMatch(point::agreesWith))
                .toList();
        if (!odd.isEmpty()) {
            warnings.add(
                    "The stated chainage or offset is not where the coordinates put " + named(odd)
                            + ". The coordinates are used; an offset is positive to the right, looking towards greater chainage.");
        }
        return warnings;
    }

    private static String cause(List<Surveyed> points, List<Alignment> alignments) {
        return GridCheck.cause(points.stream().map(Surveyed::position).toList(), alignments);
    }

    private static String named(List<Surveyed> points) {
        return points.stream().limit(MOST_NAMED).map(Surveyed::id).collect(Collectors.joining(", "))
                + (points.size() > MOST_NAMED ? " and " + (points.size() - MOST_NAMED) + " more" : "");
    }
}
