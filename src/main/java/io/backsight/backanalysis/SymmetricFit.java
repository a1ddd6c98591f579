package io.backsight.backanalysis;

import io.backsight.estimation.Estimator;
import io.backsight.estimation.ParameterTransform;
import io.backsight.message.Fit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/**
 * A section fitted with its biases held at zero, for the likelihood-ratio test. That costs as much as the fit itself,
 * so it is kept until the Wald statistic, which comes free with each fit, shows that the evidence has moved.
 *
 * @param lost how much more its weighted sum of squares was than the full fit's
 * @param extraSquareMm how much more its mean square residual was
 * @param wald the biases' squared distances from zero then, in their deviations
 */
public record SymmetricFit(double lost, double extraSquareMm, double wald) {
    /** The 95% points of χ², by degrees of freedom. */
    private static final Map<Integer, Double> CRITICAL = new ConcurrentHashMap<>();

    /** The evidence has moved when the statistic has by this share, and by at least a half. Chosen. */
    private static final double MOVED = 0.2;

    static SymmetricFit of(BackAnalysis analysis, List<Integer> biases) {
        Estimator.Restricted restricted = analysis.estimator.restrict(analysis.solution, biases);
        double own = analysis.rmse(i -> restricted.residuals()[i]);
        double full = analysis.rmse(analysis.solution::residual);
        return new SymmetricFit(restricted.lost(), own * own - full * full, wald(analysis, biases));
    }

    /** Never where the verdict could have changed. */
    boolean stillServes(BackAnalysis analysis, List<Integer> biases) {
        double critical = critical(biases);
        return Math.abs(wald(analysis, biases) - wald) <= Math.max(0.5, MOVED * wald)
                && Math.abs(lost - critical) > 2 * MOVED * critical;
    }

    Fit.Symmetric report(BackAnalysis analysis, List<Integer> biases) {
        double full = analysis.rmse(analysis.solution::residual);
        return new Fit.Symmetric(Math.sqrt(Math.max(0, full * full + extraSquareMm)), lost, lost > critical(biases));
    }

    private static double critical(List<Integer> biases) {
        return CRITICAL.computeIfAbsent(
                biases.size(), freedom -> new ChiSquaredDistribution(freedom).inverseCumulativeProbability(0.95));
    }

    private static double wald(BackAnalysis analysis, List<Integer> biases) {
        ParameterTransform transform = analysis.problem.index().transform;
        double[] x = analysis.solution.x();
        double sum = 0;
        for (int bias : biases) {
            int k = transform.coordinateOf(bias);
            double z = (x[k] - transform.at(k, 0)) / analysis.solution.sd(k);
            sum += z * z;
        }
        return sum;
    }
}
