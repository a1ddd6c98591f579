package io.backsight.scheme;

import io.backsight.message.Json;
import io.backsight.monitor.Settings;
import io.backsight.monitor.SiteMonitor;
import io.backsight.simulation.SchemePlan;
import io.backsight.simulation.SchemeSimulation;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import io.backsight.state.MemoryStore;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Times one survey of every point of a twin-bore scheme, with 5,000 points for each 3 km, once both bores are through and
 * every point has a history. Give the lengths in metres, and run it with {@code -Xmx2g}.
 */
public final class SchemeBenchmark {
    private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();

    /** Surveys before the timed ones: enough to fill each section's compressed history. */
    private static final int BEFORE = 26;

    private SchemeBenchmark() {}

    public static void main(String[] arguments) {
        for (String metres : arguments.length > 0 ? arguments : new String[] {"3000", "30000"}) {
            run(Integer.parseInt(metres));
        }
    }

    /** With as many studs as make up the number of points. */
    public static SchemeSimulation scheme(int metres) {
        SchemePlan plan = SchemePlan.DEFAULT.withSecondBore(12).withLimit(60).withLoss(0.7, null);
        int others = new SchemeSimulation(plan.sized(metres, 0, 0), 1).points().size();
        return new SchemeSimulation(plan.sized(metres, 0, 5 * metres / 3 - others), 1);
    }

    private static Instant time(double day) {
        return Instant.parse("2010-01-01T00:00:00Z").plus(Duration.ofHours(Math.round(24 * day)));
    }

    private static void run(int metres) {
        SchemeSimulation truth = scheme(metres);
        Site site = SiteParser.parse(truth.works().definition());
        long[] bytes = {0};
        Instant now = time(9000);
        SiteMonitor monitor = SiteMonitor.start(
                site,
                Settings.DEFAULT,
                new MemoryStore(),
                message -> bytes[0] += Json.bytes(message).length,
                null,
                now);
        int end = IntStream.iterate(0, day -> day + 1)
                        .filter(day -> truth.face(1, day) >= metres - 2)
                        .findFirst()
                        .orElseThrow()
                + 7;

        // The past is sent newest first, so that it is fitted once. Each point is read daily as the first face passes.
        Random random = new Random(1);
        Map<Integer, List<Event>> past = new TreeMap<>(Comparator.reverseOrder());
        double[][] faces = new double[2][end + 1];
        for (int day = 0; day <= end; day++) {
            List<Event> events = new ArrayList<>();
            for (int bore = 0; bore < 2; bore++) {
                faces[bore][day] = truth.face(bore, day);
                events.add(new Progress(
                        site.id(),
                        bore == 0 ? "left" : "right",
                        time(day),
                        SchemeSimulation.FIRST_CHAINAGE + faces[bore][day],
                        null));
            }
            past.put(day, events);
        }
        for (SchemeSimulation.TruePoint point : truth.points()) {
            int first = IntStream.range(0, end)
                    .filter(day -> faces[0][day] > point.along - 45)
                    .findFirst()
                    .orElseThrow();
            IntStream.range(first, Math.min(end, first + BEFORE))
                    .forEach(day -> past.get(day)
                            .add(new Reading(
                                    site.id(), point.id, time(day), point.mm(day) + 0.3 * random.nextGaussian())));
        }
        past.values().forEach(events -> {
            events.forEach(event -> monitor.accept(event, now));
            events.clear();
        });
        timed(
                metres + " m, " + site.points().size() + " points: the first fit, from cold",
                bytes,
                () -> monitor.finish(now));

        for (int day = end + 1; day <= end + 3; day++) {
            int today = day;
            List<Reading> survey = truth.points().stream()
                    .map(point -> new Reading(
                            site.id(), point.id, time(today), point.mm(today) + 0.3 * random.nextGaussian()))
                    .toList();
            timed("  a survey of every point", bytes, () -> {
                survey.forEach(reading -> monitor.accept(reading, now));
                monitor.finish(now);
            });
        }
        System.gc();
        System.out.printf(
                "  %d MB of heap in use for %s, with the store and the simulator%n",
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20,
                monitor.site().id());
    }

    private static void timed(String what, long[] bytes, Runnable work) {
        bytes[0] = 0;
        long cpu = THREAD.getCurrentThreadCpuTime();
        long wall = System.nanoTime();
        work.run();
        System.out.printf(
                Locale.ROOT,
                "%s: %.1f s, %.1f s of them on the processor, and %.1f MB of messages%n",
                what,
                (System.nanoTime() - wall) / 1e9,
                (THREAD.getCurrentThreadCpuTime() - cpu) / 1e9,
                bytes[0] / 1e6);
    }
}
