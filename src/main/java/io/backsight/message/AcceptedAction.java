package io.backsight.message;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The record of something that a person did to an alarm or a point.
 *
 * @param action as it was sent, with {@code action}, {@code by} and {@code note}
 */
public record AcceptedAction(String site, @Nullable String section, Instant asOf, JsonNode action) implements Message {}
