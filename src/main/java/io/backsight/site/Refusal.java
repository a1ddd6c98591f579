package io.backsight.site;

/**
 * Why an event was not taken.
 *
 * @param code the kind of fault, from a small fixed set, since it labels a metric
 */
public record Refusal(String code, String reason) {}
