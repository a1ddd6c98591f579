package io.backsight.alarm.state;

import io.backsight.alarm.state.ActiveAlarm.Figures;
import io.backsight.alarm.state.RuleResult.Basis;
import io.backsight.message.Alarm;
import io.backsight.message.Message;
import io.backsight.site.Action;
import io.backsight.site.Refusal;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A site's standing alarms: moves each through its states, stores it, and publishes what people need to know. */
public final class ActiveAlarms implements StandingAlarms {
    private static final String STANDING = Keys.of("alarm", "standing");
    private static final String PAST = Keys.of("alarm", "past");

    /** How long after the last row of an upload its figures are published. */
    private static final Duration AFTER_UPLOAD = Duration.ofSeconds(2);

    private final Site site;
    private final Duration hold;
    private final Store store;
    private final Consumer<Message> out;
    private final Map<AlarmKey, ActiveAlarm> byKey = new HashMap<>();
    private final SortedMap<String, ActiveAlarm> inOrder = new TreeMap<>();
    private final Deadlines deadlines = new Deadlines();

    /**
     * What outlives the alarms of one key.
     *
     * @param repeats how many were raised no later than an earlier one, as corrections can cause
     * @param shelved carries over to the next as far as yellow, since an alarm that comes and goes is what people shelve
     */
    record Past(Instant raisedAt, int repeats, @Nullable OperatorAction shelved) {}

    public ActiveAlarms(Site site, Duration hold, Store store, Consumer<Message> out) {
        this.site = site;
        this.hold = hold;
        this.store = store;
        this.out = out;
        store.range(STANDING, Keys.end(STANDING), Integer.MAX_VALUE, ActiveAlarm.class)
                .forEach(entry -> index(entry.getValue()));
        for (FirstReleaseAlarm old : FirstReleaseAlarm.takeAll(store)) {
            keep(old.carriedOn(incident(old.subject(), old.alarm())));
        }
    }

    @Override
    public @Nullable ActiveAlarm standing(AlarmKey key) {
        return byKey.get(key);
    }

    /** In an order that a restart does not change. */
    public List<ActiveAlarm> where(Predicate<ActiveAlarm> test) {
        return inOrder.values().stream().filter(test).toList();
    }

    public void apply(RuleResult result, Instant now) {
        ActiveAlarm alarm = byKey.get(result.key());
        AlarmState before = alarm == null ? AlarmState.clear(result.time()) : alarm.state();
        AlarmState next = before.after(result, hold, now);
        if (alarm == null) {
            if (next.phase() != AlarmState.Phase.CLEAR) {
                keep(publish(raise(result, next, now), Alarm.State.RAISED, now));
            }
        } else if (next.phase() == AlarmState.Phase.CLEAR) {
            clear(alarm, result, now);
        } else {
            keep(change(confirmOnTheWayUp(alarm, next, result, now), next, result, now));
        }
    }

    /** A program that goes by {@code confirmed} alone must hear of each level of a value that climbs one a reading. */
    private ActiveAlarm confirmOnTheWayUp(ActiveAlarm alarm, AlarmState next, RuleResult result, Instant now) {
        Severity pending = alarm.state().severity();
        if (alarm.published().confirmed()
                || pending.above(next.confirmed())
                || next.severity().level() == next.confirmed().level()) {
            return alarm;
        }
        return change(
                alarm,
                new AlarmState(next.confirmed(), next.crossedAt(), next.confirmations(), null, null),
                result,
                now);
    }

    private ActiveAlarm change(ActiveAlarm before, AlarmState next, RuleResult result, Instant now) {
        ActiveAlarm alarm = (result.basis() == Basis.RECURRED ? before.with(null, null) : before).in(next, now);
        boolean moved = !next.severity().equals(before.state().severity());
        boolean newFigures = moved
                || switch (result.basis()) {
                    case DOUBTFUL -> !next.severity().above(result.reached());
                    case SUPPORTING -> false;
                    default -> true;
                };
        if (newFigures) {
            alarm = alarm.with(figures(before, result, next.severity(), now));
        }
        boolean revised = result.basis() == Basis.REVISED
                && !alarm.latest().report().equals(before.latest().report());
        boolean news = alarm.changed()
                || next.severity().above(before.state().severity())
                || revised
                || (newFigures && alarm.stale(now));
        return news ? publish(alarm, Alarm.State.CHANGED, now) : alarm;
    }

    /** Figures that are not published at once are published when the readings stop, as at the end of an upload. */
    private static Figures figures(ActiveAlarm alarm, RuleResult result, Severity severity, Instant now) {
        Report report = result.wording().apply(severity);
        Alarm last = alarm.published();
        Duration read = Duration.between(last.asOf(), result.time());
        boolean upload = read.compareTo(Duration.between(last.publishedAt(), now)
                        .multipliedBy(2)
                        .plusHours(1))
                > 0;
        Duration wait = upload ? AFTER_UPLOAD : Objects.requireNonNullElse(result.recheckWithin(), Duration.ofDays(1));
        int unpublished = alarm.latest().unpublished()
                + (result.time().equals(alarm.latest().asOf()) ? 0 : 1);
        return new Figures(
                report,
                result.time(),
                unpublished,
                report.sentence().equals(alarm.latest().report().sentence())
                                && alarm.latest().publishBy() == null
                        ? null
                        : now.plus(wait));
    }

    /**
     * Lets time pass: ends shelving, confirms what could not be read again, and publishes figures that have waited.
     *
     * @param caughtUp false while a backlog is being read, which may hold the reading that an alarm waits for
     */
    public void tick(Instant now, boolean caughtUp) {
        for (String key : deadlines.takeDue(now)) {
            ActiveAlarm alarm = Objects.requireNonNull(inOrder.get(key));
            boolean overdue = caughtUp && passed(alarm.state().recheckBy(), now);
            alarm = alarm.in(overdue ? alarm.state().overdue(now) : alarm.state(), now);
            keep(
                    caughtUp && passed(alarm.latest().publishBy(), now)
                            ? refreshed(alarm, now)
                            : alarm.changed() ? publish(alarm, Alarm.State.CHANGED, now) : alarm);
        }
    }

    /** Publishes every alarm whose last message does not have its newest figures. */
    public void refresh(Instant now) {
        where(alarm -> alarm.latest().publishBy() != null).forEach(alarm -> keep(refreshed(alarm, now)));
    }

    private ActiveAlarm refreshed(ActiveAlarm alarm, Instant now) {
        Figures latest = alarm.latest();
        return alarm.changed()
                        || !alarm.published()
                                .message()
                                .startsWith(latest.report().sentence())
                ? publish(alarm, Alarm.State.CHANGED, now)
                : alarm.with(new Figures(latest.report(), latest.asOf(), latest.unpublished(), null));
    }

    private static boolean passed(@Nullable Instant time, Instant now) {
        return time != null && !now.isBefore(time);
    }

    /**
     * Acknowledges or shelves an alarm, or all those of an incident.
     *
     * @param decided the action's time, or its arrival if that was earlier: nobody has seen what was confirmed later
     */
    public Optional<Refusal> act(Action action, Instant decided, Instant now) {
        List<ActiveAlarm> found = where(alarm -> alarm.published().id().equals(action.alarm())
                || alarm.incident().equals(action.incident()));
        boolean shelve = action.action() == Action.Kind.SHELVE;
        if (found.isEmpty()) {
            String what = action.incident() == null ? "alarm" : "incident";
            return Optional.of(new Refusal(
                    "unknown-alarm",
                    "site " + site.id() + " has no active " + what + " with this id; it may have cleared"));
        }
        if (shelve && (action.until() == null || !action.until().isAfter(now))) {
            return Optional.of(new Refusal("bad-action", "to shelve an alarm, until must be a time in the future"));
        }
        for (ActiveAlarm alarm : found) {
            AlarmState state = alarm.state();
            OperatorAction taken = OperatorAction.in(
                    state,
                    new OperatorAction(
                            action.by(),
                            action.note(),
                            state.confirmedBy(decided),
                            state.severity(),
                            shelve ? action.until() : null),
                    now);
            if (taken != null && !taken.equals(shelve ? alarm.shelved() : alarm.acknowledged())) {
                keep(
                        shelve
                                ? publish(alarm.with(alarm.acknowledged(), taken), Alarm.State.SHELVED, now)
                                : publish(alarm.with(taken, alarm.shelved()), Alarm.State.ACKNOWLEDGED, now));
            }
        }
        return Optional.empty();
    }

    /** The id comes from the readings and not from the clock, so replaying them gives the same one. */
    private ActiveAlarm raise(RuleResult result, AlarmState state, Instant now) {
        AlarmKey key = result.key();
        Past past = store.get(PAST + key.text(), Past.class);
        int repeat = past == null || result.time().isAfter(past.raisedAt()) ? 0 : past.repeats() + 1;
        String name = Keys.of(site.id(), key.text(), result.time().toString(), String.valueOf(repeat));
        String id =
                UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
        // The message before the first, which only carries the alarm's identity.
        Alarm origin = new Alarm(
                site.id(),
                key.section(),
                result.time(),
                id,
                0,
                key.point(),
                key.rule(),
                key.quantity(),
                state.severity().level(),
                Alarm.State.RAISED,
                false,
                "",
                null,
                null,
                result.time(),
                now,
                false,
                null,
                null,
                null);
        Figures figures = new Figures(result.wording().apply(state.severity()), result.time(), 0, null);
        return new ActiveAlarm(
                        key, incident(key, origin), state, origin, figures, null, past == null ? null : past.shelved())
                .in(state, now);
    }

    private String incident(AlarmKey key, Alarm first) {
        return Incidents.joinedBy(key, first.raisedAt(), site, inOrder).orElse(first.incident());
    }

    private void clear(ActiveAlarm alarm, RuleResult result, Instant now) {
        String key = alarm.key().text();
        Past past = store.get(PAST + key, Past.class);
        Instant raisedAt = alarm.published().raisedAt();
        int repeats = past == null ? 0 : past.repeats();
        OperatorAction shelved =
                alarm.shelved() == null ? null : alarm.shelved().atMost(Severity.YELLOW);
        store.put(
                PAST + key,
                past == null || raisedAt.isAfter(past.raisedAt())
                        ? new Past(raisedAt, repeats, shelved)
                        : new Past(past.raisedAt(), repeats + 1, shelved));
        store.delete(STANDING + key);
        byKey.remove(alarm.key());
        inOrder.remove(key);
        deadlines.set(key, null);
        Report report = result.wording().apply(Severity.NONE);
        if (report.threshold() == null) {
            report = new Report(
                    report.sentence(), report.value(), alarm.published().threshold());
        }
        publish(alarm.with(new Figures(report, result.time(), 0, null)), Alarm.State.CLEARED, now);
    }

    private ActiveAlarm publish(ActiveAlarm alarm, Alarm.State news, Instant now) {
        ActiveAlarm next = alarm.publishing(news, now);
        out.accept(next.published());
        return next;
    }

    private void keep(ActiveAlarm alarm) {
        if (!alarm.equals(index(alarm))) {
            store.put(STANDING + alarm.key().text(), alarm);
        }
    }

    /** Gives the alarm that it replaces. */
    private @Nullable ActiveAlarm index(ActiveAlarm alarm) {
        String key = alarm.key().text();
        inOrder.put(key, alarm);
        deadlines.set(key, alarm.due());
        return byKey.put(alarm.key(), alarm);
    }
}
