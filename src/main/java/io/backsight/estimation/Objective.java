package io.backsight.estimation;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The observations' part of the package's objective function. Each group's datum error is solved for and eliminated (a
 * Schur complement), so it never becomes a parameter. Keeps the last prediction, and serves one fit on one thread.
 */
final class Objective {
    private static final int MOST_DATUM_STEPS = 30;

    final Observations observed;
    final FitOptions options;
    final double[] residual;
    final double[] sd;

    /** By group, as of the last call of {@link #at}. */
    final double[] datum;

    private final ParameterTransform transform;
    private final Predictor predictor;

    private final double[][] derivatives;
    private final double[] weight;
    private final double[] datumWeight;
    private final double[] scratch;
    private double[] point = {Double.NaN};
    private double[] slopes = {};
    private Noise noise = Noise.STATED;
    private @Nullable Local local;

    /** The cost about one point, as a quadratic: {@code cost − 2·descent·step + step·curvature·step}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Local(double cost, double[] descent, double[][] curvature) {}

    Objective(ParameterTransform transform, Predictor predictor, Observations observed, FitOptions options) {
        this.transform = transform;
        this.predictor = predictor;
        this.observed = observed;
        this.options = options;
        int size = observed.size();
        residual = new double[size];
        sd = new double[size];
        weight = new double[size];
        datumWeight = new double[size];
        scratch = new double[size];
        datum = new double[observed.groups().size()];
        derivatives = DenseArrays.zeros(transform.size(), size);
        assume(Noise.STATED);
    }

    Noise noise() {
        return noise;
    }

    void assume(Noise assumed) {
        noise = assumed;
        local = null;
        for (int i = 0; i < sd.length; i++) {
            double own = assumed.reading() * observed.noise()[i];
            sd[i] = Math.sqrt(own * own + observed.floor()[i] * observed.floor()[i]);
        }
    }

    Local at(double[] x) {
        if (Thread.currentThread().isInterrupted()) {
            // Every search passes here, so this is where a fit that is not wanted any more can stop.
            throw new CancellationException();
        }
        if (!Arrays.equals(x, point)) {
            point = DenseArrays.copy(x);
            local = null;
            double[] values = transform.values(x);
            slopes = transform.slopes(values);
            predictor.predict(values, residual, derivatives);
            for (int i = 0; i < residual.length; i++) {
                residual[i] = observed.value()[i] - residual[i];
            }
        }
        if (local == null) {
            local = linearise();
        }
        return local;
    }

    private Local linearise() {
        int n = slopes.length;
        double[] descent = new double[n];
        double[][] curvature = DenseArrays.zeros(n, n);
        double cost = 0;
        for (int g = 0; g < datum.length; g++) {
            cost += weigh(g, curvature);
        }
        for (int j = 0; j < n; j++) {
            double[] column = derivatives[j];
            descent[j] = slopes[j] * DenseArrays.dot(column, scratch, 0, scratch.length);
        }
        for (int j = 0; j < n; j++) {
            double[] column = derivatives[j];
            for (int i = 0; i < scratch.length; i++) {
                scratch[i] = weight[i] * column[i];
            }
            for (int k = 0; k <= j; k += 3) {
                addProducts(curvature[j], k, j);
            }
            for (int k = 0; k <= j; k++) {
                curvature[j][k] *= slopes[j] * slopes[k];
                curvature[k][j] = curvature[j][k];
            }
        }
        return new Local(cost, descent, curvature);
    }

    /** Weighs one group, leaves its weighted residuals in the scratch, and takes its datum out of the curvature. */
    private double weigh(int g, double[][] curvature) {
        Observations.Group group = observed.groups().get(g);
        double datumSd = options.datumErrors() ? noise.datum() * group.datumNoise() : 0;
        double shift = datumSd > 0 ? solveDatum(group, datumSd) : 0;
        datum[g] = shift;
        double cost = 0;
        double shared = 0;
        int from = group.from();
        int to = group.to();
        double[] onDatum = datumWeight;
        for (int i = from; i < to; i++) {
            double own = observed.onDatum()[i] ? residual[i] - shift : residual[i];
            double perSd = 1 / sd[i];
            cost += options.loss(own * perSd);
            weight[i] = options.weight(own * perSd) * perSd * perSd;
            scratch[i] = weight[i] * own;
            onDatum[i] = observed.onDatum()[i] ? weight[i] : 0;
            shared += onDatum[i];
        }
        if (datumSd == 0) {
            return cost;
        }
        double perTotal = 1 / (shared + options.weight(shift / datumSd) / (datumSd * datumSd));
        double[] sums = new double[curvature.length];
        for (int j = 0; j < sums.length; j++) {
            double[] column = derivatives[j];
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += onDatum[i] * column[i];
            }
            sums[j] = sum;
            double[] row = curvature[j];
            double share = sum * perTotal;
            for (int k = 0; k <= j; k++) {
                row[k] -= share * sums[k];
            }
        }
        return cost + options.loss(shift / datumSd);
    }

    /** The first step is exact unless something is beyond the knee of the loss. */
    private double solveDatum(Observations.Group group, double datumSd) {
        double shift = 0;
        for (int step = 0; step < MOST_DATUM_STEPS; step++) {
            double total = options.weight(shift / datumSd) / (datumSd * datumSd);
            double sum = 0;
            for (int i = group.from(); i < group.to(); i++) {
                if (observed.onDatum()[i]) {
                    double perSd = 1 / sd[i];
                    double w = options.weight((residual[i] - shift) * perSd) * perSd * perSd;
                    total += w;
                    sum += w * residual[i];
                }
            }
            double change = sum / total - shift;
            shift += change;
            if (!(change * change * total > 1e-12)) {
                break;
            }
        }
        return shift;
    }

    /** Adds the scratch's product with each of up to three columns, which share one pass over it. */
    private void addProducts(double[] row, int first, int last) {
        double[] weighted = scratch;
        double[] a = derivatives[first];
        double[] b = derivatives[Math.min(first + 1, last)];
        double[] c = derivatives[Math.min(first + 2, last)];
        double withA = 0;
        double withB = 0;
        double withC = 0;
        for (int i = 0; i < weighted.length; i++) {
            double value = weighted[i];
            withA += value * a[i];
            withB += value * b[i];
            withC += value * c[i];
        }
        row[first] += withA;
        if (first + 1 <= last) {
            row[first + 1] += withB;
        }
        if (first + 2 <= last) {
            row[first + 2] += withC;
        }
    }
}
