package io.backsight.alarm;

import io.backsight.alarm.observation.Expectations;
import io.backsight.alarm.observation.FitRecords;
import io.backsight.alarm.observation.Observation;
import io.backsight.alarm.observation.Outlook;
import io.backsight.alarm.observation.PointTrack;
import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.observation.ProgressFeeds;
import io.backsight.alarm.observation.Sample;
import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.observation.TrackRecorder;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.rule.BuildingOutlook;
import io.backsight.alarm.rule.StructuralLimit;
import io.backsight.alarm.rule.SurveyOutlook;
import io.backsight.alarm.rule.UnusableReading;
import io.backsight.alarm.rule.forecast.BuildingRule;
import io.backsight.alarm.rule.forecast.ForecastRule;
import io.backsight.alarm.rule.forecast.StructureRule;
import io.backsight.alarm.rule.monitoring.FailedFitRule;
import io.backsight.alarm.rule.monitoring.ProgressRule;
import io.backsight.alarm.rule.monitoring.SensorRule;
import io.backsight.alarm.rule.monitoring.SilenceRule;
import io.backsight.alarm.rule.monitoring.UncheckedLimitRule;
import io.backsight.alarm.rule.monitoring.UnreadSectionRule;
import io.backsight.alarm.rule.monitoring.UnusableReadingRule;
import io.backsight.alarm.rule.movement.DatumRule;
import io.backsight.alarm.rule.movement.DeviationRule;
import io.backsight.alarm.rule.movement.LimitRule;
import io.backsight.alarm.rule.movement.RateRule;
import io.backsight.alarm.rule.movement.SlopeRule;
import io.backsight.alarm.rule.movement.TunnelShapeRule;
import io.backsight.alarm.state.ActiveAlarm;
import io.backsight.alarm.state.ActiveAlarms;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.RuleResult.Basis;
import io.backsight.message.AcceptedReading;
import io.backsight.message.Alarm;
import io.backsight.message.Fit;
import io.backsight.message.Message;
import io.backsight.message.Shape;
import io.backsight.message.Thresholds;
import io.backsight.site.Action;
import io.backsight.site.Activity;
import io.backsight.site.AlarmSettings;
import io.backsight.site.Point;
import io.backsight.site.Refusal;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.MemoryStore;
import io.backsight.state.Store;
import io.backsight.survey.PointHistory;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Watches one site: tells every rule of each event, and applies what they find to its alarms. All its state is in the store. */
public final class AlarmEvaluator {
    private final Site site;
    private final Consumer<Message> out;
    private final PointHistory history;
    private final ActiveAlarms alarms;
    private final PointTracks points;
    private final TrackRecorder recorder;
    private final Expectations expectations;
    private final ProgressFeeds feeds;
    private final FitRecords fits;
    private final DeviationRule deviations;
    private final ThresholdCalculator thresholds;
    private final List<AlarmRule> rules;

    /** {@code held} counts the readings that wait for their points to be defined. */
    public AlarmEvaluator(Site site, Store store, PointHistory history, IntSupplier held, Consumer<Message> out) {
        this.site = site;
        this.out = out;
        this.history = history;
        AlarmSettings settings = site.alarms();
        AlarmText text = new AlarmText(site.timeZone());
        alarms = new ActiveAlarms(site, Spans.hours(settings.holdHours()), store, out);
        points = new PointTracks(site, store, history);
        recorder = new TrackRecorder(site, points);
        expectations = new Expectations(store, points);
        feeds = new ProgressFeeds(store);
        fits = new FitRecords(store);
        deviations = new DeviationRule(store, points, alarms, expectations, settings, text);
        thresholds = new ThresholdCalculator(points, expectations, this::deviates);
        rules = List.of(
                new LimitRule(points, alarms, expectations, settings, text),
                new SlopeRule(site, store, points, alarms, text),
                new RateRule(points, alarms, settings, text),
                new TunnelShapeRule(site, points, alarms, text),
                deviations,
                new DatumRule(points, alarms, settings, text),
                new StructureRule(site, points, alarms, fits, text),
                new ForecastRule(site, points, alarms, text),
                new BuildingRule(site, alarms, text),
                new SensorRule(points, alarms, settings, text),
                new SilenceRule(site, store, points, alarms, text),
                new ProgressRule(site, feeds, alarms, text),
                new UnusableReadingRule(site, store, points, alarms, held, text),
                new UnreadSectionRule(site, points, feeds, alarms, text),
                new FailedFitRule(points, fits, text),
                new UncheckedLimitRule(site, points, alarms, this::checks));
    }

    /** One that knows the site file and nothing else. */
    static AlarmEvaluator unread(Site site) {
        Store empty = new MemoryStore();
        return new AlarmEvaluator(site, empty, new PointHistory(empty), () -> 0, message -> {});
    }

    /** A section's limits and whether each can be checked, from the site file alone. */
    public static List<Thresholds.Check> checks(Site site, Section section) {
        return unread(site).checks(section);
    }

    private List<Thresholds.Check> checks(Section section) {
        return rules.stream().flatMap(rule -> rule.checks(section).stream()).toList();
    }

    /** Checks one accepted reading at once. It may be late, or replace another value; an exact repeat never comes here. */
    public void reading(Point point, Instant time, double settlementMm, AcceptedReading.Status status, Instant now) {
        if (history.inService(point) && history.inService(point, time.toEpochMilli())) {
            Sample sample = new Sample(time.toEpochMilli(), settlementMm);
            Observation reading = recorder.record(point, sample, status, deviations.departure(point, sample), now);
            for (AlarmRule rule : rules) {
                for (RuleResult result : rule.onReading(reading, now)) {
                    apply(
                            reading.restated() ? revisedBy("the point's new sign, unit or baseline", result) : result,
                            now);
                }
            }
        }
    }

    /** A reading has been held or rejected. */
    public void unusable(@Nullable String point, @Nullable Refusal refusal, Instant now) {
        evaluate(rule -> rule.onUnusable(new UnusableReading(point, refusal), now), now);
    }

    /** A progress report has arrived, with its chainage or fraction. */
    public void progress(Activity activity, Instant time, double position, Instant now) {
        if (feeds.record(activity, time, position, now)) {
            evaluate(rule -> rule.onProgress(activity, time), now);
        }
    }

    /** Checks what only a whole survey shows. It comes before the survey's fit, and does not depend on that. */
    public void survey(Section section, Instant asOf, Instant now) {
        evaluate(rule -> rule.onSurvey(section, asOf), now);
    }

    /** Checks a section's new outlook, and publishes the section's thresholds. {@code fit} is null where there is none to make. */
    public void outlook(Section section, Outlook outlook, Fit.@Nullable Status fit, Instant now) {
        Instant asOf = outlook.forecast().asOf();
        long from = asOf.toEpochMilli();
        Duration recheck = null;
        for (Point point : points.inService(section)) {
            PointTrack track = points.inSurvey(point, asOf.toEpochMilli());
            if (track != null) {
                from = Math.min(from, track.latest().time());
                recheck = recheck == null ? points.recheckWithin(point) : recheck;
            }
        }
        SurveyOutlook survey = new SurveyOutlook(
                section,
                outlook,
                Instant.ofEpochMilli(from),
                !anomalies(section).isEmpty(),
                recheck);
        if (fit != null) {
            Shape shape = outlook.forecast().current();
            fits.record(
                    section,
                    survey.from(),
                    asOf,
                    survey.believed() && !survey.partial(),
                    fit == Fit.Status.FAILED ? null : StructuralLimit.absentFrom(shape, site, section));
        }
        expectations.renew(section, outlook, this::deviates);
        out.accept(
                new Thresholds(site.id(), section.id(), asOf, thresholds.of(section, outlook), checksToday(section)));
        evaluate(rule -> rule.onOutlook(survey), now);
    }

    /** Checks a building against its limit. */
    public void building(BuildingOutlook outlook, Instant now) {
        evaluate(rule -> rule.onBuilding(outlook), now);
    }

    private List<Thresholds.Check> checksToday(Section section) {
        String why = !points.everRead(section)
                ? "the section has never been read"
                : points.inService(section).isEmpty() ? "all its points are out of service" : null;
        return checks(section).stream()
                .map(check -> why == null ? check : new Thresholds.Check(check.limit(), false, why))
                .toList();
    }

    /** The site has been defined or redefined. Not called on a restart. */
    public void siteChanged(@Nullable String by, Instant now) {
        changed(site.sections().values(), "a change of the site file" + (by == null ? "" : " by " + by), now);
    }

    /**
     * A point has a new baseline, or has gone in or out of service. The action is already in its history.
     *
     * @param wasInService whether that point was in service until then
     */
    public void pointChanged(Point point, Action action, boolean wasInService, Instant now) {
        String who = " by " + action.by() + (action.note().isBlank() ? "" : " (" + action.note() + ")");
        if (action.action() == Action.Kind.BASELINE) {
            recorder.breakAt(point, action.time().toEpochMilli());
            expectations.drop(point, false);
            // Limits go on applying to the whole settlement, so their alarms stand.
            Predicate<AlarmKey> ofItsCourse = key -> key.rule() == Alarm.Rule.RATE
                    || key.rule() == Alarm.Rule.DEVIATION
                    || key.quantity().equals(SensorRule.DOUBTFUL);
            end(
                    key -> point.id().equals(key.point()) && ofItsCourse.test(key),
                    key -> AlarmText.place(point) + " was given a new baseline" + who + ".",
                    now);
        } else if (wasInService != points.inService(point)) {
            if (!wasInService) {
                recorder.restart(point, now);
            }
            expectations.drop(point, false);
            changed(
                    List.of(site.sectionOf(point)),
                    "point " + point.id() + " being " + (wasInService ? "taken out of service" : "put back in service")
                            + who,
                    now);
        }
    }

    /** Ends every alarm, and says that this is no news of the ground. */
    public void archived(String by, String note, Instant now) {
        end(
                key -> true,
                key -> AlarmText.place(key) + ": this alarm is ended by the archiving of the site by " + by + " ("
                        + note + "), not by a reading. The site is no longer watched.",
                now);
    }

    /** Acknowledges or shelves an alarm or an incident, as far as it was confirmed when that was {@code decided}. */
    public Optional<Refusal> act(Action action, Instant decided, Instant now) {
        return alarms.act(action, decided, now);
    }

    /**
     * Lets time pass, about once a second.
     *
     * @param caughtUp false while a backlog is being read, when nothing can be called silent or overdue
     */
    public void tick(Instant now, boolean caughtUp) {
        if (caughtUp) {
            evaluate(rule -> rule.onTick(now), now);
        }
        alarms.tick(now, caughtUp);
    }

    /** Publishes every alarm whose last message does not have its newest figures. */
    public void refresh(Instant now) {
        alarms.refresh(now);
    }

    /** Whether a reading since a time has raised, worsened or confirmed a deviation in a section. */
    public boolean departed(Section section, Instant since) {
        return section.points().stream()
                .map(point -> alarms.standing(DeviationRule.key(point)))
                .anyMatch(alarm -> alarm != null && alarm.state().worsenedSince(since));
    }

    /** The section's points that stand under a confirmed deviation, each with the time of its first deviant reading. */
    public Map<String, Instant> anomalies(Section section) {
        return deviations.anomalies(section);
    }

    boolean watches(AlarmKey key) {
        return rules.stream().anyMatch(rule -> rule.watches(key));
    }

    Optional<TriggerLevels> levels(AlarmKey key) {
        return rules.stream()
                .map(rule -> rule.levels(key))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private boolean deviates(Point point) {
        return alarms.stands(DeviationRule.key(point));
    }

    private void changed(Collection<Section> sections, String cause, Instant now) {
        end(
                key -> !watches(key),
                key -> AlarmText.place(key) + ": this alarm is ended by " + cause + ", not by a reading.",
                now);
        for (Section section : sections) {
            for (AlarmRule rule : rules) {
                for (RuleResult result : rule.onChange(section, now)) {
                    // Only a new threshold is reason to cut a hold time short.
                    boolean sameThreshold = result.basis() == Basis.REVISED && !alarms.thresholdMoved(result);
                    apply(sameThreshold ? result.as(Basis.SUPPORTING) : revisedBy(cause, result), now);
                }
            }
        }
    }

    /** An alarm that eases without a new reading says why. */
    private RuleResult revisedBy(String cause, RuleResult result) {
        ActiveAlarm standing = alarms.standing(result.key());
        boolean eases = standing != null
                && (result.basis() == Basis.ENDED
                        || (result.basis() == Basis.REVISED
                                && standing.state().severity().above(result.held())));
        return eases ? result.followedBy("That follows from " + cause + ", not from a new reading.") : result;
    }

    private void end(Predicate<AlarmKey> which, Function<AlarmKey, String> sentence, Instant now) {
        for (ActiveAlarm alarm : alarms.where(each -> which.test(each.key()))) {
            alarms.apply(RuleResult.ended(alarm.key(), alarm.latest().asOf(), sentence.apply(alarm.key())), now);
        }
    }

    private void evaluate(Function<AlarmRule, List<RuleResult>> event, Instant now) {
        for (AlarmRule rule : rules) {
            event.apply(rule).forEach(result -> apply(result, now));
        }
    }

    /** Whatever the rule, a sensor in doubt eases no alarm about the ground. */
    private void apply(RuleResult result, Instant now) {
        Point point = result.key().rule() == Alarm.Rule.SILENCE || !alarms.stands(result.key())
                ? null
                : points.watched(result.key());
        alarms.apply(point != null && points.disputed(point) ? result.inDoubt() : result, now);
    }
}
