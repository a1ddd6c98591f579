package io.backsight.backanalysis;

import io.backsight.estimation.Parameter;
import io.backsight.estimation.ParameterTransform;
import io.backsight.estimation.Solution;
import io.backsight.message.Fit;
import io.backsight.model.Effect;
import io.backsight.progress.ProgressModel;
import io.backsight.progress.SectionProgress;
import io.backsight.site.Activity;
import io.backsight.site.Limits;
import io.backsight.site.Point;
import io.backsight.site.Source;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Whether a fit can be believed, and what an engineer should know before believing it. */
final class Diagnosis {
    // These constants are tuned on simulated drives.
    private static final int FEWEST_POINTS = 3;

    /** The correlation beyond which two parameters are said to stand in for each other. */
    private static final double INSEPARABLE = 0.97;

    /** In the prior's deviations. */
    private static final double FAR_FROM_PRIOR = 3.5;

    /** A silent face is worth a warning if it may be this near. */
    private static final double NEAR_METRES = 100;

    final List<String> warnings = new ArrayList<>();
    private final BackAnalysis analysis;
    private final EstimationProblem problem;
    private final Solution solution;
    private Fit.Status status = Fit.Status.CONVERGED;

    Diagnosis(BackAnalysis analysis, Movement movement) {
        this.analysis = analysis;
        problem = analysis.problem;
        solution = analysis.solution;
        checkCount();
        checkSign();
        if (status != Fit.Status.FAILED && !solution.converged()) {
            report(
                    Fit.Status.FAILED,
                    "The fit did not converge, so no parameters are given. Check the geometry, the offsets and the units of the readings.");
        }
        checkProgress();
        if (status == Fit.Status.FAILED) {
            return;
        }
        checkScatter(analysis.rmse(solution::residual));
        checkParameters();
        checkSeparation();
        checkLeftOut();
        checkJoints(movement);
        if (movement.mostMissed() > problem.site().noiseMm()) {
            warn(
                    "The ground had already moved by about %.1f mm when the baseline was read. Readings, forecasts and limits all count from the baseline, so add that for the whole movement.",
                    movement.mostMissed());
        }
    }

    Fit.Status status() {
        return status;
    }

    private void checkCount() {
        int readings = analysis.measurements.observations.size();
        long free = problem.index().transform.parameters().stream()
                .filter(p -> p.role() == Parameter.Role.FREE)
                .count();
        BitSet points = new BitSet();
        for (int[] held : analysis.measurements.points) {
            for (int point : held) {
                points.set(point);
            }
        }
        if (readings == 0) {
            warn("This section has no readings yet, so every parameter rests on its prior.");
        } else if (readings <= free) {
            report(
                    Fit.Status.FAILED,
                    "Too few points: %d readings cannot determine %d parameters that have no prior. Read more points, fix some parameters, or give them priors.",
                    readings,
                    free);
        } else if (points.cardinality() < FEWEST_POINTS) {
            report(
                    problem.progress() == null ? Fit.Status.POOR_FIT : Fit.Status.CONVERGED,
                    "Too few points: with %d read, the shape rests on the priors. It takes at least %d to see it.",
                    points.cardinality(),
                    FEWEST_POINTS);
        }
    }

    /** Compares the latest survey with the design's shape. Only a fit over time can turn upside down, as heave. */
    private void checkSign() {
        double[] design = problem.index().designShape(problem.probes());
        double[] latest = problem.latest();
        double product = 0;
        double read = 0;
        double expected = 0;
        int count = 0;
        for (int p = 0; p < latest.length; p++) {
            Point point = problem.section().points().get(p);
            if (!Double.isNaN(latest[p]) && point.probe().kind().vertical()) {
                double weight = 1 / (point.noiseMm() * point.noiseMm());
                product += weight * latest[p] * design[p];
                read += weight * latest[p] * latest[p];
                expected += weight * design[p] * design[p];
                count++;
            }
        }
        // Opposed sources, such as a pit and its pumping, may rightly move the ground either way while they develop.
        boolean followed = solution.noise().reading() < 2 && analysis.latestOutlierShare(solution) == 0;
        if (!(read > 9.0 * count && product < -0.7 * Math.sqrt(read * expected))) {
            return;
        }
        ParameterTransform transform = problem.index().transform;
        if (Arrays.stream(problem.index().losses).anyMatch(k -> transform.value(k, solution.x()[k]) < 0)) {
            warn(
                    "The trough is upside down, so it is fitted and forecast as heave. If the ground is not heaving, check that \"positive: %s\" is right.",
                    problem.site().sign() > 0 ? "down" : "up");
        } else if (!followed) {
            report(
                    Fit.Status.POOR_FIT,
                    "The trough is upside down: the readings go the opposite way to what these works cause. Check that \"positive: %s\" is right; if it is, the ground is moving in a way that the model does not describe.",
                    problem.site().sign() > 0 ? "down" : "up");
        }
    }

    private void checkProgress() {
        SectionProgress progress = problem.progress();
        for (int s = 0; s < problem.section().sources().size(); s++) {
            Source source = problem.section().sources().get(s);
            Activity activity = source.activity();
            ProgressModel works = progress == null ? null : progress.bySource().get(s);
            if (activity == null || progress == null) {
                continue;
            }
            if (works == null) {
                warn(
                        "Activity %s has reported no progress, so source %s is taken not to have begun.",
                        activity.id(), source.id());
            } else if (works.backwards()) {
                report(
                        Fit.Status.POOR_FIT,
                        "The chainage of %s runs against its direction in the site file.",
                        activity.id());
            } else {
                checkReports(activity.id(), works);
            }
        }
    }

    private void checkReports(String activity, ProgressModel works) {
        works.doubted()
                .ifPresent(time -> warn(
                        "The chainage of %s at %s is out of step with those before it, so it is left out until the next report bears it out.",
                        activity, Instant.ofEpochMilli(time)));
        if (works.silentDays() > 2 && works.mayBeWithin(NEAR_METRES)) {
            warn(
                    "The last progress report of %s is %.1f days old, so its face's position is an estimate.",
                    activity, works.silentDays());
        }
        if (!problem.epochs().isEmpty()
                && works.unreportedOn(problem.epochs().get(0).first())) {
            warn(
                    "The progress of %s starts after the readings do, with the works already at this section, so how they got there is an estimate. Send the earlier progress.",
                    activity);
        }
        if (works.takenOff()) {
            warn(
                    "Some of the load of %s has been taken off again. The final forecast is still for the whole load.",
                    activity);
        }
    }

    private void checkScatter(double rmse) {
        double largest = Arrays.stream(analysis.measurements.observations.value())
                .map(Math::abs)
                .max()
                .orElse(0);
        double times = solution.noise().reading();
        if (times > 3 && rmse > 0.08 * largest) {
            report(
                    Fit.Status.POOR_FIT,
                    "The model does not describe these readings: they scatter about it by %.2f mm, %.1f times the stated noise.",
                    rmse,
                    times);
        } else if (times > 2) {
            warn(
                    "The readings scatter about the fit by %.1f times the stated noise; the intervals allow for that.",
                    times);
        }
        double fraction = analysis.latestOutlierShare(solution);
        if (fraction > 1.0 / 3) {
            report(
                    Fit.Status.POOR_FIT,
                    "%.0f%% of the latest survey disagrees with the fit. Something has changed that the model does not describe.",
                    100 * fraction);
        }
    }

    private void checkParameters() {
        ParameterTransform transform = problem.index().transform;
        double[] x = solution.x();
        for (int k = 0; k < x.length && transform.parameterOf(k) < problem.index().reportedSize; k++) {
            Parameter parameter = transform.parameter(k);
            if (solution.atBound(transform.parameterOf(k))) {
                warn(
                        "%s sits at a bound of its range, so its value and interval mean little. Fix it, or give it a prior.",
                        name(parameter));
            } else if (parameter.role() == Parameter.Role.FREE
                    && solution.deviation(transform.parameterOf(k)) > parameter.sd()) {
                warn(
                        "%s has no prior and the readings do not determine it: other values fit as well.",
                        name(parameter));
            } else if (parameter.role() == Parameter.Role.PRIOR && Math.abs(x[k]) > FAR_FROM_PRIOR) {
                warn(
                        "%s lies %.1f deviations from its stated prior. Check the prior, the geometry and the units.",
                        name(parameter), Math.abs(x[k]));
            }
        }
        for (Parameter parameter : analysis.overruled) {
            warn(
                    "This section's readings overrule the sections behind on %s: the ground or the driving has changed.",
                    name(parameter));
        }
    }

    /** As if the growth were known, since doubt about that would only blur the picture until late. */
    private void checkSeparation() {
        ParameterTransform transform = problem.index().transform;
        double[][] covariance =
                solution.posterior().block(problem.index().ofModel).covariance();
        for (int k = 0; k < covariance.length; k++) {
            for (int j = 0; j < k; j++) {
                double correlation = covariance[j][k] / Math.sqrt(covariance[j][j] * covariance[k][k]);
                if (Math.abs(correlation) > INSEPARABLE) {
                    warn(
                            "The readings cannot separate %s from %s (correlation %.2f): more of one is made up by the other.",
                            name(transform.parameter(j)), name(transform.parameter(k)), correlation);
                }
            }
        }
    }

    private void checkJoints(Movement movement) {
        Limits limits = problem.section().limits();
        ParameterIndex index = problem.index();
        if (!index.model.existingTunnel() || (limits.jointOpeningMm() == null && limits.dislocationMm() == null)) {
            return;
        }
        double[] whole = movement.developed(List.of());
        if (index.model.effects(Arrays.copyOf(solution.values(), index.modelSize), whole).stream()
                .noneMatch(effect -> effect.kind() == Effect.Kind.JOINT_OPENING)) {
            warn(
                    "The limits on joint opening and dislocation are not checked here: only \"beam: jointed\" gives those values.");
        }
    }

    private void checkLeftOut() {
        List<String> ids = new ArrayList<>();
        for (int p = 0; p < analysis.leftOutFrom.length; p++) {
            if (Double.isFinite(analysis.leftOutFrom[p])) {
                ids.add(problem.section().points().get(p).id());
            }
        }
        if (!ids.isEmpty()) {
            warn("Left out of the fit while a deviation alarm stands: %s.", String.join(", ", ids));
        }
    }

    private String name(Parameter parameter) {
        boolean several =
                problem.section().sources().size() > 1 || problem.index().model.existingTunnel();
        return several ? parameter.source() + "." + parameter.name() : parameter.name();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void warn(String format, Object... arguments) {
        warnings.add(String.format(Locale.ROOT, format, arguments));
    }

    private void report(Fit.Status verdict, String format, Object... arguments) {
        warn(format, arguments);
        status = verdict.compareTo(status) > 0 ? verdict : status;
    }
}
