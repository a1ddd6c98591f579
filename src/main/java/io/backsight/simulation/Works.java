package io.backsight.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.site.Event;
import java.util.List;

/**
 * A simulated site and all that happens to it.
 *
 * @param definition the site file as JSON
 * @param events readings and progress, in time order
 */
public record Works(JsonNode definition, List<Event> events) {}
