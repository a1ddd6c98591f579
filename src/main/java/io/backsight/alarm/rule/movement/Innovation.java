package io.backsight.alarm.rule.movement;

import io.backsight.alarm.observation.Sample;
import io.backsight.model.Probe;
import io.backsight.site.AlarmSettings;
import io.backsight.site.Point;

/**
 * A reading less its forecast, as a Kalman filter names it, with the tolerance that it is held to.
 *
 * @param sd of the forecast reading
 * @param tolerance how far it may depart before that is a deviation
 */
record Innovation(Point point, Sample sample, double expected, double sd, double tolerance) {

    static Innovation of(Point point, Sample sample, double expected, double sd, AlarmSettings settings) {
        double floor = point.probe().kind() == Probe.Kind.TILT ? 0 : settings.deviationMm();
        return new Innovation(point, sample, expected, sd, Math.max(floor, settings.deviationSigmas() * sd));
    }

    double departure() {
        return sample.value() - expected;
    }

    int sign() {
        return departure() < 0 ? -1 : 1;
    }

    double tolerances() {
        return Math.abs(departure()) / tolerance;
    }
}
