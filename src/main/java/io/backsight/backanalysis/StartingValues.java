package io.backsight.backanalysis;

import io.backsight.estimation.FitOptions;
import io.backsight.estimation.ParameterTransform;
import io.backsight.estimation.Solution;
import io.backsight.model.time.Growth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where a cold fit starts its descents: one place in each valley that the objective function is known to have.
 *
 * @param first the fit from the prior's mean
 * @param centre that mean
 */
@SuppressWarnings("ArrayRecordComponent")
record StartingValues(ParameterIndex index, Solution first, double[] centre) {
    /** The first fit's own values, and then the others. {@code risen} says that the readings add up to heave. */
    List<double[]> all(List<Integer> biases, FitOptions options, boolean risen) {
        List<double[]> starts = new ArrayList<>();
        starts.add(first.x());
        starts.addAll(eitherSideOfTheBias(biases, options));
        starts.addAll(quickAndSlow());
        if (risen && index.losses.length > 0) {
            // Lasting heave looks at first like passing heave with a late trough.
            double[] heaving = centre.clone();
            ParameterTransform transform = index.transform;
            Arrays.stream(index.losses)
                    .forEach(k ->
                            heaving[k] = transform.at(k, -transform.parameter(k).value() / 2));
            starts.add(heaving);
        }
        return starts;
    }

    /** A quick delayed part looks much like a later immediate one, so the growth can have two valleys. */
    private List<double[]> quickAndSlow() {
        List<double[]> starts = new ArrayList<>();
        for (int[] slots : index.growth) {
            int days = slots[Growth.DAYS];
            for (int side = -1; days >= 0 && side <= 1; side += 2) {
                double[] start = first.x();
                Arrays.stream(slots).filter(k -> k >= 0).forEach(k -> start[k] = centre[k]);
                start[days] += 2 * side;
                starts.add(start);
            }
        }
        return starts;
    }

    private List<double[]> eitherSideOfTheBias(List<Integer> biases, FitOptions options) {
        List<double[]> starts = new ArrayList<>();
        for (double distance : options.wideSearch() ? new double[] {0.4, 1, 2} : new double[] {1}) {
            for (int sides = 0; sides < 2 * Math.min(2, biases.size()); sides++) {
                // Without priors the first fit may have run to a bound, from which there is no way back.
                double[] start = options.wideSearch() ? centre.clone() : first.x();
                for (int b = 0; b < biases.size(); b++) {
                    int k = index.transform.coordinateOf(biases.get(b));
                    start[k] = index.transform.at(k, 0) + ((sides >> (b % 2)) % 2 == 0 ? distance : -distance);
                }
                starts.add(start);
            }
        }
        return starts;
    }
}
