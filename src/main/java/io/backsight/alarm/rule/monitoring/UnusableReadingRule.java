package io.backsight.alarm.rule.monitoring;

import io.backsight.alarm.observation.Arrival;
import io.backsight.alarm.observation.Observation;
import io.backsight.alarm.observation.Observation.ClockFault;
import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.rule.UnusableReading;
import io.backsight.alarm.state.ActiveAlarm;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Report;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.RuleResult.Basis;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.message.Alarm;
import io.backsight.site.Point;
import io.backsight.site.Refusal;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells of readings that are held, rejected or mistimed, since any of them may be the one that passed a limit. There is
 * one alarm of each kind for a section, and one for readings that belong to none.
 */
public final class UnusableReadingRule implements AlarmRule {
    public static final String HELD = "heldReadings";
    private static final String REJECTED = "rejectedReadings";
    private static final String MISTIMED = "mistimedReadings";
    private static final String PREFIX = Keys.of("alarm", "unusable");

    /** A bound on the stored record, for ids that are in no site file. */
    private static final int MOST_UNKNOWN_POINTS = 200;

    /** Stands for the points that have no id, or that are past that bound. */
    private static final String UNNAMED = "";

    private static final int MOST_REASON = 300;

    /** A logger says "no value" whenever a prism is hidden, so that counts once it has gone on for this long. Chosen. */
    private static final Duration MISSING_FOR = Duration.ofHours(12);

    /** An acknowledged alarm on unknown points ends after this long with no more. Chosen to outlast a weekend. */
    private static final Duration OVER_AFTER = Duration.ofDays(3);

    /** New points, or twice the count, are published once no more have come for this long. Chosen to outlast an upload. */
    private static final Duration AFTER_A_BURST = Duration.ofSeconds(5);

    private final Site site;
    private final Store store;
    private final PointTracks points;
    private final StandingAlarms alarms;
    private final IntSupplier held;
    private final AlarmText text;
    private final Map<AlarmKey, Faults> open = new HashMap<>();

    /**
     * The points whose last reading could not be used.
     *
     * @param count how many readings that has been
     * @param last when the latest arrived
     * @param reason what was wrong with it
     * @param told the points that the alarm has named, mended or not: it is no news if one of them fails again
     */
    record Faults(AlarmKey key, Map<String, Fault> points, long count, Instant last, String reason, List<String> told) {
        Faults {
            told = Objects.requireNonNullElse(told, List.of());
        }

        Severity severity() {
            return points.values().stream().map(Fault::severity).reduce(Severity.NONE, Severity::max);
        }
    }

    record Fault(Instant since, Severity severity) {}

    /** {@code held} counts the readings that wait for their points to be defined. */
    public UnusableReadingRule(
            Site site, Store store, PointTracks points, StandingAlarms alarms, IntSupplier held, AlarmText text) {
        this.held = held;
        this.site = site;
        this.store = store;
        this.points = points;
        this.alarms = alarms;
        this.text = text;
        store.range(PREFIX, Keys.end(PREFIX), Integer.MAX_VALUE, Faults.class)
                .forEach(entry -> open.put(entry.getValue().key(), entry.getValue()));
    }

    @Override
    public boolean watches(AlarmKey key) {
        return Stream.of(HELD, REJECTED, MISTIMED).anyMatch(quantity -> key.is(Alarm.Rule.SILENCE, quantity))
                && (key.section() == null || points.watchedSection(key) != null);
    }

    @Override
    public List<RuleResult> onUnusable(UnusableReading reading, Instant now) {
        String id = Objects.requireNonNullElse(reading.point(), UNNAMED);
        Point point = site.points().get(id);
        Refusal refusal = reading.refusal();
        if (refusal == null) {
            return add(AlarmKey.ofSite(Alarm.Rule.SILENCE, HELD), id, Severity.ORANGE, "", now);
        }
        boolean missing = refusal.code().equals("missing-value");
        if (point == null) {
            return missing
                    ? List.of()
                    : add(AlarmKey.ofSite(Alarm.Rule.SILENCE, REJECTED), id, Severity.ORANGE, refusal.reason(), now);
        }
        if (!points.inService(point)) {
            return List.of();
        }
        AlarmKey key = AlarmKey.of(Alarm.Rule.SILENCE, REJECTED, site.sectionOf(point));
        Fault before = open.containsKey(key) ? open.get(key).points().get(id) : null;
        boolean lasting = before != null && !now.isBefore(before.since().plus(MISSING_FOR));
        return add(
                key, id, !missing ? Severity.ORANGE : lasting ? Severity.YELLOW : Severity.NONE, refusal.reason(), now);
    }

    @Override
    public List<RuleResult> onReading(Observation reading, Instant now) {
        Point point = reading.point();
        AlarmKey mistimed = new AlarmKey(Alarm.Rule.SILENCE, MISTIMED, point.section(), null, null);
        List<RuleResult> results = new ArrayList<>(0);
        if (reading.clockFault() != null) {
            long off = Math.abs(reading.sample().time() - now.toEpochMilli());
            String reason = "one is stamped " + text.time(reading.sample().time()) + ", "
                    + (reading.clockFault() == ClockFault.AHEAD
                            ? AlarmText.span(off) + " ahead of the clock"
                            : "before readings that had already come");
            results.addAll(add(mistimed, point.id(), Severity.YELLOW, reason, now));
        } else if (reading.arrival() == Arrival.FRESH) {
            results.addAll(remove(mistimed, point.id()::equals, now));
        }
        if (reading.arrival() == Arrival.FRESH) {
            results.addAll(remove(
                    new AlarmKey(Alarm.Rule.SILENCE, REJECTED, point.section(), null, null), point.id()::equals, now));
        }
        return results;
    }

    /** Forgets the points that have been taken out of service or out of the section. */
    @Override
    public List<RuleResult> onChange(Section section, Instant now) {
        Set<String> watched = points.inService(section).stream().map(Point::id).collect(Collectors.toSet());
        return Stream.of(REJECTED, MISTIMED)
                .map(quantity -> AlarmKey.of(Alarm.Rule.SILENCE, quantity, section))
                .filter(open::containsKey)
                .flatMap(key -> remove(key, id -> !watched.contains(id), now).stream())
                .toList();
    }

    /** No reading can show that a fault with unknown points is over, so it takes their definition, or a person and time. */
    @Override
    public List<RuleResult> onTick(Instant now) {
        List<RuleResult> results = new ArrayList<>(0);
        for (String quantity : List.of(HELD, REJECTED)) {
            AlarmKey key = AlarmKey.ofSite(Alarm.Rule.SILENCE, quantity);
            Faults faults = open.get(key);
            ActiveAlarm standing = alarms.standing(key);
            if (faults == null || standing == null) {
                continue;
            }
            boolean defined = quantity.equals(HELD)
                    && faults.points().keySet().stream()
                            .allMatch(id -> id.equals(UNNAMED) || site.points().containsKey(id));
            Fault unnamed = faults.points().get(UNNAMED);
            if (defined && unnamed != null && held.getAsInt() > 0) {
                // There were more points than the alarm could name, and some of the others are still not defined.
                defined = false;
                Faults left = new Faults(
                        key, Map.of(UNNAMED, unnamed), held.getAsInt(), faults.last(), faults.reason(), faults.told());
                if (!left.equals(faults)) {
                    keep(left);
                    results.add(result(left, now).as(Basis.REVISED));
                }
            }
            if (defined
                    || (standing.published().acknowledged()
                            && !now.isBefore(faults.last().plus(OVER_AFTER)))) {
                forget(key);
                results.add(RuleResult.ended(
                        key,
                        now,
                        defined
                                ? "The site now defines the points whose readings were held, so those are checked."
                                : "No more readings have been " + (quantity.equals(HELD) ? "held" : "rejected")
                                        + " since " + text.time(faults.last().toEpochMilli()) + "."));
            }
        }
        return results;
    }

    private List<RuleResult> add(AlarmKey key, String point, Severity severity, String reason, Instant now) {
        Faults before = Objects.requireNonNullElse(open.get(key), new Faults(key, Map.of(), 0, now, "", List.of()));
        Map<String, Fault> all = new TreeMap<>(before.points());
        Fault known = all.get(point);
        boolean room = known != null || key.section() != null || all.size() < MOST_UNKNOWN_POINTS;
        if (room) {
            all.put(
                    point,
                    known == null
                            ? new Fault(now, severity)
                            : new Fault(known.since(), known.severity().max(severity)));
        } else {
            all.putIfAbsent(UNNAMED, new Fault(now, severity));
        }
        String shown = reason.length() > MOST_REASON
                ? reason.substring(0, reason.offsetByCodePoints(0, MOST_REASON / 2)) + "…"
                : reason;
        List<String> told = new ArrayList<>(alarms.stands(key) ? before.told() : List.of());
        boolean news = room && !severity.none() && !told.contains(point);
        if (news) {
            told.add(point);
        }
        Faults faults = severity.none()
                ? new Faults(key, all, before.count(), before.last(), before.reason(), told)
                : new Faults(key, all, before.count() + 1, now, shown, told);
        keep(faults);
        if (severity.none()) {
            return List.of();
        }
        RuleResult result = result(faults, now).as(news ? Basis.RECURRED : Basis.NEW);
        ActiveAlarm standing = alarms.standing(key);
        Double published = standing == null ? null : standing.published().value();
        return List.of(
                news || (published != null && faults.count() >= 2 * published)
                        ? result.recheckedWithin(AFTER_A_BURST)
                        : result);
    }

    private List<RuleResult> remove(AlarmKey key, Predicate<String> mended, Instant now) {
        Faults faults = open.get(key);
        if (faults != null && faults.points().keySet().stream().anyMatch(mended)) {
            Map<String, Fault> left = new TreeMap<>(faults.points());
            left.keySet().removeIf(mended);
            faults = new Faults(key, left, faults.count(), faults.last(), faults.reason(), faults.told());
            keep(faults);
        }
        if (faults == null || !alarms.stands(key)) {
            if (faults != null && faults.points().isEmpty()) {
                forget(key);
            }
            return List.of();
        }
        return faults.severity().none() ? List.of(result(faults, now)) : List.of();
    }

    private void keep(Faults faults) {
        if (!faults.equals(open.put(faults.key(), faults))) {
            store.put(storeKey(faults.key()), faults);
        }
    }

    private void forget(AlarmKey key) {
        open.remove(key);
        store.delete(storeKey(key));
    }

    private static String storeKey(AlarmKey key) {
        return PREFIX + Keys.of(key.quantity(), Objects.toString(key.section(), ""));
    }

    private RuleResult result(Faults faults, Instant now) {
        AlarmKey key = faults.key();
        List<String> ids = faults.points().entrySet().stream()
                .filter(each -> !each.getKey().equals(UNNAMED)
                        && !each.getValue().severity().none())
                .map(Map.Entry::getKey)
                .toList();
        String readings = faults.count()
                + (faults.count() == 1 ? " reading" : " readings")
                + (ids.isEmpty() ? "" : " of " + AlarmText.some(ids));
        String when = text.time(faults.last().toEpochMilli());
        String sentence = AlarmText.place(key)
                + switch (key.quantity()) {
                    case HELD ->
                        " holds " + readings + (ids.isEmpty() ? " of points that" : ", which")
                                + " the site file does not define; the last came on " + when
                                + ". No limit is checked there: define the points, or correct their ids and send the readings again.";
                    case REJECTED ->
                        " has had " + readings + " rejected, the last on " + when + " because " + faults.reason()
                                + (faults.severity().none()
                                        ? "."
                                        : ". A real movement may have been missed: mend the reading and send it again, or read the point again.");
                    default ->
                        " has had " + readings + " with a wrong time: " + faults.reason()
                                + (faults.severity().none()
                                        ? "."
                                        : ". They are checked all the same. Set the logger's clock and its time zone.");
                };
        if (faults.severity().none()) {
            sentence += " Those points have since been read properly.";
        }
        return RuleResult.certain(key, now, faults.severity(), new Report(sentence, (double) faults.count(), null));
    }
}
