package io.backsight.model;

import org.jspecify.annotations.Nullable;

/**
 * The final movement that each source causes at each probe.
 *
 * @param value by source, then probe
 * @param derivative by source, then the model's parameter, then probe. Null in place of a parameter's row means that
 *     it is fixed or does not act on that source.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Response(double[][] value, double[][] @Nullable [] derivative) {}
