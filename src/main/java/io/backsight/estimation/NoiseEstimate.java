package io.backsight.estimation;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/**
 * Estimates the noise from the residuals, as {@code σ² = (ν + Σr²)/(ν + degrees of freedom)} in units of the stated
 * variance. The ν prior readings keep a few lucky residuals from shrinking an interval, and blunders are left out.
 */
final class NoiseEstimate {
    /** ν. Tuned on simulated surveys. */
    private static final double STATED_WORTH = 6;

    /** Derived: the median size of a standard normal number. */
    private static final double MEDIAN_SIZE = 0.6745;

    private NoiseEstimate() {}

    /** {@code determined} is how many parameters the observations, rather than the priors, have settled. */
    static Noise of(Objective objective, double determined) {
        Observations observed = objective.observed;
        double[] sizes = new double[observed.size()];
        int count = 0;
        double datumSquares = 0;
        double datumCount = 0;
        double spentOnDatums = 0;
        for (int g = 0; g < objective.datum.length; g++) {
            Observations.Group group = observed.groups().get(g);
            if (!group.raw()) {
                continue;
            }
            double shared = 0;
            for (int i = group.from(); i < group.to(); i++) {
                boolean onDatum = observed.onDatum()[i];
                sizes[count++] =
                        Math.abs(objective.residual[i] - (onDatum ? objective.datum[g] : 0)) / observed.noise()[i];
                shared += onDatum ? 1 / (objective.sd[i] * objective.sd[i]) : 0;
            }
            double datumSd = objective.noise().datum() * group.datumNoise();
            if (datumSd > 0 && objective.options.datumErrors()) {
                double seen = 1 - 1 / (1 + shared * datumSd * datumSd);
                double inlierWeight = inlierWeight(Math.abs(objective.datum[g]) / datumSd);
                double size = objective.datum[g] / group.datumNoise();
                spentOnDatums += seen;
                datumSquares += inlierWeight * size * size;
                datumCount += inlierWeight * seen;
            }
        }
        if (count == 0) {
            return Noise.STATED;
        }
        double typical = objective.options.robust() ? typical(sizes, count) : Double.POSITIVE_INFINITY;
        double squares = 0;
        double kept = 0;
        for (int i = 0; i < count; i++) {
            double inlierWeight = inlierWeight(sizes[i] / typical);
            squares += inlierWeight * sizes[i] * sizes[i];
            kept += inlierWeight;
        }
        double freedom = Math.max(0, kept - spentOnDatums - determined * count / observed.size());
        return new Noise(scale(squares, freedom), scale(datumSquares, datumCount));
    }

    /** The scale that the median gives, or the stated one if that is more. Most fits need no median. */
    private static double typical(double[] sizes, int count) {
        int large = 0;
        for (int i = 0; i < count; i++) {
            large += sizes[i] > MEDIAN_SIZE ? 1 : 0;
        }
        if (2 * large < count) {
            return 1;
        }
        double[] all = Arrays.copyOf(sizes, count);
        KthSelector selector = new KthSelector();
        return Math.max(
                1,
                (selector.select(all, null, (count - 1) / 2) + selector.select(all, null, count / 2))
                        / 2
                        / MEDIAN_SIZE);
    }

    /** Fades rather than cuts, since a reading on the edge of a cut would send the fit round in circles. */
    private static double inlierWeight(double deviations) {
        return Math.max(0, Math.min(1, (5 - deviations) / 2));
    }

    private static double scale(double squares, double freedom) {
        return Math.sqrt((STATED_WORTH + squares) / (STATED_WORTH + freedom));
    }
}
