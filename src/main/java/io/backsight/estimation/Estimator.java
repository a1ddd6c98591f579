package io.backsight.estimation;

import java.util.List;
import java.util.stream.IntStream;

/** Fits one set of observations: least squares with priors, a robust loss, shared datum errors and learnt noise. */
public final class Estimator {
    /** Derived: a step that saves this much moves no parameter by more than 0.003 of its own deviation. */
    private static final double SETTLED = 1e-5;

    /** Without priors the valley is long and flat, and stopping early would leave the answer far along it. */
    private static final double SETTLED_WITHOUT_PRIORS = 1e-13;

    /** This and the bounds below trade time for digits that no interval shows. Tuned on simulated drives. */
    private static final double ROUGHLY = 0.01;

    private static final double VERY_ROUGHLY = 0.25;
    private static final double NOISE_SETTLED = 0.003;
    private static final int MOST_NOISE_ROUNDS = 12;
    private static final int MOST_PROFILE_TRIALS = 4;

    /** The precision that holds a coordinate at a value. Chosen to outweigh any readings. */
    private static final double HELD = 1e8;

    private final ParameterTransform transform;
    private final Objective objective;

    public Estimator(ParameterTransform transform, Predictor predictor, Observations observed, FitOptions options) {
        this.transform = transform;
        objective = new Objective(transform, predictor, observed, options);
    }

    /**
     * The best fit found from any of the starts.
     *
     * @param noise where to start learning the noise
     */
    public Solution solve(Prior given, List<double[]> starts, Noise noise) {
        Gaussian prior = given.gaussian();
        double[] mean = given.moments().mean();
        boolean free = IntStream.range(0, prior.size()).anyMatch(k -> prior.precision()[k][k] == 0);
        double tolerance = free ? SETTLED_WITHOUT_PRIORS : SETTLED;
        objective.assume(noise);
        Descent.End end = Descent.run(objective, prior, mean, starts.get(0), free ? tolerance : ROUGHLY);
        for (double[] start : starts.subList(1, starts.size())) {
            Descent.End other = Descent.run(objective, prior, mean, start, free ? tolerance : ROUGHLY);
            end = other.cost() < end.cost() ? other : end;
        }
        for (int round = 0; round < MOST_NOISE_ROUNDS && Double.isFinite(end.cost()); round++) {
            Noise learnt = NoiseEstimate.of(objective, determined(objective.at(end.x()), prior));
            boolean settled = learnt.near(objective.noise(), NOISE_SETTLED);
            if (!settled) {
                objective.assume(learnt);
            }
            // A new noise means working everything out again, so a short step that is due comes free with it.
            boolean stepFirst = !settled && !free && end.gain() <= ROUGHLY;
            end = Descent.run(objective, prior, mean, stepFirst ? end.next() : end.x(), tolerance);
            if (settled) {
                break;
            }
        }
        return new Solution(transform, given, end, objective);
    }

    /** The same fit with some parameters, by index, held at zero, and the noise as that fit learnt it. */
    public Restricted restrict(Solution full, List<Integer> parameters) {
        Gaussian prior = full.prior().gaussian();
        Gaussian posterior = full.posterior();
        for (int parameter : parameters) {
            int k = transform.coordinateOf(parameter);
            prior = held(prior, k, transform.at(k, 0));
            posterior = held(posterior, k, transform.at(k, 0));
        }
        objective.assume(full.noise());
        double[] mean = prior.moments().mean();
        double[] start = full.x();
        for (int parameter : parameters) {
            start[transform.coordinateOf(parameter)] = mean[transform.coordinateOf(parameter)];
        }
        // The quadratic's own answer is nearly right where every parameter has a prior, and wild where one has none.
        boolean free = transform.parameters().stream().anyMatch(p -> p.role() == Parameter.Role.FREE);
        Descent.End end = Descent.run(
                objective, prior, mean, free ? start : posterior.moments().mean(), free ? SETTLED : VERY_ROUGHLY);
        objective.at(end.x());
        return new Restricted(objective.residual.clone(), Math.max(0, end.dataCost() - end.gain() - full.dataCost()));
    }

    /**
     * A fit with some parameters held.
     *
     * @param lost how much more its weighted sum of squares is than the full fit's
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Restricted(double[] residuals, double lost) {}

    /**
     * A parameter's 90% profile-likelihood interval, found by holding it at trial values and refitting the rest.
     * The curvature at the optimum misjudges that where the valley bends.
     */
    public ProfileInterval profile(Solution full, int parameter) {
        int k = transform.coordinateOf(parameter);
        objective.assume(full.noise());
        return new ProfileInterval(profileSide(full, k, -1), profileSide(full, k, 1));
    }

    private double profileSide(Solution full, int k, int side) {
        double[] centre = full.prior().moments().mean();
        double least = full.dataCost() + full.prior().gaussian().distance(centre, full.x());
        double multiple = 1;
        for (int trial = 0; trial < MOST_PROFILE_TRIALS; trial++) {
            double at = full.x()[k] + side * multiple * Normal.Z90 * full.sd(k);
            Gaussian prior = held(full.prior().gaussian(), k, at);
            double[] start = held(full.posterior(), k, at).moments().mean();
            Descent.End end = Descent.run(objective, prior, prior.moments().mean(), start, 5 * ROUGHLY);
            double rise = end.dataCost() + full.prior().gaussian().distance(centre, end.x()) - least;
            double change = Normal.Z90 / Math.sqrt(Math.max(rise, 0.5));
            multiple *= Math.max(0.5, change);
            if (Math.abs(change - 1) < 0.05) {
                break;
            }
        }
        return multiple;
    }

    private static Gaussian held(Gaussian distribution, int coordinate, double at) {
        Gaussian copy = distribution.copy();
        copy.precision()[coordinate][coordinate] += HELD;
        copy.information()[coordinate] += HELD * at;
        return copy;
    }

    /** The trace of the resolution matrix. */
    private static double determined(Objective.Local local, Gaussian prior) {
        int n = prior.size();
        double[][] covariance =
                prior.plus(new Gaussian(local.curvature(), new double[n])).covariance();
        double left = 0;
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < n; k++) {
                left += covariance[j][k] * prior.precision()[j][k];
            }
        }
        return n - left;
    }
}
