package io.backsight.scheme.ground;

import io.backsight.geometry.Alignment;
import io.backsight.geometry.Placement;
import io.backsight.model.damage.EvenCubic;
import io.backsight.model.time.Growth;
import io.backsight.site.Scheme;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The movement that one drive causes along a building's walls. It is the law of {@link Influence}, laid out for many places
 * and many sets of values: the trough across the drive, times the losses along it smoothed by a normal curve. Two things are
 * added, as strain needs them. The delayed part is smoothed too, from each cell's own age, so that a stoppage leaves no step.
 * And the ground moves along the drive, towards each slice that is lost: by {@code (L²/h)·∂S/∂s}, where L is the length of
 * growth and h the height above the axis.
 */
public final class DriveUnderWalls {
    /** Slices to a length of growth. Derived: a slice that is partly dug then changes the curvature by under 1%. */
    private static final double SLICES = 3;

    /** Slices count out to this many lengths of growth, for a length up to twice the best fit's. */
    private static final double LENGTHS = 4;

    /** In metres. Chosen to bound the work under an absurd length. */
    private static final double THINNEST = 0.5;

    private static final double FURTHEST = 100;

    private static final double[] NOTHING = {};
    private static final double[] WHOLE = {1};

    private final Scheme.Drive drive;
    private final int direction;
    private final double start;
    private final double finish;
    private final double height;
    private final double scale;

    /** The stated trough width under the building's centre, in metres. */
    public final double width;

    /** The ends of the building, counted as an {@link Advance} is. */
    public final double from;

    public final double to;

    private final Sample[] samples;
    private final double slice;
    private final int firstNode;
    private final int nodes;
    private final int margin;

    /**
     * One place against the drive.
     *
     * @param gain the curve's correction, over the stated width
     * @param across the share of a movement across the drive that lies along the wall
     * @param onward the same for one along the drive, over the height above the axis
     */
    private record Sample(
            double metres, double offset, double width, double gain, double across, double onward, double heaveShape) {}

    /** {@code best} only decides how finely the drive is sliced. */
    public DriveUnderWalls(Scheme.Drive drive, WallSamples walls, DriveValues best) {
        this.drive = drive;
        direction = drive.activity().direction();
        start = direction * drive.start();
        finish = direction * drive.finish();
        Alignment line = drive.alignment();
        double station = line.place(walls.centre).station();
        height = height(station, walls.depth);
        width = width(station, height);
        scale = drive.growthScale(station, line.axisDepth(station) - height);
        samples = new Sample[walls.places.size()];
        Placement[] placed = walls.places.stream().map(line::place).toArray(Placement[]::new);
        for (int w = 0; w < walls.walls.size(); w++) {
            for (int k = walls.starts[w]; k < walls.starts[w + 1]; k++) {
                samples[k] = sample(
                        placed[k],
                        placed[Math.max(walls.starts[w], k - 1)],
                        placed[Math.min(walls.starts[w + 1] - 1, k + 1)],
                        walls.depth);
            }
        }
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (Sample sample : samples) {
            least = Math.min(least, sample.metres);
            most = Math.max(most, sample.metres);
        }
        from = least;
        to = most;
        double length = scale * best.growth(Growth.LENGTH);
        slice = DriveValues.CELL / Math.ceil(DriveValues.CELL / Math.max(THINNEST, length / SLICES));
        firstNode = (int) Math.floor(node(from)) - 1;
        nodes = (int) Math.floor(node(to)) + 3 - firstNode;
        margin = (int) Math.ceil(Math.min(FURTHEST, 2 * LENGTHS * Math.max(length, slice)) / slice);
    }

    private double height(double station, double depth) {
        return Math.max(TroughTable.LOWEST * drive.radius(), drive.alignment().axisDepth(station) - depth);
    }

    private double width(double station, double above) {
        return drive.width(station, drive.alignment().axisDepth(station) - above);
    }

    private Sample sample(Placement at, Placement before, Placement after, double depth) {
        double above = height(at.station(), depth);
        double own = width(at.station(), above);
        Alignment line = drive.alignment();
        double leftTurn = Math.IEEEremainder(
                        line.heading(at.station() + 2 * own) - line.heading(at.station() - 2 * own), 2 * Math.PI)
                / (4 * own);
        // Inside a curve the slices are nearer than on a straight, and a metre of chainage is shorter.
        double stretch = Math.max(0.5, 1 + leftTurn * at.offset());
        double onward = direction * (after.station() - before.station()) * stretch;
        double across = after.offset() - before.offset();
        double step = Math.max(1e-12, Math.sqrt(onward * onward + across * across));
        return new Sample(
                direction * at.station(),
                at.offset(),
                own,
                1 / (own * Math.sqrt(stretch)),
                across / step,
                onward / step / above,
                Growth.bell(at.offset() / drive.width(at.station(), 0)));
    }

    /** Slices tile the cells, and each has a node at its middle. */
    private double node(double metres) {
        return (metres + DriveValues.CELL / 2) / slice - 0.5;
    }

    private double metres(int node) {
        return (node + 0.5) * slice - DriveValues.CELL / 2;
    }

    /** Under one set of values. */
    public final class Under {
        private final DriveValues values;
        private final double widening;
        private final double length;
        private final double[] weights;

        /** At each sample, for a loss of 1%. */
        private final double[] settlement = new double[samples.length];

        private final double[] across = new double[samples.length];
        private final double[] immediateShare = new double[samples.length];

        public Under(TroughTable table) {
            values = table.values;
            widening = table.widening;
            length = Math.max(slice, scale * values.growth(Growth.LENGTH));
            weights = new double[Math.min(margin, (int) Math.ceil(LENGTHS * length / slice)) + 1];
            double sum = 0;
            for (int n = 0; n < weights.length; n++) {
                weights[n] = Growth.bell(n * slice / length);
                sum += n == 0 ? weights[n] : 2 * weights[n];
            }
            for (int n = 0; n < weights.length; n++) {
                weights[n] /= sum;
            }
            TroughTable.Row row = table.at(height);
            for (int k = 0; k < samples.length; k++) {
                Sample sample = samples[k];
                double widths = sample.offset / sample.width;
                if (Math.abs(widths) < TroughTable.EXTENT) {
                    double x = (widths + TroughTable.EXTENT) / table.step + 1;
                    int j = (int) x;
                    settlement[k] = sample.gain * EvenCubic.at(row.settlement(), j, x - j);
                    across[k] = sample.gain * EvenCubic.at(row.across(), j, x - j);
                    immediateShare[k] = EvenCubic.at(table.immediateShare, j, x - j);
                }
            }
        }

        /** Where the front of the lost ground is. */
        public double front(Advance advance) {
            return advance.metres() - (advance.ofFace() ? scale * values.growth(Growth.LAG) : 0);
        }

        /**
         * Null while the drive is too far short to move the building.
         *
         * @param evenLossPct in place of each cell's own loss; null to keep those
         */
        public WallSamples.@Nullable Movement movement(Advance advance, @Nullable Double evenLossPct) {
            double front = front(advance);
            double dugTo = Math.min(front, finish);
            if (dugTo <= Math.max(start, metres(firstNode - weights.length))) {
                return null;
            }
            int reach = weights.length - 1;
            double[] lost = new double[nodes + 2 * reach];
            double[] consolidated = new double[lost.length];
            fill(
                    lost,
                    consolidated,
                    dugTo,
                    advance.ages(),
                    evenLossPct == null ? values::lossPct : cell -> evenLossPct);
            double[][] immediate = smoothed(lost);
            double[][] delayed = smoothed(consolidated);
            double[] heave = heave(front + scale * values.growth(Growth.LAG));
            WallSamples.Movement moved = new WallSamples.Movement(
                    new double[samples.length], new double[samples.length], new double[samples.length]);
            for (int k = 0; k < samples.length; k++) {
                Sample sample = samples[k];
                double x = node(sample.metres) - firstNode;
                int j = (int) x;
                double share = immediateShare[k];
                double loss =
                        share * EvenCubic.at(immediate[0], j, x - j) + (1 - share) * EvenCubic.at(delayed[0], j, x - j);
                double moment =
                        share * EvenCubic.at(immediate[1], j, x - j) + (1 - share) * EvenCubic.at(delayed[1], j, x - j);
                moved.settlement()[k] = settlement[k] * loss
                        - (heave.length == 0 ? 0 : sample.heaveShape * EvenCubic.at(heave, j, x - j));
                moved.along()[k] = across[k] * loss * sample.across + settlement[k] * moment * sample.onward;
                double beyond = sample.metres < start ? start - sample.metres : Math.max(0, sample.metres - dugTo);
                moved.widths()[k] =
                        Math.sqrt(sample.offset * sample.offset + beyond * beyond) / (widening * sample.width);
            }
            return moved;
        }

        /** Each slice's loss as far as it is dug, and the part of that which has consolidated. */
        private void fill(
                double[] lost,
                double[] consolidated,
                double dugTo,
                IntToDoubleFunction ages,
                IntToDoubleFunction losses) {
            int cell = Integer.MIN_VALUE;
            double loss = 0;
            double age = 0;
            double grown = 0;
            for (int n = 0; n < lost.length; n++) {
                double middle = metres(firstNode - weights.length + 1 + n);
                double dug = Math.min(dugTo, middle + slice / 2) - Math.max(start, middle - slice / 2);
                if (dug > 0) {
                    int own = DriveValues.cellAt(direction * middle);
                    if (own != cell) {
                        cell = own;
                        loss = losses.applyAsDouble(cell);
                        double its = ages.applyAsDouble(cell);
                        grown = its == age
                                ? grown
                                : fractions(0, new double[] {its}).delayed();
                        age = its;
                    }
                    lost[n] = loss * dug / slice;
                    consolidated[n] = lost[n] * grown;
                }
            }
        }

        private Growth.Fractions fractions(double position, double[] ages) {
            return values.law.at(new Growth.Stage(position, ages, WHOLE), 0);
        }

        /** At each node: the weighted sum of the slices, and its first moment about the node in metres. */
        private double[][] smoothed(double[] slices) {
            double[] sums = new double[nodes];
            double[] moments = new double[nodes];
            for (int j = 0; j < nodes; j++) {
                int middle = j + weights.length - 1;
                double sum = weights[0] * slices[middle];
                double moment = 0;
                for (int n = 1; n < weights.length; n++) {
                    double ahead = slices[middle + n];
                    double behind = slices[middle - n];
                    sum += weights[n] * (ahead + behind);
                    moment += weights[n] * n * (ahead - behind);
                }
                sums[j] = sum;
                moments[j] = moment * slice;
            }
            return new double[][] {sums, moments};
        }

        /** At each node, on the axis; empty once the face is far past. */
        private double[] heave(double face) {
            if (values.law.heaveMm() == 0 || face > Math.min(finish, to + LENGTHS * width)) {
                return NOTHING;
            }
            double[] heave = new double[nodes];
            for (int j = 0; j < nodes; j++) {
                heave[j] = values.law.heaveMm()
                        * fractions((face - metres(firstNode + j)) / scale, NOTHING)
                                .heave();
            }
            return heave;
        }
    }
}
