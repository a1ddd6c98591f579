package io.backsight.scheme.forecast;

import io.backsight.estimation.Normal;
import io.backsight.forecast.Departure;
import io.backsight.forecast.PredictedReadings;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.progress.ProgressModel;
import io.backsight.scheme.fit.LinearMovement;
import io.backsight.scheme.fit.PointFit;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.ground.When;
import io.backsight.site.Point;
import io.backsight.site.Site;
import io.backsight.survey.PointSeries;

/** What is to be expected of one point of a formed section: the fit, and the point's own departure from it. */
final class PointOutlook {
    /** The growth law's own error, as a share of the movement still to come by then. Tuned on simulated schemes. */
    private static final double INCREMENT_ERROR = 0.12;

    /** Unmodelled drift in a day, as a share of the movement so far, and the days for which it adds up. Tuned likewise. */
    private static final double DRIFT = 0.004;

    private static final double DRIFT_DAYS = 60;

    final Point point;
    final PointFit fit;
    final PointSeries read;
    final Departure departure;

    /** One reading's error as learnt, and the same with its survey's datum error. */
    final double noise;

    final double readingSd;
    private final double today;

    PointOutlook(Site site, Point point, PointSeries read, ReachEstimate estimate, double[] ahead) {
        this.point = point;
        this.read = read;
        fit = estimate.point(point);
        today = estimate.faces().today();
        double stated = site.statedSd(point);
        noise = estimate.end().noiseScale() * point.noiseMm();
        readingSd = estimate.end().noiseScale() * stated;
        departure = Departure.of(read, day -> fit.value(When.on(day)), stated, readingSd, today, ahead);
    }

    /** The best guess, with no interval, some days on. */
    double expected(double days) {
        return fit.value(When.on(today + days)) + departure.mean()[0];
    }

    double expectedInTheEnd() {
        return fit.value(When.FINAL) + departure.ultimate().value();
    }

    /** Writes its row of the readings to expect. */
    void predict(MovementBands bands, PredictedReadings into, int p) {
        double present = fit.value(When.on(today));
        into.noise()[p] = noise;
        for (int d = 0; d < into.days().length; d++) {
            double day = today + into.days()[d];
            LinearMovement likely = fit.movement(When.on(day));
            double slow = fit.value(new When(day, ProgressModel.Pace.SLOW));
            double fast = fit.value(new When(day, ProgressModel.Pace.FAST));
            double value = likely.value;
            double drift = DRIFT * value * Math.sqrt(Math.min(into.days()[d], DRIFT_DAYS));
            Estimate model = bands.band(fit, likely, size(INCREMENT_ERROR * (value - present), drift, 0))
                    .estimate();
            double down = size(model.high() - value, Math.max(0, Math.max(slow, fast) - value), 0) / Normal.Z90;
            double up = size(value - model.low(), Math.max(0, value - Math.min(slow, fast)), 0) / Normal.Z90;
            into.mean()[p][d] = value + departure.mean()[d];
            into.above()[p][d] = size(readingSd, down, departure.above()[d]);
            into.below()[p][d] = size(readingSd, up, departure.below()[d]);
        }
    }

    private static double size(double a, double b, double c) {
        return Math.sqrt(a * a + b * b + c * c);
    }

    /** A band of its fit, with an offset and the doubt of that. */
    Forecast.AtPoint with(MovementBands.Band band, Estimate off) {
        Estimate model = band.estimate();
        double value = model.value() + off.value();
        return new Forecast.AtPoint(
                point.id(),
                value,
                value - Math.hypot(model.value() - model.low(), off.value() - off.low()),
                value + Math.hypot(model.high() - model.value(), off.high() - off.value()));
    }
}
