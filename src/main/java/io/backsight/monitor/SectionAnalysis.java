package io.backsight.monitor;

import io.backsight.backanalysis.SectionBehind;
import io.backsight.backanalysis.WarmStart;
import io.backsight.forecast.ForecastInput;
import io.backsight.forecast.ForecastResult;
import io.backsight.forecast.Forecaster;
import io.backsight.forecast.Scorecard;
import io.backsight.monitor.DriveLikelihoods.RecentLikelihoods;
import io.backsight.monitor.DriveLikelihoods.SurveyLikelihoods;
import io.backsight.progress.ProgressReports;
import io.backsight.site.Activity;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Survey;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prepares one section's fit and forecast, and passes what it shows of the ground on to the sections ahead. */
final class SectionAnalysis {
    private static final String THREW =
            "The model could not be worked out for these readings; the log has the cause. Limits are still checked.";
    private static final String OVERDUE =
            "The fit did not end in the time allowed. Split the section, or give it fewer sources. Limits are still checked.";

    private final Site site;
    private final Section section;
    private final Settings settings;
    private final DriveLikelihoods drives;
    private final Forecaster forecaster;

    SectionAnalysis(Site site, Section section, Settings settings, DriveLikelihoods drives) {
        this.site = site;
        this.section = section;
        this.drives = drives;
        this.settings = settings;
        forecaster = new Forecaster(site, section, settings.fitOptions());
    }

    /**
     * Gathers all that a fit reads, so that it can run on any thread.
     *
     * @param withModel false to report the fit as failed, and forecast by trends
     */
    Supplier<FitResult> prepare(FitRequest request, @Nullable WarmStart warm, Scorecard scorecard, boolean withModel) {
        Refit refit = request.refit();
        ForecastInput input = refit.history().latest() == null
                ? fromSectionsBehind(request, scorecard)
                : input(request, refit.history(), refit.earlier().isEmpty() ? warm : null, scorecard);
        if (input == null || !withModel) {
            return () ->
                    new FitResult(request, input == null ? null : forecaster.afterFault(input, OVERDUE), List.of());
        }
        List<ForecastInput> earlier = refit.earlier().stream()
                .filter(history -> history.latest() != null)
                .map(history -> input(request, history, null, scorecard))
                .toList();
        return () -> {
            ForecastResult result = analyse(input);
            return new FitResult(
                    request,
                    result,
                    result.likelihoods().isEmpty()
                            ? List.of()
                            : earlier.stream()
                                    .map(then -> likelihoods(then, result.warm()))
                                    .toList());
        };
    }

    /** For a section that has no readings; null if the sections behind it have nothing to say. */
    private @Nullable ForecastInput fromSectionsBehind(FitRequest request, Scorecard scorecard) {
        List<List<SectionBehind>> behind = drives.behind(section, null);
        OptionalLong asOf = behind.stream()
                .flatMap(List::stream)
                .mapToLong(each -> each.likelihood().asOf())
                .max();
        return asOf.isEmpty() || section.sources().stream().anyMatch(source -> source.activity() == null)
                ? null
                : new ForecastInput(
                        asOf.getAsLong(), CompressedHistory.EMPTY, reports(request), behind, Map.of(), null, scorecard);
    }

    private ForecastInput input(
            FitRequest request, CompressedHistory history, @Nullable WarmStart warm, Scorecard scorecard) {
        long asOf = Objects.requireNonNull(history.latest()).time();
        return new ForecastInput(
                asOf, history, reports(request), drives.behind(section, asOf), request.anomalies(), warm, scorecard);
    }

    private static Function<Activity, ProgressReports> reports(FitRequest request) {
        return activity -> Objects.requireNonNull(request.progress().get(activity.id()));
    }

    private ForecastResult analyse(ForecastInput input) {
        return settings.fit(
                site.id(), section.id(), () -> forecaster.analyse(input), () -> forecaster.afterFault(input, THREW));
    }

    private SurveyLikelihoods likelihoods(ForecastInput then, @Nullable WarmStart warm) {
        ForecastInput input = new ForecastInput(
                then.asOf(), then.history(), then.reports(), then.behind(), then.anomalies(), warm, then.scorecard());
        return new SurveyLikelihoods(
                Objects.requireNonNull(then.history().latest()).start(),
                settings.guarded(site.id(), section.id(), () -> forecaster.likelihoods(input), Map::of));
    }

    /** Keeps a fit's likelihoods for the sections ahead, and gives the time from which they differ from those kept. */
    OptionalLong passOn(FitResult fit, ForecastResult result) {
        Refit refit = fit.request().refit();
        RecentLikelihoods was = drives.recent(section.id());
        if (was.surveys().isEmpty() && result.likelihoods().isEmpty()) {
            return OptionalLong.empty();
        }
        RecentLikelihoods recent = refit.earlier().isEmpty() ? was : RecentLikelihoods.NOTHING;
        for (SurveyLikelihoods earlier : fit.earlier()) {
            recent = recent.with(earlier);
        }
        Survey latest = Objects.requireNonNull(refit.history().latest());
        recent = recent.with(new SurveyLikelihoods(latest.start(), result.likelihoods()));
        drives.keep(section.id(), recent);
        for (int i = refit.earlier().isEmpty() ? 0 : recent.surveys().size() - 1; i >= 0; i--) {
            SurveyLikelihoods survey = recent.surveys().get(i);
            if (i >= was.surveys().size() || !survey.agrees(was.surveys().get(i))) {
                return OptionalLong.of(i == 0 ? latest.time() : survey.start());
            }
        }
        return OptionalLong.empty();
    }
}
