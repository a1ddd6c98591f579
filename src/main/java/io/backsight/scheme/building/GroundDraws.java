package io.backsight.scheme.building;

import io.backsight.message.BuildingDamage;
import io.backsight.message.Estimate;
import io.backsight.model.damage.DamageCategory;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Resolution;
import io.backsight.scheme.ground.TroughTable;
import io.backsight.site.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * Grounds that a reach's readings allow, each whole along the drive, and the intervals that follow from them. They are a
 * Latin hypercube, and the same one at every fit, so that a building's figures change only when the ground's do.
 */
final class GroundDraws {
    /** Chosen to bound the work. A probability is then good to about five points. */
    static final int COUNT = 100;

    /**
     * The model's own error, as deviations of the logarithms. Judgement: each derivative of a fitted trough is less sure than
     * the last, and horizontal movement is seldom read at all.
     */
    private static final double OF_SETTLEMENT = 0.05;

    private static final double OF_SLOPE = 0.1;
    private static final double OF_STRAIN = 0.15;

    /** The middle of each hundredth of the standard normal distribution. */
    private static final double[] STRATA = IntStream.range(0, COUNT)
            .mapToDouble(k -> Math.sqrt(2) * Erf.erfInv((2 * k + 1.0) / COUNT - 1))
            .toArray();

    final Map<Scheme.Drive, DriveValues> bestValues;
    final Map<Scheme.Drive, TroughTable> best;
    final List<Map<Scheme.Drive, TroughTable>> draws = new ArrayList<>();

    /** {@code ground} turns a standard normal number for each coordinate into the drives' values; zeros give the best fit. */
    GroundDraws(Function<IntToDoubleFunction, Map<Scheme.Drive, DriveValues>> ground) {
        bestValues = ground.apply(coordinate -> 0);
        best = tables(bestValues, Resolution.FINE);
        List<List<Double>> shuffles = new ArrayList<>();
        Random random = new Random(1);
        for (int k = 0; k < COUNT; k++) {
            int draw = k;
            draws.add(tables(
                    ground.apply(coordinate -> {
                        while (shuffles.size() <= coordinate) {
                            shuffles.add(new ArrayList<>(
                                    Arrays.stream(STRATA).boxed().toList()));
                            Collections.shuffle(shuffles.get(shuffles.size() - 1), random);
                        }
                        return shuffles.get(coordinate).get(draw);
                    }),
                    Resolution.COARSE));
        }
    }

    private static Map<Scheme.Drive, TroughTable> tables(Map<Scheme.Drive, DriveValues> values, Resolution resolution) {
        Map<Scheme.Drive, TroughTable> tables = new LinkedHashMap<>();
        values.forEach((drive, own) -> tables.put(drive, new TroughTable(drive, own, resolution)));
        return tables;
    }

    /** {@code drawn} has one for each draw. */
    static BuildingDamage.Damage summary(Distortion best, Distortion[] drawn, BuildingDamage.@Nullable WorstWall wall) {
        Distortion[] erred = new Distortion[COUNT];
        int[] counts = new int[DamageCategory.values().length];
        for (int k = 0; k < COUNT; k++) {
            erred[k] = new Distortion(
                    drawn[k].settlementMm() * Math.exp(OF_SETTLEMENT * STRATA[k]),
                    drawn[k].slopeMmPerM() * Math.exp(OF_SLOPE * STRATA[k]),
                    drawn[k].strainPct() * Math.exp(OF_STRAIN * STRATA[k]),
                    drawn[k].wall());
            counts[erred[k].category().number()]++;
        }
        return new BuildingDamage.Damage(
                estimate(best, erred, Distortion::settlementMm, 1e3),
                estimate(best, erred, Distortion::slopeMmPerM, 1e4),
                estimate(best, erred, Distortion::strainPct, 1e6),
                best.category().number(),
                Arrays.stream(counts).mapToObj(count -> (double) count / COUNT).toList(),
                wall);
    }

    /** The best fit is smoother than any real ground, so its strain can lie below nearly every draw. */
    private static Estimate estimate(
            Distortion best, Distortion[] drawn, ToDoubleFunction<Distortion> figure, double steps) {
        double[] sorted = new double[COUNT];
        Arrays.setAll(sorted, k -> figure.applyAsDouble(drawn[k]));
        Arrays.sort(sorted);
        int tail = COUNT / 20;
        double value = figure.applyAsDouble(best);
        return new Estimate(
                rounded(value, steps),
                rounded(Math.min(value, (sorted[tail - 1] + sorted[tail]) / 2), steps),
                rounded(Math.max(value, (sorted[COUNT - tail - 1] + sorted[COUNT - tail]) / 2), steps));
    }

    static double rounded(double value, double steps) {
        return Math.rint(value * steps) / steps + 0.0;
    }
}
