package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One change in the life of an alarm.
 *
 * @param id the same for the whole life of one alarm, unique across sites, and safe in a URL
 * @param sequence counts this alarm's messages from 1
 * @param point null for a whole section
 * @param quantity what is watched, such as {@code settlementMm}, {@code heaveMm} or {@code rateMmPerDay}
 * @param raisedAt the {@code asOf} of the first message
 * @param publishedAt the service's clock at this change
 * @param by who acknowledged or shelved it, while that holds
 * @param note why
 * @param confirmedLevel the highest level that is confirmed, which {@code level} may be above; null until one is
 * @param incident shared by the alarms that have a common cause in one place; it never changes for an alarm
 * @param building the one that it is about, if any; it then has no section
 * @param escalation how many further quarters of its limit a red has been confirmed to be past
 */
public record Alarm(
        String site,
        @Nullable String section,
        Instant asOf,
        String id,
        int sequence,
        @Nullable String point,
        Rule rule,
        String quantity,
        Level level,
        State state,
        boolean confirmed,
        String message,
        @Nullable Double value,
        @Nullable Double threshold,
        Instant raisedAt,
        Instant publishedAt,
        boolean acknowledged,
        @Nullable Instant shelvedUntil,
        @Nullable String by,
        @Nullable String note,
        @Nullable Level confirmedLevel,
        String incident,
        int escalation,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String building)
        implements Message {

    /** A message of release 0.1.0 has no confirmed level and no incident, so it is given those that it implies. */
    public Alarm {
        confirmedLevel = confirmed ? level : confirmedLevel;
        incident = Objects.requireNonNullElseGet(incident, () -> incidentOpenedBy(id));
    }

    /** An alarm that is an incident by itself, with no level confirmed but its own. */
    public Alarm(
            String site,
            @Nullable String section,
            Instant asOf,
            String id,
            int sequence,
            @Nullable String point,
            Rule rule,
            String quantity,
            Level level,
            State state,
            boolean confirmed,
            String message,
            @Nullable Double value,
            @Nullable Double threshold,
            Instant raisedAt,
            Instant publishedAt,
            boolean acknowledged,
            @Nullable Instant shelvedUntil,
            @Nullable String by,
            @Nullable String note) {
        this(
                site,
                section,
                asOf,
                id,
                sequence,
                point,
                rule,
                quantity,
                level,
                state,
                confirmed,
                message,
                value,
                threshold,
                raisedAt,
                publishedAt,
                acknowledged,
                shelvedUntil,
                by,
                note,
                null,
                incidentOpenedBy(id),
                0,
                null);
    }

    /** The id of the incident whose first alarm has this id. */
    public static String incidentOpenedBy(String alarm) {
        return UUID.nameUUIDFromBytes(("incident " + alarm).getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    /** Whether it calls for a person: it stands, a level of it is confirmed, and nobody has taken it. */
    public boolean pages() {
        return state != State.CLEARED && confirmedLevel != null && !acknowledged && shelvedUntil == null;
    }

    /** Which check raised it. */
    public enum Rule {
        @JsonProperty("limit")
        LIMIT,
        @JsonProperty("rate")
        RATE,
        @JsonProperty("forecast")
        FORECAST,
        @JsonProperty("deviation")
        DEVIATION,
        @JsonProperty("silence")
        SILENCE,
        @JsonProperty("structure")
        STRUCTURE
    }

    /** In rising order. */
    public enum Level {
        @JsonProperty("yellow")
        YELLOW,
        @JsonProperty("orange")
        ORANGE,
        @JsonProperty("red")
        RED
    }

    /** What this message reports. An alarm is active until it is cleared. */
    public enum State {
        @JsonProperty("raised")
        RAISED,
        @JsonProperty("changed")
        CHANGED,
        @JsonProperty("acknowledged")
        ACKNOWLEDGED,
        @JsonProperty("shelved")
        SHELVED,
        @JsonProperty("cleared")
        CLEARED
    }
}
