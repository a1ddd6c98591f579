package io.backsight.forecast;

import io.backsight.backanalysis.BackAnalysis;
import io.backsight.backanalysis.EstimationProblem;
import io.backsight.backanalysis.FitReport;
import io.backsight.backanalysis.Movement;
import io.backsight.backanalysis.ProblemBuilder;
import io.backsight.backanalysis.SectionLikelihood;
import io.backsight.backanalysis.WarmStart;
import io.backsight.estimation.FitOptions;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.message.Shape;
import io.backsight.model.SectionModel;
import io.backsight.model.time.Days;
import io.backsight.model.time.Growth;
import io.backsight.progress.SectionProgress;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.LatestReadings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Back-analyses and forecasts one section. It keeps nothing from one call to the next that changes a result. */
public final class Forecaster {
    /** A trend from fewer days of readings than this gives no time of easing. Judgement. */
    private static final double LEAST_TREND_DAYS = 7;

    private final Site site;
    private final Section section;
    private final FitOptions options;
    private final double[] ahead;
    private final @Nullable ProblemBuilder problems;

    public Forecaster(Site site, Section section, FitOptions options) {
        this.site = site;
        this.section = section;
        this.options = options;
        ahead = PredictedReadings.daysFor(site.forecasts().horizonDays());
        SectionModel model = section.model();
        problems = model == null ? null : new ProblemBuilder(site, section, model);
    }

    /** The live forecast: by the model where there is progress to go on, and by trends where there is not. */
    public ForecastResult analyse(ForecastInput input) {
        if (problems == null) {
            return byTrend(input, null, null, List.of());
        }
        BackAnalysis analysis = backAnalyse(problems, input);
        EstimationProblem problem = analysis.problem;
        SectionProgress progress = problem.progress();
        Movement movement = problem.movement(analysis.solution.values());
        Fit fit = FitReport.of(analysis, movement, progress == null ? List.of() : input.behind());
        if (fit.status() == Fit.Status.FAILED) {
            return afterFailure(input, fit);
        }
        fit = fit.with(analysis.fitted().published(input.scorecard().inflation()));
        ShapeForecast shapes = new ShapeForecast(analysis, movement);
        if (progress == null) {
            List<String> warnings = new ArrayList<>(doubts(fit));
            warnings.add(
                    section.sources().stream().anyMatch(source -> source.activity() == null)
                            ? "There is no final forecast, as a source has no activity. The fit describes the latest survey."
                            : "There is no final forecast until progress is reported. The fit describes the latest survey.");
            return byTrend(input, fit, shapes.current(), warnings);
        }

        double inflation = input.scorecard().inflation();
        FittedCourse fitted = new FittedCourse(problem, movement);
        List<Departure> departures = Departure.of(analysis, fitted, ahead);
        List<String> warnings = cautions(fit, inflation, runaways(departures));
        boolean poor = fit.status() == Fit.Status.POOR_FIT;
        PredictedReadings predicted =
                poor ? trends(input) : ModelForecast.of(analysis, progress, movement, departures, ahead, inflation);
        List<Drift> drifts = poor ? List.of() : Drift.offModel(problem, fitted, departures);
        drifts.forEach(drift -> drift.widen(predicted));
        warnings.addAll(Drift.warnings(drifts, section.points()));
        // A poor fit leaves only trends, which would take the calm before a face for the end of the movement.
        boolean foreseen = !poor
                && input.history().latest() != null
                && progress.completeBy(problem.today() + Growth.FINAL_DAYS)
                && drifts.isEmpty()
                && departures.stream().noneMatch(Departure::runsAway);
        Forecast.Easing easing = foreseen ? easing(predicted, input) : undated();
        Scorecard card = scorecard(input);
        Forecast forecast = new Forecast(
                site.id(),
                section.id(),
                problem.instant(),
                poor ? Forecast.Method.TREND : Forecast.Method.MODEL,
                shapes.current(),
                shapes.ultimate(departures, inflation),
                predicted.horizons(section.points(), card.horizonDays()),
                card.scores(),
                warnings,
                easing,
                null);
        return result(input, fit, forecast, predicted, poor ? Map.of() : analysis.likelihoods(), analysis.warmStart());
    }

    private List<String> runaways(List<Departure> departures) {
        return IntStream.range(0, departures.size())
                .filter(p -> departures.get(p).runsAway())
                .mapToObj(p -> section.points().get(p).id())
                .toList();
    }

    /** The warnings of a forecast by a model; {@code runaways} are the points that the model does not explain. */
    public static List<String> cautions(@Nullable Fit fit, double inflation, List<String> runaways) {
        List<String> warnings = new ArrayList<>(fit == null ? List.of() : doubts(fit));
        if (inflation > 1) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The readings have kept outrunning the forecasts, so the intervals reach %.1f times as far on that side. If the ground is soft, say so in the site file.",
                    inflation));
        }
        if (!runaways.isEmpty()) {
            warnings.add(
                    "The model does not explain the movement of " + String.join(", ", runaways)
                            + ", so the forecast there follows the readings. The final value carries their rate on for only 30 days, and may be far too small.");
        }
        return warnings;
    }

    private PredictedReadings trends(ForecastInput input) {
        return TrendForecast.of(site, section, input.history(), input.asOf(), ahead);
    }

    private Scorecard scorecard(ForecastInput input) {
        return input.scorecard().withHorizons(site.forecasts().horizonDays());
    }

    private Forecast.@Nullable Easing easing(PredictedReadings predicted, ForecastInput input) {
        return EasingTime.of(
                predicted, section.points(), site.forecasts().easeBelowMmPerDay(), Instant.ofEpochMilli(input.asOf()));
    }

    private Forecast.@Nullable Easing easingByTrend(
            PredictedReadings predicted, ForecastInput input, @Nullable Fit fit) {
        boolean foreseen = (fit == null || fit.status() != Fit.Status.FAILED)
                && Drift.unslowed(site, section, input.history()).isEmpty();
        return foreseen ? easing(predicted, input) : undated();
    }

    private Forecast.Easing undated() {
        return new Forecast.Easing(site.forecasts().easeBelowMmPerDay(), null, null, null);
    }

    /** The likelihoods of {@link #analyse} alone, which is all that late data needs of an earlier survey. */
    public Map<Integer, SectionLikelihood> likelihoods(ForecastInput input) {
        BackAnalysis analysis = problems == null ? null : backAnalyse(problems, input);
        return analysis != null && analysis.sound() ? analysis.likelihoods() : Map.of();
    }

    private BackAnalysis backAnalyse(ProblemBuilder builder, ForecastInput input) {
        SectionProgress progress = SectionProgress.of(section, input.reports(), input.asOf());
        EstimationProblem problem = progress == null
                ? builder.ofLatest(input.history(), input.asOf())
                : builder.ofHistory(input.history(), progress, input.asOf());
        return BackAnalysis.of(
                problem, progress == null ? List.of() : input.behind(), input.anomalies(), input.warm(), options);
    }

    /** What is left to say when the model has thrown. */
    public ForecastResult afterFault(ForecastInput input, String reason) {
        return afterFailure(
                input, FitReport.failed(site, section, input.asOf(), input.history().readings, List.of(reason)));
    }

    private ForecastResult afterFailure(ForecastInput input, Fit fit) {
        return byTrend(input, fit, null, List.of("The fit failed, so the horizons come from each point's own trend."));
    }

    /** From each point's own trend, with whatever a fit has given. */
    public ForecastResult byTrend(
            ForecastInput input, @Nullable Fit fit, @Nullable Shape current, List<String> warnings) {
        PredictedReadings predicted = trends(input);
        LatestReadings first = input.history().first;
        boolean longEnough = first != null && Days.of(input.asOf()) - first.firstDay() >= LEAST_TREND_DAYS;
        Scorecard card = scorecard(input);
        Forecast forecast = new Forecast(
                site.id(),
                section.id(),
                Instant.ofEpochMilli(input.asOf()),
                Forecast.Method.TREND,
                current,
                null,
                predicted.horizons(section.points(), card.horizonDays()),
                card.scores(),
                warnings,
                longEnough ? easingByTrend(predicted, input, fit) : null,
                null);
        return result(input, fit, forecast, predicted, Map.of(), null);
    }

    private ForecastResult result(
            ForecastInput input,
            @Nullable Fit fit,
            Forecast forecast,
            PredictedReadings predicted,
            Map<Integer, SectionLikelihood> likelihoods,
            @Nullable WarmStart warm) {
        Scorecard card = scorecard(input).issuing(predicted, input.history(), input.asOf());
        return new ForecastResult(fit, forecast, predicted, input.history().nextDays(), likelihoods, warm, card);
    }

    private static List<String> doubts(Fit fit) {
        return fit.status() == Fit.Status.POOR_FIT
                ? List.of("The fit is poor, so do not rely on this forecast; the fit's warnings say why.")
                : List.of();
    }

    /**
     * Takes the works as finished, and fits the latest survey; with no survey that is the design prediction.
     *
     * @return the fit, then the forecast
     */
    public List<Message> finished(CompressedHistory history, long asOf) {
        EstimationProblem problem = Objects.requireNonNull(problems, "a section with no sources has no shape")
                .ofLatest(history, asOf);
        BackAnalysis analysis = BackAnalysis.of(problem, List.of(), Map.of(), null, options);
        double[] values = analysis.solution.values();
        Movement movement = problem.movement(values);
        Fit fit = FitReport.of(analysis, movement, List.of());
        boolean design = history.latest() == null;
        ShapeForecast shapes = fit.status() == Fit.Status.FAILED ? null : new ShapeForecast(analysis, movement);
        Shape ultimate = shapes == null ? null : shapes.ultimate(List.of(), 1);
        double[] whole = movement.developed(List.of());
        List<String> warnings = design
                ? problem.index().model.warnings(values, whole)
                : shapes == null ? List.of("The fit failed, so there is no forecast.") : doubts(fit);
        return List.of(
                fit,
                new Forecast(
                        site.id(),
                        section.id(),
                        problem.instant(),
                        design ? Forecast.Method.DESIGN : Forecast.Method.MODEL,
                        shapes == null ? null : shapes.current(),
                        ultimate,
                        List.of(),
                        List.of(),
                        warnings));
    }
}
