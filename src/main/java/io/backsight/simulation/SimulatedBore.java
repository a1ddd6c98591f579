package io.backsight.simulation;

import io.backsight.geometry.PlanPosition;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The true movement that one drive of a scheme causes: a Gaussian bowl for each ring, at its distance in plan. It differs
 * from the fitted law on purpose. Each ring consolidates from its own time, in a wider bowl, along a mixture of a hyperbola
 * and a line against log time; and the heave ahead of the face has another shape, and varies along the drive.
 */
final class SimulatedBore {
    static final double RING = 1.5;
    static final double RADIUS = 3.1;

    /** Of ln Vl, from measured drives: the deviation of the part that dies away with distance, and its length in metres. */
    private static final double LOCAL_SD = 0.5;

    private static final double LOCAL_METRES = 30;
    private static final double METRES_PER_DAY = 9.5;

    final double[] lossPct;
    private final SimulatedDrive drive;
    private final double startDay;
    private final double length;
    private final List<PlanPosition> rings;
    private final double[] depths;
    private final double[] dugOn;
    private final Soil soil;
    private final double lag;
    private final double heaveMm;

    /** What two bores in the same ground share. {@code widening} is the delayed bowl's width over the immediate one's. */
    record Soil(double widthFactor, double widening, double delayedShare, double halfDays, double logShare) {
        /** The share of the delayed part that has happened at an age; 1 after two years. */
        double creep(double days) {
            return SimulatedGround.creep(days, halfDays, logShare);
        }
    }

    /**
     * Draws one.
     *
     * @param rings the middle of each
     * @param factors on the loss of each
     */
    SimulatedBore(
            Random random,
            List<PlanPosition> rings,
            double[] depths,
            double[] factors,
            Soil soil,
            double startDay,
            double days) {
        this.rings = rings;
        this.depths = depths;
        this.soil = soil;
        this.startDay = startDay;
        length = rings.size() * RING;
        drive = new SimulatedDrive(random, 0, METRES_PER_DAY, Math.max(days, 2 * length / METRES_PER_DAY));
        lag = random.nextDouble(2, 8);
        heaveMm = random.nextDouble(2.5);
        lossPct = new double[rings.size()];
        dugOn = new double[rings.size()];
        double carried = Math.exp(-RING / LOCAL_METRES);
        double local = LOCAL_SD * random.nextGaussian();
        for (int r = 0; r < lossPct.length; r++) {
            local = carried * local + LOCAL_SD * Math.sqrt(1 - carried * carried) * random.nextGaussian();
            lossPct[r] = factors[r] * Math.exp(local);
            dugOn[r] = startDay + drive.dayAt(Math.min(length, (r + 0.5) * RING + lag));
        }
    }

    /** Metres from the start. */
    double face(double day) {
        return Math.min(length, drive.positionAt(day - startDay));
    }

    /** The day on which it breaks through. */
    double doneOn() {
        return dugOn[dugOn.length - 1];
    }

    /** The movement at a place some metres along the drive. */
    Bowls at(PlanPosition position, double along) {
        return new Bowls(position, along);
    }

    /** The same in the end, at a depth. The ground moves towards each ring. */
    GroundMovement finalMovement(PlanPosition position, double along, double depth) {
        GroundMovement sum = GroundMovement.NONE;
        int nearest = (int) (along / RING);
        for (int k = Math.max(0, nearest - 2 * Bowls.EACH_WAY);
                k < Math.min(lossPct.length, nearest + 2 * Bowls.EACH_WAY);
                k++) {
            double height = depths[k] - depth;
            double i = soil.widthFactor * height;
            double r = position.distance(rings.get(k));
            double share = soil.delayedShare;
            double down = volume(k) * ((1 - share) * Bowls.bowl(r, i) + share * Bowls.bowl(r, soil.widening * i));
            sum = sum.plus(new GroundMovement(
                    down,
                    down * (rings.get(k).easting() - position.easting()) / height,
                    down * (rings.get(k).northing() - position.northing()) / height,
                    r / i * (1 - share + share / soil.widening)));
        }
        return sum;
    }

    /** What a ring loses, in mm·m². */
    private double volume(int ring) {
        return 10 * lossPct[ring] * Math.PI * RADIUS * RADIUS * RING;
    }

    /** The bowls of the rings near one place. */
    final class Bowls {
        private static final int EACH_WAY = 50;
        private final double along;
        private final int first;
        private final double[] immediate;
        private final double[] delayed;
        private final double width;
        private final double heave;

        private Bowls(PlanPosition position, double along) {
            this.along = along;
            int nearest = Math.max(0, Math.min(lossPct.length - 1, (int) (along / RING)));
            first = Math.max(0, nearest - EACH_WAY);
            immediate = new double[Math.min(lossPct.length, nearest + EACH_WAY) - first];
            delayed = new double[immediate.length];
            for (int k = 0; k < immediate.length; k++) {
                double volume = volume(first + k);
                double i = soil.widthFactor * depths[first + k];
                double r = position.distance(rings.get(first + k));
                immediate[k] = (1 - soil.delayedShare) * volume * bowl(r, i);
                delayed[k] = soil.delayedShare * volume * bowl(r, soil.widening * i);
            }
            width = soil.widthFactor * depths[nearest];
            heave = heaveMm
                    * (1 + 0.3 * Math.sin(along / 20))
                    / (1 + Math.pow(position.distance(rings.get(nearest)) / width, 4));
        }

        private static double bowl(double r, double i) {
            return Math.exp(-r * r / (2 * i * i)) / (2 * Math.PI * i * i);
        }

        double on(double day) {
            double face = face(day);
            double sum = day < startDay || face == length
                    ? 0
                    : -heave / Math.pow(Math.cosh(1.5 * ((along - face) / width - 0.6)), 2);
            for (int k = 0; k < immediate.length && dugOn[first + k] <= day; k++) {
                sum += immediate[k] + delayed[k] * soil.creep(day - dugOn[first + k]);
            }
            return sum;
        }

        double ultimate() {
            return Arrays.stream(immediate).sum() + Arrays.stream(delayed).sum();
        }
    }
}
