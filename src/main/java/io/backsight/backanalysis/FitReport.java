package io.backsight.backanalysis;

import io.backsight.estimation.Gaussian;
import io.backsight.estimation.Normal;
import io.backsight.estimation.Observations;
import io.backsight.estimation.Parameter;
import io.backsight.estimation.ParameterTransform;
import io.backsight.estimation.ProfileInterval;
import io.backsight.estimation.Solution;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Version;
import io.backsight.progress.ProgressModel;
import io.backsight.progress.SectionProgress;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.Source;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes a back-analysis as a {@link Fit}. */
public final class FitReport {
    /** By definition, the readings decide a parameter if they alone would halve its stated prior's deviation. */
    private static final double DECIDED_VARIANCE = 0.25;

    /** Weaker correlations are left out. Chosen: one parameter then explains under a tenth of the other's variance. */
    private static final double WORTH_REPORTING = 0.3;

    private final BackAnalysis analysis;
    private final EstimationProblem problem;
    private final Solution solution;
    private final ParameterTransform transform;

    private FitReport(BackAnalysis analysis) {
        this.analysis = analysis;
        problem = analysis.problem;
        solution = analysis.solution;
        transform = problem.index().transform;
    }

    public static Fit of(BackAnalysis analysis, Movement movement, List<List<SectionBehind>> behind) {
        return new FitReport(analysis).write(movement, behind);
    }

    /** A fit that has nothing to give but its reasons. */
    public static Fit failed(Site site, Section section, long asOf, long readings, List<String> warnings) {
        return new Fit(
                site.id(),
                section.id(),
                Instant.ofEpochMilli(asOf),
                Fit.Status.FAILED,
                counted(readings),
                0,
                null,
                null,
                null,
                List.copyOf(warnings),
                List.of(),
                List.of(),
                null,
                List.of(),
                List.of(),
                List.of(),
                site.revision(),
                Version.CURRENT,
                null);
    }

    private static int counted(long count) {
        return (int) Math.min(Integer.MAX_VALUE, count);
    }

    private Fit write(Movement movement, List<List<SectionBehind>> behind) {
        Observations observed = analysis.measurements.observations;

        long readings = problem.progress() == null ? observed.size() : problem.history().readings;
        Diagnosis diagnosis = new Diagnosis(analysis, movement);
        if (diagnosis.status() == Fit.Status.FAILED) {
            return failed(problem.site(), problem.section(), problem.asOf(), readings, diagnosis.warnings);
        }
        long outliers = problem.progress() == null ? 0 : problem.history().spikes;
        for (Observations.Group group : observed.groups()) {
            for (int i = group.from(); group.raw() && i < group.to(); i++) {
                outliers += solution.outlier(i) ? 1 : 0;
            }
        }
        List<Parameter> undetermined = new ArrayList<>();
        List<Fit.Fitted> parameters = parameters(undetermined);
        double[] developed = movement.developed(problem.moments(problem.today()));
        List<String> warnings = new ArrayList<>(diagnosis.warnings);
        warnings.addAll(
                problem.index().model.warnings(Arrays.copyOf(solution.values(), problem.index().modelSize), developed));
        boolean read = observed.size() > 0;
        return new Fit(
                problem.site().id(),
                problem.section().id(),
                problem.instant(),
                diagnosis.status(),
                counted(readings),
                counted(outliers),
                read ? analysis.rmse(solution::residual) : null,
                solution.noise().reading() * problem.site().noiseMm(),
                analysis.datumNoise(),
                warnings,
                parameters,
                correlations(),
                read ? analysis.symmetric() : null,
                problem.index().model.advice(undetermined),
                sources(developed, behind),
                residuals(movement),
                problem.site().revision(),
                Version.CURRENT,
                null);
    }

    private List<Fit.Fitted> parameters(List<Parameter> undetermined) {
        Gaussian.Moments prior = solution.prior().moments();
        double[] alone =
                solution.likelihood().plus(transform.statedPrior()).moments().variance();
        List<Fit.Fitted> parameters = new ArrayList<>();
        for (int j = 0; j < problem.index().reportedSize; j++) {
            Parameter parameter = transform.parameters().get(j);
            int k = transform.coordinateOf(j);
            Fit.Basis basis = k < 0 ? Fit.Basis.FIXED : alone[k] < DECIDED_VARIANCE ? Fit.Basis.DATA : Fit.Basis.PRIOR;
            if (basis == Fit.Basis.PRIOR) {
                undetermined.add(parameter);
            }
            Estimate before = null;
            if (parameter.role() == Parameter.Role.PRIOR) {
                double mean = prior.mean()[k];
                double halfWidth = Normal.Z90 * Math.sqrt(prior.variance()[k]);
                before = new Estimate(
                        transform.value(k, mean),
                        transform.value(k, mean - halfWidth),
                        transform.value(k, mean + halfWidth));
            }
            Estimate estimate =
                    solution.estimate(j, analysis.profileIntervals().getOrDefault(j, ProfileInterval.QUADRATIC));
            parameters.add(new Fit.Fitted(
                    parameter.source(),
                    parameter.name(),
                    estimate.value(),
                    estimate.low(),
                    estimate.high(),
                    basis,
                    before));
        }
        return parameters;
    }

    private List<Fit.Correlation> correlations() {
        List<Fit.Correlation> correlations = new ArrayList<>();
        for (int k = 0; k < transform.size() && transform.parameterOf(k) < problem.index().reportedSize; k++) {
            for (int j = 0; j < k; j++) {
                double value = solution.correlation(j, k);
                if (Math.abs(value) >= WORTH_REPORTING) {
                    correlations.add(new Fit.Correlation(name(j), name(k), value));
                }
            }
        }
        return correlations;
    }

    private String name(int coordinate) {
        return transform.parameter(coordinate).source() + "."
                + transform.parameter(coordinate).name();
    }

    private List<Fit.SourceState> sources(double[] developed, List<List<SectionBehind>> behind) {
        SectionProgress progress = problem.progress();
        List<Fit.SourceState> states = new ArrayList<>();
        for (int s = 0; s < developed.length; s++) {
            Source source = problem.section().sources().get(s);
            ProgressModel works = progress == null ? null : progress.bySource().get(s);
            Double position = works == null ? null : works.position(problem.today(), ProgressModel.Pace.LIKELY);
            List<String> priorFrom = behind.isEmpty()
                    ? List.of()
                    : behind.get(s).stream()
                            .map(each -> each.likelihood().section())
                            .toList();
            boolean drive = source.growth().drive();
            states.add(new Fit.SourceState(
                    source.id(),
                    drive ? position : null,
                    drive ? null : position,
                    progress == null ? null : developed[s],
                    priorFrom));
        }
        return states;
    }

    private List<Fit.Residual> residuals(Movement movement) {
        if (problem.epochs().isEmpty()) {
            return List.of();
        }
        double day = problem.epochs().get(problem.epochs().size() - 1).day();
        double[] fitted = movement.values(problem.moments(day));
        double[] latest = problem.latest();
        List<Observations.Group> groups = analysis.measurements.observations.groups();
        int observation = groups.isEmpty() ? 0 : groups.get(groups.size() - 1).from();
        List<Fit.Residual> residuals = new ArrayList<>();
        for (int p = 0; p < latest.length; p++) {
            if (!Double.isNaN(latest[p])) {
                boolean outlier = day >= analysis.leftOutFrom[p] || solution.outlier(observation++);
                residuals.add(new Fit.Residual(problem.section().points().get(p).id(), latest[p], fitted[p], outlier));
            }
        }
        return residuals;
    }
}
