package io.backsight.site;

import io.backsight.model.Probe;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A monitoring point: one instrument, with its position, baseline and limits.
 *
 * @param offsetKnown false where the site file gives none, as it need not in a section with no sources
 * @param baseline what it read before any movement, in its own unit; null where readings are already movements
 * @param baselineTime when that was, if the ground may have moved before
 * @param sign +1 or −1, to make its readings positive down
 * @param limits its own over its section's over its site's
 */
public record Point(
        String id,
        String section,
        Probe probe,
        boolean offsetKnown,
        Unit unit,
        @Nullable Double baseline,
        @Nullable Instant baselineTime,
        int sign,
        double noiseMm,
        Limits limits) {

    /** Converts a value to mm of movement from the site file's baseline. A null unit means the point's own. */
    public double movementMm(double value, @Nullable Unit sentIn) {
        double mm = value * (sentIn == null ? unit : sentIn).millimetres();
        return sign * (baseline == null ? mm : mm - baseline * unit.millimetres()) + 0.0;
    }

    /** The limit that a movement is held against, which for a level depends on its direction; null if there is none. */
    public @Nullable Double limitOf(double movement) {
        return switch (probe.kind()) {
            case SETTLEMENT, SUBSURFACE -> movement < 0 ? limits.heaveMm() : limits.settlementMm();
            case HORIZONTAL -> limits.horizontalMm();
            case CONVERGENCE -> limits.convergenceMm();
            case TILT -> limits.tiltMmPerM();
        };
    }

    /** Whether a stored reading means the same under another definition of this point. */
    public boolean sameMeaning(@Nullable Point other) {
        return other != null
                && id.equals(other.id)
                && section.equals(other.section)
                && sign == other.sign
                && unit == other.unit
                && Objects.equals(baseline, other.baseline);
    }
}
