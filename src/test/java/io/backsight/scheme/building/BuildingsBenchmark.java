package io.backsight.scheme.building;

import io.backsight.message.BuildingDamage;
import io.backsight.message.Json;
import io.backsight.monitor.EngineRun;
import io.backsight.simulation.SchemePlan;
import io.backsight.simulation.SchemeSimulation;
import io.backsight.simulation.SimulatedStreets;
import io.backsight.simulation.Works;
import io.backsight.site.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * 2,000 buildings along 3 km of simulated twin bores. It times {@code predict} on the packaged jar, from the start of its
 * process, and then counts the buildings that each survey has assessed again.
 */
public final class BuildingsBenchmark {
    private static final int BUILDINGS = 2000;
    private static final int DAYS = 8;

    private BuildingsBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        SchemePlan plan = SchemePlan.DEFAULT.sized(3000, DAYS, 300).withSecondBore(12);
        SchemeSimulation scheme = new SchemeSimulation(plan, 1);
        Works works = new SimulatedStreets(scheme, BUILDINGS, 1, -35, -21, -7, 7, 21, 35, 49).works(1);
        Path site = Files.createTempFile("buildings", ".json");
        Path printed = Files.createTempFile("buildings", ".jsonl");
        Files.write(site, Json.bytes(works.definition()));
        for (int run = 0; run < 3; run++) {
            long start = System.nanoTime();
            int exit = new ProcessBuilder("./backsight", "predict", site.toString(), "--json")
                    .redirectOutput(printed.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .waitFor();
            double seconds = (System.nanoTime() - start) / 1e9;
            long buildings = Files.readAllLines(printed).stream()
                    .filter(line -> line.startsWith("{\"type\":\"building\""))
                    .count();
            System.out.printf(Locale.ROOT, "predict: %d buildings in %.1f s, exit code %d%n", buildings, seconds, exit);
        }
        Files.delete(site);
        Files.delete(printed);
        surveys(works);
    }

    private static void surveys(Works works) {
        EngineRun run = new EngineRun(works.definition());
        Map<Instant, List<Event>> surveys =
                works.events().stream().collect(Collectors.groupingBy(Event::time, TreeMap::new, Collectors.toList()));
        List<double[]> each = new ArrayList<>();
        for (List<Event> survey : surveys.values()) {
            run.messages.clear();
            long start = System.nanoTime();
            run.send(survey).finish();
            each.add(new double[] {run.all(BuildingDamage.class).size(), (System.nanoTime() - start) / 1e9});
        }
        System.out.printf(Locale.ROOT, "The first survey: %.0f buildings in %.1f s%n", each.get(0)[0], each.get(0)[1]);
        for (int column = 0; column < 2; column++) {
            int which = column;
            double[] later = each.stream()
                    .skip(1)
                    .mapToDouble(row -> row[which])
                    .sorted()
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%s in each of %d more: median %.1f, at most %.1f%n",
                    column == 0 ? "Buildings assessed" : "Seconds",
                    later.length,
                    later[later.length / 2],
                    later[later.length - 1]);
        }
    }
}
