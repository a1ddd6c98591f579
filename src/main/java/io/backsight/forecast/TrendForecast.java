package io.backsight.forecast;

import io.backsight.model.time.Days;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.PointSeries;
import java.util.Arrays;

/** The coming readings of points with no geometry, no progress or no sound fit, each from its own past. */
final class TrendForecast {
    private TrendForecast() {}

    static PredictedReadings of(Site site, Section section, CompressedHistory history, long asOf, double[] ahead) {
        PredictedReadings predicted =
                PredictedReadings.blank(ahead, section.points().size());
        TrendBank bank = null;
        for (int p = 0; p < section.points().size(); p++) {
            double noise = site.statedSd(section.points().get(p));
            PointSeries series = history.series(p).despiked(noise);
            if (series.size() == 0) {
                Arrays.fill(predicted.mean()[p], Double.NaN);
                continue;
            }
            if (bank == null || !bank.serves(series)) {
                bank = new TrendBank(TrendBank.ANY, series.days(), Days.of(asOf), ahead);
            }
            TrendBank.Course course = bank.forecast(series.values(), noise);
            if (Departure.gathersPace(series, course.noise())) {
                TrendBank.Course lasting = new TrendBank(TrendBank.LASTING, series.days(), Days.of(asOf), ahead)
                        .forecast(series.values(), noise);
                course = Math.abs(lasting.change()) > Math.abs(course.change()) ? lasting : course;
            }
            predicted.mean()[p] = course.mean();
            predicted.above()[p] = course.sd();
            predicted.below()[p] = course.sd().clone();
            predicted.noise()[p] = course.noise();
        }
        Drift.unslowed(site, section, history).forEach(drift -> drift.widen(predicted));
        return predicted;
    }
}
