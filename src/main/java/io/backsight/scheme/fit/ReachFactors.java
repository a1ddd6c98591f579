package io.backsight.scheme.fit;

import io.backsight.estimation.Parameter;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.site.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits a movement's dependence on a reach's coordinates into things that an engineer can name. */
public final class ReachFactors {
    /**
     * One parameter, or the losses of the cells on one side of the face.
     *
     * @param side null for a parameter that holds along the whole reach
     * @param quantity for its covariances
     * @param weight the movement's derivative by that quantity
     */
    public record Factor(Parameter parameter, @Nullable Side side, LinearMovement quantity, double weight) {}

    /** Of the face. */
    public enum Side {
        BEHIND,
        AHEAD
    }

    private ReachFactors() {}

    /** For a movement of the ground, which depends on no error of the readings. */
    public static List<Factor> of(ReachEstimate estimate, LinearMovement movement) {
        ReachIndex index = estimate.fitted();
        double[] gradient = new double[index.size];
        for (int a = 0; a < movement.columns.length; a++) {
            gradient[movement.columns[a]] += movement.gradient[a];
        }
        List<Factor> factors = new ArrayList<>();
        for (ReachIndex.Block block : index.blocks.values()) {
            Scheme.Drive drive = block.drive();
            double face = estimate.faces().station(drive).orElse(Double.NaN);
            IntPredicate dug = column -> drive.activity().direction()
                            * (face - (block.cells().first() + column - block.firstCell()) * DriveValues.CELL)
                    > 0;
            for (int k = 0; k < block.transform().size(); k++) {
                Parameter parameter = block.transform().parameter(k);
                int column = block.first() + k;
                if (k == block.loss()) {
                    factors.add(new Factor(parameter, Side.BEHIND, cells(block, gradient, dug), 1));
                    factors.add(new Factor(parameter, Side.AHEAD, cells(block, gradient, dug.negate()), 1));
                } else {
                    LinearMovement itself = new LinearMovement(0, 0, new int[] {column}, new double[] {1}, 0);
                    factors.add(new Factor(parameter, null, itself, gradient[column]));
                }
            }
        }
        return factors;
    }

    private static LinearMovement cells(ReachIndex.Block block, double[] gradient, IntPredicate counts) {
        int[] columns = IntStream.range(block.firstCell(), block.firstCell() + block.cellCount())
                .filter(counts)
                .toArray();
        return new LinearMovement(
                0,
                0,
                columns,
                Arrays.stream(columns).mapToDouble(k -> gradient[k]).toArray(),
                0);
    }
}
