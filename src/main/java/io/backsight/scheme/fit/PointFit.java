package io.backsight.scheme.fit;

import io.backsight.model.time.Growth;
import io.backsight.scheme.ground.Exposure;
import io.backsight.scheme.ground.Influence;
import io.backsight.scheme.ground.When;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One point under one trial of the drives' values. No point moves quite as the ground about it does, so each has its
 * {@link OwnTerms}. They are solved for here and eliminated, and the reach's fit never sees them (variable projection).
 */
public final class PointFit {
    private final PointReadings readings;
    private final ReachIndex.Trial trial;
    private final Influence[] influences;
    private final int[] starts;
    private final Influence.@Nullable Term[] missed;
    private final Sum[] sums;
    private OwnTerms own;

    /** How the readings tie each of its own terms to each entry of a gradient; null until it is needed. */
    private double @Nullable [][] ties;

    /** The fit whose readings gave it its own terms: itself, unless it stands over other ground. */
    private PointFit read = this;

    /** The movement as a mean over some moments, since the baseline. */
    private final class Sum {
        final Influence.@Nullable Term[] terms;
        final double weight;

        /** Without the point's own terms, and its derivatives by them. */
        double ofGround;

        final double[] byOwn = new double[OwnTerms.COUNT];

        Sum(List<Growth.@Nullable Stage[]> moments) {
            terms = new Influence.Term[moments.size() * influences.length];
            weight = 1.0 / moments.size();
            for (int t = 0; t < terms.length; t++) {
                Growth.Stage stage = moments.get(t / influences.length)[t % influences.length];
                terms[t] = stage == null ? null : influences[t % influences.length].at(stage);
                add(terms[t], weight);
            }
            for (Influence.Term term : missed) {
                add(term, -1);
            }
            byOwn[2] = OwnTerms.ZERO_SD * readings.noise;
        }

        private void add(Influence.@Nullable Term term, double times) {
            if (term != null) {
                ofGround += times * term.total();
                if (readings.noise > 0) {
                    byOwn[0] += times * OwnTerms.FACTOR_SD * (term.immediate + term.delayed);
                    byOwn[1] += times * OwnTerms.DELAYED_SD * term.delayed;
                }
            }
        }

        double value() {
            return ofGround + own.effect(byOwn);
        }

        double[] gradient() {
            double[] row = new double[size()];
            for (int t = 0; t < terms.length + missed.length; t++) {
                int e = t % influences.length;
                Influence.Term term = t < terms.length ? terms[t] : missed[e];
                double times = t < terms.length ? weight : -1;
                if (term != null) {
                    influences[e].addGradient(
                            term, times * own.factor(), times * own.delayedFactor(), times, row, starts[e]);
                }
            }
            return row;
        }
    }

    /** {@code noiseScale} is the learnt reading error over the stated one. */
    PointFit(PointReadings readings, ReachIndex.Trial trial, double noiseScale) {
        this.readings = readings;
        this.trial = trial;
        influences = new Influence[readings.exposures.size()];
        starts = new int[influences.length + 1];
        missed = new Influence.Term[readings.baseline == null ? 0 : influences.length];
        for (int e = 0; e < influences.length; e++) {
            Exposure exposure = readings.exposures.get(e);
            influences[e] = new Influence(exposure, trial.of(exposure.drive));
            starts[e + 1] = starts[e] + influences[e].size();
            Growth.Stage then = readings.baseline == null ? null : readings.baseline[e];
            if (then != null) {
                missed[e] = influences[e].at(then);
            }
        }
        sums = new Sum[readings.means.size()];
        double[] off = new double[sums.length];
        double[][] byOwn = new double[sums.length][];
        double[] sd = new double[sums.length];
        for (int i = 0; i < sums.length; i++) {
            PointReadings.Mean mean = readings.means.get(i);
            sums[i] = new Sum(mean.moments());
            for (int k = 0; k < mean.shared().length; k++) {
                sums[i].ofGround += mean.loadings()[k] * trial.error(readings.shared.get(mean.shared()[k]));
            }
            off[i] = mean.value() - sums[i].ofGround;
            byOwn[i] = sums[i].byOwn;
            sd[i] = Math.sqrt(noiseScale * noiseScale * mean.ofReading() + mean.ofModel());
        }
        own = new OwnTerms(off, byOwn, sd);
    }

    /** The same point with the same terms of its own, where the drives have other values from today on. */
    PointFit over(List<Exposure> exposures, ReachIndex.Trial changed) {
        PointFit other = new PointFit(new PointReadings(exposures, readings), changed, 1);
        other.own = own;
        other.read = this;
        return other;
    }

    /** The length of a gradient: each influence's entries, and then one for each error that it shares. */
    private int size() {
        return starts[influences.length] + readings.shared.size();
    }

    private double[] gradient(int reading) {
        double[] row = sums[reading].gradient();
        PointReadings.Mean mean = readings.means.get(reading);
        for (int k = 0; k < mean.shared().length; k++) {
            row[starts[influences.length] + mean.shared()[k]] = mean.loadings()[k];
        }
        return row;
    }

    /**
     * Beyond what noise can give, it grows only as a logarithm. Weeks of readings say so little of creep that one point
     * which moves for a reason of its own would otherwise decide it for the whole reach.
     */
    double cost() {
        double misfit = own.misfit();
        return misfit <= usual() ? misfit : usual() * (1 + Math.log(misfit / usual()));
    }

    /** Derived: half of χ² has a mean of n/2, and this is two of its deviations more. */
    private double usual() {
        return sums.length / 2.0 + Math.sqrt(2.0 * sums.length);
    }

    /** The sizes of the residuals of single surveys, in units of an error. */
    DoubleStream singleResiduals(double error) {
        return IntStream.range(0, sums.length)
                .filter(i -> readings.means.get(i).single())
                .mapToDouble(i -> Math.abs(own.residual(i))
                        / Math.sqrt(error * error + readings.means.get(i).ofModel()));
    }

    private int[] columns() {
        int[] columns = new int[size()];
        for (int r = 0; r < readings.shared.size(); r++) {
            columns[starts[influences.length] + r] = trial.columnOf(readings.shared.get(r));
        }
        for (int e = 0; e < influences.length; e++) {
            trial.columns(readings.exposures.get(e).drive, influences[e], columns, starts[e]);
        }
        return columns;
    }

    /** Adds its readings to the lower triangle of the normal equations, and to their right side. */
    void addTo(double[][] normal, double[] right) {
        double trust = Math.min(1, usual() / own.misfit());
        int[] columns = columns();
        double[][] local = new double[columns.length][];
        Arrays.setAll(local, a -> new double[a + 1]);
        double[] pull = new double[columns.length];
        double[][] tied = new double[columns.length][OwnTerms.COUNT];
        for (int i = 0; i < sums.length; i++) {
            double[] row = gradient(i);
            double residual = own.residual(i);
            tie(i, row, tied);
            for (int a = 0; a < row.length; a++) {
                double weighted = own.weights[i] * row[a];
                if (weighted != 0 && columns[a] >= 0) {
                    pull[a] += weighted * residual;
                    double[] into = local[a];
                    for (int b = 0; b < into.length; b++) {
                        into[b] += weighted * row[b];
                    }
                }
            }
        }
        for (int a = 0; a < columns.length; a++) {
            int i = columns[a];
            if (i >= 0) {
                right[i] += trust * pull[a] * trial.slopes[i];
                double[] through = own.covarianceTimes(tied[a]);
                for (int b = 0; b <= a; b++) {
                    int j = columns[b];
                    if (j >= 0) {
                        // Cells beyond the reach's last share its coordinate.
                        normal[Math.max(i, j)][Math.min(i, j)] += (i == j && a != b ? 2 : 1)
                                * trust
                                * (local[a][b] - OwnTerms.dot(through, tied[b]))
                                * trial.slopes[i]
                                * trial.slopes[j];
                    }
                }
            }
        }
    }

    private double[][] ties() {
        if (ties == null) {
            double[][] sum = new double[size()][OwnTerms.COUNT];
            for (int i = 0; i < sums.length; i++) {
                tie(i, gradient(i), sum);
            }
            ties = sum;
        }
        return ties;
    }

    private void tie(int reading, double[] row, double[][] into) {
        for (int a = 0; a < row.length; a++) {
            for (int k = 0; k < OwnTerms.COUNT && row[a] != 0; k++) {
                into[a][k] += own.weights[reading] * row[a] * sums[reading].byOwn[k];
            }
        }
    }

    public List<Exposure> exposures() {
        return readings.exposures;
    }

    private Sum sum(When when) {
        return new Sum(Collections.singletonList(readings.stages(when)));
    }

    /** In mm, or mm/m for a tilt. */
    public double value(When when) {
        return sum(when).value();
    }

    /** The same, with how it depends on what is uncertain. */
    public LinearMovement movement(When when) {
        Sum sum = sum(when);
        double[] through = own.covarianceTimes(sum.byOwn);
        double[] gradient = sum.gradient();
        int[] columns = columns();
        double[][] tied = read.ties();
        int first = read.equals(this) ? 0 : gradient.length;
        if (!read.equals(this)) {
            gradient = Arrays.copyOf(gradient, first + tied.length);
            columns = Arrays.copyOf(columns, gradient.length);
            System.arraycopy(read.columns(), 0, columns, first, tied.length);
        }
        int used = 0;
        for (int a = 0; a < gradient.length; a++) {
            // Its own terms make up for a change in the drives' values, as far as its readings hold it in place.
            double by = gradient[a] - (a < first ? 0 : OwnTerms.dot(through, tied[a - first]));
            if (columns[a] >= 0 && by != 0) {
                gradient[used] = by * trial.slopes[columns[a]];
                columns[used++] = columns[a];
            }
        }
        double perPct = 0;
        for (Influence influence : influences) {
            perPct += Math.abs(influence.perPct());
        }
        return new LinearMovement(
                sum.value(), perPct, Arrays.copyOf(columns, used), gradient, OwnTerms.dot(through, sum.byOwn));
    }

    /**
     * One drive's part in the final movement.
     *
     * @param perPct what it would be under an even loss of 1%
     */
    public record Part(double mm, double perPct) {}

    /** The share of one drive's final movement that has happened, by the index of its exposure. */
    public double developed(int exposure, When when) {
        Growth.Stage stage = readings.exposures.get(exposure).stage(when);
        Influence.Term term = stage == null ? null : influences[exposure].at(stage);
        double end = finalPart(exposure).mm();
        return term == null || end == 0 ? 0 : Math.max(0, Math.min(1, (term.immediate + term.delayed) / end));
    }

    /** By the index of its exposure. */
    public Part finalPart(int exposure) {
        Growth.Stage end =
                Objects.requireNonNull(readings.exposures.get(exposure).stage(When.FINAL));
        Influence.Term term = influences[exposure].at(end);
        double mm = own.factor() * term.immediate + own.delayedFactor() * term.delayed;
        double ofGround = term.immediate + term.delayed;
        return new Part(mm, influences[exposure].perPct() * (ofGround == 0 ? 1 : mm / ofGround));
    }
}
