package io.backsight.cli.console;

import io.backsight.message.Estimate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Formats numbers and times for the commands' reports. */
public final class Figures {
    private static final DateTimeFormatter MINUTES = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

    private Figures() {}

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : Double.isNaN(value) ? "unknown" : "unbounded";
    }

    /** The value, with enough decimals to show two significant figures of its interval's width. */
    public static String value(Estimate estimate) {
        return fixed(estimate.value(), decimals(estimate));
    }

    /** The interval, rounded outwards. It is empty for a fixed value. */
    public static String interval(Estimate estimate) {
        if (!(estimate.high() > estimate.low())) {
            return "";
        }
        return rounded(estimate.low(), estimate, RoundingMode.FLOOR) + " to "
                + rounded(estimate.high(), estimate, RoundingMode.CEILING);
    }

    /** Such as "20.3 mm (19.1 to 21.5)". */
    public static String withInterval(Estimate estimate, String unit) {
        String interval = interval(estimate);
        return value(estimate) + " " + unit + (interval.isEmpty() ? "" : " (" + interval + ")");
    }

    /** The size of an error. A tiny one prints as "under 0.01", since zero would claim too much. */
    public static String size(double value) {
        return value < 0.005 ? "under 0.01" : fixed(value, 2);
    }

    public static String percent(double share) {
        return share > 0.995 ? "over 99%" : share < 0.005 ? "under 1%" : Math.round(100 * share) + "%";
    }

    /** Such as "1 reading" or "1,200 readings". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    public static String time(Instant time, ZoneId zone) {
        return MINUTES.format(time.atZone(zone));
    }

    private static String rounded(double bound, Estimate estimate, RoundingMode mode) {
        return Double.isFinite(bound)
                ? BigDecimal.valueOf(bound).setScale(decimals(estimate), mode).toPlainString()
                : fixed(bound, 0);
    }

    private static int decimals(Estimate estimate) {
        double width = estimate.high() - estimate.low();
        if (!(width > 0)) {
            return Math.abs(estimate.value()) < 1000 ? 2 : 0;
        }
        return (int) Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(width))));
    }
}
