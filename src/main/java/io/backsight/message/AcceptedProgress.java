package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A progress report that the engine has kept: a drive's chainage or a load's fraction. */
public record AcceptedProgress(
        String site,
        Instant asOf,
        String activity,
        @Nullable Double chainage,
        @Nullable Double fraction,
        Instant receivedAt)
        implements Message {
    @Override
    @JsonProperty(value = "section", access = JsonProperty.Access.READ_ONLY)
    public @Nullable String section() {
        return null;
    }
}
