package io.backsight.message;

/** A value and its 90% interval. */
public record Estimate(double value, double low, double high) {}
