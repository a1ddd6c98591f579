package io.backsight.alarm.state;

import io.backsight.message.Alarm;
import io.backsight.model.Fields;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An alarm that stands, as stored.
 *
 * @param published its last message
 * @param latest its newest figures, which that message may not have
 */
public record ActiveAlarm(
        AlarmKey key,
        String incident,
        AlarmState state,
        Alarm published,
        Figures latest,
        @Nullable OperatorAction acknowledged,
        @Nullable OperatorAction shelved) {
    /** Chosen, so that a noisy sensor read each minute does not fill the topic. */
    private static final Duration LEAST_BETWEEN_REFRESHES = Duration.ofHours(1);

    private static final Duration MOST_BETWEEN_REFRESHES = Duration.ofDays(1);

    /**
     * A rule's newest report.
     *
     * @param unpublished how many observations there have been since the last message
     * @param publishBy when to publish it if no other has come; null if there is no need
     */
    public record Figures(
            Report report,
            Instant asOf,
            int unpublished,
            @Nullable Instant publishBy) {}

    /** In a new state, with what is left there of people's actions. */
    ActiveAlarm in(AlarmState next, Instant now) {
        return new ActiveAlarm(
                key,
                incident,
                next,
                published,
                latest,
                OperatorAction.in(next, acknowledged, now),
                OperatorAction.in(next, shelved, now));
    }

    ActiveAlarm with(Figures figures) {
        return new ActiveAlarm(key, incident, state, published, figures, acknowledged, shelved);
    }

    ActiveAlarm with(@Nullable OperatorAction acknowledgement, @Nullable OperatorAction shelving) {
        return new ActiveAlarm(key, incident, state, published, latest, acknowledgement, shelving);
    }

    /** Whether its last message is wrong in anything that decides who is told. */
    boolean changed() {
        return published.level() != state.severity().level()
                || published.confirmedLevel() != confirmedLevel()
                || published.escalation() != state.confirmed().quartersPastRed()
                || published.acknowledged() != (acknowledged != null)
                || !Objects.equals(published.shelvedUntil(), shelved == null ? null : shelved.until())
                || !published.incident().equals(incident);
    }

    /** Whether its figures have moved noticeably since its last message, or that is a day old. */
    boolean stale(Instant now) {
        Duration age = Collections.max(List.of(
                Duration.between(published.asOf(), latest.asOf()), Duration.between(published.publishedAt(), now)));
        Report report = latest.report();
        boolean moved = report.noticeable() != null
                && report.value() != null
                && published.value() != null
                && Math.abs(report.value() - published.value()) >= report.noticeable();
        return moved
                ? age.compareTo(LEAST_BETWEEN_REFRESHES) >= 0
                : latest.unpublished() > 1 && age.compareTo(MOST_BETWEEN_REFRESHES) >= 0;
    }

    /** When the clock alone will next change it; null if it will not. */
    @Nullable
    Instant due() {
        return Stream.of(state.recheckBy(), latest.publishBy(), shelved == null ? null : shelved.until())
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /** With its next message. */
    ActiveAlarm publishing(Alarm.State news, Instant now) {
        OperatorAction shown = shelved == null || news == Alarm.State.ACKNOWLEDGED ? acknowledged : shelved;
        Report report = latest.report();
        Alarm message = new Alarm(
                published.site(),
                key.section(),
                Collections.max(List.of(latest.asOf(), published.asOf())),
                published.id(),
                published.sequence() + 1,
                key.point(),
                key.rule(),
                key.quantity(),
                state.severity().level(),
                news,
                confirmedLevel() == state.severity().level(),
                report.sentence() + (news == Alarm.State.CLEARED ? "" : confirmation()),
                report.value(),
                report.threshold(),
                published.raisedAt(),
                now,
                acknowledged != null,
                shelved == null ? null : shelved.until(),
                shown == null ? null : shown.by(),
                shown == null ? null : shown.note(),
                confirmedLevel(),
                incident,
                state.confirmed().quartersPastRed(),
                key.building());
        return new ActiveAlarm(
                key, incident, state, message, new Figures(report, latest.asOf(), 0, null), acknowledged, shelved);
    }

    private Alarm.@Nullable Level confirmedLevel() {
        return state.confirmed().none() ? null : state.confirmed().level();
    }

    private String confirmation() {
        Alarm.Level confirmed = confirmedLevel();
        if (confirmed == null) {
            return " Not yet confirmed.";
        } else if (confirmed != state.severity().level()) {
            return " Not yet confirmed, though " + Fields.word(confirmed) + " is.";
        }
        return state.unchecked() ? " It could not be checked by another reading in time, so treat it as real." : "";
    }
}
