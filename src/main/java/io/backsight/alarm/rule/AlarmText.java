package io.backsight.alarm.rule;

import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Severity;
import io.backsight.message.Estimate;
import io.backsight.model.Fields;
import io.backsight.model.Probe;
import io.backsight.site.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** The phrases that alarms share. Times are in the site's zone. */
public final class AlarmText {
    private static final int MOST_NAMES = 5;

    private final DateTimeFormatter clock;

    public AlarmText(ZoneId zone) {
        clock = DateTimeFormatter.ofPattern("d MMM uuuu HH:mm", Locale.ENGLISH).withZone(zone);
    }

    public String time(long epochMillis) {
        return clock.format(Instant.ofEpochMilli(epochMillis));
    }

    public static String place(Point point) {
        return "Point " + point.id() + " in section " + point.section();
    }

    public static String place(AlarmKey key) {
        if (key.point() != null) {
            return "Point " + key.point() + " in section " + key.section();
        }
        if (key.building() != null) {
            return "Building " + key.building();
        }
        if (key.section() != null) {
            return "Section " + key.section();
        }
        return key.activity() == null ? "The site" : "Activity " + key.activity();
    }

    public static String unit(Point point) {
        return point.probe().kind() == Probe.Kind.TILT ? "mm/m" : "mm";
    }

    /** Three significant digits, but never finer than a hundredth nor coarser than a whole. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "infinity";
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        int decimals = Math.max(
                0,
                Math.min(2, exact.round(new MathContext(3)).stripTrailingZeros().scale()));
        return exact.setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String amount(double value, String unit) {
        return number(value) + " " + unit;
    }

    public static String estimate(Estimate estimate, String unit) {
        return amount(estimate.value(), unit) + " (90% interval " + number(estimate.low()) + " to "
                + number(estimate.high()) + ")";
    }

    /** Such as "85% likely". Nothing is called certain. */
    public static String chance(double probability) {
        long percent = Math.round(100 * probability);
        return (percent > 99 ? "over 99" : percent < 1 ? "under 1" : String.valueOf(percent)) + "% likely";
    }

    public static String span(long millis) {
        if (millis >= 2 * Spans.DAY) {
            return number(Math.round(Spans.days(millis) * 10) / 10.0) + " days";
        }
        return millis >= Spans.HOUR
                ? number(Math.round(millis * 10.0 / Spans.HOUR) / 10.0) + " h"
                : number(Math.round(millis / 6000.0) / 10.0) + " min";
    }

    /** Such as "A, B, C and 4 more". */
    public static String some(List<String> names) {
        int shown = names.size() <= MOST_NAMES ? names.size() - 1 : MOST_NAMES - 1;
        String last = names.size() <= MOST_NAMES ? names.get(shown) : names.size() - shown + " more";
        return shown == 0 ? last : String.join(", ", names.subList(0, shown)) + " and " + last;
    }

    /** Such as "past the orange level of 25.5 mm (limit 30 mm)". */
    public static String against(Severity standing, double value, TriggerLevels levels, String unit) {
        return against(standing, levels.reached(value), levels.at(standing), levels.limit(), unit);
    }

    public static String against(Severity standing, Severity reached, double threshold, double limit, String unit) {
        return against(standing, reached) + " of " + amount(threshold, unit) + " (limit " + amount(limit, unit) + ")";
    }

    /** Such as "back below the orange level". */
    public static String against(Severity standing, Severity reached) {
        String relation =
                standing.none() ? "clear of" : standing.min(Severity.RED).above(reached) ? "back below" : "past";
        return relation + " the " + Fields.word(standing.level()) + " level";
    }
}
