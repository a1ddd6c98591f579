package io.backsight.forecast;

import io.backsight.backanalysis.EstimationProblem;
import io.backsight.backanalysis.Movement;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** A fit's movement at a section's points on any day. The points share their days, so each day is worked out once. */
final class FittedCourse {
    private final Map<Double, double[]> byDay = new HashMap<>();
    private final Function<Double, double[]> workOut;

    FittedCourse(EstimationProblem problem, Movement movement) {
        workOut = day -> movement.values(problem.moments(day));
    }

    /** One point's, by day. */
    DoubleUnaryOperator of(int point) {
        return day -> byDay.computeIfAbsent(day, workOut)[point];
    }
}
