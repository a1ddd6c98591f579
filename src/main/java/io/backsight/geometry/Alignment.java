package io.backsight.geometry;

import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The axis of a drive, in plan and in depth, from a table of places on it. Rows that follow a curve are joined by arcs,
 * and the rest by lines. It never changes, so threads may share it.
 */
public final class Alignment {
    /** Rows this near each other, in metres, are one place. Judgement: tables are rounded to a centimetre at most. */
    private static final double SAME_PLACE = 0.02;

    /** Rows further apart than this, in metres, or at a sharper turn, in radians, are corners and not a curve. Judgement. */
    private static final double LONGEST_ARC = 50;

    private static final double SHARPEST_CURVE = 0.35;

    /**
     * How far a step of chainage may differ from the distance, as a share and in metres. Derived: a bore 10 m from the line
     * that it is chained on differs by 5% on a radius of 200 m.
     */
    private static final double STRETCH = 0.06;

    private static final double ROUNDING = 0.2;

    /** Metres. Chosen as twice the longest tunnel, to bound the work that a mistyped row can cause. */
    private static final double LONGEST = 120_000;

    private final List<Arc> arcs = new ArrayList<>();
    private final double[] stations;
    private final double[] depths;
    private final Stationing stationing;
    /** Small nodes, since a search measures its distance from every arc in a node that it opens. */
    private final STRtree index = new STRtree(3);

    /** One row of the table. Two rows at one place with different chainages are a break. */
    public record Vertex(double chainage, PlanPosition position, double axisDepth) {}

    /** The rows run from one end to the other, either way. Faults are {@link InvalidInput}. */
    public Alignment(List<Vertex> table) {
        List<Vertex> rows = new ArrayList<>(table);
        if (2
                        * IntStream.range(1, rows.size())
                                .filter(i -> rows.get(i).chainage < rows.get(i - 1).chainage)
                                .count()
                >= rows.size()) {
            Collections.reverse(rows);
        }
        List<Vertex> places = new ArrayList<>();
        List<Double> starts = new ArrayList<>(List.of(Double.NEGATIVE_INFINITY));
        List<Double> shifts = new ArrayList<>(List.of(0.0));
        for (int i = 0; i < rows.size(); i++) {
            Vertex row = rows.get(i);
            double shift = shifts.get(shifts.size() - 1);
            if (i == 0 || !samePlace(rows.get(i - 1), row)) {
                places.add(new Vertex(row.chainage - shift, row.position, row.axisDepth));
            } else if (Math.abs(row.chainage - rows.get(i - 1).chainage) > SAME_PLACE) {
                double station = places.get(places.size() - 1).chainage;
                if (station > starts.get(starts.size() - 1)) {
                    starts.add(station);
                    shifts.add(0.0);
                }
                shifts.set(shifts.size() - 1, row.chainage - station);
            }
        }
        if (places.size() < 2) {
            throw new InvalidInput("an alignment needs at least two rows, at different places");
        }
        stations = places.stream().mapToDouble(Vertex::chainage).toArray();
        depths = places.stream().mapToDouble(Vertex::axisDepth).toArray();
        if (end() - start() > LONGEST) {
            throw new InvalidInput("an alignment is at most " + Fields.plain(LONGEST / 1000) + " km long, and this is "
                    + Math.round((end() - start()) / 1000) + " km; give it in metres, and only where the drive goes");
        }
        stationing = new Stationing(unboxed(starts), unboxed(shifts));
        for (int i = 0; i + 1 < places.size(); i++) {
            Arc arc = Arc.between(places.get(i).position, places.get(i + 1).position, curvature(places, i));
            Envelope box = new Envelope(
                    arc.start().coordinate(), places.get(i + 1).position.coordinate());
            box.expandBy(Math.abs(arc.curvature()) * arc.length() * arc.length() / 8);
            arcs.add(arc);
            index.insert(box, i);
        }
        index.build();
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Refuses a step whose chainage and coordinates disagree. */
    private static boolean samePlace(Vertex before, Vertex row) {
        double distance = before.position.distance(row.position);
        double step = row.chainage - before.chainage;
        // In degrees every row is within a centimetre of the last, and must not pass for a break.
        if (distance <= SAME_PLACE && (distance == 0 || !GridCheck.degrees(row.position))) {
            return true;
        } else if (step <= 0 || Math.abs(step - distance) > ROUNDING + STRETCH * distance) {
            throw new InvalidInput(
                    "from chainage " + Fields.plain(before.chainage) + " to " + Fields.plain(row.chainage)
                            + " the coordinates are " + GridCheck.metres(distance) + " apart; "
                            + GridCheck.ofStep(before.position, row.position, step));
        }
        return false;
    }

    /** The lesser of what its two ends suggest, so that a straight beside a curve stays straight. */
    private static double curvature(List<Vertex> places, int piece) {
        if (places.size() < 4 || places.get(piece).position.distance(places.get(piece + 1).position) > LONGEST_ARC) {
            return 0;
        }
        int first = Math.max(1, Math.min(places.size() - 3, piece));
        double one = curvatureAt(places, first);
        double other = curvatureAt(places, first + 1);
        return one * other <= 0 ? 0 : Math.abs(one) < Math.abs(other) ? one : other;
    }

    private static double curvatureAt(List<Vertex> places, int row) {
        PlanPosition before = places.get(row - 1).position;
        PlanPosition here = places.get(row).position;
        PlanPosition after = places.get(row + 1).position;
        double turn = Math.IEEEremainder(here.headingTo(after) - before.headingTo(here), 2 * Math.PI);
        return Math.abs(turn) > SHARPEST_CURVE ? 0 : 2 * Math.sin(turn) / before.distance(after);
    }

    /** The least station. */
    public double start() {
        return stations[0];
    }

    public double end() {
        return stations[stations.length - 1];
    }

    public Stationing stationing() {
        return stationing;
    }

    /** The nearest station that is on the alignment. */
    public double within(double station) {
        return Math.max(start(), Math.min(end(), station));
    }

    /** Beyond either end, on the end's tangent. */
    public PlanPosition at(double station, double offset) {
        int piece = piece(station);
        return arcs.get(piece).at(along(piece, station), offset);
    }

    /** Towards greater chainage, in radians anticlockwise from east. */
    public double heading(double station) {
        int piece = piece(station);
        return arcs.get(piece).headingAt(along(piece, station));
    }

    /** From the ground to the axis; beyond either end, as at the end. */
    public double axisDepth(double station) {
        int piece = piece(station);
        double share = (within(station) - stations[piece]) / (stations[piece + 1] - stations[piece]);
        return depths[piece] + share * (depths[piece + 1] - depths[piece]);
    }

    /** The station at which the axis is least deep. */
    public double shallowest() {
        return stations[
                IntStream.range(0, depths.length)
                        .reduce((a, b) -> depths[b] < depths[a] ? b : a)
                        .orElseThrow()];
    }

    /** Infinite for a straight drive. */
    public double leastRadius() {
        return 1
                / arcs.stream()
                        .mapToDouble(arc -> Math.abs(arc.curvature()))
                        .max()
                        .orElseThrow();
    }

    public Placement place(PlanPosition position) {
        int piece = (Integer) index.nearestNeighbour(
                new Envelope(position.coordinate()),
                position,
                (one, other) -> distance(
                        arcs.get((Integer) (one.getItem() instanceof Integer ? one : other).getItem()), position));
        return placeOn(piece, position);
    }

    /** The same for a position that is known to lie near a station, which is many times as fast. */
    public Placement place(PlanPosition position, double near) {
        int piece = piece(near);
        double least = distance(arcs.get(piece), position);
        for (int step = -1; step <= 1; step += 2) {
            while (piece + step >= 0 && piece + step < arcs.size()) {
                double next = distance(arcs.get(piece + step), position);
                if (next >= least) {
                    break;
                }
                least = next;
                piece += step;
            }
        }
        return placeOn(piece, position);
    }

    private Placement placeOn(int piece, PlanPosition position) {
        Arc arc = arcs.get(piece);
        double along = arc.nearest(position);
        double distance = arc.at(along, 0).distance(position);
        double station = stations[piece] + along / arc.length() * (stations[piece + 1] - stations[piece]);
        if ((piece == 0 && along == 0) || (piece == arcs.size() - 1 && along == arc.length())) {
            return new Placement(station + arc.ahead(position, along), arc.right(position, along), distance);
        }
        return new Placement(station, Math.copySign(distance, side(piece, along, position)), distance);
    }

    /** Outside a corner, the two pieces that meet there decide together. */
    private double side(int piece, double along, PlanPosition position) {
        Arc arc = arcs.get(piece);
        int other = along == 0 ? piece - 1 : along == arc.length() ? piece + 1 : piece;
        Arc next = arcs.get(other);
        return arc.right(position, along) + next.right(position, next.nearest(position));
    }

    private static double distance(Arc arc, PlanPosition position) {
        return arc.at(arc.nearest(position), 0).distance(position);
    }

    private int piece(double station) {
        int found = Arrays.binarySearch(stations, station);
        return Math.max(0, Math.min(arcs.size() - 1, found >= 0 ? found : -found - 2));
    }

    private double along(int piece, double station) {
        double on = within(station);
        return (on - stations[piece])
                        / (stations[piece + 1] - stations[piece])
                        * arcs.get(piece).length()
                + (station - on);
    }
}
