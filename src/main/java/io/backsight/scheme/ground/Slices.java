package io.backsight.scheme.ground;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * A drive near one building, cut into slices that tile its cells. The slices under the building have nodes at their middles,
 * where the losses are summed. Places are counted as an {@link Advance} is.
 */
final class Slices {
    /** Slices count out to this many lengths of growth, for a length up to twice the best fit's. */
    private static final double LENGTHS = 4;

    /** In metres. Chosen to bound the work under an absurd length. */
    private static final double THINNEST = 0.5;

    private static final double FURTHEST = 100;

    final int nodes;
    private final double thickness;
    private final double start;
    private final int firstNode;
    private final int margin;
    private final int[] cells;

    /** With a node to spare before {@code from}, and two after {@code to}. {@code length} is the best fit's length of growth. */
    Slices(double from, double to, double length, double start, int direction, Resolution resolution) {
        this.start = start;
        thickness = DriveValues.CELL / Math.ceil(DriveValues.CELL / Math.max(THINNEST, length / resolution.slices));
        firstNode = (int) Math.floor(number(from)) - 1;
        nodes = (int) Math.floor(number(to)) + 3 - firstNode;
        margin = (int) Math.ceil(Math.min(FURTHEST, 2 * LENGTHS * Math.max(length, thickness)) / thickness);
        cells = new int[nodes + 2 * margin];
        Arrays.setAll(cells, n -> DriveValues.cellAt(direction * metres(n - margin)));
    }

    private double number(double metres) {
        return (metres + DriveValues.CELL / 2) / thickness - 0.5;
    }

    /** Where a place lies among the nodes. */
    double node(double metres) {
        return number(metres) - firstNode;
    }

    double metres(int node) {
        return (firstNode + node + 0.5) * thickness - DriveValues.CELL / 2;
    }

    /** One side of a normal curve of some length, at each slice from its middle on. Both sides together sum to 1. */
    double[] weights(double length) {
        double inSlices = Math.max(1, length / thickness);
        double[] weights = new double[Math.min(margin, (int) Math.ceil(LENGTHS * inSlices)) + 1];
        double step = Math.exp(-1 / (2 * inSlices * inSlices));
        double ratio = step;
        double sum = 1;
        weights[0] = 1;
        for (int n = 1; n < weights.length; n++) {
            weights[n] = weights[n - 1] * ratio;
            ratio *= step * step;
            sum += 2 * weights[n];
        }
        for (int n = 0; n < weights.length; n++) {
            weights[n] /= sum;
        }
        return weights;
    }

    /** Whether any slice that these weights reach has been dug. */
    boolean reached(double[] weights, double dugTo) {
        return dugTo > start && dugTo > metres(-weights.length);
    }

    /**
     * At each node: the weighted sum of the losses that are dug, that of the part which has consolidated, and the first
     * moment of each about the node, in metres.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Sums(double[] immediate, double[] delayed, double[] immediateMoment, double[] delayedMoment) {}

    /** {@code grown} gives the share that has consolidated at an age. */
    Sums sums(
            double[] weights,
            double dugTo,
            IntToDoubleFunction losses,
            IntToDoubleFunction ages,
            DoubleUnaryOperator grown) {
        int reach = weights.length - 1;
        double[] lost = new double[nodes + 2 * reach];
        double[] consolidated = new double[lost.length];
        int cell = Integer.MIN_VALUE;
        double loss = 0;
        double age = 0;
        double share = 0;
        double first = metres(-reach) - thickness / 2;
        for (int n = 0; n < lost.length && first + n * thickness < dugTo; n++) {
            double near = first + n * thickness;
            double far = near + thickness;
            if (far <= start) {
                continue;
            } else if (cells[margin - reach + n] != cell) {
                cell = cells[margin - reach + n];
                loss = losses.applyAsDouble(cell);
                double own = ages.applyAsDouble(cell);
                share = own == age ? share : grown.applyAsDouble(own);
                age = own;
            }
            boolean whole = near >= start && far <= dugTo;
            lost[n] = whole ? loss : loss * (Math.min(far, dugTo) - Math.max(near, start)) / thickness;
            consolidated[n] = lost[n] * share;
        }
        return smoothed(lost, consolidated, weights);
    }

    private Sums smoothed(double[] lost, double[] consolidated, double[] weights) {
        int reach = weights.length - 1;
        Sums sums = new Sums(new double[nodes], new double[nodes], new double[nodes], new double[nodes]);
        for (int j = 0; j < nodes; j++) {
            int middle = j + reach;
            double immediate = weights[0] * lost[middle];
            double delayed = weights[0] * consolidated[middle];
            double immediateMoment = 0;
            double delayedMoment = 0;
            double away = 0;
            for (int n = 1; n <= reach; n++) {
                double weight = weights[n];
                double lostAhead = lost[middle + n];
                double lostBehind = lost[middle - n];
                double grownAhead = consolidated[middle + n];
                double grownBehind = consolidated[middle - n];
                away += thickness;
                immediate += weight * (lostAhead + lostBehind);
                delayed += weight * (grownAhead + grownBehind);
                immediateMoment += weight * away * (lostAhead - lostBehind);
                delayedMoment += weight * away * (grownAhead - grownBehind);
            }
            sums.immediate[j] = immediate;
            sums.delayed[j] = delayed;
            sums.immediateMoment[j] = immediateMoment;
            sums.delayedMoment[j] = delayedMoment;
        }
        return sums;
    }
}
