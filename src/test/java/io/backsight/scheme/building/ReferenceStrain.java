package io.backsight.scheme.building;

import io.backsight.geometry.PlanPosition;
import io.backsight.simulation.GroundMovement;
import java.util.List;
import java.util.function.Function;

/**
 * The limiting tensile strain method written out plainly, with nothing from the product: each wall in 400 steps, cut at the
 * nearest step. It is slow, and good to about 1%.
 */
final class ReferenceStrain {
    private static final int STEPS = 400;

    private ReferenceStrain() {}

    /** In percent. */
    static double of(
            List<PlanPosition> corners, double height, boolean frame, Function<PlanPosition, GroundMovement> ground) {
        double worst = 0;
        for (int w = 0; w < corners.size(); w++) {
            PlanPosition from = corners.get(w);
            PlanPosition to = corners.get((w + 1) % corners.size());
            double step = from.distance(to) / STEPS;
            double heading = from.headingTo(to);
            double[] down = new double[STEPS + 3];
            double[] along = new double[STEPS + 3];
            int[] kind = new int[STEPS + 3];
            for (int k = 0; k < down.length; k++) {
                GroundMovement moved = ground.apply(from.moved(heading, (k - 1) * step, 0));
                down[k] = moved.down() / 1000;
                along[k] = (moved.east() * Math.cos(heading) + moved.north() * Math.sin(heading)) / 1000;
                kind[k] = moved.widths() <= 2.5 ? 1 : 0;
            }
            for (int k = 1; k <= STEPS + 1; k++) {
                kind[k] *= down[k - 1] - 2 * down[k] + down[k + 1] > 0 ? 1 : -1;
            }
            int start = 1;
            for (int k = 2; k <= STEPS + 1; k++) {
                if (k == STEPS + 1 || kind[k] != kind[start]) {
                    if (kind[start] != 0) {
                        worst = Math.max(
                                worst, zone(down, along, start, k, step, kind[start] > 0, height, frame ? 12.5 : 2.6));
                    }
                    start = k;
                }
            }
        }
        return 100 * worst;
    }

    private static double zone(
            double[] down, double[] along, int from, int to, double step, boolean hogging, double h, double ratio) {
        double length = (to - from) * step;
        double deflection = 0;
        for (int k = from; k <= to; k++) {
            deflection = Math.max(
                    deflection, Math.abs(down[k] - down[from] - (down[to] - down[from]) * (k - from) / (to - from)));
        }
        double stretch = Math.max(0, (along[to] - along[from]) / length);
        double inertia = hogging ? Math.pow(h, 3) / 3 : Math.pow(h, 3) / 12;
        double t = hogging ? h : h / 2;
        double bending = deflection / length / (length / (12 * t) + 3 * inertia * ratio / (2 * t * length * h));
        double diagonal = deflection / length / (1 + h * length * length / (18 * inertia * ratio));
        return Math.max(bending + stretch, 0.35 * stretch + Math.hypot(0.65 * stretch, diagonal));
    }
}
