package io.backsight.estimation;

import java.util.List;

/**
 * Measured values, in groups that were taken together.
 *
 * @param noise the first estimate of each one's own error, whose common scale the fit learns
 * @param floor a further error of each, which is not learnt
 * @param onDatum whether each takes part in the error that its group shares
 */
@SuppressWarnings("ArrayRecordComponent")
public record Observations(double[] value, double[] noise, double[] floor, boolean[] onDatum, List<Group> groups) {
    /**
     * The observations from one index up to another.
     *
     * @param datumNoise the first estimate of the error that they share
     * @param raw whether they are readings rather than means of readings; only readings tell what the noise is
     */
    public record Group(int from, int to, double datumNoise, boolean raw) {}

    public int size() {
        return value.length;
    }
}
