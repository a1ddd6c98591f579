package io.backsight.monitor;

import io.backsight.alarm.AlarmEvaluator;
import io.backsight.forecast.Forecaster;
import io.backsight.message.AcceptedReading;
import io.backsight.message.AcceptedSite;
import io.backsight.message.Forecast;
import io.backsight.message.Json;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.model.Fields;
import io.backsight.monitor.action.OperatorActions;
import io.backsight.monitor.reading.HeldReadings;
import io.backsight.monitor.reading.Plausibility;
import io.backsight.monitor.reading.ReadingStore;
import io.backsight.monitor.reading.Restatement;
import io.backsight.progress.ProgressStore;
import io.backsight.scheme.ReachSchedule;
import io.backsight.site.Action;
import io.backsight.site.Event;
import io.backsight.site.Point;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Refusal;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.PointHistory;
import io.backsight.survey.Survey;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one site's events into messages. The service, the commands and the tests all run it, so they cannot disagree.
 * A reading's whole way through the engine is in {@link #take(Reading, AcceptedReading.Status, Instant)}.
 *
 * <p>Everything that it knows is in its store after every call, so a new monitor on the same store carries on where
 * the last one stopped. Time is always an argument. One thread uses a monitor at a time.
 */
public final class SiteMonitor {
    private static final String DEFINITION = Keys.of("site");
    private static final String ARCHIVED = Keys.of("archived");

    /** Longer than any fit, for a wait that only the fit should end. */
    private static final Duration LONG_WAIT = Duration.ofDays(365);

    private final Settings settings;
    private final Store store;
    private final Consumer<Message> out;
    private final PointHistory points;
    private final ReadingStore readings;
    private final ProgressStore progress;
    private final HeldReadings held;
    private final Restatement restatement;

    private Site site;
    private AlarmEvaluator alarms;
    private SiteAnalysis analysis;
    private AnalysisPipeline pipeline;
    private ProgressIntake reports;
    private OperatorActions actions;

    /** The site file in force, as JSON. */
    record Definition(String json) {}

    private SiteMonitor(Site site, Settings settings, Store store, Consumer<Message> out) {
        this.settings = settings;
        this.store = store;
        this.out = out;
        points = new PointHistory(store);
        readings = new ReadingStore(store);
        progress = new ProgressStore(store);
        held = new HeldReadings(store, settings.mostHeld());
        restatement = new Restatement(store, readings);

        use(site);
    }

    private void use(Site next) {
        site = next;
        alarms = new AlarmEvaluator(site, store, points, held::count, out);
        analysis = new SiteAnalysis(site, settings, store, readings, points, progress);
        pipeline = new AnalysisPipeline(site, analysis, alarms, settings.fits().inline(), out);
        reports = new ProgressIntake(site, progress, analysis, pipeline, alarms, out);
        actions = new OperatorActions(site, store, points, readings, restatement, analysis::changedFrom, alarms, out);
    }

    /** Starts on an empty store, or carries on from a used one under this definition. */
    public static SiteMonitor start(
            Site site, Settings settings, Store store, Consumer<Message> out, @Nullable String by, Instant now) {
        SiteMonitor monitor = resume(settings, store, out).orElse(null);
        if (monitor == null) {
            monitor = new SiteMonitor(site, settings, store, out);
            monitor.announce(by, now);
        } else {
            monitor.define(site, by, now);
        }
        return monitor;
    }

    /** Carries on under the definition in the store; empty if the site has never been defined. */
    public static Optional<SiteMonitor> resume(Settings settings, Store store, Consumer<Message> out) {
        Definition stored = store.get(DEFINITION, Definition.class);
        try {
            return stored == null
                    ? Optional.empty()
                    : Optional.of(new SiteMonitor(
                            SiteParser.parse(Json.MAPPER.readTree(stored.json())), settings, store, out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The design prediction: a forecast for each section that has sources, from fixed values and priors alone. */
    public static List<Forecast> predict(Site site, Instant now) {
        return DesignPrediction.of(site, now).sections();
    }

    /**
     * Fits one finished survey of a section, as the service would, and fills in {@code final}.
     *
     * @param settlementMm by point, positive down
     * @return a fit, then a forecast
     */
    public static List<Message> fitOnce(
            Site site, Section section, Map<String, Double> settlementMm, Settings settings, Instant time) {
        double[] values = section.points().stream()
                .mapToDouble(point -> settlementMm.getOrDefault(point.id(), Double.NaN))
                .toArray();
        double[] noise = section.points().stream().mapToDouble(Point::noiseMm).toArray();
        Survey survey = new Survey(time.toEpochMilli(), time.toEpochMilli(), values);
        return new Forecaster(site, section, settings.fitOptions())
                .finished(CompressedHistory.EMPTY.plus(survey, noise), time.toEpochMilli());
    }

    public Site site() {
        return site;
    }

    /** How many readings wait for their points to be defined. */
    public int heldReadings() {
        return held.count();
    }

    /** Brings a new definition into force; the same one again changes nothing. Refits follow through {@link #work}. */
    public void define(Site next, @Nullable String by, Instant now) {
        Site before = site;
        if (!next.revision().equals(before.revision())) {
            stop();
            ReachSchedule.forget(store);
            use(next);
            restatement.plan(before, next);
            analysis.redefined(before, now);
            held.searchAgain();
            announce(by, now);
        } else if (store.get(ARCHIVED, Boolean.class) != null) {
            announce(by, now);
        }
    }

    /** Ends the alarms and the fits. The next definition, changed or not, judges the last readings again. */
    public void archive(String by, String note, Instant now) {
        stop();
        store.put(ARCHIVED, true);
        alarms.archived(by, note, now);
    }

    private void announce(@Nullable String by, Instant now) {
        store.delete(ARCHIVED);
        store.put(DEFINITION, new Definition(Json.text(site.definition())));
        out.accept(new AcceptedSite(site.id(), now, site.revision(), site.definition(), by));
        alarms.siteChanged(by, now);
    }

    /**
     * Takes one event, checks it against the limits, and asks for the fit of the survey that it closes, if any.
     *
     * @return why it was refused, for the caller to publish with the original bytes
     */
    public Optional<Refusal> accept(Event event, Instant now) {
        actions.takeDue(now);
        Refusal refusal = Plausibility.ofTime(event.time(), now);
        if (event instanceof Reading sent) {
            // Times are kept to the millisecond, and every message about a reading must give the same one.
            Reading reading = new Reading(
                    site.id(),
                    sent.point(),
                    sent.time().truncatedTo(ChronoUnit.MILLIS),
                    sent.value(),
                    sent.unit(),
                    sent.corrects());
            refusal = refusal == null ? take(reading, AcceptedReading.Status.ACCEPTED, now) : refusal;
            if (refusal != null) {
                rejected(sent.point(), refusal, now);
            }
        } else if (refusal == null) {
            refusal = event instanceof Action action ? actions.take(action, now) : reports.take((Progress) event, now);
        }
        return Optional.ofNullable(refusal);
    }

    /**
     * Raises the alarm for a reading that was refused before it could be given to {@link #accept}.
     *
     * @param point null if even that could not be read
     */
    public void rejected(@Nullable String point, Refusal refusal, Instant now) {
        alarms.unusable(point != null && Fields.validId(point) ? point : null, refusal, now);
    }

    private @Nullable Refusal take(Reading reading, AcceptedReading.Status status, Instant now) {
        // 1. Validate. A restated reading was valid when it came, and is kept whatever it means now.
        Point point = site.points().get(reading.point());
        Refusal refusal = status == AcceptedReading.Status.RESTATED ? null : Plausibility.of(reading, point, points);
        if (refusal != null) {
            return refusal;
        }

        // 2. Store. The reading of a point that is not defined waits until it is, and a repeat ends here.
        if (point == null) {
            return held.hold(reading, () -> {
                out.accept(accepted(reading, null, null, AcceptedReading.Status.HELD, now));
                alarms.unusable(reading.point(), null, now);
            });
        }
        held.supersede(reading);
        ReadingStore.Stored stored = readings.put(point, reading);
        if (stored == null) {
            return null;
        }

        // 3. Check, before any fit and whatever becomes of it.
        check(point, reading, stored.corrects() ? AcceptedReading.Status.CORRECTED : status, now);

        // 4. Assemble the survey. The reading may complete it, or show that earlier ones are over.
        List<Refit> refits = analysis.assemble(point.section(), stored, now);

        // 5. Analyse, where the settings have fits run, and 6. publish each once it has ended.
        pipeline.analyse(refits, stored.row().time(), now);
        return null;
    }

    private void check(Point point, Reading reading, AcceptedReading.Status status, Instant now) {
        double mm = points.settlementMm(point, reading.time().toEpochMilli(), reading.value(), reading.unit());
        out.accept(accepted(reading, point.section(), mm, status, now));
        alarms.reading(point, reading.time(), mm, status, now);
    }

    private AcceptedReading accepted(
            Reading reading,
            @Nullable String section,
            @Nullable Double mm,
            AcceptedReading.Status status,
            Instant now) {
        String unit = reading.unit() == null ? null : Fields.word(reading.unit());
        return new AcceptedReading(
                site.id(), section, reading.time(), reading.point(), reading.value(), unit, mm, status, now);
    }

    /**
     * Does one bounded piece of the work that is due: a fit that has ended, a survey that has gone quiet, or a refit after late data or a
     * change of the site. Cheap when there is none.
     *
     * @return whether it did any, in which case there may be more
     */
    public boolean work(Instant now) {
        return work(now, now);
    }

    /**
     * Whether the section of a reading has a quick fit still to be published. {@link #accept} never waits for that. A
     * caller with a backlog may, so that each survey is judged against the forecast from the one before.
     */
    public boolean overtakesFit(Event event) {
        return event instanceof Reading reading && pipeline.overtakenBy(reading);
    }

    /** Whether a quick fit is under way, so that {@link #work} will soon have more to do. */
    public boolean fitting() {
        return pipeline.fitting();
    }

    /** Publishes a fit that has ended, and says whether there was one. It is the first thing that {@link #work} does. */
    public boolean publishFit(Instant now) {
        return pipeline.publishEnded(now);
    }

    /** Publishes a fit that has ended, or else waits a while for a quick one. Says whether there was either. */
    public boolean awaitFits(Duration most, Instant now) {
        return pipeline.await(most, now);
    }

    /** Stops the fits that are under way. The next monitor on this store asks for them again. */
    public void stop() {
        pipeline.stop();
    }

    /** Does all outstanding work without waiting for quiet, as at the end of a file. */
    public void finish(Instant now) {
        boolean more = true;
        while (more) {
            more = awaitFits(LONG_WAIT, now) || work(now, Instant.MAX);
        }
    }

    private boolean work(Instant now, Instant dueBy) {
        if (pipeline.publishEnded(now)) {
            return true;
        } else if (restatement.pending()) {
            restate(restatement.next(site), now);
        } else if (held.searching()) {
            held.release(site).forEach(reading -> release(reading, now));
        } else if (analysis.dueBy(dueBy)) {
            pipeline.analyseInTurn(analysis.nextDue(dueBy), now);
        } else {
            return analysis.scheme().startDue(dueBy);
        }
        return true;
    }

    /** Checks stored readings again under their new meaning. Each follows its point if that has moved or gone. */
    private void restate(Restatement.Batch batch, Instant now) {
        for (Reading reading : batch.readings()) {
            Point point = site.points().get(reading.point());
            if (point == null) {
                held.retire(reading);
            } else if (point.section().equals(batch.section())) {
                check(point, reading, AcceptedReading.Status.RESTATED, now);
            } else if (!readings.has(point, reading.time().toEpochMilli())) {
                take(reading, AcceptedReading.Status.RESTATED, now);
            }
        }
        if (batch.removedFrom() != null && site.sections().containsKey(batch.section())) {
            analysis.changedFrom(batch.section(), batch.removedFrom(), now);
        }
    }

    private void release(Reading reading, Instant now) {
        Refusal refusal = take(reading, AcceptedReading.Status.ACCEPTED, now);
        if (refusal != null) {
            out.accept(Rejected.of(
                    site.id(),
                    now,
                    refusal.code(),
                    refusal.reason(),
                    new Rejected.Origin("held", null, null, null),
                    Json.bytes(reading)));
            rejected(reading.point(), refusal, now);
        }
    }

    /** Fits each last survey that {@code refitMinutes} passed over, as at the very end of a replay. */
    public void fitLastSurveys(Instant now) {
        analysis.fitWhereQuietFor(Duration.ZERO, now);
        finish(now);
    }

    /** Publishes every alarm whose last message does not have its newest figures, as at the very end of a replay. */
    public void refreshAlarms(Instant now) {
        alarms.refresh(now);
    }

    /**
     * Lets time pass, about once a second: finds silence, ends shelving, and confirms what could not be read again.
     *
     * @param caughtUp false while a backlog is being read, when nothing can be called silent
     */
    public void tick(Instant now, boolean caughtUp) {
        actions.takeDue(now);
        // Held readings are a backlog too: halfway through them, a point seems to lag its neighbours.
        alarms.tick(now, caughtUp && !held.searching());
        if (caughtUp) {
            analysis.fitWhereQuietFor(site.forecasts().refitEvery(), now);
        }
    }
}
