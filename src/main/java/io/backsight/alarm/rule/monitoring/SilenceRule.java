package io.backsight.alarm.rule.monitoring;

import io.backsight.alarm.observation.Arrival;
import io.backsight.alarm.observation.Observation;
import io.backsight.alarm.observation.PointTrack;
import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.observation.Sample;
import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Deadlines;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.message.Alarm;
import io.backsight.message.Thresholds;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds points, sections and sites that have stopped reporting. Silence goes by when readings arrive, not by the times
 * that they carry, so a feed that runs days behind is not silent.
 */
public final class SilenceRule implements AlarmRule {
    private static final String QUANTITY = AlarmKey.SILENCE_HOURS;
    private static final String WAITING = Keys.of("alarm", "waiting");
    private static final String READ = Keys.of("alarm", "read");
    private static final AlarmKey SITE = AlarmKey.ofSite(Alarm.Rule.SILENCE, QUANTITY);

    private final Site site;
    private final Store store;
    private final PointTracks points;
    private final StandingAlarms alarms;
    private final AlarmText text;

    /** By section. */
    private final Deadlines deadlines = new Deadlines();

    /** The sections known to have been read, which saves asking the store. */
    private final Set<String> read = new HashSet<>();

    private boolean siteRead;

    /** When a wait began, by the service's clock. */
    record Since(long time) {}

    public SilenceRule(Site site, Store store, PointTracks points, StandingAlarms alarms, AlarmText text) {
        this.site = site;
        this.store = store;
        this.points = points;
        this.alarms = alarms;
        this.text = text;
        siteRead = store.last(READ, Keys.end(READ), Since.class) != null;
        site.sections().keySet().forEach(deadlines::setDue);
    }

    @Override
    public boolean watches(AlarmKey key) {
        if (!key.is(Alarm.Rule.SILENCE, QUANTITY) || key.section() == null) {
            return key.equals(SITE) && site.limits().silenceHours() != null;
        }
        Section section = points.watchedSection(key);
        return section != null
                && points.inService(section).stream()
                        .anyMatch(point -> (key.point() == null || key.point().equals(point.id()))
                                && point.limits().silenceHours() != null);
    }

    @Override
    public List<RuleResult> onReading(Observation reading, Instant now) {
        if (reading.arrival() != Arrival.FRESH) {
            return List.of();
        }
        Point point = reading.point();
        Section section = site.sectionOf(point);
        AlarmKey whole = AlarmKey.of(Alarm.Rule.SILENCE, QUANTITY, section);
        if ((read.add(section.id()) && store.get(key(section), Since.class) == null) || alarms.stands(whole)) {
            store.put(key(section), new Since(now.toEpochMilli()));
            store.delete(WAITING);
            deadlines.set(section.id(), now);
            siteRead = true;
        }
        Double hours = point.limits().silenceHours();
        if (hours != null) {
            deadlines.setAtLatest(section.id(), now.plus(Spans.hours(hours)));
        }
        List<RuleResult> results = new ArrayList<>(0);
        for (AlarmKey key : List.of(SITE, whole, AlarmKey.of(Alarm.Rule.SILENCE, QUANTITY, point))) {
            if (alarms.stands(key)) {
                Sample sample = reading.sample();
                results.add(RuleResult.ended(
                        key,
                        sample.instant(),
                        AlarmText.place(key) + " is reporting, with a reading taken on " + text.time(sample.time())
                                + "."));
            }
        }
        return results;
    }

    /** Gives the section's points the time of one survey to report, and any that never has its whole limit. */
    @Override
    public List<RuleResult> onChange(Section section, Instant now) {
        if (store.get(key(section), Since.class) != null) {
            store.put(key(section), new Since(now.toEpochMilli()));
        }
        deadlines.set(section.id(), now);
        return List.of();
    }

    @Override
    public List<RuleResult> onTick(Instant now) {
        Map<AlarmKey, RuleResult> results = new LinkedHashMap<>();
        Double hours = site.limits().silenceHours();
        // A section that has never been read may not be installed yet; a whole site is a feed that was never connected.
        if (!siteRead && hours != null) {
            Since since = store.get(WAITING, Since.class);
            if (since == null) {
                since = new Since(now.toEpochMilli());
                store.put(WAITING, since);
            }
            judge(SITE, since.time(), null, hours, since.time(), now, results);
        }
        for (String section : deadlines.takeDue(now)) {
            check(Objects.requireNonNull(site.sections().get(section)), now, results);
        }
        return List.copyOf(results.values());
    }

    private void check(Section section, Instant now, Map<AlarmKey, RuleResult> results) {
        Since since = store.get(key(section), Since.class);
        if (since == null) {
            return;
        }
        List<Point> inService = points.inService(section);
        PointTrack last = inService.stream()
                .map(points::anyTrack)
                .filter(Objects::nonNull)
                .max(Comparator.comparingLong(PointTrack::heard)
                        .thenComparingLong(track -> track.latest().time()))
                .orElse(null);
        for (Point point : inService) {
            Double hours = point.limits().silenceHours();
            if (hours == null) {
                continue;
            }
            PointTrack track = points.anyTrack(point);
            long own = track == null ? since.time() : track.heard();
            long survey = Math.min(site.surveyWindow().toMillis(), Spans.millis(hours) / 2);
            long next;
            if (last != null && inService.size() > 1 && last.heard() - own <= survey) {
                // Nothing has come since this point's own last survey, so one alarm speaks for them all.
                next = judge(
                        AlarmKey.of(Alarm.Rule.SILENCE, QUANTITY, section),
                        last.heard(),
                        last.latest(),
                        hours,
                        last.heard(),
                        now,
                        results);
                // If the others report again, this point is due by itself.
                long alone = own + Spans.millis(hours);
                next = alone > now.toEpochMilli() ? Math.min(next, alone) : next;
            } else {
                next = judge(
                        AlarmKey.of(Alarm.Rule.SILENCE, QUANTITY, point),
                        own,
                        track == null ? null : track.latest(),
                        hours,
                        since.time() + survey,
                        now,
                        results);
            }
            deadlines.setAtLatest(section.id(), Instant.ofEpochMilli(next));
        }
    }

    /** Adds a result if one is due, and gives the time at which to look again. */
    private long judge(
            AlarmKey key,
            long heard,
            @Nullable Sample last,
            double hours,
            long notBefore,
            Instant now,
            Map<AlarmKey, RuleResult> results) {
        long due = Silence.due(alarms.standing(key), heard, hours);
        if (now.toEpochMilli() < Math.max(due, notBefore)) {
            return Math.max(due, notBefore);
        }
        long silent = now.toEpochMilli() - heard;
        String sentence = AlarmText.place(key) + " has sent no reading for " + Silence.span(silent, hours) + "; "
                + (last == null ? "none has ever come" : "the last was taken on " + text.time(last.time()))
                + ". Movement there would go unseen: check the instruments and their feed.";
        Instant asOf = Instant.ofEpochMilli(last == null ? heard : last.time());
        results.putIfAbsent(
                key,
                RuleResult.certain(
                        key,
                        asOf,
                        key.point() == null ? Severity.ORANGE : Severity.YELLOW,
                        Silence.report(sentence, silent, hours)));
        return now.toEpochMilli() + Spans.DAY;
    }

    private static String key(Section section) {
        return READ + Keys.of(section.id());
    }

    @Override
    public List<Thresholds.Check> checks(Section section) {
        return section.points().stream().anyMatch(point -> point.limits().silenceHours() != null)
                ? List.of(new Thresholds.Check(QUANTITY, true, "from when readings arrive"))
                : List.of();
    }
}
