package io.backsight.alarm.rule.monitoring;

import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.state.ActiveAlarm;
import io.backsight.alarm.state.Report;
import org.jspecify.annotations.Nullable;

/** The timing and wording that the alarms on silent feeds share. Each is raised at its limit, and updated once a day. */
final class Silence {
    private Silence() {}

    /** When a feed that was last heard at a time is next to be reported. */
    static long due(@Nullable ActiveAlarm standing, long heard, double hours) {
        Double reported = standing == null ? null : standing.latest().report().value();
        return heard + (reported == null ? Spans.millis(hours) : Spans.millis(reported) + Spans.DAY);
    }

    static String span(long silent, double hours) {
        return AlarmText.span(silent) + " (limit " + AlarmText.span(Spans.millis(hours)) + ")";
    }

    static Report report(String sentence, long silent, double hours) {
        return new Report(sentence, (double) silent / Spans.HOUR, hours, 0.0);
    }
}
