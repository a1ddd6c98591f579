package io.backsight.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The simulated works that the demo plays: a twin-bore drive, and an existing tunnel beside a pit. */
public final class Demo {
    /** The simulated time that the works span. */
    public static final Duration LENGTH = Duration.ofDays(60);

    /** How much of it to send at once, so that there is something to see from the start. */
    public static final Duration HEAD_START = Duration.ofDays(7);

    private static final long SEED = 2;

    private Demo() {}

    public static List<Works> works(Instant start) {
        Instant from = start.truncatedTo(java.time.temporal.ChronoUnit.HOURS);
        // The ground is poor at the second section, so its alarm comes within the first minute.
        DrivePlan plan = DrivePlan.DEFAULT
                .named("twin-bores", from)
                .sized(7, 15, (double) LENGTH.toDays(), Duration.ofHours(6))
                .withSecondBore(12)
                .withLoss(1.2, Map.of(1, 2.0))
                .withBlunders(0.0003);
        Works drive = new DriveSimulation(plan, SEED).works();
        ((ObjectNode) drive.definition()).put("name", "Twin bores (simulated)");
        return List.of(drive, PitSimulation.works(from, LENGTH, SEED));
    }
}
