package io.backsight.alarm.rule.movement;

import io.backsight.alarm.observation.Arrival;
import io.backsight.alarm.observation.Expectation;
import io.backsight.alarm.observation.Expectations;
import io.backsight.alarm.observation.Observation;
import io.backsight.alarm.observation.PointTrack;
import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.observation.Sample;
import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.state.ActiveAlarm;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Report;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.RuleResult.Basis;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.message.Alarm;
import io.backsight.site.AlarmSettings;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds readings that leave the course published before they came. That course stays frozen while the alarm stands,
 * which is until the readings return to it, or hold still for long enough to be the ground's new state.
 */
public final class DeviationRule implements AlarmRule {
    private static final String QUANTITY = "departureMm";

    /** A departure of one tolerance is yellow, of three orange, and of ten red. Chosen, not derived. */
    static final TriggerLevels TOLERANCES = new TriggerLevels(10, 1, 3, 10, 0.25);

    /** Two blunders side by side are common enough to drown the real alarms; three are not. */
    static final int RUN_THAT_CONFIRMS = 3;

    private final Store store;
    private final PointTracks points;
    private final StandingAlarms alarms;
    private final Expectations expectations;
    private final AlarmSettings settings;
    private final AlarmText text;
    private final CommonModeCorrection commonMode;

    /**
     * A point's latest deviation, which counts only while its alarm stands.
     *
     * @param since the time of its first reading
     * @param sign +1 above the course, −1 below
     * @param tolerance as it was then: a band that widens with age must not swallow a departure
     * @param rest the departure that the point has stayed near
     * @param restSince since when
     */
    record Episode(long since, int sign, double tolerance, double rest, long restSince) {}

    public DeviationRule(
            Store store,
            PointTracks points,
            StandingAlarms alarms,
            Expectations expectations,
            AlarmSettings settings,
            AlarmText text) {
        this.store = store;
        this.points = points;
        this.alarms = alarms;
        this.expectations = expectations;
        this.settings = settings;
        this.text = text;
        commonMode = new CommonModeCorrection(points, settings);
    }

    public static AlarmKey key(Point point) {
        return AlarmKey.of(Alarm.Rule.DEVIATION, QUANTITY, point);
    }

    @Override
    public boolean watches(AlarmKey key) {
        return key.is(Alarm.Rule.DEVIATION, QUANTITY) && points.watched(key) != null;
    }

    /** How far a reading lies from its course; null if none was published before it. */
    public @Nullable Double departure(Point point, Sample sample) {
        Innovation innovation = innovation(point, sample);
        return innovation == null ? null : Double.valueOf(innovation.departure());
    }

    /** The section's points that stand under a confirmed deviation, each with the time of its first deviant reading. */
    public Map<String, Instant> anomalies(Section section) {
        Map<String, Instant> found = new LinkedHashMap<>();
        for (Point point : section.points()) {
            Episode episode = confirmed(point) ? episode(point) : null;
            if (episode != null) {
                found.put(point.id(), Instant.ofEpochMilli(episode.since()));
            }
        }
        return found;
    }

    @Override
    public List<RuleResult> onReading(Observation reading, Instant now) {
        Point point = reading.point();
        Innovation own = reading.arrival().newest() ? innovation(point, reading.sample()) : null;
        if (own == null) {
            return List.of();
        }
        List<RuleResult> results = new ArrayList<>();
        Episode episode = episode(point);
        if (episode != null && !points.disputed(point)) {
            if (!confirmed(point) && own.sign() != episode.sign() && own.tolerances() >= 1) {
                results.add(RuleResult.ended(
                        key(point),
                        own.sample().instant(),
                        AlarmText.place(point) + " has swung to the other side of its expected course."));
                episode = null;
            } else if (reading.arrival() == Arrival.FRESH && atRest(own, episode, reading.before())) {
                return List.of(settled(own, episode));
            }
        }
        if (episode == null && TOLERANCES.reached(own.tolerances()).none()) {
            return results;
        }
        episode = episode == null ? begin(own, own.departure()) : episode;
        List<Innovation> run = run(own);
        // Only a correction of the reading that began it says that the deviation never was.
        Basis basis = reading.arrival() == Arrival.FRESH
                ? Basis.NEW
                : episode.since() == own.sample().time() ? Basis.REVISED : Basis.SUPPORTING;
        results.add(result(own, episode, run).as(basis));
        for (Innovation other : run) {
            Episode theirs = other.equals(own) ? null : episode(other.point());
            if (theirs != null) {
                results.add(result(other, theirs, run).as(Basis.SUPPORTING));
            }
        }
        return results;
    }

    /**
     * Takes a second look at a finished survey, in which each three neighbours are judged against the rest of their array.
     * Points that the face passes at other times do not share their forecast's error.
     */
    @Override
    public List<RuleResult> onSurvey(Section section, Instant asOf) {
        return points.arrays(section).stream()
                .flatMap(array -> onSurvey(array, asOf).stream())
                .toList();
    }

    private List<RuleResult> onSurvey(List<Point> array, Instant asOf) {
        List<Innovation> survey = new ArrayList<>();
        for (Point point : array) {
            PointTrack track = points.inService(point) ? points.inSurvey(point, asOf.toEpochMilli()) : null;
            Innovation innovation = track == null ? null : innovation(point, track.latest());
            if (innovation != null && !confirmed(point)) {
                survey.add(innovation);
            }
        }
        survey.sort(Comparator.comparingDouble(each -> each.point().probe().offset()));
        List<RuleResult> results = new ArrayList<>();
        for (int i = 0; i + RUN_THAT_CONFIRMS <= survey.size(); i++) {
            List<Innovation> group = survey.subList(i, i + RUN_THAT_CONFIRMS);
            List<Innovation> run = adjacent(group, array) ? commonMode.deviant(group, survey) : List.of();
            for (int k = 0; k < run.size(); k++) {
                Episode episode = episode(run.get(k).point());
                results.add(result(
                                run.get(k),
                                episode == null ? begin(run.get(k), group.get(k).departure()) : episode,
                                run)
                        .as(Basis.SUPPORTING));
            }
        }
        return results;
    }

    @Override
    public List<RuleResult> onChange(Section section, Instant now) {
        List<RuleResult> results = new ArrayList<>();
        for (Point point : points.inService(section)) {
            ActiveAlarm standing = alarms.standing(key(point));
            if (standing != null && expectations.of(point) == null) {
                expectations.drop(point, false);
                results.add(RuleResult.ended(
                        key(point),
                        standing.latest().asOf(),
                        AlarmText.place(point) + " has a new sign, unit or baseline."));
            }
        }
        return results;
    }

    private boolean confirmed(Point point) {
        return !alarms.confirmed(key(point)).none();
    }

    private boolean adjacent(List<Innovation> group, List<Point> array) {
        return IntStream.range(1, group.size()).allMatch(i -> {
            Point next = points.neighbour(group.get(i - 1).point(), 1);
            while (next != null && !next.equals(group.get(i).point()) && !array.contains(next)) {
                next = points.neighbour(next, 1);
            }
            return group.get(i).point().equals(next);
        });
    }

    private Episode begin(Innovation innovation, double departure) {
        long time = innovation.sample().time();
        Episode episode = new Episode(time, innovation.sign(), innovation.tolerance(), departure, time);
        store.put(storeKey(innovation.point()), episode);
        return episode;
    }

    private @Nullable Innovation innovation(Point point, Sample sample) {
        Expectation course = expectations.of(point);
        long time = sample.time();
        if (course == null
                || time <= course.basis()
                || !(course.covers(time) || (course.days().length > 0 && alarms.stands(key(point))))) {
            return null;
        }
        return Innovation.of(
                point, sample, course.meanAt(time), Math.max(course.sdAt(time), point.noiseMm()), settings);
    }

    /** The unbroken line of points about this one that depart the same way in this survey, itself included. */
    private List<Innovation> run(Innovation own) {
        if (own.tolerances() < 1) {
            return List.of();
        }
        List<Innovation> run = new ArrayList<>(List.of(own));
        run.addAll(points.beside(own.point(), RUN_THAT_CONFIRMS - 1, next -> {
            PointTrack track = alarms.stands(key(next))
                    ? points.inSurvey(next, own.sample().time())
                    : null;
            Innovation theirs = track == null ? null : innovation(next, track.latest());
            return theirs != null && theirs.tolerances() >= 1 && theirs.sign() == own.sign() ? theirs : null;
        }));
        return run;
    }

    /** Whether the departure has kept still for long enough. It takes two readings in a row to call it moving. */
    private boolean atRest(Innovation innovation, Episode episode, @Nullable PointTrack before) {
        long time = innovation.sample().time();
        if (Math.abs(innovation.departure() - episode.rest()) <= episode.tolerance()) {
            return confirmed(innovation.point()) && time - episode.restSince() >= Spans.millis(settings.steadyHours());
        }
        if (before == null
                || before.departure() == null
                || Math.abs(before.departure() - episode.rest()) > episode.tolerance()) {
            store.put(
                    storeKey(innovation.point()),
                    new Episode(episode.since(), episode.sign(), episode.tolerance(), innovation.departure(), time));
        }
        return false;
    }

    private RuleResult settled(Innovation innovation, Episode episode) {
        Point point = innovation.point();
        expectations.drop(point, true);
        return RuleResult.ended(
                key(point),
                innovation.sample().instant(),
                AlarmText.place(point) + " has stayed about "
                        + AlarmText.amount(Math.abs(episode.rest()), AlarmText.unit(point))
                        + " off its expected course since " + text.time(episode.restSince())
                        + ". That is now taken as its state, and further movement is judged from there.");
    }

    private RuleResult result(Innovation innovation, Episode episode, List<Innovation> run) {
        AlarmKey key = key(innovation.point());
        Severity reached = TOLERANCES.reached(innovation.tolerances());
        Severity lingers = TOLERANCES
                .reached(2 * Math.abs(innovation.departure()) / episode.tolerance())
                .min(alarms.confirmed(key));
        Severity others = run.size() < RUN_THAT_CONFIRMS
                ? Severity.NONE
                : run.stream()
                        .filter(other -> !other.equals(innovation))
                        .map(other -> TOLERANCES.reached(other.tolerances()))
                        .reduce(Severity.NONE, Severity::max);
        return RuleResult.of(
                        key,
                        innovation.sample().instant(),
                        reached,
                        TOLERANCES.held(innovation.tolerances()).max(lingers),
                        severity -> report(innovation, severity))
                .corroboratedTo(others.min(reached))
                .recheckedWithin(points.recheckWithin(innovation.point()));
    }

    private Report report(Innovation innovation, Severity severity) {
        Point point = innovation.point();
        String unit = AlarmText.unit(point);
        String read = AlarmText.place(point) + " read "
                + AlarmText.amount(innovation.sample().value(), unit) + " on "
                + text.time(innovation.sample().time());
        String expected =
                AlarmText.number(innovation.expected()) + " ± " + AlarmText.amount(innovation.tolerance(), unit);
        String way =
                !point.probe().kind().vertical() ? "away from" : innovation.sign() > 0 ? "deeper than" : "higher than";
        String sentence = innovation.tolerances() < 1
                ? read + ", back within the expected " + expected + "."
                : read + ", " + AlarmText.amount(Math.abs(innovation.departure()), unit) + " " + way + " the expected "
                        + expected
                        + ". The forecast does not explain this: read the point again and inspect the ground there.";
        double threshold = innovation.expected() + innovation.sign() * innovation.tolerance() * TOLERANCES.at(severity);
        return new Report(sentence, innovation.sample().value(), threshold, 1.5 * innovation.tolerance());
    }

    private @Nullable Episode episode(Point point) {
        return alarms.stands(key(point)) ? store.get(storeKey(point), Episode.class) : null;
    }

    private static String storeKey(Point point) {
        return Keys.of("alarm", "episode", point.id());
    }
}
