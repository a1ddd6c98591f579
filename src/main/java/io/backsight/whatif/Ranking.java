package io.backsight.whatif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the variance of a section's greatest final movement comes from. The shares add up to 1, unless nothing is
 * uncertain.
 *
 * @param quantity {@code maxSettlementMm}, or {@code maxHeaveMm} where that is greater
 * @param sources largest first
 */
public record Ranking(String quantity, double offset, double sdMm, List<Share> sources) {
    /** The name of the part that is not from any parameter. */
    public static final String MODEL_ERROR = "modelError";

    /**
     * One source of uncertainty.
     *
     * @param where {@code behind} or {@code ahead} of the face, for the volume loss of a drive in plan
     * @param share its Shapley effect
     * @param ifKnown the share of the variance that would go if it alone became known
     */
    public record Share(String name, @Nullable String where, double share, double ifKnown) {}

    /** Something uncertain, and the movement's derivative by it. */
    record Factor(String name, @Nullable String where, double weight) {}

    /** {@code modelVariance} is independent of the factors. */
    static Ranking of(
            double movement, double offset, List<Factor> factors, double[][] covariance, double modelVariance) {
        ShapleyEffects effects = new ShapleyEffects(
                covariance, factors.stream().mapToDouble(Factor::weight).toArray());
        double total = effects.variance() + modelVariance;
        double[] shares = effects.shares();
        List<Share> sources = new ArrayList<>();
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] > 1e-9 * total) {
                Factor factor = factors.get(k);
                sources.add(new Share(factor.name(), factor.where(), shares[k] / total, effects.alone(k) / total));
            }
        }
        if (modelVariance > 0) {
            sources.add(new Share(MODEL_ERROR, null, modelVariance / total, modelVariance / total));
        }
        sources.sort(Comparator.comparingDouble(Share::share).reversed());
        return new Ranking(movement < 0 ? "maxHeaveMm" : "maxSettlementMm", offset, Math.sqrt(total), sources);
    }

    /** The place that moves most, either way. */
    static int peak(double[] movement) {
        return IntStream.range(0, movement.length)
                .reduce((a, b) -> Math.abs(movement[b]) > Math.abs(movement[a]) ? b : a)
                .orElseThrow();
    }
}
