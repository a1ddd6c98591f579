package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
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
        @Nullable String note)
        implements Message {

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
