package io.backsight.forecast;

import io.backsight.estimation.Noise;

/** Where a section's last fit ended, which is where the next one starts. */
@SuppressWarnings("ArrayRecordComponent")
public record WarmStart(double[] x, Noise noise) {}
