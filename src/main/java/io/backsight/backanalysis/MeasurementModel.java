package io.backsight.backanalysis;

import io.backsight.estimation.Observations;
import io.backsight.estimation.Predictor;
import io.backsight.progress.SectionProgress;
import io.backsight.site.Point;
import io.backsight.survey.Epoch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The measurement model y = f(x) + error of one section: its surveys as observations, each with its error, and the
 * {@link Movement} that predicts them.
 */
final class MeasurementModel implements Predictor {
    /**
     * Errors that last from survey to survey keep a mean of any number from being worth more than this many.
     * This and the next are tuned on simulated drives.
     */
    private static final double MOST_WORTH = 8;

    /** No mean of surveys is trusted to better than this share of its size, as the model is not that good. */
    private static final double MERGED_ERROR = 0.01;

    final Observations observations;

    /** By group, the points that it holds. */
    final List<int[]> points = new ArrayList<>();

    private final EstimationProblem problem;
    private final List<List<SectionProgress.Moment>> moments = new ArrayList<>();

    /** {@code leftOutFrom} gives, by point, the day from which its readings take no part. */
    MeasurementModel(EstimationProblem problem, double[] leftOutFrom) {
        this.problem = problem;
        List<Point> all = problem.section().points();
        int room = problem.epochs().size() * all.size();
        double[] value = new double[room];
        double[] noise = new double[room];
        double[] floor = new double[room];
        boolean[] onDatum = new boolean[room];
        List<Observations.Group> groups = new ArrayList<>();
        int size = 0;
        for (Epoch epoch : problem.epochs()) {
            int from = size;
            int[] held = new int[all.size()];
            for (int p = 0; p < held.length; p++) {
                int count = epoch.count()[p];
                if (count > 0 && epoch.last() < leftOutFrom[p]) {
                    held[size - from] = p;
                    value[size] = epoch.mean()[p];
                    noise[size] = all.get(p).noiseMm() * shrink(count);
                    // A point that missed some of the surveys has its mean at a slightly different time.
                    floor[size] = epoch.surveys() == 1
                            ? 0
                            : (count < epoch.surveys() ? 2 : 1) * MERGED_ERROR * Math.abs(value[size]);
                    onDatum[size++] = all.get(p).probe().kind().vertical();
                }
            }
            if (size > from) {
                groups.add(new Observations.Group(
                        from, size, problem.site().datumNoiseMm() * shrink(epoch.surveys()), epoch.surveys() == 1));
                points.add(Arrays.copyOf(held, size - from));
                moments.add(moments(epoch));
            }
        }
        observations = new Observations(
                Arrays.copyOf(value, size),
                Arrays.copyOf(noise, size),
                Arrays.copyOf(floor, size),
                Arrays.copyOf(onDatum, size),
                groups);
    }

    private static double shrink(int count) {
        return Math.sqrt((1 + (count - 1) / MOST_WORTH) / count);
    }

    /** Two moments, a deviation either side of the mean day, average the growth over an epoch to second order. */
    private List<SectionProgress.Moment> moments(Epoch epoch) {
        SectionProgress progress = problem.progress();
        if (progress == null || epoch.surveys() == 1) {
            return problem.moments(epoch.day());
        }
        double halfWidth = Math.min(epoch.spread(), Math.min(epoch.day() - epoch.first(), epoch.last() - epoch.day()));
        return List.of(progress.on(epoch.day() - halfWidth), progress.on(epoch.day() + halfWidth));
    }

    @Override
    public void predict(double[] values, double[] predicted, double[][] derivatives) {
        Arrays.fill(predicted, 0);
        for (double[] row : derivatives) {
            Arrays.fill(row, 0);
        }
        Movement movement = problem.movement(values);
        Curve into = new Curve(predicted, derivatives);
        for (int g = 0; g < points.size(); g++) {
            int from = observations.groups().get(g).from();
            movement.fill(moments.get(g), points.get(g), into, from);
        }
    }
}
