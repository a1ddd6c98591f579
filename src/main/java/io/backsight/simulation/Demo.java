package io.backsight.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The simulated works that the demo plays: twin bores on a curve under a street, and an existing tunnel beside a pit. */
public final class Demo {
    /** The simulated time that the works span. */
    public static final Duration LENGTH = Duration.ofDays(60);

    /** How much of it to send at once, so that there is something to see from the start. */
    public static final Duration HEAD_START = Duration.ofDays(7);

    private static final long SEED = 2;
    private static final long SCHEME_SEED = 3;

    private Demo() {}

    public static List<Works> works(Instant start) {
        Instant from = start.truncatedTo(ChronoUnit.HOURS);
        // The ground is poor 110 m in, so the first alarm comes within the first minute.
        SchemePlan plan = new SchemePlan(
                "twin-bores",
                from,
                480,
                (double) LENGTH.toDays(),
                12.0,
                50,
                25.0,
                0.75,
                new SchemePlan.PoorGround(105, 180, 3));
        Works drive = new SimulatedStreets(new SchemeSimulation(plan, SCHEME_SEED), 36, SEED, -16, 7, 30).works(1);
        // This one has a crypt, and stands on the flank of the trough, at the far end of the poor ground.
        ((ObjectNode) drive.definition().at("/buildings/12"))
                .put("name", "Listed hall")
                .put("height", 6)
                .put("foundationDepth", 6)
                .put("structure", "masonry")
                .putObject("limits")
                .put("damageCategory", 0);
        ((ObjectNode) drive.definition()).put("name", "Twin bores (simulated)");
        return List.of(drive, PitSimulation.works(from, LENGTH, SEED));
    }
}
