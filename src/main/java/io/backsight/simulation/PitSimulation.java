package io.backsight.simulation;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.backsight.estimation.Parameter;
import io.backsight.model.SectionModel;
import io.backsight.model.time.Days;
import io.backsight.site.Event;
import io.backsight.site.Point;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Section;
import io.backsight.site.SiteParser;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * A jointed metro tunnel beside a pit that is dewatered and dug in stages. The ground is softer than the design
 * supposes, so in the second half the tunnel bends past its limit.
 *
 * <p>The truth is not the fitted model: it has Kerr's bed for Pasternak's, each lift of the dig acts at its own depth,
 * and the delayed movement is hyperbolic.
 */
public final class PitSimulation {
    private static final String SITE = "station-pit";
    private static final String SECTION = "up-line";
    private static final double NOISE_MM = 0.3;
    private static final double DATUM_MM = 0.2;
    private static final double DEPTH = 10;
    private static final int PIT = 0;
    private static final int WELLS = 1;

    /** The middles of rings, closer together beside the pit. */
    private static final double[] OFFSETS = {
        -71.4, -54.6, -42.6, -33, -25.8, -18.6, -12.6, -6.6, -0.6, 6.6, 12.6, 18.6, 25.8, 33, 42.6, 54.6, 71.4
    };

    private static final List<Stage> LIFTS = List.of(
            new Stage(0.14, 0.22, 0, 0.2),
            new Stage(0.3, 0.38, 0.2, 0.45),
            new Stage(0.5, 0.58, 0.45, 0.75),
            new Stage(0.66, 0.74, 0.75, 1));
    private static final List<Stage> PUMPING = List.of(new Stage(0.03, 0.09, 0, 0.55), new Stage(0.41, 0.47, 0.55, 1));

    private static final String DEFINITION = """
            id: %s
            name: Metro tunnel beside a station pit (simulated)
            timeZone: UTC
            positive: down
            noiseMm: 0.3
            ground: stiff-clay
            limits: {settlementMm: 20, heaveMm: 20, curvatureRadius: 15000, jointOpeningMm: 1, dislocationMm: 1}
            activities:
              - {id: dig, type: load}
              - {id: pumping, type: load}
            sections:
              - id: %s
                tunnel:
                  axisDepth: 16
                  outerDiameter: 6.2
                  from: -150
                  to: 150
                  soilModulusMPa: {prior: 30, sd: 10}
                  beam: jointed
                  foundation: pasternak
                  jointRotationStiffnessKNmPerRad: {prior: 6.5e+7, sd: 2.5e+7}
                  lining:
                    thickness: 0.35
                    ringWidth: 1.2
                    modulusMPa: 34500
                    bolts: {count: 17, diameterMm: 30, lengthMm: 400, modulusMPa: 206000}
                sources:
                  - id: pit
                    model: excavation
                    activity: dig
                    distance: 10
                    length: 32
                    width: 22
                    depth: 10
                    unitWeightKNm3: 18.5
                    k0: 0.6
                    wallRelease: {prior: 0.3, sd: 0.15}
                  - id: wells
                    model: dewatering
                    activity: pumping
                    wells:
                      - {offset: -19, distance: 8}
                      - {offset: 19, distance: 8}
                      - {offset: 0, distance: 24}
                    wellRadius: 0.3
                    drawdown: {prior: 9, sd: 2}
                    aquiferThickness: 30
                    waterTableDepth: 2
                    permeabilityMPerDay: {prior: 0.4, sd: 0.2}
                    unitWeightKNm3: 18.5
                    saturatedUnitWeightKNm3: 20.3
            """.formatted(SITE, SECTION);

    /** Between two shares of the whole time, a load grows from one fraction to another. */
    private record Stage(double start, double end, double from, double to) {
        double done(double share) {
            return Math.max(0, Math.min(1, (share - start) / (end - start)));
        }
    }

    /** A stage, with the final movement that it adds at each point. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Increment(Stage stage, double[] movementMm, double delayedShare, double delayDays) {
        double at(int point, double share, double totalDays) {
            double age = Math.max(0, share - (stage.start() + stage.end()) / 2) * totalDays;
            return movementMm[point]
                    * ((1 - delayedShare) * stage.done(share) + delayedShare * age / (age + delayDays));
        }
    }

    private PitSimulation() {}

    /** The site and its events: every 6 to 12 hours the progress of both activities, then a survey. */
    public static Works works(Instant start, Duration length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ObjectNode definition = definition();
        List<Increment> increments = increments(definition, random);
        List<Event> events = new ArrayList<>();
        Instant end = start.plus(length);
        for (Instant time = start; time.isBefore(end); time = time.plus(Duration.ofHours(random.nextInt(6, 13)))) {
            double share = (double) Duration.between(start, time).toMillis() / length.toMillis();
            events.add(new Progress(SITE, "dig", time, null, fraction(LIFTS, share)));
            events.add(new Progress(SITE, "pumping", time, null, fraction(PUMPING, share)));
            double datum = DATUM_MM * random.nextGaussian();
            for (int p = 0; p < OFFSETS.length; p++) {
                double value = datum + NOISE_MM * random.nextGaussian();
                for (Increment increment : increments) {
                    value += increment.at(p, share, Days.of(length.toMillis()));
                }
                events.add(new Reading(SITE, point(p), time, Math.round(value * 100) / 100.0));
            }
        }
        return new Works(definition, List.copyOf(events));
    }

    private static ObjectNode definition() {
        ObjectNode definition;
        try {
            definition = (ObjectNode) new YAMLMapper().readTree(DEFINITION);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
        ArrayNode points = definition.withObject("/sections/0").putArray("points");
        for (int p = 0; p < OFFSETS.length; p++) {
            points.addObject().put("id", point(p)).put("offset", OFFSETS[p]);
        }
        return definition;
    }

    private static List<Increment> increments(ObjectNode definition, SplittableRandom random) {
        ObjectNode truth = definition.deepCopy();
        truth.withObject("/sections/0/tunnel")
                .put("foundation", "kerr")
                .put("soilModulusMPa", near(18.5, random))
                .put("jointRotationStiffnessKNmPerRad", near(5e7, random));
        truth.withObject("/sections/0/sources/" + WELLS)
                .put("drawdown", near(8, random))
                .put("permeabilityMPerDay", near(0.5, random));
        ObjectNode pit = truth.withObject("/sections/0/sources/" + PIT).put("wallRelease", near(0.38, random));
        List<Increment> increments = new ArrayList<>();
        double[] before = new double[OFFSETS.length];
        for (Stage lift : LIFTS) {
            pit.put("depth", lift.to() * DEPTH);
            double[] after = movement(truth, PIT);
            double[] added = new double[after.length];
            for (int p = 0; p < added.length; p++) {
                added[p] = after[p] - before[p];
            }
            increments.add(new Increment(lift, added, 0.2, 6));
            before = after;
        }
        double[] drained = movement(truth, WELLS);
        for (Stage stage : PUMPING) {
            double[] added = Arrays.stream(drained)
                    .map(mm -> mm * (stage.to() - stage.from()))
                    .toArray();
            increments.add(new Increment(stage, added, 0.4, 8));
        }
        return increments;
    }

    private static double[] movement(JsonNode truth, int source) {
        Section section =
                Objects.requireNonNull(SiteParser.parse(truth).sections().get(SECTION));
        SectionModel model = Objects.requireNonNull(section.model());
        double[] values =
                model.parameters().stream().mapToDouble(Parameter::value).toArray();
        return model.respond(values, section.points().stream().map(Point::probe).toList())
                .value()[source];
    }

    private static double near(double value, SplittableRandom random) {
        return value * random.nextDouble(0.96, 1.04);
    }

    private static double fraction(List<Stage> stages, double share) {
        double sum = stages.stream()
                .mapToDouble(stage -> (stage.to() - stage.from()) * stage.done(share))
                .sum();
        return Math.round(sum * 1000) / 1000.0;
    }

    private static String point(int point) {
        return String.format(Locale.ROOT, "UP-%02d", point + 1);
    }
}
