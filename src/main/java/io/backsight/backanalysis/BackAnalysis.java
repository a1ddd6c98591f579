package io.backsight.backanalysis;

import io.backsight.estimation.Estimator;
import io.backsight.estimation.FitOptions;
import io.backsight.estimation.Gaussian;
import io.backsight.estimation.Noise;
import io.backsight.estimation.Observations;
import io.backsight.estimation.Parameter;
import io.backsight.estimation.Prior;
import io.backsight.estimation.ProfileInterval;
import io.backsight.estimation.Solution;
import io.backsight.message.Fit;
import io.backsight.model.time.Days;
import io.backsight.progress.ProgressModel;
import io.backsight.progress.SectionProgress;
import io.backsight.site.Point;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The estimate of one section's parameters, Vl among them: it chooses the prior, the starts and the readings. */
public final class BackAnalysis {
    /** Warm fits follow one minimum, so the others are tried again this often. Tuned on simulated drives. */
    private static final int COLD_EVERY = 32;

    /** From here to {@code CONFLICT_FULL} deviations, readings overrule the sections behind. Tuned on simulated drives. */
    private static final double CONFLICT_FROM = 2.2;

    private static final double CONFLICT_FULL = 3.5;

    /** In deviations. Derived: the same as makes an outlier. */
    private static final double AGREES = 4;

    public final EstimationProblem problem;
    final MeasurementModel measurements;
    final Estimator estimator;
    public final Solution solution;

    /** By point, the day from which its readings were left out; infinite for most. */
    final double[] leftOutFrom;

    /** The parameters on which the section's own readings overruled the sections behind. */
    final List<Parameter> overruled = new ArrayList<>();

    /** Null until they are first asked for, unless the last fit's still serve. */
    private @Nullable Map<Integer, ProfileInterval> profileIntervals;

    private @Nullable SymmetricFit symmetric;

    private final FitOptions options;

    /** The prior with no correlation between sources. */
    private final Gaussian separatePrior;

    private BackAnalysis(
            EstimationProblem problem,
            List<List<SectionBehind>> behind,
            double[] leftOutFrom,
            @Nullable WarmStart warm,
            FitOptions options) {
        this.problem = problem;
        this.leftOutFrom = leftOutFrom;
        this.options = options;
        ParameterIndex index = problem.index();
        measurements = new MeasurementModel(problem, leftOutFrom);
        estimator = new Estimator(index.transform, measurements, measurements.observations, options);

        // With no readings at all, a free parameter falls back on its default prior.
        Gaussian stated = measurements.observations.size() == 0
                ? Gaussian.independent(index.transform.size(), 1)
                : index.transform.statedPrior();
        SectionPrior prior = new SectionPrior(problem, stated, behind);
        Gaussian usual = prior.separate(Map.of());
        Solution first = solve(prior.joined(usual), warm);
        // Ground that has surprised one bore will surprise the next, so every source loses the same say.
        Map<String, Double> conflicts = conflicts(first, prior.informed());
        separatePrior = conflicts.isEmpty() ? usual : prior.separate(conflicts);
        solution = conflicts.isEmpty()
                ? first
                : estimator.solve(prior.joined(separatePrior), List.of(first.x()), first.noise());
        profileIntervals = warm == null || due() ? null : warm.profileIntervals();
        symmetric = warm == null || due() ? null : warm.symmetric();
    }

    /** Whether this is a survey at which nothing is carried over from the last fit. */
    private boolean due() {
        return problem.progress() == null || problem.history().surveys % COLD_EVERY == 0;
    }

    /** The same readings fitted with no bias; null if the section has no bias to fit. */
    Fit.@Nullable Symmetric symmetric() {
        List<Integer> biases = fittedBiases();
        if (biases.isEmpty()) {
            return null;
        }
        if (symmetric == null || !symmetric.stillServes(this, biases)) {
            symmetric = SymmetricFit.of(this, biases);
        }
        return symmetric.report(this, biases);
    }

    /** A bias and the size of the distortion make up for each other, so the bias's valley is the one that bends. */
    Map<Integer, ProfileInterval> profileIntervals() {
        if (profileIntervals != null) {
            return profileIntervals;
        }
        Map<Integer, ProfileInterval> found = new TreeMap<>();
        for (int bias : fittedBiases()) {
            if (solution.converged()
                    && measurements.observations.size() > 0
                    && problem.index().transform.parameters().get(bias).role() == Parameter.Role.PRIOR) {
                found.put(bias, estimator.profile(solution, bias));
            }
        }
        profileIntervals = found;
        return found;
    }

    /**
     * Points under a deviation alarm are left out, so that the fit cannot learn the anomaly away. They come back if
     * they agree with the fit of the rest, and are never left out where they are half the section.
     *
     * @param behind by source, nearest section first
     */
    public static BackAnalysis of(
            EstimationProblem problem,
            List<List<SectionBehind>> behind,
            Map<String, Instant> anomalies,
            @Nullable WarmStart warm,
            FitOptions options) {
        List<Point> points = problem.section().points();
        double[] leftOutFrom = new double[points.size()];
        Arrays.fill(leftOutFrom, Double.POSITIVE_INFINITY);
        if (anomalies.isEmpty() || 2 * anomalies.size() >= points.size()) {
            return new BackAnalysis(problem, behind, leftOutFrom, warm, options);
        }
        for (int p = 0; p < leftOutFrom.length; p++) {
            Instant since = anomalies.get(points.get(p).id());
            if (since != null) {
                leftOutFrom[p] = Days.of(
                        since.minus(problem.site().surveyWindow().dividedBy(2)).toEpochMilli());
            }
        }
        BackAnalysis without = new BackAnalysis(problem, behind, leftOutFrom, warm, options);
        double[] fitted = problem.movement(without.solution.values()).values(problem.moments(problem.today()));
        double[] stillOut = leftOutFrom.clone();
        for (int p = 0; p < stillOut.length; p++) {
            if (Math.abs(problem.latest()[p] - fitted[p]) < AGREES * without.readingSd(p)) {
                stillOut[p] = Double.POSITIVE_INFINITY;
            }
        }
        WarmStart start = new WarmStart(
                without.solution.x(), without.solution.noise(), without.profileIntervals, without.symmetric);
        return Arrays.equals(stillOut, leftOutFrom)
                ? without
                : new BackAnalysis(problem, behind, stillOut, start, options);
    }

    public FittedSection fitted() {
        return new FittedSection(problem, solution.linear());
    }

    public WarmStart warmStart() {
        return new WarmStart(solution.x(), solution.noise(), profileIntervals(), symmetric);
    }

    /** One reading's own error, as learnt. */
    public double noise(int point) {
        return solution.noise().reading()
                * problem.section().points().get(point).noiseMm();
    }

    double datumNoise() {
        return options.datumErrors() ? solution.noise().datum() * problem.site().datumNoiseMm() : 0;
    }

    /** The same with its survey's datum error. */
    public double readingSd(int point) {
        double datum = problem.probes().get(point).kind().vertical() ? datumNoise() : 0;
        return Math.sqrt(noise(point) * noise(point) + datum * datum);
    }

    private Solution solve(Prior prior, @Nullable WarmStart warm) {
        // A start with too few parameters was stored by a release that had fewer.
        if (warm == null
                || due()
                || warm.x().length
                        < prior.gaussian().size()
                                - Arrays.stream(problem.index().face)
                                        .filter(k -> k >= 0)
                                        .count()) {
            return solveCold(prior);
        }
        Solution solution = estimator.solve(
                prior, List.of(Arrays.copyOf(warm.x(), prior.gaussian().size())), warm.noise());
        boolean sound = solution.converged()
                && solution.noise().reading() < 1.5 * warm.noise().reading()
                && latestOutlierShare(solution) <= 0.25;
        return sound ? solution : solveCold(prior);
    }

    private Solution solveCold(Prior prior) {
        double[] centre = prior.moments().mean();
        // Far from the answer every reading looks like a blunder, so the first descent assumes a large noise.
        Observations observed = measurements.observations;
        double largest = 1;
        for (int i = 0; i < observed.size(); i++) {
            largest = Math.max(largest, Math.abs(observed.value()[i]) / observed.noise()[i] / 10);
        }
        Solution first = estimator.solve(prior, List.of(centre), new Noise(largest, 1));
        List<double[]> starts = new StartingValues(problem.index(), first, centre)
                .all(fittedBiases(), options, Arrays.stream(observed.value()).sum() < 0);
        return starts.size() == 1 || observed.size() == 0 ? first : estimator.solve(prior, starts, first.noise());
    }

    List<Integer> fittedBiases() {
        List<Integer> biases = new ArrayList<>(problem.index().model.biasParameters());
        biases.removeIf(j -> problem.index().transform.coordinateOf(j) < 0);
        return biases;
    }

    /** The share of the newest survey that a solution marks as outliers. */
    double latestOutlierShare(Solution of) {
        List<Observations.Group> groups = measurements.observations.groups();
        if (groups.isEmpty()) {
            return 0;
        }
        Observations.Group latest = groups.get(groups.size() - 1);
        int outliers = 0;
        for (int i = latest.from(); i < latest.to(); i++) {
            outliers += of.outlier(i) ? 1 : 0;
        }
        // One blunder among two or three points says nothing against the fit.
        return outliers < 2 ? 0 : (double) outliers / (latest.to() - latest.from());
    }

    /** By name, how far the readings have pulled these sources' parameters from the sections behind, from 0 to 1. */
    private Map<String, Double> conflicts(Solution first, Set<Integer> sources) {
        Gaussian.Moments prior = first.prior().moments();
        double[] x = first.x();
        Map<String, Double> conflicts = new HashMap<>();
        for (int source : sources) {
            for (int k : problem.index().learnt[source]) {
                double gained = Math.max(prior.variance()[k] - first.sd(k) * first.sd(k), 0.1 * prior.variance()[k]);
                double z = Math.abs(x[k] - prior.mean()[k]) / Math.sqrt(gained);
                double conflict = Math.min(1, (z - CONFLICT_FROM) / (CONFLICT_FULL - CONFLICT_FROM));
                Parameter parameter = problem.index().transform.parameter(k);
                if (conflict > 0) {
                    conflicts.merge(parameter.name(), conflict, Math::max);
                }
                if (conflict > 0.5) {
                    overruled.add(parameter);
                }
            }
        }
        return conflicts;
    }

    /** Whether the fit converged and describes the readings. */
    public boolean sound() {
        return new Diagnosis(this, problem.movement(solution.values())).status() == Fit.Status.CONVERGED;
    }

    /** By source, the likelihood of its parameters, for those whose face has passed the section. */
    public Map<Integer, SectionLikelihood> likelihoods() {
        Map<Integer, SectionLikelihood> bySource = new TreeMap<>();
        for (int s = 0; s < problem.section().sources().size(); s++) {
            bySource.computeIfAbsent(s, this::likelihood);
        }
        return bySource;
    }

    /** Over the readings that are not merged and are not outliers. */
    double rmse(IntToDoubleFunction residual) {
        double squares = 0;
        int count = 0;
        for (Observations.Group group : measurements.observations.groups()) {
            for (int i = group.from(); i < group.to() && group.raw(); i++) {
                if (!solution.outlier(i)) {
                    squares += Math.pow(residual.applyAsDouble(i), 2);
                    count++;
                }
            }
        }
        return count == 0 ? 0 : Math.sqrt(squares / count);
    }

    private @Nullable SectionLikelihood likelihood(int source) {
        SectionProgress progress = problem.progress();
        ProgressModel works = progress == null ? null : progress.bySource().get(source);
        int[] own = problem.index().learnt[source];
        if (works == null
                || own.length == 0
                || !problem.section().sources().get(source).growth().drive()
                || measurements.observations.size() == 0
                || works.position(problem.today(), ProgressModel.Pace.LIKELY) < 0) {
            return null;
        }
        Gaussian fromReadings = solution.posterior()
                .minus(solution.prior().gaussian())
                .plus(separatePrior)
                .marginal(own)
                .minus(separatePrior.block(own));
        return new SectionLikelihood(
                problem.section().id(),
                problem.asOf(),
                problem.index().learntNames.get(source),
                fromReadings,
                fromReadings.plus(Gaussian.independent(own.length, 1)).moments());
    }
}
