package io.backsight.model.tunnel.beam;

import io.backsight.model.tunnel.Tunnel;
import io.backsight.model.tunnel.Vectors;

/**
 * A source's downward load on the beam, at each of a mesh's samples.
 *
 * @param freeField true for the settlement in metres that the ground would have without the tunnel, which acts through
 *     the bed; false for a load in kN/m
 */
@SuppressWarnings("ArrayRecordComponent")
public record Loading(double[] values, boolean freeField) {
    /** From the added vertical stress in kPa, {@code factor·stress}, over the tunnel's width. */
    public static Loading ofStress(Tunnel tunnel, double factor, double[] stress) {
        return new Loading(Vectors.scaled(factor * tunnel.diameter(), stress), false);
    }
}
