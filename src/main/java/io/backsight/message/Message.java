package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Anything that the engine publishes. Settlement is in mm, positive down. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Fit.class, name = "fit"),
    @JsonSubTypes.Type(value = Forecast.class, name = "forecast"),
    @JsonSubTypes.Type(value = DriveProfile.class, name = "drive"),
    @JsonSubTypes.Type(value = BuildingDamage.class, name = "building"),
    @JsonSubTypes.Type(value = Thresholds.class, name = "thresholds"),
    @JsonSubTypes.Type(value = Alarm.class, name = "alarm"),
    @JsonSubTypes.Type(value = Audit.class, name = "audit"),
    @JsonSubTypes.Type(value = Rejected.class, name = "rejected"),
    @JsonSubTypes.Type(value = AcceptedReading.class, name = "reading"),
    @JsonSubTypes.Type(value = AcceptedProgress.class, name = "progress"),
    @JsonSubTypes.Type(value = AcceptedSite.class, name = "site"),
    @JsonSubTypes.Type(value = AcceptedAction.class, name = "action")
})
@JsonPropertyOrder({"schema", "site", "section", "asOf"})
public sealed interface Message
        permits Fit,
                Forecast,
                DriveProfile,
                BuildingDamage,
                Thresholds,
                Alarm,
                Audit,
                Rejected,
                AcceptedReading,
                AcceptedProgress,
                AcceptedSite,
                AcceptedAction {

    /** Null only on a rejected record that names no site. */
    @Nullable
    String site();

    /** Null for what concerns a whole site. */
    @Nullable
    String section();

    /** The time of the newest reading used. */
    Instant asOf();

    @JsonProperty(value = "schema", access = JsonProperty.Access.READ_ONLY)
    default int schema() {
        return 1;
    }
}
