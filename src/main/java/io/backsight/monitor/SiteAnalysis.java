package io.backsight.monitor;

import io.backsight.forecast.ForecastResult;
import io.backsight.monitor.reading.ReadingStore;
import io.backsight.progress.ProgressReports;
import io.backsight.progress.ProgressStore;
import io.backsight.site.Activity;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.Source;
import io.backsight.state.Store;
import io.backsight.survey.PointHistory;
import io.backsight.survey.Survey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The slow half of the engine: assembles each section's surveys, decides when it is fitted, and has the fit run. */
final class SiteAnalysis {
    /** Beyond this many trough widths past a section, a face's position is of no account to it: Φ(8) is 1 to 15 digits. */
    private static final double OUT_OF_REACH = 8;

    /** Surveys this close together are worth fitting less often. Chosen: ground seldom changes its course faster. */
    private static final Duration FREQUENT = Duration.ofMinutes(10);

    /** Chosen: fewer surveys do not show their usual interval. */
    private static final int SURVEYS_THAT_SHOW_IT = 6;

    private final Site site;
    private final Settings.Observer observer;
    private final FitQueue fits;
    private final SchemeAnalysis scheme;
    private final ProgressStore progress;
    private final DriveLikelihoods drives;
    private final RefitScheduler scheduler;
    private final Map<String, SectionSurveys> surveys = new LinkedHashMap<>();
    private final Map<String, SectionAnalysis> analyses = new HashMap<>();
    private boolean toldOfFrequency;

    SiteAnalysis(
            Site site,
            Settings settings,
            Store store,
            ReadingStore readings,
            PointHistory points,
            ProgressStore progress) {
        this.site = site;
        this.progress = progress;
        observer = settings.observer();
        fits = new FitQueue(settings.fits(), this::prepare);
        scheme = new SchemeAnalysis(site, settings, store, progress, this::surveys);
        drives = new DriveLikelihoods(site, store);
        scheduler = new RefitScheduler(
                settings.quiet(),
                id -> drives.rank(surveys(id).section()),
                id -> surveys(id).deadline());
        for (Section section : site.sections().values()) {
            SurveyAssembler assembler = new SurveyAssembler(site, section, store, points, readings.rows(section.id()));
            surveys.put(section.id(), new SectionSurveys(section, store, assembler, scheduler));
            analyses.put(section.id(), new SectionAnalysis(site, section, settings, drives));
        }
    }

    private SectionSurveys surveys(String section) {
        return Objects.requireNonNull(surveys.get(section));
    }

    /** Adds a stored reading to its section's surveys, and gives the refits that this makes due, in order. */
    List<Refit> assemble(String section, ReadingStore.Stored stored, Instant now) {
        List<Refit> refits = new ArrayList<>(surveys(section).add(stored, now));
        refits.addAll(0, overtakenAt(stored.row().time()));
        return refits;
    }

    /** The refits of the unfinished surveys that an event of this time shows to be over. */
    List<Refit> overtakenAt(long time) {
        List<Refit> refits = new ArrayList<>();
        for (String section : scheduler.overtakenAt(time)) {
            refits.addAll(surveys(section).latest().stream().toList());
        }
        return refits;
    }

    boolean dueBy(Instant time) {
        return scheduler.next(time) != null;
    }

    /** The refit that is first in line; none while its section's surveys are still being read back from the store. */
    List<Refit> nextDue(Instant time) {
        return surveys(Objects.requireNonNull(scheduler.next(time))).latest().stream()
                .toList();
    }

    /** Whether {@code refitMinutes} lets a refit go ahead. One that the past has changed under always may. */
    boolean due(Refit refit) {
        Survey survey = refit.history().latest();
        return survey == null
                || !refit.earlier().isEmpty()
                || surveys(refit.section().id())
                        .routineFitDue(survey, site.forecasts().refitEvery());
    }

    /**
     * Asks for a section's fit and forecast, which {@link #takeEnded} gives in due course.
     *
     * @param anomalies the points to leave out of the fit, each from a time on
     */
    void request(Refit refit, Map<String, Instant> anomalies, boolean inTurn, Instant now) {
        Section section = refit.section();
        if (site.scheme().forms(section)) {
            Optional.ofNullable(refit.history().latest()).ifPresent(surveys(section.id())::fittingWithScheme);
        } else {
            Map<String, ProgressReports> reports = new HashMap<>();
            section.sources().stream()
                    .map(Source::activity)
                    .filter(Objects::nonNull)
                    .forEach(activity -> reports.put(activity.id(), progress.believed(activity)));
            surveys(section.id()).fitting(refit);
            fits.add(new FitRequest(refit, reports, anomalies, inTurn), now);
        }
        if (!toldOfFrequency && site.forecasts().refitEvery().isZero()) {
            Duration apart = Duration.ofSeconds(Math.round(refit.history().nextDays() * 86_400));
            if (refit.history().surveys() >= SURVEYS_THAT_SHOW_IT && apart.compareTo(FREQUENT) < 0) {
                toldOfFrequency = true;
                observer.frequentSurveys(site.id(), section.id(), apart);
            }
        }
    }

    /** Makes a refit due where the readings stopped a span ago, between routine refits. */
    void fitWhereQuietFor(Duration span, Instant now) {
        if (!site.forecasts().refitEvery().isZero()) {
            surveys.values().forEach(section -> section.fitIfQuietFor(span, now));
        }
    }

    private Supplier<FitResult> prepare(FitRequest request, boolean withModel) {
        SectionSurveys own = surveys(request.section().id());
        return analysis(request.section()).prepare(request, own.warmStart(), own.lendScorecard(), withModel);
    }

    private SectionAnalysis analysis(Section section) {
        return Objects.requireNonNull(analyses.get(section.id()));
    }

    /** Keeps one fit that has ended, and has the sections ahead refitted if it has something new to tell them. */
    @Nullable
    FitResult takeEnded(Instant now) {
        FitResult fit = fits.takeEnded();
        if (fit != null) {
            Section section = fit.request().section();
            ForecastResult result = fit.forecast();
            surveys(section.id()).keep(fit, fits.has(section.id()));
            if (result != null && fit.request().refit().history().latest() != null) {
                analysis(section)
                        .passOn(fit, result)
                        .ifPresent(changed -> drives.ahead(section).stream()
                                .filter(id -> !fits.hasWaiting(id))
                                .forEach(id -> surveys(id).priorChangedAt(changed, now)));
            }
        }
        fits.proceed();
        return fit;
    }

    SchemeAnalysis scheme() {
        return scheme;
    }

    FitQueue fits() {
        return fits;
    }

    /** A section's rows, or their meaning, have changed from a time on. */
    void changedFrom(String section, long time, Instant now) {
        if (surveys(section).changedFrom(time, now)) {
            fits.cancel(section);
        }
    }

    /** Has every section refitted under a new site file. */
    void redefined(Site before, Instant now) {
        scheme.redefined(now);
        for (Section section : site.sections().values()) {
            drives.keep(section.id(), DriveLikelihoods.RecentLikelihoods.NOTHING);
            boolean sameSurveys = before.surveyWindow().equals(site.surveyWindow())
                    && samePoints(before.sections().get(section.id()), section);
            surveys(section.id()).redefined(sameSurveys, now);
        }
    }

    private static boolean samePoints(@Nullable Section old, Section section) {
        List<Point> points = section.points();
        return old != null
                && old.points().size() == points.size()
                && IntStream.range(0, points.size())
                        .allMatch(p -> old.points().get(p).sameMeaning(points.get(p))
                                && old.points().get(p).noiseMm()
                                        == points.get(p).noiseMm());
    }

    /** A report of {@code value} at {@code time} has been added to an activity's reports, which were {@code before}. */
    void progressed(Activity activity, ProgressReports before, long time, double value, Instant now) {
        scheme.progressed(activity, time, value, before.size() == 0, now);
        long from = progress.changedFrom(activity, before, time);
        long stillSince =
                activity.type() == Activity.Type.DRIVE ? progress.of(activity).stillSince(time) : time;
        for (SectionSurveys section : surveys.values()) {
            if (bearsOn(section.section(), activity, before, from, value)) {
                section.progressChangedAt(from, stillSince, now);
            }
        }
    }

    /** Whether a report can change a section's fit: not if it only carries on a face that is long gone. */
    private static boolean bearsOn(
            Section section, Activity activity, ProgressReports before, long time, double value) {
        int last = before.size() - 1;
        boolean extended = activity.type() == Activity.Type.DRIVE && last > 0 && before.times()[last] < time;
        for (int s = 0; s < section.sources().size(); s++) {
            Source source = section.sources().get(s);
            if (activity.equals(source.activity())
                    && (!extended
                            || Math.min(
                                            activity.direction() * (before.values()[last] - source.chainage()),
                                            activity.direction() * (value - source.chainage()))
                                    < OUT_OF_REACH
                                            * Objects.requireNonNull(section.model())
                                                    .causes()
                                                    .get(s)
                                                    .width())) {
                return true;
            }
        }
        return false;
    }
}
