package io.backsight.alarm.rule.movement;

import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.observation.Sample;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.Alarm;
import io.backsight.message.Thresholds;
import io.backsight.model.Probe;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of neighbouring settlement points that a slope is measured between. In a section, a pair's first point has
 * the lower offset. Points given by coordinates are paired in plan.
 */
final class SlopePairs {
    static final String QUANTITY = "slopeMmPerM";

    private final Site site;
    private final PointTracks points;

    /** By point in plan, those whose slope is measured to it. */
    private final Map<String, List<String>> measuredTo = new HashMap<>();

    SlopePairs(Site site, PointTracks points) {
        this.site = site;
        this.points = points;
        site.scheme()
                .slopePartners()
                .forEach((point, partner) -> measuredTo
                        .computeIfAbsent(partner, id -> new ArrayList<>())
                        .add(point));
    }

    record Pair(Point first, Point second, double metres, TriggerLevels levels) {
        AlarmKey key() {
            return AlarmKey.of(Alarm.Rule.LIMIT, QUANTITY, first);
        }

        /** Positive where the second has settled more. */
        double slope(Sample ofFirst, Sample ofSecond) {
            return (ofSecond.value() - ofFirst.value()) / metres;
        }
    }

    /** The pair that a point makes with the next on one side. One that has never been read does not part two that have. */
    @Nullable
    Pair beside(Point point, int side) {
        Point other = point.offsetKnown() ? placedBeside(point, side) : null;
        Point read = other;
        while (read != null && limited(point, read) && points.anyTrack(read) == null) {
            read = placedBeside(read, side);
        }
        other = read == null ? other : read;
        if (other == null) {
            return null;
        }
        Point first = side > 0 ? point : other;
        Point second = side > 0 ? other : point;
        Double limit = stricter(first.limits().slopeMmPerM(), second.limits().slopeMmPerM());
        double metres = inPlan(point)
                ? position(first).distance(position(second))
                : second.probe().offset() - first.probe().offset();
        return limit == null || metres <= 0
                ? null
                : new Pair(
                        first,
                        second,
                        metres,
                        TriggerLevels.of(limit, Math.hypot(first.noiseMm(), second.noiseMm()) / metres, site.alarms()));
    }

    private boolean inPlan(Point point) {
        return site.scheme().formed().contains(point.section());
    }

    private PlanPosition position(Point point) {
        return Objects.requireNonNull(site.scheme().positions().get(point.id()));
    }

    /** The pairs that a point is in. */
    List<Pair> of(Point point) {
        List<Pair> pairs = new ArrayList<>(2);
        if (inPlan(point)) {
            measuredTo(point).forEach(other -> addIfOf(point, beside(other, 1), pairs));
        } else {
            addIfOf(point, beside(point, -1), pairs);
        }
        addIfOf(point, beside(point, 1), pairs);
        return pairs;
    }

    private static void addIfOf(Point point, @Nullable Pair pair, List<Pair> pairs) {
        if (pair != null
                && (pair.first().id().equals(point.id()) || pair.second().id().equals(point.id()))) {
            pairs.add(pair);
        }
    }

    /** Those whose partner it is, and those that look past them to it. */
    private List<Point> measuredTo(Point point) {
        List<Point> found = new ArrayList<>();
        Deque<String> left = new ArrayDeque<>(measuredTo.getOrDefault(point.id(), List.of()));
        while (!left.isEmpty()) {
            Point other = Objects.requireNonNull(site.points().get(left.remove()));
            if (points.inService(other) && points.anyTrack(other) != null) {
                found.add(other);
            } else {
                left.addAll(measuredTo.getOrDefault(other.id(), List.of()));
            }
        }
        return found;
    }

    private @Nullable Point placedBeside(Point point, int side) {
        if (inPlan(point)) {
            Point partner = point;
            do {
                partner = site.points().get(site.scheme().slopePartners().get(partner.id()));
            } while (partner != null && !points.inService(partner));
            return partner;
        }
        Point other = points.neighbour(point, side);
        while (other != null && !other.offsetKnown()) {
            other = points.neighbour(other, side);
        }
        return other;
    }

    private static boolean limited(Point one, Point other) {
        return one.limits().slopeMmPerM() != null || other.limits().slopeMmPerM() != null;
    }

    private static @Nullable Double stricter(@Nullable Double one, @Nullable Double other) {
        return one == null || (other != null && other < one) ? other : one;
    }

    Stream<Pair> of(Section section) {
        return points.inService(section).stream().map(point -> beside(point, 1)).filter(Objects::nonNull);
    }

    /** Whether the section's limit on slope can be checked. */
    List<Thresholds.Check> checks(Section section) {
        List<Point> limited = section.points().stream()
                .filter(point -> point.limits().slopeMmPerM() != null)
                .toList();
        long line = section.points().stream()
                .filter(point -> point.probe().kind() == Probe.Kind.SETTLEMENT)
                .count();
        if (!limited.isEmpty() && site.scheme().forms(section)) {
            boolean paired = limited.stream()
                    .anyMatch(point -> measuredTo.containsKey(point.id())
                            || site.scheme().slopePartners().containsKey(point.id()));
            return paired
                    ? List.of(new Thresholds.Check(QUANTITY, true, "from the latest readings of neighbours in plan"))
                    : List.of();
        } else if (limited.isEmpty() || line < 2) {
            return List.of();
        }
        List<String> unplaced = limited.stream()
                .filter(point -> !point.offsetKnown())
                .map(Point::id)
                .toList();
        if (!unplaced.isEmpty()) {
            return List.of(new Thresholds.Check(
                    QUANTITY,
                    false,
                    "a slope needs each point's offset, which is not given for " + AlarmText.some(unplaced)));
        }
        return List.of(
                limited.stream().map(point -> point.probe().offset()).distinct().count() < 2
                                && of(section).findAny().isEmpty()
                        ? new Thresholds.Check(QUANTITY, false, "no two neighbouring points have different offsets")
                        : new Thresholds.Check(QUANTITY, true, "from the latest readings of each two neighbours"));
    }
}
