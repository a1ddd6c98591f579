package io.backsight.message;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;

/** A value and its 90% interval. */
public record Estimate(
        @JsonSerialize(using = TenDigits.class) double value,
        @JsonSerialize(using = TenDigits.class) double low,
        @JsonSerialize(using = TenDigits.class) double high) {}
