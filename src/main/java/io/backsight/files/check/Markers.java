package io.backsight.files.check;

import io.backsight.files.value.Remarks;
import io.backsight.files.value.Unclear;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds markers for no reading that nobody has named: a made-up number, far from its point's other values. If the point
 * comes back, the file stops. If it does not, this may be a collapse, so it is read with a warning.
 */
final class Markers {
    // Chosen: more than any day's ordinary movement, and no more than a day's.
    private static final double FAR_MM = 50;
    private static final double NEAR_MM = 5;

    /** One digit repeated, round hundreds, or the most that some bits can hold. */
    private static final Pattern MADE_UP =
            Pattern.compile("[-+]?(?:(\\d)\\1+(?:[.,]\\1+)?|[1-9]0{2,}|127|128|255|1023|4095|65535)(?:[.,]0+)?");

    private static final Pattern QUOTED = Pattern.compile("(?<![\\w.:+-])-?\\d++(?:\\.\\d++)?+(?! ?mm|[\\w:/])");

    private static final Pattern ZERO = Pattern.compile("(?i)\\b(?:an?|as) zero\\b|\\bzeroe?s\\b|(?<=[为记填按作])零");

    private final Set<String> quoted = new HashSet<>();
    private final boolean mayStop;
    private final Map<String, Double> ordinaryMm = new HashMap<>();
    private final Map<String, Taken> suspects = new LinkedHashMap<>();
    private final Remarks warnings;

    /** {@code mayStop} is false for a feed, which has nobody to ask. {@code unread} is the text that is not understood. */
    Markers(boolean mayStop, Remarks warnings, Set<String> unread) {
        unread.forEach(text -> QUOTED.matcher(ZERO.matcher(text).replaceAll(" 0 "))
                .results()
                .map(MatchResult::group)
                .filter(number -> number.equals("0") || MADE_UP.matcher(number).matches())
                .forEach(number -> quoted.add(number.replaceFirst("\\.0+$", ""))));
        this.mayStop = mayStop;
        this.warnings = warnings;
    }

    void see(Taken now) {
        if (mayStop && !quoted.isEmpty() && quoted.contains(now.cell().replaceFirst("[.,]0+$", ""))) {
            throw new Unclear(
                    now.row().place() + " has " + now.cell()
                            + ", which a note that is not understood may name as a marker",
                    "--missing " + now.cell() + ", or --ignore with some words of that note");
        }
        String id = now.point().id();
        Double before = ordinaryMm.get(id);
        Taken suspect = suspects.isEmpty() ? null : suspects.remove(id);
        boolean far = Math.abs(now.mm() - (before == null ? 0 : before)) > FAR_MM;
        if (far && (madeUp(now) || (before != null && suspect == null))) {
            suspects.put(id, now);
            return;
        }
        ordinaryMm.put(id, now.mm());
        if (suspect == null || Math.abs(suspect.mm() - now.mm()) <= FAR_MM - NEAR_MM) {
            return;
        }
        // With the newest row first, a collapse stands before the ordinary values.
        boolean back =
                before == null ? suspect.time().isBefore(now.time()) && !far : Math.abs(now.mm() - before) < NEAR_MM;
        if (back && mayStop && madeUp(suspect)) {
            throw new Unclear(
                    suspect.row().place() + " has " + suspect.cell()
                            + " among ordinary values, which looks like a marker for no reading",
                    "--missing " + suspect.cell() + ", or list it under missing in the site file");
        } else if (back || madeUp(suspect)) {
            warn(suspect);
        }
    }

    /** Once every row has been seen. */
    void finish() {
        suspects.values().stream().filter(Markers::madeUp).forEach(this::warn);
    }

    private static boolean madeUp(Taken taken) {
        return MADE_UP.matcher(taken.cell()).matches();
    }

    private void warn(Taken suspect) {
        warnings.add(
                "These were read, but may be markers for no reading; if they are, give --missing",
                suspect.cell() + " at " + suspect.row().place());
    }
}
