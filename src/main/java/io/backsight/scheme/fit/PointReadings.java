package io.backsight.scheme.fit;

import io.backsight.model.time.Days;
import io.backsight.model.time.Growth;
import io.backsight.progress.ProgressModel;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Exposure;
import io.backsight.scheme.ground.Influence;
import io.backsight.scheme.ground.When;
import io.backsight.site.Point;
import io.backsight.site.Scheme;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Epoch;
import io.backsight.survey.LatestReadings;
import io.backsight.survey.Medians;
import io.backsight.survey.PointSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One point's readings as a fit takes them: each epoch's mean, its error, and the stage that the works were at. */
final class PointReadings {
    // These constants are tuned on simulated schemes.

    /** Errors that last from survey to survey keep a mean of any number from being worth more than this many. */
    private static final double MOST_WORTH = 8;

    /** No reading is trusted to fit the model better than this share of its size. */
    private static final double MODEL_ERROR = 0.02;

    /** The share of the datum error's variance that a whole round has in common. The rest is each section's. Judgement. */
    private static final double OF_THE_ROUND = 0.85;

    /** A datum error that the fit does not estimate is counted once for each point that shares it, up to this many. */
    private static final int MOST_SHARING = 6;

    /** In metres: a face that is reported by ring is anywhere within one. */
    private static final double FACE_ERROR = 1;

    /** A first reading within this many errors of zero is a baseline, if the design expects over {@link #EXPECTED}. */
    private static final double ZERO = 2;

    private static final double EXPECTED = 5;

    final List<Exposure> exposures;
    final List<Mean> means = new ArrayList<>();

    /** The errors that it shares with other points, by their numbers: the growth law's, and then the rounds' datums. */
    final List<Integer> shared = new ArrayList<>();

    /** The stages when its baseline was read; null if nothing had happened by then. */
    final Growth.@Nullable Stage @Nullable [] baseline;

    /** Its stated error; 0 for a spot in the ground, which has no instrument to differ from it. */
    final double noise;

    /**
     * One epoch.
     *
     * @param moments whose mean it is, each by exposure
     * @param ofReading the part of its variance that grows with the noise, as that is learnt
     * @param shared where among the point's shared errors are those that move it
     * @param loadings how far a deviation of each does
     * @param single whether it is one survey
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Mean(
            double value,
            List<Growth.@Nullable Stage[]> moments,
            double ofReading,
            double ofModel,
            int[] shared,
            double[] loadings,
            boolean single) {}

    /** For a spot in the ground. */
    PointReadings(List<Exposure> exposures) {
        this.exposures = exposures;
        baseline = null;
        noise = 0;
    }

    /** For a point that has been fitted, over other ground. It has the point's baseline, and no readings. */
    PointReadings(List<Exposure> exposures, PointReadings fitted) {
        this.exposures = exposures;
        noise = fitted.noise;
        List<String> drives =
                fitted.exposures.stream().map(each -> each.drive.id()).toList();
        Growth.@Nullable Stage[] then = new Growth.Stage[exposures.size()];
        for (int e = 0; e < then.length && fitted.baseline != null; e++) {
            int same = drives.indexOf(exposures.get(e).drive.id());
            then[e] = same < 0 ? null : fitted.baseline[same];
        }
        baseline = then;
    }

    /** {@code place} is the point's in its section; {@code stated} gives a drive's values by the site file. */
    PointReadings(
            Site site,
            Point point,
            int place,
            CompressedHistory history,
            List<Epoch> epochs,
            SurveyRounds known,
            List<Exposure> exposures,
            Function<Scheme.Drive, DriveValues> stated) {
        this.exposures = exposures;
        noise = point.noiseMm();
        List<Influence> design = exposures.stream()
                .map(exposure -> new Influence(exposure, stated.apply(exposure.drive)))
                .toList();
        baseline = baseline(point, place, history.first, design);
        double[] sizes = sizes(design, history.series(place));
        double datum = point.probe().kind().vertical() ? site.datumNoiseMm() : 0;
        // Before any face is reported, readings say nothing of the drives.
        boolean begun = exposures.stream().anyMatch(exposure -> exposure.works() != null);
        for (Epoch epoch : begun ? epochs : List.<Epoch>of()) {
            int count = epoch.count()[place];
            if (count > 0) {
                double half =
                        Math.min(epoch.spread(), Math.min(epoch.day() - epoch.first(), epoch.last() - epoch.day()));
                double value = epoch.mean()[place];
                double shrink = (1 + (count - 1) / MOST_WORTH) / count;
                double face = faceError(epoch, count, design);
                // Two moments, a deviation either side, average the growth over an epoch to second order.
                List<Growth.@Nullable Stage[]> moments = half > 0
                        ? List.of(stages(When.on(epoch.day() - half)), stages(When.on(epoch.day() + half)))
                        : Collections.singletonList(stages(When.on(epoch.day())));
                Map<Integer, Double> loadings = growthErrors(moments, sizes);
                int[] rounds = datum == 0 ? new int[0] : known.of(epoch);
                for (int round : rounds) {
                    loadings.merge(
                            GrowthErrors.COUNT + round, Math.sqrt(OF_THE_ROUND) * datum / epoch.surveys(), Double::sum);
                }
                double unestimated = 1 - OF_THE_ROUND * rounds.length / epoch.surveys();
                means.add(new Mean(
                        value,
                        moments,
                        shrink * (noise * noise + sharing(epoch) * unestimated * datum * datum),
                        MODEL_ERROR * MODEL_ERROR * value * value + face * face,
                        loadings.keySet().stream().mapToInt(this::placeOf).toArray(),
                        loadings.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        epoch.surveys() == 1));
            }
        }
    }

    /** By exposure, about how far it will move: as designed, or as much more as it has been seen to. */
    private double[] sizes(List<Influence> design, PointSeries read) {
        double[] sizes = new double[design.size()];
        Arrays.setAll(
                sizes,
                e -> design.get(e)
                        .at(Objects.requireNonNull(exposures.get(e).stage(When.FINAL)))
                        .total());
        double designed = Arrays.stream(sizes).map(Math::abs).sum();
        int last = read.size() - 1;
        double seen = last < 2 ? 0 : Medians.of(read.values()[last], read.values()[last - 1], read.values()[last - 2]);
        double factor = Math.max(1, Math.abs(seen) / (designed + EXPECTED * noise));
        return Arrays.stream(sizes).map(size -> factor * size).toArray();
    }

    private Map<Integer, Double> growthErrors(List<Growth.@Nullable Stage[]> moments, double[] sizes) {
        Map<Integer, Double> loadings = new TreeMap<>();
        for (Growth.@Nullable Stage[] stages : moments) {
            for (int e = 0; e < stages.length; e++) {
                Growth.Stage stage = stages[e];
                if (stage != null) {
                    GrowthErrors.at(
                            stage,
                            exposures.get(e).width,
                            sizes[e] / moments.size(),
                            (corner, mm) -> loadings.merge(corner, mm, Double::sum));
                }
            }
        }
        return loadings;
    }

    private int placeOf(int error) {
        if (!shared.contains(error)) {
            shared.add(error);
        }
        return shared.indexOf(error);
    }

    private static int sharing(Epoch epoch) {
        int read = 0;
        for (int p = 0; p < epoch.count().length && read < MOST_SHARING; p++) {
            read += epoch.count()[p] > 0 ? 1 : 0;
        }
        return read;
    }

    /** What doubt of the face's position does to a reading. One that missed some of an epoch's surveys has more. */
    private double faceError(Epoch epoch, int count, List<Influence> design) {
        double error = 0;
        for (int e = 0; e < design.size(); e++) {
            Exposure exposure = exposures.get(e);
            ProgressModel works = exposure.works();
            if (works != null) {
                double metres = Math.max(FACE_ERROR, works.positionSd(epoch.day()));
                if (count < epoch.surveys()) {
                    metres += Math.abs(exposure.facePast(epoch.last()) - exposure.facePast(epoch.first()))
                            * (1 - (double) count / epoch.surveys())
                            / 2;
                }
                double spread = Math.hypot(exposure.width, metres);
                double near = Growth.bell(exposure.facePast(epoch.day()) / spread);
                error += Math.abs(design.get(e).perPct()) * near * metres / (Math.sqrt(2 * Math.PI) * spread);
            }
        }
        return error;
    }

    private Growth.@Nullable Stage @Nullable [] baseline(
            Point point, int place, @Nullable LatestReadings first, List<Influence> design) {
        if (point.baselineTime() != null) {
            return stages(When.on(Days.of(point.baselineTime().toEpochMilli())));
        } else if (first == null || !(Math.abs(first.values()[place]) <= ZERO * noise)) {
            return null;
        }
        Growth.@Nullable Stage[] then = stages(When.on(first.days()[place]));
        double expected = 0;
        for (int e = 0; e < then.length; e++) {
            Growth.Stage stage = then[e];
            expected += stage == null ? 0 : design.get(e).at(stage).total();
        }
        return Math.abs(expected) > (first.values()[place] == 0 ? ZERO : EXPECTED) * noise ? then : null;
    }

    Growth.@Nullable Stage[] stages(When when) {
        Growth.@Nullable Stage[] stages = new Growth.Stage[exposures.size()];
        for (int e = 0; e < stages.length; e++) {
            stages[e] = exposures.get(e).stage(when);
        }
        return stages;
    }
}
