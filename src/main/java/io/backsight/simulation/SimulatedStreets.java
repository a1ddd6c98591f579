package io.backsight.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.geometry.PlanPosition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Simulated buildings over a simulated scheme: rows of oblongs, each turned a little, and one in five of them framed. */
public final class SimulatedStreets {
    /** Metres. Buildings stand this far apart along the drives, if there is room for them all. */
    private static final double PITCH = 24;

    private static final double CLEAR_OF_THE_ENDS = 60;

    private final SchemeSimulation scheme;
    private final List<TrueBuilding> buildings = new ArrayList<>();

    /** {@code along} is its centre's distance from the start of the drives, in metres. */
    public record TrueBuilding(
            String id,
            double along,
            List<PlanPosition> corners,
            double height,
            double foundationDepth,
            boolean frame) {}

    /** {@code offsets} are those of the rows, in metres to the right of the first bore. */
    public SimulatedStreets(SchemeSimulation scheme, int count, long seed, double... offsets) {
        this.scheme = scheme;
        Random random = new Random(new SplittableRandom(~seed).nextLong());
        int inARow = (count + offsets.length - 1) / offsets.length;
        double pitch = Math.min(PITCH, (scheme.metres() - 2 * CLEAR_OF_THE_ENDS) / inARow);
        for (int k = 0; k < count; k++) {
            int place = k / offsets.length;
            double along = CLEAR_OF_THE_ENDS + pitch * (place + random.nextDouble(0.4, 0.6));
            double offset = offsets[k % offsets.length] + random.nextDouble(-2, 2);
            PlanPosition centre = scheme.position(along, offset);
            double heading = centre.headingTo(scheme.position(along + 1, offset)) + 0.25 * random.nextGaussian();
            double length = random.nextDouble(4.5, 8);
            double depth = random.nextDouble(5, 10);
            buildings.add(new TrueBuilding(
                    "H" + (k + 1),
                    along,
                    Stream.of(
                                    centre.moved(heading, -length, -depth),
                                    centre.moved(heading, -length, depth),
                                    centre.moved(heading, length, depth),
                                    centre.moved(heading, length, -depth))
                            .map(at -> new PlanPosition(
                                    Math.rint(100 * at.easting()) / 100, Math.rint(100 * at.northing()) / 100))
                            .toList(),
                    3 * random.nextInt(2, 7),
                    0.5 * random.nextInt(2, 6),
                    random.nextInt(5) == 0));
        }
    }

    public List<TrueBuilding> buildings() {
        return Collections.unmodifiableList(buildings);
    }

    /** The scheme's, with the buildings in its site, each held to a damage category. */
    public Works works(int limit) {
        Works works = scheme.works();
        ObjectNode site = (ObjectNode) works.definition();
        site.withObjectProperty("limits").put("damageCategory", limit);
        ArrayNode list = site.putArray("buildings");
        for (TrueBuilding building : buildings) {
            ArrayNode footprint = list.addObject()
                    .put("id", building.id)
                    .put("height", building.height)
                    .put("foundationDepth", building.foundationDepth)
                    .put("structure", building.frame ? "frame" : "masonry")
                    .putArray("footprint");
            building.corners.forEach(
                    at -> footprint.addArray().add(at.easting()).add(at.northing()));
        }
        return works;
    }
}
