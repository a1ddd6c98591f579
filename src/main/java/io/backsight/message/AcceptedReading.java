package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A reading that the engine has kept. A later message for the same point and time replaces an earlier one.
 *
 * @param section null while the reading is held
 * @param asOf when it was read
 * @param value as it was sent
 * @param unit as it was sent; null for the point's own
 * @param settlementMm positive down, from the baseline (mm/m for a tilt); null while the reading is held
 */
public record AcceptedReading(
        String site,
        @Nullable String section,
        Instant asOf,
        String point,
        double value,
        @Nullable String unit,
        @Nullable Double settlementMm,
        Status status,
        Instant receivedAt)
        implements Message {

    /** Why this message was sent. */
    public enum Status {
        /** New, or held until now. */
        @JsonProperty("accepted")
        ACCEPTED,
        /** A new value for a point and time that had one. */
        @JsonProperty("corrected")
        CORRECTED,
        /** The same value, with a new meaning: the point's sign, baseline or section has changed. */
        @JsonProperty("restated")
        RESTATED,
        /** Kept until its site or point is defined. */
        @JsonProperty("held")
        HELD
    }
}
