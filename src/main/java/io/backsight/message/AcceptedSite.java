package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A site revision that has come into force.
 *
 * @param asOf when it did
 * @param by who sent it, where that is known
 */
public record AcceptedSite(
        String site,
        Instant asOf,
        String revision,
        JsonNode definition,
        @Nullable String by) implements Message {
    @Override
    @JsonProperty(value = "section", access = JsonProperty.Access.READ_ONLY)
    public @Nullable String section() {
        return null;
    }
}
