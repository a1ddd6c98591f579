package io.backsight.model.tunnel.beam;

import io.backsight.model.tunnel.Lining;
import io.backsight.model.tunnel.ParameterCollector;
import io.backsight.model.tunnel.Tunnel;

/**
 * The elastic foundation, or bed, under a beam: Winkler's, Pasternak's or Kerr's.
 *
 * @param poisson the index of the soil's Poisson ratio
 */
public record Foundation(Kind kind, Tunnel tunnel, int poisson, boolean depthCorrection) {
    /** The shear layer's thickness, and the ratio of Kerr's springs, as the source papers take them. */
    private static final double LAYER_DIAMETERS = 2.5;

    private static final double UPPER_SPRING_RATIO = 7;

    /** Springs; springs under a shear layer; and that under more springs. */
    enum Kind {
        WINKLER,
        PASTERNAK,
        KERR
    }

    static Foundation read(ParameterCollector.Owner keys, Tunnel tunnel) {
        return new Foundation(
                keys.fields().choice("foundation", Kind.class, Kind.WINKLER),
                tunnel,
                keys.fixedByDefault("soilPoisson", Lining.POISSON, 0.3),
                keys.fields().flag("depthCorrection", false));
    }

    /** k·D: twice Vesic's value for a beam on the surface. */
    double springs(double[] values, double equivalentBending) {
        double modulus = values[tunnel.soilModulus()] * Tunnel.KPA_PER_MPA;
        double nu = values[poisson];
        double relative = modulus * Math.pow(tunnel.diameter(), 4) / equivalentBending;
        double correction = depthCorrection ? 1 + tunnel.diameter() / (1.7 * tunnel.depth()) : 1;
        return 1.3 * modulus / (1 - nu * nu) * Math.pow(relative, 1.0 / 12) / correction;
    }

    /** G·D. */
    double layer(double[] values) {
        double modulus = values[tunnel.soilModulus()] * Tunnel.KPA_PER_MPA;
        double thickness = kind == Kind.WINKLER ? 0 : LAYER_DIAMETERS * tunnel.diameter();
        return thickness * modulus / (6 * (1 + values[poisson])) * tunnel.diameter();
    }

    /** c·D. */
    double upperSprings(double springs) {
        return kind == Kind.KERR ? UPPER_SPRING_RATIO * springs : 0;
    }
}
