package io.backsight.model.tunnel.beam;

/**
 * The stiffnesses of a tunnel and its bed, in kN and metres. The bed's values are for the tunnel's whole width.
 *
 * @param bending EI of a continuous beam, or of one ring
 * @param shear κGA likewise; infinite for an Euler beam
 * @param jointRotation kθ, where there are joints
 * @param jointShear ks, where there are joints
 * @param springs k·D
 * @param layer G·D of the shear layer; 0 on Winkler's bed
 * @param upperSprings c·D, on Kerr's bed
 */
public record Stiffness(
        double bending,
        double shear,
        double jointRotation,
        double jointShear,
        double springs,
        double layer,
        double upperSprings) {}
