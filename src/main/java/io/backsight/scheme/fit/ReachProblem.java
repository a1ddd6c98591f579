package io.backsight.scheme.fit;

import io.backsight.estimation.Cholesky;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Exposure;
import io.backsight.scheme.ground.Faces;
import io.backsight.scheme.ground.Spot;
import io.backsight.site.Point;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Epoch;
import io.backsight.survey.Medians;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reach's readings and prior, and the damped Gauss–Newton descent that finds their most probable explanation. */
public final class ReachProblem {
    private static final int MOST_STEPS = 40;
    private static final int MOST_HALVINGS = 8;

    /** No coordinate moves further in one step than this many prior deviations, so that the first steps do not leap. */
    private static final double LONGEST_STEP = 1.5;

    /** The descent ends when a step would gain less than this in χ². Derived: no forecast moves by a fifth of its error. */
    private static final double CLOSE_ENOUGH = 0.02;

    /** The learnt noise goes in steps of this factor, so that it comes out the same from any start. */
    private static final double NOISE_STEP = 1.25;

    /** The median size of a standard normal variable. */
    private static final double MEDIAN_SIZE = 0.6745;

    private static final int FEWEST_RESIDUALS = 12;

    final ReachIndex index;
    final ReachPrior prior;
    final Faces faces;
    final Map<String, PointReadings> points = new LinkedHashMap<>();
    final Site site;
    private final List<PointReadings> read;

    /** Where a descent ended, for the next to start from. It has no datum errors, as the next may have other rounds. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Start(double[] x, double noiseScale) {}

    /**
     * Sets it up.
     *
     * @param histories by section; one that is left out has not been read
     * @param behind what the reach behind has shown
     */
    public ReachProblem(
            Site site,
            Reach reach,
            Map<String, CompressedHistory> histories,
            Faces faces,
            @Nullable DriveLevels behind) {
        this.site = site;
        this.faces = faces;
        SurveyRounds rounds = new SurveyRounds(
                reach.informing().stream()
                        .flatMap(section -> epochs(histories.getOrDefault(section.id(), CompressedHistory.EMPTY))),
                site.surveyWindow());
        index = new ReachIndex(reach, rounds.count());
        prior = new ReachPrior(index, behind);
        Map<Scheme.Drive, DriveValues> stated = new HashMap<>();
        for (Section section : reach.informing()) {
            CompressedHistory history = histories.getOrDefault(section.id(), CompressedHistory.EMPTY);
            if (history.latest() == null
                    && !reach.sections().contains(section)
                    && !reach.limiting().contains(section)) {
                continue;
            }
            List<Epoch> epochs = epochs(history).toList();
            for (int p = 0; p < section.points().size(); p++) {
                Point point = section.points().get(p);
                if (site.scheme().positions().containsKey(point.id())) {
                    List<Exposure> exposures = Exposure.of(index.blocks.keySet(), Spot.of(site.scheme(), point), faces);
                    points.put(
                            point.id(),
                            new PointReadings(
                                    site,
                                    point,
                                    p,
                                    history,
                                    epochs,
                                    rounds,
                                    exposures,
                                    drive -> stated.computeIfAbsent(drive, DriveValues::stated)));
                }
            }
        }
        read = points.values().stream().filter(point -> !point.means.isEmpty()).toList();
    }

    private static Stream<Epoch> epochs(CompressedHistory history) {
        return Stream.concat(history.merged.stream(), history.recent.stream().map(Epoch::of));
    }

    /** The points that have been read, at one set of coordinates. */
    private final class Iterate {
        final double[] x;
        final double noiseScale;
        final List<PointFit> fits;
        final double[] pull;
        final double cost;

        Iterate(double[] x, double noiseScale) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the fit was stopped");
            }
            this.x = x;
            this.noiseScale = noiseScale;
            ReachIndex.Trial trial = index.new Trial(x);
            fits = read.stream()
                    .map(point -> new PointFit(point, trial, noiseScale))
                    .toList();
            pull = prior.pull(x);
            cost = fits.stream().mapToDouble(PointFit::cost).sum()
                    + IntStream.range(0, x.length)
                            .mapToDouble(k -> pull[k] * (x[k] - prior.mean[k]) / 2)
                            .sum();
        }
    }

    private record Minimum(Iterate at, Cholesky precision, boolean converged) {}

    /** {@code warm} must be from the same reach of the same site. */
    public ReachEstimate solve(@Nullable Start warm) {
        boolean cold = warm == null || read.isEmpty();
        Minimum minimum = descend(
                warm == null || cold
                        ? new Iterate(prior.mean.clone(), 1)
                        : new Iterate(Arrays.copyOf(warm.x, index.size), warm.noiseScale));
        if (!cold && !minimum.converged) {
            return solve(null);
        }
        double learnt = noiseScale(minimum.at);
        if (learnt != minimum.at.noiseScale) {
            minimum = descend(new Iterate(minimum.at.x, learnt));
        }
        if (!Double.isFinite(minimum.at.cost)) {
            throw new ArithmeticException("the model gave a value that is not finite");
        }
        return new ReachEstimate(this, minimum.at.x, learnt, minimum.precision, minimum.converged);
    }

    private Minimum descend(Iterate start) {
        Iterate at = start;
        for (int step = 0; ; step++) {
            double[][] normal =
                    Arrays.stream(prior.precision).map(double[]::clone).toArray(double[][]::new);
            double[] right = Arrays.stream(at.pull).map(pull -> -pull).toArray();
            at.fits.forEach(fit -> fit.addTo(normal, right));
            Cholesky factor = new Cholesky(normal);
            double[] move = factor.solve(right);
            double gain = IntStream.range(0, move.length)
                    .mapToDouble(k -> move[k] * right[k])
                    .sum();
            Iterate next = gain < CLOSE_ENOUGH || step == MOST_STEPS ? null : downhill(at, move);
            if (next == null) {
                // A descent that stalls on a cell's edge, within a deviation of the minimum, has found it.
                return new Minimum(at, factor, gain < 1);
            }
            at = next;
        }
    }

    private @Nullable Iterate downhill(Iterate from, double[] move) {
        double share = Math.min(
                1, LONGEST_STEP / Arrays.stream(move).map(Math::abs).max().orElse(1));
        for (int halving = 0; halving <= MOST_HALVINGS; halving++, share /= 2) {
            double[] x = from.x.clone();
            for (int k = 0; k < x.length; k++) {
                x[k] += share * move[k];
            }
            Iterate next = new Iterate(x, from.noiseScale);
            if (next.cost < from.cost) {
                return next;
            }
        }
        return null;
    }

    /** From the median residual. It is never less than the stated noise, since the points' own terms flatter it. */
    private double noiseScale(Iterate at) {
        double[] sizes = IntStream.range(0, read.size())
                .boxed()
                .flatMapToDouble(
                        p -> at.fits.get(p).singleResiduals(Math.hypot(read.get(p).noise, site.datumNoiseMm())))
                .toArray();
        double ratio = sizes.length < FEWEST_RESIDUALS ? 1 : Math.max(1, Medians.of(sizes) / MEDIAN_SIZE);
        return Math.pow(NOISE_STEP, Math.rint(Math.log(ratio) / Math.log(NOISE_STEP)));
    }
}
