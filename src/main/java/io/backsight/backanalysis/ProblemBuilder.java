package io.backsight.backanalysis;

import io.backsight.message.Fit;
import io.backsight.model.Probe;
import io.backsight.model.SectionModel;
import io.backsight.model.time.Days;
import io.backsight.progress.SectionProgress;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Epoch;
import io.backsight.survey.LatestReadings;
import io.backsight.survey.Survey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides what kind of fit a section's surveys and progress allow, and sets it up. */
public final class ProblemBuilder {
    /** Derived: long enough for a point that is read daily, among others that are read every minute. */
    private static final double TOP_UP_DAYS = 1.5;

    private final Site site;
    private final Section section;
    private final SectionModel model;
    private final List<Probe> probes;
    private final Map<ParameterIndex.Scope, ParameterIndex> indices = new EnumMap<>(ParameterIndex.Scope.class);

    public ProblemBuilder(Site site, Section section, SectionModel model) {
        this.site = site;
        this.section = section;
        this.model = model;
        probes = section.points().stream().map(Point::probe).toList();
    }

    private ParameterIndex index(ParameterIndex.Scope scope) {
        return indices.computeIfAbsent(scope, key -> new ParameterIndex(section, model, key));
    }

    /** The latest survey alone. One that covers under half the section is topped up from those just before. */
    public EstimationProblem ofLatest(CompressedHistory history, long asOf) {
        List<Epoch> epochs = new ArrayList<>();
        Survey latest = history.latest();
        if (latest != null) {
            Survey filled =
                    new Survey(latest.start(), latest.time(), latest.values().clone());
            for (int back = history.recent.size() - 2; back >= 0; back--) {
                topUp(filled, history.recent.get(back).values());
            }
            topUp(filled, history.newest(TOP_UP_DAYS));
            epochs.add(Epoch.of(filled));
        }
        return new EstimationProblem(
                site, index(ParameterIndex.Scope.SHAPE), probes, null, history, epochs, List.of(), asOf);
    }

    private static void topUp(Survey survey, double[] from) {
        if (2 * survey.count() < from.length) {
            for (int p = 0; p < from.length; p++) {
                if (Double.isNaN(survey.values()[p])) {
                    survey.values()[p] = from[p];
                }
            }
        }
    }

    /** The whole history, with growth in time. */
    public EstimationProblem ofHistory(CompressedHistory history, SectionProgress progress, long asOf) {
        List<Epoch> epochs = new ArrayList<>(history.merged);
        for (Survey survey : history.recent) {
            epochs.add(Epoch.of(survey));
        }
        boolean doubtful = progress.doubtful(Days.of(asOf))
                || (!epochs.isEmpty() && progress.doubtful(epochs.get(0).first()));
        ParameterIndex index = index(doubtful ? ParameterIndex.Scope.GROWTH_AND_FACE : ParameterIndex.Scope.GROWTH);
        return new EstimationProblem(
                site, index, probes, progress, history, epochs, baselines(history.first, progress), asOf);
    }

    /** The problem of a published fit, without its readings. */
    public EstimationProblem ofPublished(long asOf, Fit.Posterior fit, @Nullable SectionProgress progress) {
        if (progress == null) {
            return ofLatest(CompressedHistory.EMPTY, asOf);
        }
        List<Movement.Baseline> baselines = new ArrayList<>();
        for (Fit.Zeroed zeroed : fit.baselines()) {
            double day = Days.of(zeroed.at().toEpochMilli());
            baselines.add(new Movement.Baseline(
                    day,
                    progress.on(day),
                    zeroed.points().stream().mapToInt(Integer::intValue).toArray()));
        }
        ParameterIndex index =
                index(fit.faceErrors().length > 0 ? ParameterIndex.Scope.GROWTH_AND_FACE : ParameterIndex.Scope.GROWTH);
        return new EstimationProblem(
                site, index, probes, progress, CompressedHistory.EMPTY, List.of(), baselines, asOf);
    }

    private List<Movement.Baseline> baselines(@Nullable LatestReadings first, SectionProgress progress) {
        Map<Double, Boolean> serves = new HashMap<>();
        Map<Double, List<Integer>> byDay = new TreeMap<>();
        for (int p = 0; p < probes.size(); p++) {
            Instant stated = section.points().get(p).baselineTime();
            Double day = stated == null ? null : Double.valueOf(Days.of(stated.toEpochMilli()));
            if (day == null && first != null) {
                // A point that was put in later has its own zero; one that only missed the first survey shares that
                // one.
                for (double read : new double[] {first.firstDay(), first.days()[p]}) {
                    if (!Double.isNaN(read)
                            && serves.computeIfAbsent(read, key -> servesAsBaseline(first, key, progress))) {
                        day = read;
                    }
                }
            }
            if (day != null) {
                byDay.computeIfAbsent(day, key -> new ArrayList<>()).add(p);
            }
        }
        List<Movement.Baseline> baselines = new ArrayList<>();
        byDay.forEach((day, places) -> baselines.add(new Movement.Baseline(
                day,
                progress.on(day),
                places.stream().mapToInt(Integer::intValue).toArray())));
        return baselines;
    }

    /** One day's first readings are baselines if all are zero, or within their noise of it where the design expects far more. */
    private boolean servesAsBaseline(LatestReadings first, double day, SectionProgress progress) {
        int[] places = IntStream.range(0, probes.size())
                .filter(p -> first.days()[p] == day)
                .toArray();
        double read = meanSquare(first.values(), places);
        // What the design expects is no evidence while the works' position is a guess.
        if (read == 0 || read > 4 || progress.unreportedOn(day)) {
            return read == 0;
        }
        ParameterIndex index = index(ParameterIndex.Scope.GROWTH);
        Movement design = new Movement(index, index.statedValues(), probes, List.of());
        List<SectionProgress.Moment> then = List.of(progress.on(day));
        return Arrays.stream(design.developed(then)).anyMatch(fraction -> fraction > 0.05)
                && meanSquare(design.values(then), places) > 25;
    }

    /** In units of the noise. */
    private double meanSquare(double[] values, int[] places) {
        double sum = 0;
        for (int p : places) {
            double z = values[p] / section.points().get(p).noiseMm();
            sum += z * z;
        }
        return sum / places.length;
    }
}
