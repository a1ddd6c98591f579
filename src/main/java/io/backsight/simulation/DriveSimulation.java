package io.backsight.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Json;
import io.backsight.model.Probe;
import io.backsight.model.time.Days;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A simulated drive with its true answer: 0.3 mm noise, 0.2 mm datum error, blunders, stoppages, and ground that
 * drifts and scatters from section to section. Sections are called S1, S2…, and their points S1-01, S1-02…
 */
public final class DriveSimulation {
    private static final double NOISE_MM = 0.3;
    private static final double DATUM_MM = 0.2;
    private static final double BLUNDER_MM = 6;
    private static final double FIRST_CHAINAGE = 1000;
    private static final double RUN_UP = 60;
    private static final double METRES_PER_DAY = 8;
    private static final List<String> BORES = List.of("left", "right");

    private final DrivePlan plan;
    private final long seed;
    private final ObjectNode definition;
    private final List<SimulatedDrive> drives = new ArrayList<>();

    private final List<SimulatedGround> grounds = new ArrayList<>();

    /** By section, then bore. */
    private final List<List<SimulatedTrough>> troughs = new ArrayList<>();

    public DriveSimulation(DrivePlan plan, long seed) {
        this.plan = plan;
        // Spread, since neighbouring seeds give Random nearly the same first numbers.
        this.seed = new SplittableRandom(seed).nextLong();
        Random random = new Random(this.seed);
        definition = Json.MAPPER
                .createObjectNode()
                .put("id", plan.site)
                .put("timeZone", "UTC")
                .put("positive", "down")
                .put("noiseMm", NOISE_MM);
        definition.putObject("limits").put("settlementMm", plan.limitMm).put("heaveMm", 10);
        if (plan.clay) {
            definition.put("ground", "soft-clay");
        }
        Double later = plan.secondBoreDays;
        ArrayNode activities = definition.putArray("activities");
        List<SimulatedTrough.Truth> typical = new ArrayList<>();
        for (int bore = 0; bore < (later == null ? 1 : 2); bore++) {
            activities
                    .addObject()
                    .put("id", BORES.get(bore))
                    .put("type", "drive")
                    .put("direction", "increasing");
            double behind = later == null ? 0 : bore * later * METRES_PER_DAY;
            drives.add(new SimulatedDrive(random, -RUN_UP - behind, METRES_PER_DAY, plan.days));
            typical.add(typical(random));
            grounds.add(new SimulatedGround(plan, this.seed + bore));
        }
        ArrayNode sections = definition.putArray("sections");
        for (int s = 0; s < plan.sections; s++) {
            typical.replaceAll(truth -> vary(truth, random, 1, 0.6));
            addSection(sections.addObject(), s, typical, random);
        }
    }

    /** From sand that has finished in days to soft clay that settles for months. */
    private SimulatedTrough.Truth typical(Random random) {
        double drawn = Math.exp(0.55 * random.nextGaussian());
        return new SimulatedTrough.Truth(
                Objects.requireNonNullElse(plan.volumeLossPct, drawn),
                38 + 4.5 * random.nextGaussian(),
                90 * Math.tanh(0.4 * random.nextGaussian()),
                0.5 * Math.exp(0.6 * random.nextGaussian()),
                0.2 * Math.exp(0.5 * random.nextGaussian()),
                1 / (1 + Math.exp(1 - 0.9 * random.nextGaussian())),
                10 * Math.exp(0.7 * random.nextGaussian()),
                random.nextDouble(),
                0.5 + 0.25 * random.nextGaussian(),
                Math.exp(0.2 * random.nextGaussian()));
    }

    private static SimulatedTrough.Truth vary(
            SimulatedTrough.Truth truth, Random random, double lossFactor, double amount) {
        return new SimulatedTrough.Truth(
                lossFactor * truth.volumeLossPct() * Math.exp(0.1 * amount * random.nextGaussian()),
                Math.max(20, Math.min(60, truth.betaDeg() + amount * random.nextGaussian())),
                truth.thetaDeg(),
                truth.gamma1Pct(),
                truth.gamma3Pct(),
                Math.min(0.8, truth.delayedShare() * Math.exp(0.08 * amount * random.nextGaussian())),
                truth.delayDays() * Math.exp(0.1 * amount * random.nextGaussian()),
                truth.creepShare(),
                truth.lagWidths() + 0.04 * amount * random.nextGaussian(),
                truth.lengthWidths() * Math.exp(0.04 * amount * random.nextGaussian()));
    }

    private void addSection(ObjectNode section, int s, List<SimulatedTrough.Truth> typical, Random random) {
        section.put("id", section(s)).put("chainage", FIRST_CHAINAGE + s * plan.spacing);
        ArrayNode sources = section.putArray("sources");
        ArrayNode points = section.putArray("points");
        boolean twin = drives.size() > 1;
        List<Probe> probes = new ArrayList<>();
        for (int p = 0; p < plan.points; p++) {
            // Closer together over the bores, as surveyors set them out.
            double across = plan.points == 1 ? 0 : 2.0 * p / (plan.points - 1) - 1;
            double offset = Math.rint(2 * (twin ? 38 : 30) * across * (0.55 + 0.45 * across * across)) / 2 + 0.0;
            probes.add(Probe.settlement(offset));
            points.addObject().put("id", point(s, p)).put("offset", offset);
        }
        List<SimulatedTrough> own = new ArrayList<>();
        for (int bore = 0; bore < drives.size(); bore++) {
            ObjectNode source = sources.addObject()
                    .put("id", BORES.get(bore))
                    .put("model", "biased-tunnel")
                    .put("activity", BORES.get(bore))
                    .put("offset", twin ? 14 * bore - 7 : 0)
                    .put("axisDepth", 19.5)
                    .put("radius", 3);
            source.putObject("volumeLossPct").put("prior", 1.0).put("sd", 0.6);
            source.putObject("betaDeg").put("prior", 38).put("sd", 5);
            SimulatedTrough.Truth truth = vary(
                    typical.get(bore),
                    random,
                    plan.lossFactors.getOrDefault(s, 1.0) * grounds.get(bore).nextLossFactor(),
                    1);
            own.add(new SimulatedTrough(source, truth, grounds.get(bore), probes, drives.get(bore), s * plan.spacing));
        }
        troughs.add(own);
    }

    public static String section(int section) {
        return "S" + (section + 1);
    }

    public static String point(int section, int point) {
        return section(section) + (point < 9 ? "-0" : "-") + (point + 1);
    }

    /** The site and its events: at each survey the progress, then each section's readings. */
    public Works works() {
        Random random = new Random(~seed);
        List<Event> events = new ArrayList<>();
        for (Instant time = plan.start; day(time) < plan.days; time = time.plus(plan.surveyEvery)) {
            for (int bore = 0; bore < drives.size(); bore++) {
                double chainage = FIRST_CHAINAGE + drives.get(bore).positionAt(day(time));
                events.add(new Progress(plan.site, BORES.get(bore), time, hundredths(chainage), null));
            }
            for (int s = 0; s < plan.sections; s++) {
                double datum = DATUM_MM * random.nextGaussian();
                for (int p = 0; p < plan.points; p++) {
                    double error = datum + NOISE_MM * random.nextGaussian();
                    double blunder = (random.nextBoolean() ? 1 : -1) * (BLUNDER_MM + random.nextGaussian());
                    error += random.nextDouble() < plan.blunders ? blunder : 0;
                    events.add(new Reading(plan.site, point(s, p), time, hundredths(trueMm(s, p, time) + error)));
                }
            }
        }
        return new Works(definition.deepCopy(), List.copyOf(events));
    }

    /** The settlement of a point, without any error of reading. */
    public double trueMm(int section, int point, Instant time) {
        double sum = 0;
        for (SimulatedTrough trough : troughs.get(section)) {
            sum += trough.at(point, day(time));
        }
        return sum;
    }

    /** Where a point ends up; in clay, where it is after two years. */
    public double finalMm(int section, int point) {
        return troughs.get(section).stream()
                .mapToDouble(trough -> trough.ultimate(point))
                .sum();
    }

    /** Metres from a section to the first bore's face, negative while it approaches. */
    public double facePast(int section, Instant time) {
        return drives.get(0).positionAt(day(time)) - section * plan.spacing;
    }

    private double day(Instant time) {
        return Days.of(time.toEpochMilli() - plan.start.toEpochMilli());
    }

    private static double hundredths(double value) {
        return Math.rint(value * 100) / 100 + 0.0;
    }
}
