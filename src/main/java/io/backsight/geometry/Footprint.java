package io.backsight.geometry;

import io.backsight.model.InvalidInput;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** A building's outline in plan: one or more parts, each with any courtyards. It never changes, so threads may share it. */
public final class Footprint {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** Edges that turn by less than this, in radians, are one wall: maps cut a straight wall wherever another meets it. */
    private static final double STRAIGHT_ON = Math.toRadians(1);

    /** Corners nearer than this, in metres, are one. A GIS leaves such pairs, and a wall between them would be all rounding. */
    private static final double SAME_CORNER = 5e-4;

    private final List<List<List<PlanPosition>>> parts;
    private final MultiPolygon shape;
    private final Envelope box;
    private final PlanPosition centre;
    private final List<Wall> walls = new ArrayList<>();

    /** A straight side. */
    public record Wall(PlanPosition from, PlanPosition to) {
        public double length() {
            return from.distance(to);
        }

        /** Some share of the way along, or beyond an end. */
        public PlanPosition at(double share) {
            return new PlanPosition(
                    from.easting() + share * (to.easting() - from.easting()),
                    from.northing() + share * (to.northing() - from.northing()));
        }
    }

    /**
     * Refuses an outline that is no plain shape. Parts may touch, as the houses of a terrace do.
     *
     * @param given for each part, its outer ring and then its courtyards; a ring need not repeat its first corner
     */
    public Footprint(List<List<List<PlanPosition>>> given) {
        Polygon[] polygons = given.stream().map(Footprint::polygon).toArray(Polygon[]::new);
        shape = SHAPES.createMultiPolygon(polygons);
        box = shape.getEnvelopeInternal();
        Point middle = shape.getCentroid();
        centre = new PlanPosition(middle.getX(), middle.getY());
        parts = Arrays.stream(polygons).map(Footprint::rings).toList();
        parts.forEach(part -> part.forEach(this::addWalls));
    }

    private static Polygon polygon(List<List<PlanPosition>> rings) {
        Polygon polygon = SHAPES.createPolygon(
                ring(rings.get(0)), rings.stream().skip(1).map(Footprint::ring).toArray(LinearRing[]::new));
        IsValidOp check = new IsValidOp(polygon);
        // Some GIS draw a courtyard by letting the outer ring touch itself.
        check.setSelfTouchingRingFormingHoleValid(true);
        TopologyValidationError fault = check.getValidationError();
        if (fault == null) {
            return polygon;
        }
        String where = String.format(Locale.ROOT, "%.2f E, %.2f N", fault.getCoordinate().x, fault.getCoordinate().y);
        throw new InvalidInput(
                fault.getErrorType() == TopologyValidationError.HOLE_OUTSIDE_SHELL
                        ? "its ring at " + where + " is not inside the first, as a courtyard must be;"
                                + " put each separate part in a list of its own"
                        : "it crosses itself at " + where + "; list the corners in order around the outline");
    }

    private static LinearRing ring(List<PlanPosition> corners) {
        // A wall on its own may be given as a sliver, which has no corner to spare.
        return SHAPES.createLinearRing(Stream.of(SAME_CORNER, 0.0)
                .map(apart -> closed(corners, apart))
                .filter(closed -> closed.length >= 4)
                .findFirst()
                .orElseThrow(() -> new InvalidInput("an outline needs at least three different corners")));
    }

    /** Back to the first corner, without any that is within some metres of the one before it. */
    private static Coordinate[] closed(List<PlanPosition> corners, double apart) {
        Deque<PlanPosition> kept = new ArrayDeque<>();
        for (PlanPosition corner : corners) {
            if (kept.isEmpty() || kept.getLast().distance(corner) > apart) {
                kept.add(corner);
            }
        }
        while (kept.size() > 1 && kept.getLast().distance(kept.getFirst()) <= apart) {
            kept.removeLast();
        }
        return Stream.concat(kept.stream(), kept.stream().limit(1))
                .map(PlanPosition::coordinate)
                .toArray(Coordinate[]::new);
    }

    private static List<List<PlanPosition>> rings(Polygon polygon) {
        List<List<PlanPosition>> rings = new ArrayList<>();
        for (int k = -1; k < polygon.getNumInteriorRing(); k++) {
            rings.add(Arrays.stream((k < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(k)).getCoordinates())
                    .map(corner -> new PlanPosition(corner.x, corner.y))
                    .toList());
        }
        return List.copyOf(rings);
    }

    private void addWalls(List<PlanPosition> closed) {
        int edges = closed.size() - 1;
        double[] headings = new double[edges];
        Arrays.setAll(headings, k -> closed.get(k).headingTo(closed.get(k + 1)));
        // A ring may start in the middle of a wall.
        int corner = 0;
        while (corner < edges - 1 && straightOn(headings[(corner + edges - 1) % edges], headings[corner])) {
            corner++;
        }
        int from = corner;
        for (int k = corner + 1; k <= corner + edges; k++) {
            if (k == corner + edges || !straightOn(headings[from % edges], headings[k % edges])) {
                walls.add(new Wall(closed.get(from % edges), closed.get(k % edges)));
                from = k;
            }
        }
    }

    private static boolean straightOn(double heading, double next) {
        return Math.abs(Math.IEEEremainder(next - heading, 2 * Math.PI)) < STRAIGHT_ON;
    }

    /** Nested as the coordinates of a GeoJSON MultiPolygon are, with each ring closed. */
    public List<List<List<PlanPosition>>> parts() {
        return parts;
    }

    public List<Wall> walls() {
        return List.copyOf(walls);
    }

    public PlanPosition centre() {
        return centre;
    }

    /** Places on the outline: every corner, and others no more than some metres apart. */
    public List<PlanPosition> around(double metres) {
        List<PlanPosition> places = new ArrayList<>();
        for (Wall wall : walls) {
            int steps = (int) Math.ceil(wall.length() / metres);
            for (int k = 0; k < steps; k++) {
                places.add(wall.at((double) k / steps));
            }
        }
        return places;
    }

    /** The rectangle around it, with a margin in metres. */
    Envelope box(double margin) {
        Envelope wider = box.copy();
        wider.expandBy(margin);
        return wider;
    }

    /** Whether a place is inside it, or within some metres of it. */
    public boolean within(double metres, PlanPosition place) {
        return box.distance(new Envelope(place.coordinate())) <= metres
                && shape.isWithinDistance(SHAPES.createPoint(place.coordinate()), metres);
    }
}
