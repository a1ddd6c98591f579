package io.backsight.scheme;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.monitor.EngineRun;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;

/**
 * A drive due east from the origin, 20 m deep and 3 m in radius, for tests that work their answers out by hand. A point's
 * easting is its chainage, and its northing is minus its offset. The face goes 10 m a day.
 */
public final class StraightScheme {
    public static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    /** Peck's peak for a loss of 1% with i = 10 m, in mm. */
    public static final double PEAK = 1000 * 0.01 * Math.PI * 9 / (Math.sqrt(2 * Math.PI) * 10);

    private StraightScheme() {}

    /** {@code source} adds to the source's keys, and {@code more} to the site's. Each point is "id,easting,northing". */
    public static ObjectNode site(String source, String more, String... points) {
        return EngineRun.yaml("""
                id: s
                timeZone: UTC
                positive: down
                noiseMm: 0.3
                ground: granular
                activities:
                  - id: east
                    type: drive
                    direction: increasing
                    alignment: [{chainage: 0, easting: 0, northing: 0}, {chainage: 1000, easting: 1000, northing: 0}]
                    source: {model: peck, radius: 3, axisDepth: 20%s}
                %s
                points: |
                  id,easting,northing
                  %s
                """.formatted(source, more, String.join("\n  ", points)));
    }

    /** Points called C and their chainage, every 10 m on the axis, and some more. */
    public static String[] centreline(int from, int to, String... more) {
        return Stream.concat(
                        IntStream.rangeClosed(from / 10, to / 10).mapToObj(k -> "C" + 10 * k + "," + 10 * k + ",0"),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    public static Instant day(double day) {
        return START.plus(Duration.ofMinutes(Math.round(1440 * day)));
    }

    public static Progress face(double day) {
        return new Progress("s", "east", day(day), 10 * day, null);
    }

    /** Attewell and Woodman's curve, with a lag of 5 m. */
    public static double settlement(double lossPct, double chainage, double offset, double day) {
        return lossPct
                * PEAK
                * Math.exp(-offset * offset / 200)
                * (1 + Erf.erf((10 * day - chainage - 5) / 10 / Math.sqrt(2)))
                / 2;
    }

    /** The progress every day, and daily readings of the centreline points that the face is within 40 m of or past. */
    public static List<Event> events(int from, int to, int days, double lossPct) {
        List<Event> events = new ArrayList<>();
        for (int day = 0; day <= days; day++) {
            events.add(face(day));
            for (int chainage = from; chainage <= Math.min(to, 10 * day + 40); chainage += 10) {
                events.add(new Reading("s", "C" + chainage, day(day), settlement(lossPct, chainage, 0, day)));
            }
        }
        return events;
    }
}
