package io.backsight.model.tunnel.load;

import io.backsight.estimation.Domain;
import io.backsight.model.tunnel.GaussRule;
import io.backsight.model.tunnel.Memo;
import io.backsight.model.tunnel.ParameterCollector;
import io.backsight.model.tunnel.Vectors;
import io.backsight.model.tunnel.beam.Loading;
import io.backsight.model.tunnel.beam.TunnelStructure;
import java.util.List;

/** A rectangular pit, whose base unloads upwards and whose four walls unload inwards, by Mindlin. */
final class Excavation implements Load {

    /** Of a wall's height. Chosen to bound the work for a pit that nearly touches the tunnel. */
    private static final int MOST_PANELS = 12;

    private final String id;
    private final TunnelStructure structure;
    private final LoadedRectangle footprint;
    private final int depth;
    private final int unitWeight;
    private final int restPressure;
    private final int wallRelease;
    private final double[] design;
    private final Memo<Influence> influence = new Memo<>();

    /** From a unit downward pressure on the base, and from an inward pressure on the walls equal to the depth. */
    record Influence(HalfSpace.Mindlin base, HalfSpace.Mindlin walls) {}

    Excavation(ParameterCollector.Owner keys, TunnelStructure structure) {
        this.id = keys.source();
        this.structure = structure;
        footprint = LoadedRectangle.read(keys);
        depth = keys.positive("depth", new Domain(0, 500));
        unitWeight = keys.required("unitWeightKNm3", ParameterCollector.UNIT_WEIGHT);
        restPressure = keys.required("k0", new Domain(0, 5));
        wallRelease = keys.fittedByDefault("wallRelease", new Domain(0, 1), 0.3, 0.15);
        design = keys.inputs().design();
        if (clearance(design) < structure.tunnel.diameter() / 2) {
            throw keys.fields()
                    .error(
                            "depth",
                            "the pit cuts into the tunnel; distance is from the tunnel's axis to the pit's centre");
        }
    }

    @Override
    public Loading loading(double[] values) {
        Influence unit = influence(values);
        double poisson = values[structure.foundation.poisson()];
        double[] walls = Vectors.scaled(
                values[wallRelease] * values[restPressure], unit.walls().stress(poisson));
        return Loading.ofStress(
                structure.tunnel,
                values[unitWeight],
                Vectors.plus(walls, -values[depth], unit.base().stress(poisson)));
    }

    @Override
    public List<String> warnings(double[] values) {
        if (clearance(values) < structure.tunnel.diameter() / 2) {
            return List.of("As fitted, the pit " + id + " cuts into the tunnel. Fix its position and size.");
        }
        if (values[depth] > structure.tunnel.crown()) {
            return List.of(
                    "The pit " + id
                            + " reaches below the tunnel's crown, so the tunnel will also move sideways, perhaps by more. The method gives vertical movement only.");
        }
        return List.of();
    }

    Influence influence(double[] values) {
        return influence.get(footprint.geometry(values, values[depth]), () -> integrate(values));
    }

    private Influence integrate(double[] values) {
        List<HalfSpace.Rectangle> views = footprint.seenFrom(structure.mesh.samples(), values);
        HalfSpace.Mindlin base = new HalfSpace.Mindlin(structure.tunnel.depth(), views.size());
        HalfSpace.Mindlin walls = new HalfSpace.Mindlin(structure.tunnel.depth(), views.size());
        List<HalfSpace.Rectangle> planned = footprint.seenFrom(structure.mesh.samples(), design);
        for (int i = 0; i < views.size(); i++) {
            HalfSpace.Rectangle pit = views.get(i);
            base.addPressure(i, pit, values[depth]);
            int panels = panels(planned.get(i));
            double height = values[depth] / panels;
            for (int panel = 0; panel < panels; panel++) {
                for (int g = 0; g < GaussRule.POINTS; g++) {
                    double c = (panel + GaussRule.point(g)) * height;
                    double force = c * GaussRule.weight(g) * height;
                    walls.addThrust(i, -pit.x1(), pit.y1(), pit.y2(), c, force);
                    walls.addThrust(i, pit.x2(), pit.y1(), pit.y2(), c, force);
                    walls.addThrust(i, -pit.y1(), pit.x1(), pit.x2(), c, force);
                    walls.addThrust(i, pit.y2(), pit.x1(), pit.x2(), c, force);
                }
            }
        }
        return new Influence(base, walls);
    }

    /** Of the walls' height, each no taller than the pit is distant. By the design, so that fitted sizes act smoothly. */
    private int panels(HalfSpace.Rectangle pit) {
        double along = Math.max(0, Math.max(pit.x1(), -pit.x2()));
        double across = Math.max(0, Math.max(pit.y1(), -pit.y2()));
        double above = Math.max(0, structure.tunnel.depth() - design[depth]);
        double distance = Math.sqrt(along * along + across * across + above * above);
        return (int) Math.max(1, Math.min(MOST_PANELS, Math.ceil(design[depth] / distance)));
    }

    /** From the tunnel's axis to the nearest part of the pit. */
    private double clearance(double[] values) {
        return Math.hypot(footprint.gap(values), Math.max(0, structure.tunnel.depth() - values[depth]));
    }
}
