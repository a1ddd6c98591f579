package io.backsight.estimation;

import io.backsight.message.Estimate;

/** The most probable parameters, by index, with the Laplace approximation of their posterior. */
public final class Solution {
    /** In deviations. Derived: one sound reading in some 15,000 lies further out. */
    private static final double OUTLIER = 4;

    /** A free parameter's deviation is at most this many of its scales. Chosen only to keep it finite. */
    private static final double WIDEST_FREE = 10;

    /** A parameter is at a bound once it has only this share of its starting distance left. Chosen. */
    private static final double AT_BOUND = 1e-3;

    private final ParameterTransform transform;
    private final Prior prior;
    private final Gaussian likelihood;
    private final Gaussian posterior;
    private final double[] x;
    private final double[] values;
    private final double[] slopes;
    private final double[][] inverseTranspose;
    private final double[] sd;
    private final LinearPosterior linear;
    private final double[] residuals;
    private final boolean[] outliers;
    private final Noise noise;
    private final double dataCost;
    private final boolean converged;

    Solution(ParameterTransform transform, Prior prior, Descent.End end, Objective objective) {
        this.transform = transform;
        this.prior = prior;
        x = end.x();
        converged = end.converged();
        Objective.Local local = objective.at(x);
        dataCost = local.cost();
        noise = objective.noise();
        residuals = objective.residual.clone();
        outliers = outliers(objective);
        values = transform.values(x);
        slopes = transform.slopes(values);

        int n = x.length;
        double[] information = local.descent().clone();
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < n; k++) {
                information[j] += local.curvature()[j][k] * x[k];
            }
        }
        likelihood = new Gaussian(local.curvature(), information);
        posterior = likelihood.plus(prior.gaussian());
        for (int k = 0; k < n; k++) {
            if (transform.parameter(k).role() == Parameter.Role.FREE) {
                double vague = Math.pow(
                        slopes[k] / (WIDEST_FREE * transform.parameter(k).sd()), 2);
                posterior.precision()[k][k] += vague;
                posterior.information()[k] += vague * x[k];
            }
        }
        inverseTranspose = new Cholesky(posterior.precision()).inverseTranspose();
        sd = new double[n];
        double[][] root = new double[n][];
        for (int k = 0; k < n; k++) {
            sd[k] = Math.sqrt(covariance(k, k));
            root[k] = new double[k + 1];
            for (int j = 0; j <= k; j++) {
                root[k][j] = inverseTranspose[j][k] * slopes[j];
            }
        }
        linear = new LinearPosterior(values.clone(), root);
    }

    private static boolean[] outliers(Objective objective) {
        boolean[] outliers = new boolean[objective.residual.length];
        for (int g = 0; g < objective.datum.length && objective.options.robust(); g++) {
            Observations.Group group = objective.observed.groups().get(g);
            for (int i = group.from(); i < group.to(); i++) {
                double own = objective.residual[i] - (objective.observed.onDatum()[i] ? objective.datum[g] : 0);
                outliers[i] = Math.abs(own) > OUTLIER * objective.sd[i];
            }
        }
        return outliers;
    }

    public boolean converged() {
        return converged;
    }

    /** The solution's coordinates. */
    public double[] x() {
        return x.clone();
    }

    /** Every parameter's value, fixed ones included. */
    public double[] values() {
        return values.clone();
    }

    public Noise noise() {
        return noise;
    }

    /** Observed less predicted. */
    public double residual(int observation) {
        return residuals[observation];
    }

    public boolean outlier(int observation) {
        return outliers[observation];
    }

    public Prior prior() {
        return prior;
    }

    /** What the observations alone say, about this solution. */
    public Gaussian likelihood() {
        return likelihood;
    }

    public Gaussian posterior() {
        return posterior;
    }

    /** A coordinate's deviation. */
    public double sd(int coordinate) {
        return sd[coordinate];
    }

    double dataCost() {
        return dataCost;
    }

    /** A parameter's value with its 90% interval. */
    public Estimate estimate(int parameter, ProfileInterval sides) {
        int k = transform.coordinateOf(parameter);
        double value = values[parameter];
        if (k < 0) {
            return new Estimate(value, value, value);
        }
        double halfWidth = Normal.Z90 * sd[k];
        Parameter stated = transform.parameter(k);
        if (stated.role() == Parameter.Role.FREE && halfWidth * stated.lineSd() > 1) {
            // Near a bound the transform is flat, and would squeeze a wide interval to nothing.
            return new Estimate(
                    value,
                    Math.max(stated.domain().min(), value - halfWidth * slopes[k]),
                    Math.min(stated.domain().max(), value + halfWidth * slopes[k]));
        }
        return new Estimate(
                value,
                transform.value(k, x[k] - sides.below() * halfWidth),
                transform.value(k, x[k] + sides.above() * halfWidth));
    }

    /** A parameter's deviation in its own unit, to first order; zero if it is fixed. */
    public double deviation(int parameter) {
        int k = transform.coordinateOf(parameter);
        return k < 0 ? 0 : sd[k] * slopes[k];
    }

    /** Whether a fitted parameter has run to the edge of its domain. */
    public boolean atBound(int parameter) {
        Parameter stated = transform.parameters().get(parameter);
        Domain domain = stated.domain();
        // An infinite bound makes its share NaN, which is never less.
        double aboveMin = (values[parameter] - domain.min()) / (stated.value() - domain.min());
        double belowMax = (domain.max() - values[parameter]) / (domain.max() - stated.value());
        return stated.fitted() && (aboveMin < AT_BOUND || belowMax < AT_BOUND);
    }

    /** Between two coordinates. */
    public double correlation(int first, int second) {
        return Math.max(-1, Math.min(1, covariance(first, second) / (sd[first] * sd[second])));
    }

    private double covariance(int first, int second) {
        return DenseArrays.dot(inverseTranspose[first], inverseTranspose[second], Math.max(first, second), x.length);
    }

    /**
     * The variance, to first order, of some quantities that follow from the parameters.
     *
     * @param derivatives by coordinate and then quantity: the derivative by that parameter's value
     */
    public double[] variances(double[][] derivatives, int count) {
        return linear.variances(derivatives, count);
    }

    public LinearPosterior linear() {
        return linear;
    }
}
