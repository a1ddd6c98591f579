package io.backsight.site;

import io.backsight.model.Fields;
import io.backsight.model.Probe;
import org.jspecify.annotations.Nullable;

/** An engineer's limits; each is optional. */
public record Limits(
        @Nullable Double settlementMm,
        @Nullable Double heaveMm,
        @Nullable Double rateMmPerDay,
        @Nullable Double silenceHours) {
    static final Limits NONE = new Limits(null, null, null, null);

    /** These limits, overridden by the owner's {@code limits} key. */
    Limits overriddenBy(Fields owner) {
        if (!owner.has("limits")) {
            return this;
        }
        Fields limits = owner.child("limits");
        return new Limits(
                read(limits, "settlementMm", settlementMm),
                read(limits, "heaveMm", heaveMm),
                read(limits, "rateMmPerDay", rateMmPerDay),
                read(limits, "silenceHours", silenceHours));
    }

    /** What a point of this kind inherits: limits on settlement say nothing of a tilt or a convergence. */
    Limits inheritedBy(Probe.Kind kind) {
        return kind.vertical() ? this : new Limits(null, null, null, silenceHours);
    }

    private static @Nullable Double read(Fields limits, String key, @Nullable Double inherited) {
        return limits.has(key) ? Double.valueOf(limits.positive(key)) : inherited;
    }
}
