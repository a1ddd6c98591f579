package io.backsight.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.message.Json;
import io.backsight.simulation.DrivePlan;
import io.backsight.simulation.DriveSimulation;
import io.backsight.simulation.Works;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** `replay` of a drive against SciPy's least_squares on the same readings, each as a whole process. */
public final class ReplayBenchmark {
    private static final int SECTIONS = 40;

    /** A survey a day for 240 days takes the face past all 40 sections. */
    private static final DrivePlan PLAN =
            DrivePlan.DEFAULT.sized(SECTIONS, 13, 240, Duration.ofDays(1)).withLoss(1.5, Map.of());

    private ReplayBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of("target/replay-benchmark"));
        Works works = new DriveSimulation(PLAN, 1).works();
        StringBuilder readings = new StringBuilder("point,time,value\n");
        StringBuilder progress = new StringBuilder("activity,time,chainage\n");
        for (Event event : works.events()) {
            if (event instanceof Reading reading) {
                readings.append(reading.point() + "," + reading.time() + "," + reading.value() + "\n");
            } else if (event instanceof Progress report) {
                progress.append(report.activity() + "," + report.time() + "," + report.chainage() + "\n");
            }
        }
        String site = Files.write(folder.resolve("site.json"), Json.bytes(works.definition()))
                .toString();
        String read =
                Files.writeString(folder.resolve("readings.csv"), readings).toString();
        String face =
                Files.writeString(folder.resolve("progress.csv"), progress).toString();

        // The first run lets the launcher make its class archive.
        seconds(folder.resolve("check.txt"), "./backsight", "check", site);
        Path fits = folder.resolve("fits.jsonl");
        double ours = seconds(fits, "./backsight", "replay", site, read, "--progress", face, "--json", "--only", "fit");
        Map<String, Double> losses = new HashMap<>();
        List<String> lines = Files.readAllLines(fits);
        for (String line : lines) {
            JsonNode fit = Json.MAPPER.readTree(line);
            losses.put(
                    fit.get("section").asText(), fit.at("/parameters/0/value").asDouble());
        }
        System.out.printf("backsight replay: %,d fits in %.2f s%n", lines.size(), ours);

        Path theirs = folder.resolve("scipy.txt");
        String peer = "src/test/bench/scipy_peer.py";
        report("SciPy, every survey", seconds(theirs, "python3", peer, site, read, face), ours, theirs, losses);
        report(
                "SciPy, merged to 24 epochs",
                seconds(theirs, "python3", peer, site, read, face, "24"),
                ours,
                theirs,
                losses);
    }

    private static void report(String name, double seconds, double ours, Path output, Map<String, Double> losses)
            throws IOException {
        double[] differences = Files.readAllLines(output).stream()
                .map(line -> line.split(" ", -1))
                .mapToDouble(cells -> Math.abs(Double.parseDouble(cells[1]) / losses.get(cells[0]) - 1))
                .sorted()
                .toArray();
        System.out.printf(
                "%s: %.1f s, %.1f times as long; its last Vl differs by a median of %.1f%%%n",
                name, seconds, seconds / ours, 100 * differences[SECTIONS / 2]);
    }

    private static double seconds(Path output, String... command) throws IOException, InterruptedException {
        Path log = output.resolveSibling("errors.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(log.toFile());
        // Threads only slow BLAS down on matrices this small.
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + Files.readString(log));
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
