package io.backsight.site;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.Objects;

/**
 * A validated site file. Its maps keep the file's order. It is not thread-safe, because its models cache their last
 * solution.
 *
 * @param sign +1 where a positive reading is down, −1 where it is up
 * @param datumNoiseMm first estimate of the error that a survey's readings share
 * @param surveyWindow the longest that one round of readings takes
 * @param definition the file as JSON
 * @param revision a digest of the definition
 */
public record Site(
        String id,
        String name,
        ZoneId timeZone,
        int sign,
        double noiseMm,
        double datumNoiseMm,
        Duration surveyWindow,
        Limits limits,
        AlarmSettings alarms,
        Map<String, Activity> activities,
        Map<String, Section> sections,
        Map<String, Point> points,
        JsonNode definition,
        String revision,
        ForecastSettings forecasts,
        Scheme scheme) {

    /** With the default horizons, and nothing in plan. */
    public Site(
            String id,
            String name,
            ZoneId timeZone,
            int sign,
            double noiseMm,
            double datumNoiseMm,
            Duration surveyWindow,
            Limits limits,
            AlarmSettings alarms,
            Map<String, Activity> activities,
            Map<String, Section> sections,
            Map<String, Point> points,
            JsonNode definition,
            String revision) {
        this(
                id,
                name,
                timeZone,
                sign,
                noiseMm,
                datumNoiseMm,
                surveyWindow,
                limits,
                alarms,
                activities,
                sections,
                points,
                definition,
                revision,
                ForecastSettings.DEFAULT,
                Scheme.NONE);
    }

    /** One reading's stated error, with that of its survey's datum. */
    public double statedSd(Point point) {
        return point.probe().kind().vertical() ? Math.hypot(point.noiseMm(), datumNoiseMm) : point.noiseMm();
    }

    public Section sectionOf(Point point) {
        return Objects.requireNonNull(sections.get(point.section()));
    }
}
