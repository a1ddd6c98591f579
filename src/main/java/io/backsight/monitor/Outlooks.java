package io.backsight.monitor;

import io.backsight.alarm.observation.Outlook;
import io.backsight.forecast.ForecastResult;
import io.backsight.forecast.PredictedReadings;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.scheme.forecast.ReachForecaster;
import io.backsight.site.Section;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Restates a forecast as the alarms need it. */
final class Outlooks {
    /** The alarms look a week ahead, and then to the final value, whatever horizons the site publishes. */
    private static final double COURSE_DAYS = 7;

    private Outlooks() {}

    /** Far ahead of a face, every section has the drive's level and nothing more, which would raise one alarm many times. */
    static Outlook of(ReachForecaster.Issued issued) {
        Forecast all = issued.result().forecast();
        if (!issued.remote()) {
            // One that has never been read has no fit of its own. Its forecast is the drive's.
            boolean byDrive = issued.result().fit() == null && all.method() == Forecast.Method.MODEL;
            return of(issued.section(), issued.result(), byDrive ? issued.converged() : converged(issued.result()));
        }
        return new Outlook(
                new Forecast(
                        all.site(),
                        all.section(),
                        all.asOf(),
                        all.method(),
                        null,
                        null,
                        List.of(),
                        List.of(),
                        all.warnings()),
                false,
                Map.of());
    }

    static Outlook of(Section section, ForecastResult result) {
        return of(section, result, converged(result));
    }

    private static boolean converged(ForecastResult result) {
        Fit fit = result.fit();
        return fit != null && fit.status() == Fit.Status.CONVERGED;
    }

    private static Outlook of(Section section, ForecastResult result, boolean trusted) {
        PredictedReadings predicted = result.predicted();
        Shape current = result.forecast().current();
        Shape last = result.forecast().ultimate();
        double[] days = Arrays.copyOf(predicted.days(), predicted.indexOf(COURSE_DAYS) + 1);
        Map<String, Outlook.Course> courses = new LinkedHashMap<>();
        for (int p = 0; p < section.points().size(); p++) {
            if (Double.isNaN(predicted.mean()[p][0])) {
                continue;
            }
            double[] sd = new double[days.length];
            for (int d = 0; d < sd.length; d++) {
                sd[d] = Math.max(predicted.below()[p][d], predicted.above()[p][d]);
            }
            Estimate ultimate = null;
            Double developed = null;
            if (current != null && last != null) {
                Forecast.AtPoint end = last.points().get(p);
                ultimate = new Estimate(end.value(), end.low(), end.high());
                developed =
                        end.value() == 0 ? 1 : Math.max(0, Math.min(1, predicted.mean()[p][0] / end.value()));
            }
            courses.put(
                    section.points().get(p).id(),
                    new Outlook.Course(
                            days,
                            Arrays.copyOf(predicted.mean()[p], days.length),
                            sd,
                            result.nextDays(),
                            predicted.noise()[p],
                            developed,
                            ultimate));
        }
        return new Outlook(result.forecast(), trusted, courses);
    }
}
