package io.backsight.alarm.rule.movement;

import io.backsight.alarm.observation.Arrival;
import io.backsight.alarm.observation.Observation;
import io.backsight.alarm.observation.PointTrack;
import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.observation.Sample;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.rule.movement.SlopePairs.Pair;
import io.backsight.alarm.state.ActiveAlarm;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Deadlines;
import io.backsight.alarm.state.Report;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.RuleResult.Basis;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.message.Alarm;
import io.backsight.message.Thresholds;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds the slope between neighbouring settlement points to its limit, from the latest reading of each. The alarm names
 * the first point of its pair.
 */
public final class SlopeRule implements AlarmRule {
    private static final String WAITING = Keys.of("alarm", "slope");

    /** Chosen: how long the rest of a batch of readings, sent point by point, may take to follow. */
    private static final Duration BATCH = Duration.ofMinutes(1);

    private final Site site;
    private final Store store;
    private final PointTracks points;
    private final StandingAlarms alarms;
    private final SlopePairs pairs;
    private final AlarmText text;

    /** Pairs that are out of step while their readings come in, by first point. */
    private final Deadlines waiting = new Deadlines();

    record Wait(String point, Instant until) {}

    public SlopeRule(Site site, Store store, PointTracks points, StandingAlarms alarms, AlarmText text) {
        this.site = site;
        this.store = store;
        this.points = points;
        this.alarms = alarms;
        this.text = text;
        pairs = new SlopePairs(site, points);
        store.range(WAITING, Keys.end(WAITING), Integer.MAX_VALUE, Wait.class)
                .forEach(entry ->
                        waiting.set(entry.getValue().point(), entry.getValue().until()));
    }

    @Override
    public boolean watches(AlarmKey key) {
        return levels(key) != null;
    }

    @Override
    public @Nullable TriggerLevels levels(AlarmKey key) {
        Point point = key.is(Alarm.Rule.LIMIT, SlopePairs.QUANTITY) ? points.watched(key) : null;
        Pair pair = point == null ? null : pairs.beside(point, 1);
        return pair == null ? null : pair.levels();
    }

    @Override
    public List<RuleResult> onReading(Observation reading, Instant now) {
        List<RuleResult> results = new ArrayList<>();
        for (Pair pair : pairs.of(reading.point())) {
            int side = pair.first().equals(reading.point()) ? 1 : -1;
            Point other = side > 0 ? pair.second() : pair.first();
            PointTrack own = points.track(reading.point());
            PointTrack theirs = points.track(other);
            if (own == null || theirs == null) {
                continue;
            }
            if (!reading.arrival().newest() || outOfStep(reading, own, theirs, now)) {
                String id = pair.first().id();
                if (waiting.setAtLatest(id, now.plus(BATCH))) {
                    store.put(WAITING + Keys.of(id), new Wait(id, now.plus(BATCH)));
                }
                Sample partner = sameRound(reading, own, other, theirs);
                if (partner != null) {
                    results.add(
                            result(pair, side > 0 ? reading.sample() : partner, side > 0 ? partner : reading.sample())
                                    .as(Basis.SUPPORTING));
                }
            } else if (reading.arrival() == Arrival.REPLACES_LATEST || !points.aboutToBeRead(theirs, own)) {
                latest(pair, reading.arrival() == Arrival.FRESH ? Basis.NEW : Basis.REVISED)
                        .ifPresent(results::add);
            }
        }
        return results;
    }

    /**
     * Whether the two latest readings are far apart only because of the order of sending: this one is behind its
     * neighbour's, or is running ahead in a batch. Ground that settles evenly would then seem to slope.
     */
    private boolean outOfStep(Observation reading, PointTrack own, PointTrack theirs, Instant now) {
        PointTrack before = reading.before();
        if (reading.arrival() != Arrival.FRESH
                || own.latest().time() == theirs.latest().time()) {
            return false;
        }
        boolean batch = before != null
                && now.toEpochMilli() - before.heard() < BATCH.toMillis()
                && !points.sameSurvey(own.latest().time(), theirs.latest().time());
        return (batch && readTwiceSince(own, theirs))
                || readTwiceSince(theirs, own)
                || points.aboutToBeRead(own, theirs);
    }

    private static boolean readTwiceSince(PointTrack point, PointTrack other) {
        return point.previous() != null
                && point.previous().time() > other.latest().time();
    }

    /** Judges the pairs that have waited. One that has nothing newer than its alarm eases nothing. */
    @Override
    public List<RuleResult> onTick(Instant now) {
        List<RuleResult> results = new ArrayList<>(0);
        for (String id : waiting.takeDue(now)) {
            store.delete(WAITING + Keys.of(id));
            Point point = site.points().get(id);
            Pair pair = point != null && points.inService(point) ? pairs.beside(point, 1) : null;
            if (pair != null) {
                ActiveAlarm standing = alarms.standing(pair.key());
                latest(pair, Basis.NEW)
                        .map(result -> standing == null
                                        || result.time()
                                                .isAfter(standing.latest().asOf())
                                ? result
                                : result.as(Basis.SUPPORTING))
                        .ifPresent(results::add);
            }
        }
        return results;
    }

    /** A point that was waited for and did not come counts with the reading that it has. */
    @Override
    public List<RuleResult> onSurvey(Section section, Instant asOf) {
        return pairs.of(section)
                .filter(this::halfRead)
                .flatMap(pair -> latest(pair, Basis.NEW).stream())
                .toList();
    }

    private boolean halfRead(Pair pair) {
        PointTrack first = points.track(pair.first());
        PointTrack second = points.track(pair.second());
        return first != null
                && second != null
                && (points.aboutToBeRead(first, second) || points.aboutToBeRead(second, first));
    }

    @Override
    public List<RuleResult> onChange(Section section, Instant now) {
        return pairs.of(section)
                .flatMap(pair -> latest(pair, Basis.REVISED).stream())
                .toList();
    }

    /** It is confirmed by the reading before of each, so that one blunder cannot be in both slopes. */
    private Optional<RuleResult> latest(Pair pair, Basis basis) {
        PointTrack first = points.track(pair.first());
        PointTrack second = points.track(pair.second());
        if (first == null || second == null) {
            return Optional.empty();
        }
        double slope = pair.slope(first.latest(), second.latest());
        Severity reached = pair.levels().reached(Math.abs(slope));
        if (reached.none() && !alarms.stands(pair.key())) {
            return Optional.empty();
        }
        Sample firstBefore = before(first, second);
        Sample secondBefore = before(second, first);
        double slopeBefore = firstBefore == null || secondBefore == null ? 0 : pair.slope(firstBefore, secondBefore);
        Severity steepBefore = pair.levels().reached(Math.abs(slopeBefore));
        Severity earlier = slopeBefore * slope > 0 ? steepBefore : Severity.NONE;
        // One corrected reading does not undo what the readings before it showed.
        RuleResult result = result(pair, first.latest(), second.latest())
                .holding(basis == Basis.REVISED ? steepBefore : Severity.NONE)
                .corroboratedTo(earlier.min(reached))
                .as(basis);
        return Optional.of(first.disputed() || second.disputed() ? result.inDoubt() : result);
    }

    /** A point that has only one reading counts with that, once the other has been read twice since. */
    private @Nullable Sample before(PointTrack track, PointTrack other) {
        Sample theirs = other.previous();
        boolean left = theirs != null && track.latest().time() < theirs.time() && !points.aboutToBeRead(track, other);
        return track.previous() == null && left ? track.latest() : track.previous();
    }

    /** The neighbour's reading from the same round as a late one: the nearest, unless that is nearer to another of ours. */
    private @Nullable Sample sameRound(Observation reading, PointTrack own, Point other, PointTrack theirs) {
        List<Sample> candidates = points.recent(other, theirs);
        if (theirs.late() != null) {
            candidates.add(theirs.late());
        }
        Sample nearest = nearest(candidates, reading.sample().time());
        long gap = Math.abs(nearest.time() - reading.sample().time());
        long rival = Math.abs(
                nearest(points.recent(reading.point(), own), nearest.time()).time() - nearest.time());
        return points.sameSurvey(nearest.time(), reading.sample().time()) && gap <= rival ? nearest : null;
    }

    private static Sample nearest(List<Sample> samples, long time) {
        return Collections.min(samples, Comparator.comparingLong(sample -> Math.abs(sample.time() - time)));
    }

    private RuleResult result(Pair pair, Sample first, Sample second) {
        double slope = Math.abs(pair.slope(first, second));
        TriggerLevels levels = pair.levels();
        long time = Math.max(first.time(), second.time());
        Function<Severity, Report> wording = severity -> new Report(
                "Points " + pair.first().id() + " and " + pair.second().id() + " in section "
                        + pair.first().section() + " differ by "
                        + AlarmText.amount(slope * pair.metres(), "mm") + " over "
                        + AlarmText.amount(pair.metres(), "m")
                        + (points.sameSurvey(first.time(), second.time())
                                ? " on " + text.time(time)
                                : ", as read on " + text.time(first.time()) + " and " + text.time(second.time()))
                        + ": a slope of " + AlarmText.amount(slope, "mm/m") + ", "
                        + AlarmText.against(severity, slope, levels, "mm/m") + ".",
                slope,
                levels.at(severity),
                levels.noticeable());
        return RuleResult.of(pair.key(), Instant.ofEpochMilli(time), levels.reached(slope), levels.held(slope), wording)
                .onlyCorroborated()
                .recheckedWithin(points.recheckWithin(List.of(pair.first(), pair.second()), time));
    }

    @Override
    public List<Thresholds.Check> checks(Section section) {
        return pairs.checks(section);
    }
}
