package io.backsight.forecast;

import io.backsight.backanalysis.BackAnalysis;
import io.backsight.backanalysis.Curve;
import io.backsight.backanalysis.Movement;
import io.backsight.estimation.Normal;
import io.backsight.progress.ProgressModel;
import io.backsight.progress.SectionProgress;
import java.util.List;

/** The coming readings, from the fitted growth, the pace of the works and each point's departure from the fit. */
final class ModelForecast {
    /** The growth law's own error, as a share of the movement still to come by then. Tuned on simulated drives. */
    private static final double INCREMENT_ERROR = 0.12;

    /** Unmodelled drift in a day, as a share of the movement so far, and the days for which it adds up. Tuned likewise. */
    private static final double DRIFT = 0.004;

    private static final double DRIFT_DAYS = 60;

    private ModelForecast() {}

    static PredictedReadings of(
            BackAnalysis analysis,
            SectionProgress progress,
            Movement movement,
            List<Departure> departures,
            double[] ahead,
            double inflation) {
        PredictedReadings predicted = PredictedReadings.blank(ahead, departures.size());
        double today = analysis.problem.today();
        Curve present = movement.at(List.of(progress.on(today)));
        for (int d = 0; d < ahead.length; d++) {
            double days = ahead[d];
            Curve likely = movement.at(List.of(progress.on(today + days)));
            double[] variance = likely.variances(analysis.solution.linear());
            double[] slow = movement.values(List.of(progress.on(today + days, ProgressModel.Pace.SLOW)));
            double[] fast = movement.values(List.of(progress.on(today + days, ProgressModel.Pace.FAST)));
            SkewedInterval interval =
                    SkewedInterval.of(analysis.fitted(), likely, variance, present, new double[variance.length], 1);
            double outwards = square(interval.outwards() / Normal.Z90);
            double inwards = square(interval.inwards() / Normal.Z90);
            for (int p = 0; p < departures.size(); p++) {
                Departure departure = departures.get(p);
                double value = likely.value()[p];
                double reading = square(analysis.readingSd(p));
                double own = square(INCREMENT_ERROR * (value - present.value()[p]))
                        + square(DRIFT * value) * Math.min(days, DRIFT_DAYS);
                double down = square(Math.max(0, Math.max(slow[p], fast[p]) - value) / Normal.Z90);
                double up = square(Math.max(0, value - Math.min(slow[p], fast[p])) / Normal.Z90);
                double outer = square(inflation) * (own + outwards * variance[p]);
                double inner = own + inwards * variance[p];
                predicted.mean()[p][d] = value + departure.mean()[d];
                predicted.above()[p][d] =
                        Math.sqrt(reading + down + square(departure.above()[d]) + (value >= 0 ? outer : inner));
                predicted.below()[p][d] =
                        Math.sqrt(reading + up + square(departure.below()[d]) + (value >= 0 ? inner : outer));
                predicted.noise()[p] = analysis.noise(p);
            }
        }
        return predicted;
    }

    private static double square(double value) {
        return value * value;
    }
}
