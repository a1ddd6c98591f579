package io.backsight.tunnel;

import io.backsight.estimation.Domain;

/** A uniform pressure on a rectangle of the surface, by Boussinesq. */
final class Surcharge implements Load {
    private final Structure structure;
    private final Footprint footprint;
    private final int pressure;
    private final Memo<double[]> influence = new Memo<>();

    Surcharge(Inputs.Owner keys, Structure structure) {
        this.structure = structure;
        this.footprint = Footprint.read(keys);
        this.pressure = keys.required("pressureKPa", Domain.POSITIVE);
    }

    @Override
    public Loading loading(double[] values) {
        return Loading.ofStress(structure.tunnel, values[pressure], influence(values));
    }

    /** The stress from a unit pressure. */
    double[] influence(double[] values) {
        return influence.get(
                footprint.geometry(values, 0),
                () -> footprint.seenFrom(structure.mesh.samples(), values).stream()
                        .mapToDouble(area -> HalfSpace.boussinesq(area, structure.tunnel.depth()))
                        .toArray());
    }
}
