package io.backsight.scheme.fit;

import io.backsight.estimation.Cholesky;
import io.backsight.estimation.Normal;
import io.backsight.estimation.Parameter;
import io.backsight.estimation.ParameterTransform;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Exposure;
import io.backsight.scheme.ground.Faces;
import io.backsight.scheme.ground.Spot;
import io.backsight.site.Point;
import io.backsight.site.Scheme;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a reach's readings say of its drives, as a normal distribution about the best fit. It answers for the ground at
 * any spot of the reach, and for the joint uncertainty of any two.
 */
public final class ReachEstimate {
    /** By definition, the readings decide a parameter if they halve its stated prior's deviation. */
    private static final double DECIDED_VARIANCE = 0.25;

    private final ReachProblem problem;
    private final ReachIndex index;
    private final double[] x;
    private final ReachProblem.Start end;
    private final ReachIndex.Trial best;
    private final double[][] covariance;
    private final boolean converged;

    /** Null unless this has drives in parts. */
    private @Nullable ReachEstimate unchanged;

    ReachEstimate(ReachProblem problem, double[] x, double noiseScale, Cholesky precision, boolean converged) {
        this.problem = problem;
        this.x = x;
        end = new ReachProblem.Start(Arrays.copyOf(x, problem.index.ofGround + GrowthErrors.COUNT), noiseScale);
        this.converged = converged;
        index = problem.index;
        best = index.new Trial(x);
        covariance = precision.inverse();
    }

    private ReachEstimate(ReachEstimate fitted, List<DrivePart> parts) {
        problem = fitted.problem;
        x = fitted.x;
        end = fitted.end;
        converged = fitted.converged;
        covariance = fitted.covariance;
        index = new ReachIndex(problem.index, parts);
        best = index.new Trial(x);
        unchanged = fitted;
    }

    /**
     * The same estimate, with some drives in parts that have other values. One part of each must go by the fitted drive
     * itself, and together they must leave the past as it was.
     */
    public ReachEstimate with(List<DrivePart> parts) {
        return new ReachEstimate(this, parts);
    }

    ReachIndex fitted() {
        return problem.index;
    }

    public boolean converged() {
        return converged;
    }

    public ReachProblem.Start end() {
        return end;
    }

    public Faces faces() {
        return problem.faces;
    }

    /** The ground at a spot, to be asked about any number of moments. */
    public PointFit ground(Spot spot) {
        return new PointFit(new PointReadings(Exposure.of(index.drives(), spot, problem.faces)), best, 1);
    }

    /** One of the reach's own points, which follows its own readings as well as the ground. */
    public PointFit point(Point point) {
        if (unchanged != null) {
            Spot spot = Spot.of(problem.site.scheme(), point);
            return unchanged.point(point).over(Exposure.of(index.drives(), spot, problem.faces), best);
        }
        return new PointFit(Objects.requireNonNull(problem.points.get(point.id())), best, end.noiseScale());
    }

    /** Of two movements of this reach, leaving out what belongs to one point alone. */
    public double covariance(LinearMovement one, LinearMovement other) {
        double sum = 0;
        for (int a = 0; a < one.columns.length; a++) {
            double[] row = covariance[one.columns[a]];
            double inner = 0;
            for (int b = 0; b < other.columns.length; b++) {
                inner += row[other.columns[b]] * other.gradient[b];
            }
            sum += one.gradient[a] * inner;
        }
        return sum;
    }

    /** From the estimate alone; a forecast adds the model's own error. */
    public double variance(LinearMovement movement) {
        double sum = 0;
        for (int a = 0; a < movement.columns.length; a++) {
            double[] row = covariance[movement.columns[a]];
            double inner = row[movement.columns[a]] * movement.gradient[a] / 2;
            for (int b = 0; b < a; b++) {
                inner += row[movement.columns[b]] * movement.gradient[b];
            }
            sum += 2 * movement.gradient[a] * inner;
        }
        return Math.max(0, sum) + movement.ownVariance;
    }

    /**
     * Gives grounds that the readings allow, for whatever is not linear in their movement. It takes a standard normal number
     * for each coordinate, of which the first decide the drives' levels; zeros give the best fit.
     */
    public Function<IntToDoubleFunction, Map<Scheme.Drive, DriveValues>> drawing() {
        Cholesky factor = new Cholesky(Arrays.copyOf(covariance, index.ofGround));
        return normals -> {
            double[] place = factor.times(normals);
            Arrays.setAll(place, k -> x[k] + place[k]);
            Map<Scheme.Drive, DriveValues> values = new LinkedHashMap<>();
            index.drives().forEach(drive -> values.put(drive, index.values(drive, place)));
            return values;
        };
    }

    /** For the reach ahead. */
    public DriveLevels levels() {
        double[][] block = new double[index.levels][];
        Arrays.setAll(block, k -> Arrays.copyOf(covariance[k], index.levels));
        return new DriveLevels(index.levelNames(), Arrays.copyOf(x, index.levels), block);
    }

    /** A drive's parameters for its typical depth, with the loss at a station; none if it does not come here. */
    public List<Fit.Fitted> parameters(Scheme.Drive drive, double station) {
        ReachIndex.Block block = index.blocks.get(drive);
        return block == null
                ? List.of()
                : IntStream.range(0, block.transform().parameters().size())
                        .mapToObj(j -> parameter(block, j, DriveValues.cellAt(station)))
                        .toList();
    }

    /** In percent. */
    public Estimate loss(Scheme.Drive drive, int cell) {
        Fit.Fitted loss = parameter(index.block(drive), DriveValues.lossIndex(drive), cell);
        return new Estimate(loss.value(), loss.low(), loss.high());
    }

    private Fit.Fitted parameter(ReachIndex.Block block, int j, int cell) {
        ParameterTransform transform = block.transform();
        Parameter parameter = transform.parameters().get(j);
        int k = transform.coordinateOf(j);
        if (k < 0) {
            double value = parameter.value();
            return new Fit.Fitted(parameter.source(), parameter.name(), value, value, value, Fit.Basis.FIXED, null);
        }
        int at = k == block.loss() ? block.firstCell() + best.of(block.drive()).slot(cell) : block.first() + k;
        Estimate after = interval(transform, k, x[at], covariance[at][at]);
        return new Fit.Fitted(
                parameter.source(),
                parameter.name(),
                after.value(),
                after.low(),
                after.high(),
                covariance[at][at] < DECIDED_VARIANCE ? Fit.Basis.DATA : Fit.Basis.PRIOR,
                parameter.role() == Parameter.Role.FREE
                        ? null
                        : interval(transform, k, problem.prior.mean[at], problem.prior.covariance[at][at]));
    }

    private static Estimate interval(ParameterTransform transform, int k, double mean, double variance) {
        double half = Normal.Z90 * Math.sqrt(variance);
        return new Estimate(transform.value(k, mean), transform.value(k, mean - half), transform.value(k, mean + half));
    }
}
