package io.backsight.forecast;

import io.backsight.backanalysis.Curve;
import io.backsight.backanalysis.EstimationProblem;
import io.backsight.backanalysis.FittedSection;
import io.backsight.backanalysis.Movement;
import io.backsight.model.Effect;
import io.backsight.model.Probe;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The course of a section's movement from today to the end: at its points, along its profile, and in a tunnel's lining. */
public record Courses(Course points, Course profile, Map<Effect.Kind, Course> effects) {
    /** One quantity at some offsets, as it stands and as it will end. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Course(double[] offsets, Movement movement, Curve present, Curve ultimate) {
        static Course of(EstimationProblem problem, double[] offsets, Movement movement) {
            Curve present = movement.at(problem.moments(problem.today()));
            return new Course(
                    offsets,
                    movement,
                    present,
                    problem.progress() == null ? present : movement.at(problem.finalMoments()));
        }
    }

    /** With the profile at the offsets that suit the fitted values. */
    public static Courses of(FittedSection fit, Movement atPoints) {
        return of(fit, atPoints, fit.problem().index().model.profileOffsets(fit.modelValues()));
    }

    public static Courses of(FittedSection fit, Movement atPoints, double[] offsets) {
        EstimationProblem problem = fit.problem();
        // The profile counts from the baseline that most points have.
        List<Movement.Baseline> baseline = problem.baselines().stream()
                .filter(candidate ->
                        2 * candidate.places().length > problem.probes().size())
                .map(most -> new Movement.Baseline(
                        most.day(),
                        most.moment(),
                        IntStream.range(0, offsets.length).toArray()))
                .toList();
        Movement alongProfile = new Movement(
                problem.index(),
                fit.posterior().values(),
                Arrays.stream(offsets).mapToObj(Probe::settlement).toList(),
                baseline);
        Map<Effect.Kind, Course> effects = new LinkedHashMap<>();
        for (StructuralResponse response : StructuralResponse.of(fit)) {
            if (response.offsets().length > 0) {
                effects.put(response.kind(), Course.of(problem, response.offsets(), response.movement()));
            }
        }
        double[] ofPoints = problem.probes().stream().mapToDouble(Probe::offset).toArray();
        return new Courses(Course.of(problem, ofPoints, atPoints), Course.of(problem, offsets, alongProfile), effects);
    }
}
