package io.backsight.alarm.rule.forecast;

import io.backsight.alarm.observation.Outlook;
import io.backsight.alarm.observation.PointLimit;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.estimation.ExceedanceProbability;
import io.backsight.estimation.Normal;
import io.backsight.message.Estimate;
import io.backsight.site.Point;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The chance that something passes its limit.
 *
 * @param what such as "settlement at point DK1-07"
 * @param estimate in the end, or at {@code horizonDays} if that is not null
 * @param days until the expected course reaches the limit; null if it does not within the forecast
 */
record Exceedance(
        String what,
        String unit,
        Estimate estimate,
        double limit,
        double probability,
        @Nullable Double days,
        @Nullable Double horizonDays) {

    /** A point's, from its final value, or from its course where only that passes the limit or there is no final value. */
    static Optional<Exceedance> of(Point point, PointLimit quantity, double limit, Outlook.Course course) {
        double[] days = course.days();
        double[] mean = course.mean();
        int worst = 0;
        Double crossing = quantity.of(mean[0]) >= limit ? Double.valueOf(0) : null;
        for (int i = 1; i < days.length; i++) {
            double before = quantity.of(mean[i - 1]);
            double after = quantity.of(mean[i]);
            worst = after >= quantity.of(mean[worst]) ? i : worst;
            if (crossing == null && after >= limit) {
                crossing = days[i - 1] + (days[i] - days[i - 1]) * (limit - before) / (after - before);
            }
        }
        Estimate ultimate = course.ultimate();
        boolean inTheEnd = ultimate != null && (crossing == null || quantity.of(ultimate.value()) >= limit);
        double half = Normal.Z90 * course.sd()[worst];
        Estimate signed = inTheEnd
                ? Objects.requireNonNull(ultimate)
                : new Estimate(mean[worst], mean[worst] - half, mean[worst] + half);
        Estimate size = quantity.of(signed.value()) == signed.value() && quantity != PointLimit.HEAVE
                ? signed
                : new Estimate(-signed.value(), -signed.high(), -signed.low());
        return Double.isFinite(size.value())
                ? Optional.of(new Exceedance(
                        quantity.noun() + " at point " + point.id(),
                        AlarmText.unit(point),
                        size,
                        limit,
                        ExceedanceProbability.of(size, limit),
                        crossing,
                        inTheEnd ? null : Double.valueOf(days[worst])))
                : Optional.empty();
    }
}
