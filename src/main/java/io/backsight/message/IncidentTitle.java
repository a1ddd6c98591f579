package io.backsight.message;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says what an incident is and where, in words that hold at any level, and once it is over. */
public final class IncidentTitle {
    private static final String DATUM = "datumMm";
    private static final int MOST_NAMED = 3; // Sections. Chosen to keep a title to one line.

    private static final Map<String, String> BY_QUANTITY = Map.ofEntries(
            entry("settlementMm", "Settlement"),
            entry("heaveMm", "Heave"),
            entry("rateMmPerDay", "Fast movement"),
            entry("slopeMmPerM", "Steep slope"),
            entry("horizontalMm", "Horizontal movement"),
            entry("convergenceMm", "Convergence"),
            entry("tiltMmPerM", "Tilt"),
            entry("curvatureRadius", "Tunnel curvature"),
            entry("momentKNm", "Tunnel bending moment"),
            entry("shearKN", "Tunnel shear"),
            entry("jointOpeningMm", "Tunnel joint opening"),
            entry("dislocationMm", "Step between tunnel rings"),
            entry("damageCategory", "Building damage"),
            entry("departureMm", "Unexpected movement"),
            entry(DATUM, "Possible datum shift"),
            entry("silenceHours", "No readings"),
            entry("progressSilenceHours", "No progress reports"),
            entry("stuckReadings", "Stuck readings"),
            entry("heldReadings", "Readings held for unknown points"),
            entry("rejectedReadings", "Rejected readings"),
            entry("mistimedReadings", "Readings with a wrong time"),
            entry("doubtfulReadings", "Doubtful readings"),
            entry("unreadSection", "Face near, but nothing read yet"),
            entry("failedFits", "Fits keep failing"),
            entry("uncheckedLimits", "Limits that cannot be checked"));

    private IncidentTitle() {}

    /** The first alarm gives the subject, and those like it give the place. */
    public static String of(List<Alarm> alarms) {
        Alarm first = alarms.get(0);
        List<Alarm> alike = alarms.stream()
                .filter(alarm ->
                        alarm.rule() == first.rule() && alarm.quantity().equals(first.quantity()))
                .toList();
        boolean datum = !first.quantity().equals(DATUM)
                && alarms.stream().anyMatch(alarm -> alarm.quantity().equals(DATUM));
        return BY_QUANTITY.getOrDefault(first.quantity(), "Alarm on " + first.quantity())
                + (first.rule() == Alarm.Rule.FORECAST ? " likely to pass its limit" : "")
                + place(alike)
                + (datum ? ", with a possible datum shift" : "");
    }

    private static String place(List<Alarm> alarms) {
        List<String> sections = distinct(alarms, Alarm::section);
        List<String> points = distinct(alarms, Alarm::point);
        List<String> buildings = distinct(alarms, Alarm::building);
        if (!buildings.isEmpty()) {
            return " at "
                    + (buildings.size() > MOST_NAMED ? buildings.size() + " buildings" : String.join(", ", buildings));
        } else if (alarms.stream().anyMatch(alarm -> alarm.section() == null)) {
            return " on the site";
        }
        String at = alarms.stream().anyMatch(alarm -> alarm.point() == null)
                ? ""
                : points.size() == 1 ? " at point " + points.get(0) : " at " + points.size() + " points";
        if (sections.size() > MOST_NAMED) {
            return at + " in " + sections.size() + " sections";
        }
        int last = sections.size() - 1;
        return at
                + (last == 0
                        ? " in section "
                        : " in sections " + String.join(", ", sections.subList(0, last)) + " and ")
                + sections.get(last);
    }

    private static List<String> distinct(List<Alarm> alarms, Function<Alarm, @Nullable String> part) {
        return alarms.stream()
                .map(part)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
    }
}
