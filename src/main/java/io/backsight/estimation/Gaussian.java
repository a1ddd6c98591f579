package io.backsight.estimation;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;

/**
 * A normal distribution in information form, {@code p(x) ∝ exp(ηᵀx − xᵀΛx/2)}. Independent ones multiply by adding Λ
 * and η, and Λ may be singular, as a likelihood's often is.
 *
 * @param precision Λ, the inverse of the covariance
 * @param information η, the precision times the mean
 */
@SuppressWarnings("ArrayRecordComponent")
public record Gaussian(
        double[][] precision, @JsonProperty("pull") double[] information) {
    /** Independent coordinates about zero, each with its precision. */
    public static Gaussian independent(double[] precisions) {
        double[][] precision = DenseArrays.zeros(precisions.length, precisions.length);
        for (int i = 0; i < precisions.length; i++) {
            precision[i][i] = precisions[i];
        }
        return new Gaussian(precision, new double[precisions.length]);
    }

    /** The same precision for each. */
    public static Gaussian independent(int size, double precision) {
        double[] precisions = new double[size];
        Arrays.fill(precisions, precision);
        return independent(precisions);
    }

    public int size() {
        return information.length;
    }

    public Gaussian plus(Gaussian other) {
        return combined(other, 1);
    }

    public Gaussian minus(Gaussian other) {
        return combined(other, -1);
    }

    private Gaussian combined(Gaussian other, double sign) {
        double[][] sum = DenseArrays.zeros(size(), size());
        double[] vector = new double[size()];
        for (int i = 0; i < size(); i++) {
            vector[i] = information[i] + sign * other.information[i];
            for (int j = 0; j < size(); j++) {
                sum[i][j] = precision[i][j] + sign * other.precision[i][j];
            }
        }
        return new Gaussian(sum, vector);
    }

    /** The distribution of these coordinates plus independent errors. An infinite variance forgets its coordinate. */
    public Gaussian plusNoise(double[] variances) {
        Gaussian copy = copy();
        for (int k = 0; k < size(); k++) {
            if (variances[k] > 0) {
                copy.addNoise(k, 1 / variances[k]);
            }
        }
        return copy;
    }

    /** The marginal distribution of some coordinates. An index of −1 gives one that it knows nothing of. */
    public Gaussian marginal(int[] kept) {
        Gaussian copy = copy();
        boolean[] keep = new boolean[size()];
        for (int k : kept) {
            if (k >= 0) {
                keep[k] = true;
            }
        }
        for (int k = 0; k < size(); k++) {
            if (!keep[k]) {
                copy.addNoise(k, 0);
            }
        }
        return copy.block(kept);
    }

    /** The rows and columns of some coordinates, which is their marginal only if the rest are independent of them. */
    public Gaussian block(int[] kept) {
        double[][] block = DenseArrays.zeros(kept.length, kept.length);
        double[] vector = new double[kept.length];
        for (int i = 0; i < kept.length; i++) {
            if (kept[i] >= 0) {
                vector[i] = information[kept[i]];
                for (int j = 0; j < kept.length; j++) {
                    block[i][j] = kept[j] < 0 ? 0 : precision[kept[i]][kept[j]];
                }
            }
        }
        return new Gaussian(block, vector);
    }

    /** This distribution with a block replaced. */
    public Gaussian with(int[] indices, Gaussian block) {
        Gaussian copy = copy();
        for (int i = 0; i < indices.length; i++) {
            copy.information[indices[i]] = block.information[i];
            for (int j = 0; j < indices.length; j++) {
                copy.precision[indices[i]][indices[j]] = block.precision[i][j];
            }
        }
        return copy;
    }

    /** The squared Mahalanobis distance between two points. */
    double distance(double[] from, double[] to) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                sum += (to[i] - from[i]) * precision[i][j] * (to[j] - from[j]);
            }
        }
        return sum;
    }

    /** Each coordinate on its own. */
    public Moments moments() {
        double[][] covariance = covariance();
        double[] mean = new double[size()];
        double[] variance = new double[size()];
        for (int i = 0; i < size(); i++) {
            variance[i] = covariance[i][i];
            for (int j = 0; j < size(); j++) {
                mean[i] += covariance[i][j] * information[j];
            }
        }
        return new Moments(mean, variance);
    }

    public double[][] covariance() {
        return new Cholesky(precision).inverse();
    }

    /** The mean and variance of each coordinate. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Moments(double[] mean, double[] variance) {}

    public Gaussian copy() {
        double[][] rows = new double[size()][];
        for (int i = 0; i < size(); i++) {
            rows[i] = DenseArrays.copy(precision[i]);
        }
        return new Gaussian(rows, DenseArrays.copy(information));
    }

    /** Adds an error of the given precision to one coordinate, in place: the Sherman–Morrison update. */
    private void addNoise(int k, double errorPrecision) {
        double total = precision[k][k] + errorPrecision;
        if (total <= 0) {
            return;
        }
        double[] column = DenseArrays.copy(precision[k]);
        double informationOfK = information[k];
        for (int i = 0; i < column.length; i++) {
            double share = column[i] / total;
            information[i] -= share * informationOfK;
            double[] row = precision[i];
            for (int j = 0; j < column.length; j++) {
                row[j] -= share * column[j];
            }
        }
    }
}
