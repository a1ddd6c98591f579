package io.backsight.estimation;

import java.util.Arrays;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresFactory;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * One minimisation of the objective function, in which Hipparchus's Levenberg–Marquardt chooses every step.
 *
 * <p>It minimises only sums of squares, and the objective is none: its loss is robust and its datum errors are
 * eliminated. So at each point it is given n + 1 residuals with the objective's cost, gradient and Gauss–Newton
 * curvature there: the Cholesky factor of the normal equations is their Jacobian, and the last carries the rest of
 * the cost. Its own result describes those residuals, so the lowest point that it visits is recorded here instead.
 */
final class Descent {
    private static final int MOST_EVALUATIONS = 600;

    /** The cost of a point at which the model gives no finite value. */
    private static final double UNUSABLE = 1e100;

    /** A fit that runs out of steps with less to gain than this has converged. Derived: 0.14 deviations. */
    private static final double STALLED = 0.02;

    private static final LevenbergMarquardtOptimizer OPTIMIZER =
            new LevenbergMarquardtOptimizer().withCostRelativeTolerance(1e-14).withParameterRelativeTolerance(1e-13);

    private final Objective objective;
    private final Gaussian prior;
    private final double[] priorMean;
    private final double tolerance;
    private End best;

    /**
     * Where a descent ended.
     *
     * @param gain the cost that one more Gauss–Newton step would save
     * @param next where that step would go
     */
    @SuppressWarnings("ArrayRecordComponent")
    record End(double[] x, double cost, double dataCost, double gain, double[] next, boolean exhausted) {
        boolean converged() {
            return cost < UNUSABLE && (gain < STALLED || !exhausted);
        }
    }

    private Descent(Objective objective, Gaussian prior, double[] priorMean, double[] start, double tolerance) {
        this.objective = objective;
        this.prior = prior;
        this.priorMean = priorMean;
        this.tolerance = tolerance;
        best = new End(
                start, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, start, false);
    }

    /** Goes downhill from {@code start} until a step would save less than {@code tolerance}. */
    static End run(Objective objective, Gaussian prior, double[] priorMean, double[] start, double tolerance) {
        return new Descent(objective, prior, priorMean, start, tolerance).run();
    }

    private End run() {
        if (best.x().length == 0) {
            double cost = objective.at(best.x()).cost();
            return new End(best.x(), cost, cost, 0, best.x(), false);
        }
        RealVector start = new ArrayRealVector(best.x());
        compress(start);
        if (best.gain() <= tolerance || best.cost() >= UNUSABLE) {
            return best;
        }
        try {
            var unused = OPTIMIZER.optimize(LeastSquaresFactory.create(
                    this::compress,
                    new ArrayRealVector(start.getDimension() + 1),
                    start,
                    (iteration, previous, current) -> best.gain() <= tolerance,
                    MOST_EVALUATIONS,
                    MOST_EVALUATIONS));
            return best;
        } catch (MathIllegalStateException e) {
            return new End(best.x(), best.cost(), best.dataCost(), best.gain(), best.x(), true);
        }
    }

    private Pair<RealVector, RealMatrix> compress(RealVector point) {
        double[] x = point.toArray();
        int n = x.length;
        Objective.Local local = objective.at(x);
        double cost = local.cost();
        double[] descent = DenseArrays.copy(local.descent());
        double[][] curvature = DenseArrays.zeros(n, n);
        for (int j = 0; j < n; j++) {
            double information = 0;
            for (int k = 0; k < n; k++) {
                information += prior.precision()[j][k] * (priorMean[k] - x[k]);
                curvature[j][k] = local.curvature()[j][k] + prior.precision()[j][k];
            }
            descent[j] += information;
            cost += information * (priorMean[j] - x[j]);
        }
        Cholesky factor = new Cholesky(curvature);
        double[] whitened = factor.forward(descent);
        double[] values = new double[n + 1];
        double[][] jacobian = DenseArrays.zeros(n + 1, n);
        double gain = 0;
        for (int j = 0; j < n; j++) {
            gain += whitened[j] * whitened[j];
            values[j] = -whitened[j];
            for (int k = j; k < n; k++) {
                jacobian[j][k] = factor.lower(k, j);
            }
        }
        values[n] = Math.sqrt(Math.max(0, cost - gain));
        if (!(cost + gain < UNUSABLE)) {
            // A huge cost makes the optimiser step back, where NaN would not.
            Arrays.fill(values, UNUSABLE);
        } else if (cost <= best.cost()) {
            double[] next = factor.backward(whitened);
            Arrays.setAll(next, j -> x[j] + next[j]);
            best = new End(x, cost, local.cost(), gain, next, false);
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }
}
