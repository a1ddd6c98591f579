package io.backsight.alarm.state;

import io.backsight.alarm.state.RuleResult.Basis;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one alarm. docs/alarms.md has its diagram. What has been reached and what has been confirmed
 * are kept apart, so that a worse reading never takes away a confirmation.
 *
 * @param severity the worst that stands
 * @param crossedAt the time of the observation that reached it
 * @param confirmations each rise of the confirmed severity, lowest first
 * @param recheckBy when, by the service's clock, an orange or a red is confirmed if nothing has settled it
 * @param easing set while the value is below what is confirmed
 */
public record AlarmState(
        Severity severity,
        Instant crossedAt,
        List<Confirmation> confirmations,
        @Nullable Instant recheckBy,
        @Nullable Easing easing) {
    /** A bound on the stored record. An action older than all that are kept covers nothing. */
    private static final int MOST_CONFIRMATIONS = 8;

    enum Phase {
        CLEAR,
        /** One observation has reached a level. */
        UNCONFIRMED,
        CONFIRMED,
        /** A level is confirmed, and one observation has reached a higher one. */
        WORSENING,
        /** The value has left the confirmed level, which stands until the hold time is over. */
        EASING
    }

    /** {@code unchecked} says that no second reading came in time. */
    record Confirmation(Severity severity, Instant time, boolean unchecked) {}

    /** {@code to} is the worst that has been held since then. */
    record Easing(Instant since, Severity to) {}

    /** No alarm stands, as of an observation's time. */
    static AlarmState clear(Instant time) {
        return new AlarmState(Severity.NONE, time, List.of(), null, null);
    }

    Phase phase() {
        if (severity.none()) {
            return Phase.CLEAR;
        } else if (easing != null) {
            return Phase.EASING;
        } else if (confirmations.isEmpty()) {
            return Phase.UNCONFIRMED;
        }
        return severity.above(confirmed()) ? Phase.WORSENING : Phase.CONFIRMED;
    }

    public Severity confirmed() {
        return confirmations.isEmpty()
                ? Severity.NONE
                : confirmations.get(confirmations.size() - 1).severity();
    }

    /** What had been confirmed by a time, and still stands. */
    Severity confirmedBy(Instant time) {
        return confirmations.stream()
                .filter(each -> !each.time().isAfter(time))
                .map(Confirmation::severity)
                .reduce(Severity.NONE, Severity::max);
    }

    /** Whether an observation of this time or later has raised or confirmed its severity. */
    public boolean worsenedSince(Instant time) {
        return !crossedAt.isBefore(time) || confirmed().above(confirmedBy(time.minusMillis(1)));
    }

    boolean unchecked() {
        return phase() == Phase.CONFIRMED
                && confirmations.get(confirmations.size() - 1).unchecked();
    }

    /** The state after one more observation. */
    AlarmState after(RuleResult result, Duration hold, Instant now) {
        // A clock that is ahead must not put a confirmation beyond the reach of an action.
        Instant time = result.time().isAfter(now) ? now : result.time();
        AlarmState next = confirmedTo(confirms(result) ? result.repeats() : Severity.NONE, time);
        if (result.reached().above(severity)) {
            next = next.raisedTo(result.reached(), result.time());
        }
        next = next.confirmedTo(result.corroborated(), time);
        return switch (result.basis()) {
            case NEW, RECURRED -> next.following(result, hold).awaiting(result, now);
            case DOUBTFUL -> next.withEasing(null).awaiting(result, now);
            case SUPPORTING -> next.awaiting(result, now);
            case REVISED -> next.loweredTo(result.held()).awaiting(result, now);
            case ENDED -> clear(result.time());
        };
    }

    /** The state once {@link #recheckBy} has passed. */
    AlarmState overdue(Instant now) {
        return with(new Confirmation(severity, now, true));
    }

    private boolean confirms(RuleResult result) {
        boolean newest = result.basis() == Basis.NEW || result.basis() == Basis.DOUBTFUL;
        return newest && (result.from().isAfter(crossedAt) || result.time().isBefore(crossedAt));
    }

    /** Where the newest credible observation takes it. That has come in time, so any wait for it starts again. */
    private AlarmState following(RuleResult result, Duration hold) {
        Severity held = result.held();
        boolean below = confirmed().above(held);
        return switch (phase()) {
            case CLEAR -> this;
            case UNCONFIRMED -> loweredTo(held).withRecheck(null);
            case CONFIRMED -> below ? eased(new Easing(result.time(), held), result, hold) : this;
            case WORSENING ->
                below
                        ? eased(new Easing(result.time(), held), result, hold)
                        : loweredTo(lingering(result, hold)).withRecheck(null);
            case EASING -> below ? eased(Objects.requireNonNull(easing), result, hold) : withEasing(null);
        };
    }

    /** A level that is never confirmed may stay in its deadband for the hold time, and no longer. */
    private Severity lingering(RuleResult result, Duration hold) {
        boolean lapsed =
                result.time().isAfter(crossedAt.plus(hold)) && !result.held().equals(Severity.WORST);
        return lapsed ? result.reached().max(confirmed()) : result.held();
    }

    private AlarmState eased(Easing sofar, RuleResult result, Duration hold) {
        // A clock that has been set back starts the hold time again.
        Instant since = result.time().isBefore(sofar.since()) ? result.time() : sofar.since();
        Severity to = sofar.to().max(result.held());
        return result.time().isBefore(since.plus(hold))
                ? loweredTo(confirmed()).withEasing(new Easing(since, to))
                : loweredTo(to);
    }

    private AlarmState awaiting(RuleResult result, Instant now) {
        Duration within = result.recheckWithin();
        boolean waits = result.reached().above(confirmed().max(Severity.YELLOW));
        return waits && within != null && recheckBy == null ? withRecheck(now.plus(within)) : this;
    }

    private AlarmState raisedTo(Severity higher, Instant time) {
        return new AlarmState(higher, time, confirmations, recheckBy, null);
    }

    private AlarmState confirmedTo(Severity level, Instant time) {
        Severity sure = level.min(severity);
        if (sure.above(confirmed())) {
            return with(new Confirmation(sure, time, false));
        }
        boolean readAgain = unchecked() && !severity.above(sure);
        return readAgain
                ? with(new Confirmation(
                        sure, confirmations.get(confirmations.size() - 1).time(), false))
                : this;
    }

    private AlarmState with(Confirmation confirmation) {
        List<Confirmation> all = new ArrayList<>(confirmations.subList(
                Math.max(0, confirmations.size() + 1 - MOST_CONFIRMATIONS), confirmations.size()));
        all.removeIf(each -> !confirmation.severity().above(each.severity()));
        all.add(confirmation);
        return new AlarmState(
                severity, crossedAt, all, severity.above(confirmation.severity()) ? recheckBy : null, easing);
    }

    private AlarmState loweredTo(Severity lower) {
        if (!severity.above(lower)) {
            return withEasing(null);
        }
        List<Confirmation> kept = new ArrayList<>();
        for (Confirmation each : lower.none() ? List.<Confirmation>of() : confirmations) {
            kept.add(each.severity().above(lower) ? new Confirmation(lower, each.time(), false) : each);
            if (!lower.above(each.severity())) {
                break;
            }
        }
        AlarmState lowered = new AlarmState(lower, crossedAt, kept, null, null);
        return lower.above(lowered.confirmed().max(Severity.YELLOW)) ? lowered.withRecheck(recheckBy) : lowered;
    }

    private AlarmState withEasing(@Nullable Easing next) {
        return new AlarmState(severity, crossedAt, confirmations, recheckBy, next);
    }

    private AlarmState withRecheck(@Nullable Instant time) {
        return new AlarmState(severity, crossedAt, confirmations, time, easing);
    }
}
