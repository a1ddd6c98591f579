package io.backsight.scheme.ground;

import io.backsight.geometry.Footprint;
import io.backsight.geometry.PlanPosition;
import io.backsight.model.damage.WallProfile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The places at which the ground is worked out under a building: even steps along each wall, and one beyond each end. */
public final class WallSamples {
    /** In metres. Chosen to bound the work over a very shallow drive, and to be finite where there is none. */
    private static final double SHORTEST_STEP = 0.25;

    private static final double LONGEST_STEP = 10;

    public final List<Footprint.Wall> walls;

    final Resolution resolution;

    /** Of the foundation, in metres. */
    final double depth;

    final PlanPosition centre;
    final List<PlanPosition> places = new ArrayList<>();

    /** Where each wall's samples start, and then where the last ones end. */
    final int[] starts;

    /** {@code width} is that of the narrowest trough there. */
    public WallSamples(Footprint footprint, double depth, double width, Resolution resolution) {
        this.resolution = resolution;
        double longestStep = Math.max(SHORTEST_STEP, Math.min(LONGEST_STEP, width / resolution.samples));
        this.depth = depth;
        centre = footprint.centre();
        walls = footprint.walls();
        starts = new int[walls.size() + 1];
        for (int w = 0; w < walls.size(); w++) {
            int steps = (int) Math.ceil(walls.get(w).length() / longestStep);
            for (int k = -1; k <= steps + 1; k++) {
                places.add(walls.get(w).at((double) k / steps));
            }
            starts[w + 1] = places.size();
        }
    }

    /**
     * The ground's movement at each sample.
     *
     * @param along towards the end of the sample's wall
     * @param widths from the nearest bore that has been dug, in its trough widths
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Movement(double[] settlement, double[] along, double[] widths) {
        /** The sum of two, where null is no movement. */
        public static @Nullable Movement sum(@Nullable Movement one, @Nullable Movement other) {
            return one == null ? other : other == null ? one : one.plus(other);
        }

        private Movement plus(Movement other) {
            int size = settlement.length;
            Movement sum = new Movement(new double[size], new double[size], new double[size]);
            for (int k = 0; k < size; k++) {
                sum.settlement[k] = settlement[k] + other.settlement[k];
                sum.along[k] = along[k] + other.along[k];
                sum.widths[k] = widths[k] < other.widths[k] ? widths[k] : other.widths[k];
            }
            return sum;
        }
    }

    public WallProfile profile(int wall, Movement movement) {
        int steps = starts[wall + 1] - starts[wall] - 3;
        return new WallProfile(
                walls.get(wall).length() / steps,
                starts[wall] + 1,
                steps,
                movement.settlement,
                movement.along,
                movement.widths);
    }
}
