package io.backsight.forecast;

import io.backsight.backanalysis.FittedSection;
import io.backsight.backanalysis.Movement;
import io.backsight.backanalysis.ParameterIndex;
import io.backsight.model.Effect;
import io.backsight.model.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One structural effect along an existing tunnel, as a {@link Movement}, so that it grows in time and gets its interval
 * as settlement does.
 */
@SuppressWarnings("ArrayRecordComponent")
record StructuralResponse(Effect.Kind kind, double[] offsets, Movement movement) {
    /** The step of the finite differences, in the parameter's deviations. */
    private static final double STEP = 1e-3;

    static List<StructuralResponse> of(FittedSection fit) {
        ParameterIndex index = fit.problem().index();
        if (!index.model.existingTunnel()) {
            return List.of();
        }
        double[] all = fit.posterior().values();
        double[] values = Arrays.copyOf(all, index.modelSize);
        List<List<Effect>> base = bySource(index, values);
        List<Effect> kinds = base.get(0);
        int sources = base.size();
        double[][][][] derivatives = new double[kinds.size()][sources][index.modelSize][];
        for (int j = 0; j < values.length; j++) {
            double step = STEP * Math.min(fit.deviation(j), Math.abs(values[j]) + 1);
            if (step == 0) {
                continue;
            }
            double[] moved = values.clone();
            step = index.transform.parameters().get(j).domain().strictlyContains(values[j] + step) ? step : -step;
            moved[j] += step;
            List<List<Effect>> near = bySource(index, moved);
            for (int e = 0; e < kinds.size(); e++) {
                for (int s = 0; s < sources; s++) {
                    derivatives[e][s][j] = slope(
                            base.get(s).get(e).values(), near.get(s).get(e).values(), step);
                }
            }
        }
        List<StructuralResponse> responses = new ArrayList<>();
        for (int e = 0; e < kinds.size(); e++) {
            double[][] value = new double[sources][];
            for (int s = 0; s < sources; s++) {
                value[s] = base.get(s).get(e).values();
            }
            // The lining carries the whole movement, whenever the baseline was read.
            responses.add(new StructuralResponse(
                    kinds.get(e).kind(),
                    kinds.get(e).offsets(),
                    new Movement(index, all, new Response(value, derivatives[e]), List.of(), List.of())));
        }
        return responses;
    }

    private static List<List<Effect>> bySource(ParameterIndex index, double[] values) {
        List<List<Effect>> effects = new ArrayList<>();
        for (int s = 0; s < index.sources(); s++) {
            double[] alone = new double[index.sources()];
            alone[s] = 1;
            effects.add(index.model.effects(values, alone));
        }
        return effects;
    }

    private static double[] slope(double[] from, double[] to, double step) {
        double[] slope = new double[from.length];
        Arrays.setAll(slope, i -> (to[i] - from[i]) / step);
        return slope;
    }
}
