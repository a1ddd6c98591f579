package io.backsight.monitor;

import io.backsight.simulation.DrivePlan;
import io.backsight.simulation.DriveSimulation;
import io.backsight.simulation.Works;
import io.backsight.site.Event;
import io.backsight.site.Reading;
import io.backsight.site.SiteParser;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** What one more survey costs a section that has had 1,000, and one that has had 10,000. */
public final class RefitBenchmark {
    /** Whole turns of the checkpoints and of the cold fits, so that both lengths pay for as many. */
    private static final int MEASURED = 256;

    private static final int POINTS = 13;

    private RefitBenchmark() {}

    public static void main(String[] arguments) {
        measure(10_000, false);
        measure(1000, true);
        measure(10_000, true);
    }

    private static void measure(int surveys, boolean print) {
        Works works = new DriveSimulation(
                        DrivePlan.DEFAULT.sized(1, POINTS, (surveys + 2 * MEASURED) / 24.0, Duration.ofHours(1)), 1)
                .works();
        EncodedStore store = new EncodedStore();
        SiteMonitor monitor = SiteMonitor.start(
                SiteParser.parse(works.definition()), Settings.DEFAULT, store, message -> {}, null, Instant.EPOCH);
        List<Event> events = works.events();
        int perSurvey = POINTS + 1;
        events.subList(0, surveys * perSurvey).forEach(event -> monitor.accept(event, event.time()));
        long bytes = store.bytesRead;
        long start = System.nanoTime();
        events.subList(surveys * perSurvey, (surveys + MEASURED) * perSurvey)
                .forEach(event -> monitor.accept(event, event.time()));
        double micros = (System.nanoTime() - start) / 1e3 / MEASURED;
        long live = (store.bytesRead - bytes) / MEASURED;

        // A correction to the last survey but one rebuilds the digest from its checkpoint.
        bytes = store.bytesRead;
        start = System.nanoTime();
        for (int survey = surveys + MEASURED; survey < surveys + 2 * MEASURED - 1; survey++) {
            events.subList(survey * perSurvey, (survey + 1) * perSurvey)
                    .forEach(event -> monitor.accept(event, event.time()));
            Reading earlier = (Reading) events.get(survey * perSurvey - 1);
            Instant now = events.get(survey * perSurvey).time();
            monitor.accept(new Reading(earlier.site(), earlier.point(), earlier.time(), earlier.value() + 0.1), now);
            monitor.finish(now);
        }
        if (print) {
            System.out.printf(
                    "after %,6d surveys: a survey takes %.0f us and reads %,d bytes; with a late correction, %.0f us and %,d bytes%n",
                    surveys,
                    micros,
                    live,
                    (System.nanoTime() - start) / 1e3 / MEASURED,
                    (store.bytesRead - bytes) / MEASURED);
        }
    }
}
