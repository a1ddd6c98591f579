package io.backsight.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.geometry.Clothoid;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.Json;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A simulated scheme in soft clay with its true answer: drives that wind in plan, progress by ring, centreline points every
 * 8 m, arrays every 64 m and scattered studs, all by coordinates. Readings have 0.3 mm of noise, 0.2 mm of datum error and a
 * few blunders, and are taken twice a day near a face and less often behind it. Each point moves about a tenth more or
 * less than the ground does.
 */
public final class SchemeSimulation {
    public static final double FIRST_CHAINAGE = 12_000;
    private static final List<String> BORES = List.of("left", "right");
    private static final double APART = 14;
    private static final double[] ARRAY = {-24, -17, -12, -8, -4, 4, 8, 12, 17, 24};
    private static final double[] TWIN_ARRAY = {-24, -17, -11, -5, 7, 19, 25, 31, 38};
    private static final double BLUNDERS = 0.001;

    private final SchemePlan plan;
    private final long seed;
    private final ObjectNode definition;
    private final List<Clothoid> route = new ArrayList<>();
    private final List<SimulatedBore> bores = new ArrayList<>();
    private final List<TruePoint> points = new ArrayList<>();

    /** A point with its true place against the first bore, in metres from its start and to its right. */
    public static final class TruePoint {
        public final String id;
        public final double along;
        public final double offset;
        public final boolean read;
        private final double factor;
        private final List<SimulatedBore.Bowls> bowls;

        private TruePoint(
                String id, double along, double offset, boolean read, double factor, List<SimulatedBore.Bowls> bowls) {
            this.id = id;
            this.along = along;
            this.offset = offset;
            this.read = read;
            this.factor = factor;
            this.bowls = bowls;
        }

        /** Without any error of reading, some days after the start. */
        public double mm(double day) {
            return factor * bowls.stream().mapToDouble(each -> each.on(day)).sum();
        }

        /** Two years after the works. */
        public double finalMm() {
            return factor
                    * bowls.stream().mapToDouble(SimulatedBore.Bowls::ultimate).sum();
        }
    }

    public SchemeSimulation(SchemePlan plan, long seed) {
        this.plan = plan;
        this.seed = new SplittableRandom(seed).nextLong();
        Random random = new Random(this.seed);
        definition = Json.MAPPER
                .createObjectNode()
                .put("id", plan.site())
                .put("timeZone", "UTC")
                .put("positive", "down")
                .put("noiseMm", 0.3)
                .put("ground", "soft-clay");
        if (plan.limitMm() != null) {
            definition.putObject("limits").put("settlementMm", plan.limitMm());
        }
        layOut(random);
        addBores(random);
        addPoints(random);
    }

    /** Straights, and curves to either hand with a clothoid at each end. */
    private void layOut(Random random) {
        Clothoid last = new Clothoid(new PlanPosition(431_200, 3_392_400), random.nextDouble(-0.9, -0.3), 0, 0, 80);
        route.add(last);
        for (int curve = 0; route.stream().mapToDouble(Clothoid::length).sum() < plan.metres(); curve++) {
            double curvature = (curve % 2 == 0 ? 1 : -1) / random.nextDouble(300, 450);
            for (double[] piece : new double[][] {{curvature, 40}, {curvature, 210}, {0, 40}, {0, 200}}) {
                last = new Clothoid(
                        last.at(last.length()), last.headingAt(last.length()), last.endCurvature(), piece[0], piece[1]);
                route.add(last);
            }
        }
    }

    double metres() {
        return plan.metres();
    }

    PlanPosition position(double along, double offset) {
        double left = along;
        int piece = 0;
        while (piece + 1 < route.size() && left > route.get(piece).length()) {
            left -= route.get(piece++).length();
        }
        return route.get(piece).at(left).moved(route.get(piece).headingAt(left), 0, offset);
    }

    private void addBores(Random random) {
        double mean = random.nextDouble(15, 21);
        double phase = random.nextDouble(2 * Math.PI);
        DoubleUnaryOperator depth = along -> mean + 3 * Math.sin(phase + along / 180);
        SimulatedBore.Soil soil = new SimulatedBore.Soil(
                0.47 * Math.exp(0.12 * random.nextGaussian()),
                random.nextDouble(1.1, 1.7),
                random.nextDouble(0.3, 0.75),
                60 * Math.exp(0.7 * random.nextGaussian()),
                random.nextDouble(0.5));
        double typical = Objects.requireNonNullElse(plan.lossPct(), 0.9 * Math.exp(0.5 * random.nextGaussian()));
        double[] middles = IntStream.range(0, (int) (plan.metres() / SimulatedBore.RING))
                .mapToDouble(ring -> (ring + 0.5) * SimulatedBore.RING)
                .toArray();
        Double later = plan.secondBoreDays();
        ArrayNode activities = definition.putArray("activities");
        for (int b = 0; b < (later == null ? 1 : 2); b++) {
            double offset = b * APART;
            double own = typical * Math.exp(b * 0.3 * random.nextGaussian());
            SchemePlan.PoorGround poor = plan.poorGround();
            bores.add(new SimulatedBore(
                    random,
                    Arrays.stream(middles)
                            .mapToObj(along -> position(along, offset))
                            .toList(),
                    Arrays.stream(middles).map(depth).toArray(),
                    Arrays.stream(middles)
                            .map(along -> poor != null && along >= poor.from() && along < poor.to()
                                    ? own * poor.factor()
                                    : own)
                            .toArray(),
                    soil,
                    later == null ? 0 : b * later,
                    plan.days()));
            ObjectNode drive = activities
                    .addObject()
                    .put("id", BORES.get(b))
                    .put("type", "drive")
                    .put("direction", "increasing");
            // Both bores are chained on the first, as twin bores often are.
            ArrayNode rows = drive.putArray("alignment");
            double end = middles.length * SimulatedBore.RING;
            for (int row = 0; 6.0 * (row - 1) < end; row++) {
                double along = Math.min(end, 6.0 * row);
                put(rows.addObject().put("chainage", FIRST_CHAINAGE + along), position(along, offset))
                        .put("axisDepth", rounded(depth.applyAsDouble(along), 1000));
            }
            drive.putObject("rings").put("width", SimulatedBore.RING).put("startChainage", FIRST_CHAINAGE);
            drive.putObject("source").put("model", "biased-tunnel").put("radius", SimulatedBore.RADIUS);
        }
    }

    private static ObjectNode put(ObjectNode owner, PlanPosition position) {
        return owner.put("easting", rounded(position.easting(), 1000))
                .put("northing", rounded(position.northing(), 1000));
    }

    private void addPoints(Random random) {
        definition.putArray("points");
        double span = plan.metres() - 88;
        for (int b = 0; b < bores.size(); b++) {
            for (int c = 0; 8 * c <= span; c++) {
                addPoint((b == 0 ? "C" : "D") + c, 44 + 8 * c, b * APART + 0.35 * random.nextGaussian(), true, random);
            }
        }
        double[] offsets = bores.size() == 1 ? ARRAY : TWIN_ARRAY;
        for (int a = 0; 12 + 64 * a <= span; a++) {
            for (int p = 0; p < offsets.length; p++) {
                addPoint("A" + a + "-" + p, 56 + 64 * a + 0.4 * random.nextGaussian(), offsets[p], true, random);
            }
        }
        for (int s = 0; s < plan.studs(); s++) {
            double aside = random.nextDouble(4, 20);
            addPoint(
                    "B" + s,
                    random.nextDouble(50, 44 + span),
                    random.nextBoolean() ? -aside : aside + (bores.size() - 1) * APART,
                    s % 2 == 0,
                    random);
        }
    }

    private void addPoint(String id, double along, double offset, boolean read, Random random) {
        PlanPosition position = position(along, offset);
        put(definition.withArrayProperty("points").addObject().put("id", id), position);
        points.add(new TruePoint(
                id,
                along,
                offset,
                read,
                1 + 0.1 * random.nextGaussian(),
                bores.stream().map(bore -> bore.at(position, along)).toList()));
    }

    public List<TruePoint> points() {
        return Collections.unmodifiableList(points);
    }

    /** A bore's true loss in percent, as the mean over a length about a distance from the start. */
    public double lossPct(int bore, double along, double over) {
        double[] losses = bores.get(bore).lossPct;
        return IntStream.range(0, losses.length)
                .filter(ring -> Math.abs((ring + 0.5) * SimulatedBore.RING - along) <= over / 2)
                .mapToDouble(ring -> losses[ring])
                .average()
                .orElse(Double.NaN);
    }

    /** At a depth, under a place that is about some metres along the drives. */
    public GroundMovement finalMovement(PlanPosition position, double along, double depth) {
        return bores.stream()
                .map(bore -> bore.finalMovement(position, along, depth))
                .reduce(GroundMovement.NONE, GroundMovement::plus);
    }

    /** Metres from the start to a bore's face. */
    public double face(int bore, double day) {
        return bores.get(bore).face(day);
    }

    /** The site and its events: twice a day the progress, and then the points that are read. */
    public Works works() {
        Random random = new Random(~seed);
        List<Event> events = new ArrayList<>();
        for (int shift = 0; shift < 2 * plan.days(); shift++) {
            double day = shift / 2.0;
            Instant time = plan.start().plus(Duration.ofHours(12L * shift));
            for (int b = 0; b < bores.size(); b++) {
                if (b == 0 || day >= Objects.requireNonNull(plan.secondBoreDays())) {
                    events.add(new Progress(
                            plan.site(),
                            BORES.get(b),
                            time,
                            null,
                            null,
                            Math.floor(face(b, day) / SimulatedBore.RING)));
                }
            }
            double datum = 0.2 * random.nextGaussian();
            for (TruePoint point : points) {
                if (point.read && isRead(point, shift)) {
                    double blunder = random.nextDouble() < BLUNDERS ? (random.nextBoolean() ? 6 : -6) : 0;
                    events.add(new Reading(
                            plan.site(),
                            point.id,
                            time,
                            rounded(point.mm(day) + datum + 0.3 * random.nextGaussian() + blunder, 100)));
                }
            }
        }
        return new Works(definition.deepCopy(), List.copyOf(events));
    }

    private boolean isRead(TruePoint point, int shift) {
        for (SimulatedBore bore : bores) {
            double past = bore.face(shift / 2.0) - point.along;
            int every = past < 30 ? 1 : past < 60 && shift < 2 * bore.doneOn() ? 2 : 14;
            if (past > -45 && shift % every == 0) {
                return true;
            }
        }
        return false;
    }

    private static double rounded(double value, double steps) {
        return Math.rint(value * steps) / steps + 0.0;
    }
}
