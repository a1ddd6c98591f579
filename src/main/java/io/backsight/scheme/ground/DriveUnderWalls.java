package io.backsight.scheme.ground;

import io.backsight.geometry.Alignment;
import io.backsight.geometry.Placement;
import io.backsight.model.damage.EvenCubic;
import io.backsight.model.time.Growth;
import io.backsight.site.Scheme;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The movement that one drive causes along a building's walls. It is the law of {@link Influence}, laid out for many places
 * and many sets of values: the trough across the drive, times the losses along it smoothed by a normal curve. Two things are
 * added, as strain needs them. The delayed part is smoothed too, from each cell's own age, so that a stoppage leaves no step.
 * And the ground moves along the drive, towards each slice that is lost: by {@code (L²/h)·∂S/∂s}, where L is the length of
 * growth and h the height above the axis.
 */
public final class DriveUnderWalls {
    /** Derived: this many widths past the building, the heave ahead of a face is under a millionth of its peak. */
    private static final double HEAVE_WIDTHS = 3;

    public final Scheme.Drive drive;
    private final int direction;
    private final double start;
    private final double finish;

    /** Where its portion stops, and the advance after which that moves no more; infinite and null for a whole drive. */
    private final double cut;

    private final @Nullable Advance last;

    /** A portion that consolidates more slowly than the rest of its drive also ends later. */
    private final Advance end;

    private final double height;
    private final double scale;

    /** The stated trough width under the building's centre, in metres. */
    public final double width;

    /** The ends of the building, counted as an {@link Advance} is. */
    public final double from;

    public final double to;

    private final Slices slices;
    private final Sample[] samples;

    /**
     * One place against the drive.
     *
     * @param widths its offset over the stated width there
     * @param gain the curve's correction, over that width
     * @param across the share of a movement across the drive that lies along the wall
     * @param onward the same for one along the drive, over the height above the axis
     * @param along where it lies among the slices' nodes
     * @param inTable where it lies across the trough's table; null beyond that
     */
    private record Sample(
            double metres,
            double widths,
            double width,
            double gain,
            double across,
            double onward,
            double heaveShape,
            EvenCubic along,
            @Nullable EvenCubic inTable) {}

    /** {@code best} only decides which portion of the drive is sliced, and how finely. */
    public DriveUnderWalls(DriveProgress progress, WallSamples walls, DriveValues best) {
        drive = progress.drive;
        direction = drive.activity().direction();
        Portion portion = best.portion;
        start = Math.max(direction * drive.start(), Math.min(direction * portion.from(), direction * portion.to()));
        cut = Math.max(direction * portion.from(), direction * portion.to());
        last = portion.ends() ? progress.at(When.on(portion.until())).orElse(null) : null;
        end = progress.at(When.FINAL).orElseThrow();
        finish = direction * drive.finish();
        Alignment line = drive.alignment();
        double station = line.place(walls.centre).station();
        height = height(station, walls.depth);
        width = width(station, height);
        scale = drive.growthScale(station, line.axisDepth(station) - height);
        Placement[] placed =
                walls.places.stream().map(at -> line.place(at, station)).toArray(Placement[]::new);
        DoubleSummaryStatistics ends = Arrays.stream(placed)
                .mapToDouble(at -> direction * at.station())
                .summaryStatistics();
        from = ends.getMin();
        to = ends.getMax();
        slices = new Slices(from, to, scale * best.growth(Growth.LENGTH), start, direction, walls.resolution);
        samples = new Sample[placed.length];
        for (int w = 0; w < walls.walls.size(); w++) {
            for (int k = walls.starts[w]; k < walls.starts[w + 1]; k++) {
                samples[k] = sample(
                        placed[k],
                        placed[Math.max(walls.starts[w], k - 1)],
                        placed[Math.min(walls.starts[w + 1] - 1, k + 1)],
                        walls);
            }
        }
    }

    private double height(double station, double depth) {
        return Math.max(TroughTable.LOWEST * drive.radius(), drive.alignment().axisDepth(station) - depth);
    }

    private double width(double station, double above) {
        return drive.width(station, drive.alignment().axisDepth(station) - above);
    }

    private Sample sample(Placement at, Placement before, Placement after, WallSamples walls) {
        double above = height(at.station(), walls.depth);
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
                at.offset() / own,
                own,
                1 / (own * Math.sqrt(stretch)),
                across / step,
                onward / step / above,
                Growth.bell(at.offset() / drive.width(at.station(), 0)),
                EvenCubic.at(slices.node(direction * at.station())),
                TroughTable.place(at.offset() / own, walls.resolution));
    }

    /** Under one set of values. */
    public final class Under {
        private final DriveValues values;
        private final double narrowing;
        private final double[] weights;

        /** At each sample, for a loss of 1%. */
        private final double[] settlement = new double[samples.length];

        private final double[] across = new double[samples.length];
        private final double[] immediateShare = new double[samples.length];

        public Under(TroughTable table) {
            values = table.values;
            narrowing = 1 / table.widening;
            weights = slices.weights(scale * values.growth(Growth.LENGTH));
            TroughTable.Row row = table.at(height);
            for (int k = 0; k < samples.length; k++) {
                Sample sample = samples[k];
                EvenCubic place = sample.inTable;
                if (place != null) {
                    settlement[k] = sample.gain * place.of(row.settlement());
                    across[k] = sample.gain * sample.across * place.of(row.across());
                    immediateShare[k] = place.of(table.immediateShare);
                }
            }
        }

        /** Where the front of the lost ground is. */
        public double front(Advance advance) {
            return advance.metres() - (advance.ofFace() ? lag() : 0);
        }

        private double lag() {
            return scale * values.growth(Growth.LAG);
        }

        /**
         * Null while the drive is too far short to move the building.
         *
         * @param evenLossPct in place of each cell's own loss; null to keep those
         */
        public WallSamples.@Nullable Movement movement(Advance asked, @Nullable Double evenLossPct) {
            Advance advance = last != null && asked.metres() >= last.metres() ? last : asked.ultimate() ? end : asked;
            double dugTo = Math.min(front(advance), Math.min(cut, finish));
            if (!slices.reached(weights, dugTo)) {
                return null;
            }
            Slices.Sums sums = slices.sums(
                    weights,
                    dugTo,
                    evenLossPct == null ? values::lossPct : cell -> evenLossPct,
                    advance.ages(),
                    values.law::delayed);
            // The heave goes with the portion that the front is in.
            double[] heaves = heaves(front(advance) > cut ? Double.POSITIVE_INFINITY : front(advance) + lag());
            int sign = values.portion.sign();
            double[] down = new double[samples.length];
            double[] along = new double[samples.length];
            double[] widths = new double[samples.length];
            for (int k = 0; k < samples.length; k++) {
                Sample sample = samples[k];
                double share = immediateShare[k];
                EvenCubic place = sample.along;
                double loss = share * place.of(sums.immediate()) + (1 - share) * place.of(sums.delayed());
                double moment = share * place.of(sums.immediateMoment()) + (1 - share) * place.of(sums.delayedMoment());
                double heave = heaves.length == 0 ? 0 : place.of(heaves);
                down[k] = sign * (settlement[k] * loss - sample.heaveShape * heave);
                along[k] = sign * (across[k] * loss + settlement[k] * moment * sample.onward);
                widths[k] = narrowing
                        * (sample.metres >= start && sample.metres <= dugTo
                                ? Math.abs(sample.widths)
                                : fromEnd(sample, dugTo));
            }
            return new WallSamples.Movement(down, along, widths);
        }

        private double fromEnd(Sample sample, double dugTo) {
            double beyond = (sample.metres - (sample.metres < start ? start : dugTo)) / sample.width;
            return Math.sqrt(sample.widths * sample.widths + beyond * beyond);
        }

        /** At each node, on the axis; none once the face has gone by. */
        private double[] heaves(double face) {
            double[] heaves = new double[face <= finish && face < to + HEAVE_WIDTHS * width ? slices.nodes : 0];
            for (int j = 0; j < heaves.length; j++) {
                heaves[j] = values.law.heaveMm() * values.law.heave((face - slices.metres(j)) / scale);
            }
            return heaves;
        }
    }
}
