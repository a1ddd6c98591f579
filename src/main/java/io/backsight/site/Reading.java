package io.backsight.site;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One measurement as it was sent: in the site's sign, and before the point's baseline is taken off.
 *
 * @param unit null for the point's own
 */
public record Reading(
        String site,
        String point,
        Instant time,
        double value,
        @Nullable Unit unit) implements Event {
    public Reading(String site, String point, Instant time, double value) {
        this(site, point, time, value, null);
    }
}
