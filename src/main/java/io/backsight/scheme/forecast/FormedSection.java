package io.backsight.scheme.forecast;

import io.backsight.estimation.Parameter;
import io.backsight.forecast.Drift;
import io.backsight.forecast.EasingTime;
import io.backsight.forecast.ForecastResult;
import io.backsight.forecast.Forecaster;
import io.backsight.forecast.PredictedReadings;
import io.backsight.forecast.Scorecard;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.message.Version;
import io.backsight.model.time.Growth;
import io.backsight.progress.ProgressModel;
import io.backsight.scheme.fit.PointFit;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.ground.Exposure;
import io.backsight.scheme.ground.Spot;
import io.backsight.scheme.ground.When;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Survey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a formed section's fit and forecast from the estimate of its reach. */
final class FormedSection {
    /** A reading is an outlier this many errors from the fit, as in a section's own fit. */
    private static final double OUTLIER = 4;

    /** A point is explained if it is within that, and this share of its movement. Judgement. */
    private static final double EXPLAINED = 0.1;

    /** A forecast is kept for scoring only if it was made within this many days of its section's survey. */
    private static final double FRESH_DAYS = 0.12;

    /** A face unreported for this many days is worth a warning, if it may be within three widths. Judgement. */
    private static final double SILENT_DAYS = 1;

    final List<PointOutlook> points;
    private final Site site;
    private final Section section;
    private final ReachEstimate estimate;
    private final CompressedHistory history;
    private final double[] ahead;
    private final double today;

    FormedSection(Site site, Section section, ReachEstimate estimate, CompressedHistory history) {
        this.site = site;
        this.section = section;
        this.estimate = estimate;
        this.history = history;
        ahead = PredictedReadings.daysFor(site.forecasts().horizonDays());
        today = estimate.faces().today();
        points = IntStream.range(0, section.points().size())
                .filter(p -> site.scheme()
                        .positions()
                        .containsKey(section.points().get(p).id()))
                .mapToObj(p -> new PointOutlook(site, section.points().get(p), history.series(p), estimate, ahead))
                .toList();
    }

    private Stream<Exposure> exposures() {
        return points.stream().flatMap(point -> point.fit.exposures().stream());
    }

    /** Whether a drive that bears on it has reported its progress. */
    boolean begun() {
        return exposures().anyMatch(exposure -> exposure.works() != null);
    }

    /** Metres that the nearest face has still to go to reach it; negative once one has. */
    double faceShortBy() {
        return -exposures()
                .mapToDouble(exposure -> exposure.facePast(today))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** From the site file and the drive so far, with the works finished. */
    Forecast design() {
        Shape shape =
                new SectionShapes(site, section, estimate, new MovementBands(site, estimate, 1), points).ultimate();
        return new Forecast(
                site.id(),
                section.id(),
                instant(),
                Forecast.Method.DESIGN,
                null,
                shape,
                List.of(),
                List.of(),
                List.of());
    }

    private Instant instant() {
        return Instant.ofEpochMilli(estimate.faces().asOf());
    }

    ForecastResult forecast(Scorecard scorecard) {
        Scorecard card = scorecard.withHorizons(site.forecasts().horizonDays());
        MovementBands bands = new MovementBands(site, estimate, card.inflation());
        PredictedReadings predicted = PredictedReadings.blank(ahead, points.size());
        List<Forecast.Due> due = new ArrayList<>();
        List<Drift> drifts = new ArrayList<>();
        for (int p = 0; p < points.size(); p++) {
            PointOutlook point = points.get(p);
            point.predict(bands, predicted, p);
            drifts.addAll(Drift.offModel(
                    site, section, p, point.read, day -> point.fit.value(When.on(day)), point.departure));
            Optional.ofNullable(ReadingsDue.of(
                            points.get(p), predicted, p, site.scheme().readEvery(), today))
                    .ifPresent(due::add);
        }
        Survey latest = history.latest();
        Fit fit = latest == null ? null : fit(latest);
        List<String> runaways = points.stream()
                .filter(point -> point.departure.runsAway())
                .map(point -> point.point.id())
                .toList();
        List<String> warnings = new ArrayList<>(Forecaster.cautions(fit, card.inflation(), runaways));
        if (fit == null && !estimate.converged()) {
            warnings.add("The fit of this length of the drive did not converge, so do not rely on this forecast.");
        }
        drifts.forEach(drift -> drift.widen(predicted));
        warnings.addAll(Drift.warnings(drifts, section.points()));
        warnings.addAll(silences());
        double rate = site.forecasts().easeBelowMmPerDay();
        boolean foreseen = fit != null
                && fit.status() == Fit.Status.CONVERGED
                && drifts.isEmpty()
                && runaways.isEmpty()
                && exposures().allMatch(exposure -> exposure.facePast(today + Growth.FINAL_DAYS) > 0);
        SectionShapes shapes = new SectionShapes(site, section, estimate, bands, points);
        Forecast forecast = new Forecast(
                site.id(),
                section.id(),
                instant(),
                Forecast.Method.MODEL,
                shapes.current(),
                shapes.ultimate(),
                predicted.horizons(section.points(), card.horizonDays()),
                card.scores(),
                warnings,
                foreseen
                        ? EasingTime.of(predicted, section.points(), rate, instant())
                        : new Forecast.Easing(rate, null, null, null),
                due);
        boolean fresh = latest != null && today - latest.day() < FRESH_DAYS;
        return new ForecastResult(
                fit,
                forecast,
                predicted,
                history.nextDays(),
                Map.of(),
                null,
                fresh ? card.issuing(predicted, history, estimate.faces().asOf()) : card);
    }

    private List<String> silences() {
        return exposures()
                .filter(exposure -> {
                    ProgressModel works = exposure.works();
                    return works != null
                            && works.silentDays() > SILENT_DAYS
                            && works.mayBeWithin(3 * exposure.width)
                            && !exposure.finishedBy(today - works.silentDays());
                })
                .map(exposure -> "The face of " + exposure.drive.id()
                        + " has not been reported for over a day, so its position is a guess.")
                .distinct()
                .toList();
    }

    private Fit fit(Survey latest) {
        List<Fit.Residual> residuals = new ArrayList<>();
        int read = 0;
        int unexplained = 0;
        for (int p = 0; p < points.size(); p++) {
            PointOutlook point = points.get(p);
            double reading = latest.values()[p];
            double fitted = point.fit.value(When.on(latest.day()));
            double tolerance = OUTLIER * point.readingSd;
            if (!Double.isNaN(reading)) {
                residuals.add(
                        new Fit.Residual(point.point.id(), reading, fitted, Math.abs(reading - fitted) > tolerance));
            }
            read += point.read.size() > 0 ? 1 : 0;
            unexplained += Math.abs(point.departure.mean()[0]) > tolerance + EXPLAINED * Math.abs(fitted) ? 1 : 0;
        }
        List<String> warnings = new ArrayList<>();
        if (2 * unexplained > read) {
            warnings.add("The drive's model does not explain the readings at " + unexplained + " of " + read
                    + " points. Check their coordinates and baselines, and look for another cause of movement.");
        } else if (!estimate.converged()) {
            warnings.add("The fit of this length of the drive did not converge.");
        }
        double scale = estimate.end().noiseScale();
        return new Fit(
                site.id(),
                section.id(),
                instant(),
                warnings.isEmpty() ? Fit.Status.CONVERGED : Fit.Status.POOR_FIT,
                (int) Math.min(Integer.MAX_VALUE, history.readings),
                (int) Math.min(
                        Integer.MAX_VALUE,
                        history.spikes
                                + residuals.stream()
                                        .filter(Fit.Residual::outlier)
                                        .count()),
                Math.sqrt(residuals.stream()
                        .filter(residual -> !residual.outlier() || !warnings.isEmpty())
                        .mapToDouble(residual -> Math.pow(residual.reading() - residual.fitted(), 2))
                        .average()
                        .orElse(0)),
                scale * site.noiseMm(),
                scale * site.datumNoiseMm(),
                warnings,
                middle().exposures().stream().flatMap(this::parameters).toList(),
                List.of(),
                null,
                List.of(),
                sources(),
                residuals,
                site.revision(),
                Version.CURRENT,
                null);
    }

    private PointFit middle() {
        return estimate.ground(
                Spot.surface(Objects.requireNonNull(site.scheme().middles().get(section.id()))));
    }

    /** With the lag and the length of growth as they are at this depth. */
    private Stream<Fit.Fitted> parameters(Exposure exposure) {
        List<Parameter> growth = exposure.drive.growth().parameters();
        Set<String> scaled =
                Set.of(growth.get(Growth.LAG).name(), growth.get(Growth.LENGTH).name());
        return estimate.parameters(exposure.drive, exposure.station).stream().map(fitted -> {
            double by = scaled.contains(fitted.name()) ? exposure.drive.growthScale(exposure.station, 0) : 1;
            Estimate prior = fitted.prior();
            return new Fit.Fitted(
                    fitted.source(),
                    fitted.name(),
                    by * fitted.value(),
                    by * fitted.low(),
                    by * fitted.high(),
                    fitted.basis(),
                    prior == null ? null : new Estimate(by * prior.value(), by * prior.low(), by * prior.high()));
        });
    }

    private List<Fit.SourceState> sources() {
        PointFit middle = middle();
        return IntStream.range(0, middle.exposures().size())
                .mapToObj(e -> {
                    Exposure exposure = middle.exposures().get(e);
                    return new Fit.SourceState(
                            exposure.drive.id(),
                            exposure.works() == null ? null : Double.valueOf(exposure.facePast(today)),
                            null,
                            middle.developed(e, When.on(today)),
                            List.of());
                })
                .toList();
    }
}
