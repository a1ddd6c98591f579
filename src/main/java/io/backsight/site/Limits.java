package io.backsight.site;

import io.backsight.model.Fields;
import io.backsight.model.Probe;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An engineer's limits; each is optional. A point's own limits hold only those that suit its kind.
 *
 * @param rateMmPerDay either way
 * @param slopeMmPerM between neighbouring settlement points
 * @param horizontalMm either way, as are {@code convergenceMm} and {@code tiltMmPerM}
 * @param curvatureRadius the least radius allowed along an existing tunnel, in metres
 */
public record Limits(
        @Nullable Double settlementMm,
        @Nullable Double heaveMm,
        @Nullable Double rateMmPerDay,
        @Nullable Double silenceHours,
        @Nullable Double slopeMmPerM,
        @Nullable Double horizontalMm,
        @Nullable Double convergenceMm,
        @Nullable Double tiltMmPerM,
        @Nullable Double curvatureRadius,
        @Nullable Double momentKNm,
        @Nullable Double shearKN,
        @Nullable Double jointOpeningMm,
        @Nullable Double dislocationMm) {

    static final Limits NONE = new Limits(null, null, null, null, null, null, null, null, null, null, null, null, null);

    /** These limits, overridden by the {@code limits} key of a site or a section. */
    Limits overriddenBy(Fields owner) {
        return with(owner.has("limits") ? owner.child("limits") : null);
    }

    Limits with(@Nullable Fields limits) {
        return limits == null ? this : map((key, inherited) -> read(limits, key, inherited));
    }

    /** These limits where they suit a kind of point, overridden by its own. One that does not suit it is refused. */
    Limits forPoint(Fields point, Probe.Kind kind) {
        List<String> suited = switch (kind) {
            case SETTLEMENT -> List.of("settlementMm", "heaveMm", "rateMmPerDay", "slopeMmPerM", "silenceHours");
            case SUBSURFACE -> List.of("settlementMm", "heaveMm", "rateMmPerDay", "silenceHours");
            case HORIZONTAL -> List.of("horizontalMm", "rateMmPerDay", "silenceHours");
            case CONVERGENCE -> List.of("convergenceMm", "rateMmPerDay", "silenceHours");
            case TILT -> List.of("tiltMmPerM", "silenceHours");
        };
        Fields own = point.has("limits") ? point.child("limits") : null;
        return map((key, inherited) -> {
            if (!suited.contains(key)) {
                if (own != null && own.has(key)) {
                    throw own.error(
                            key,
                            "does not apply to a " + Fields.word(kind) + " point, which takes "
                                    + String.join(", ", suited));
                }
                return null;
            }
            // A section's rate is that of its settlement.
            Double otherwise = key.equals("rateMmPerDay") && !kind.vertical() ? null : inherited;
            return own == null ? otherwise : read(own, key, otherwise);
        });
    }

    /** A positive number; the word {@code none} lifts what would be inherited. */
    static @Nullable Double read(Fields owner, String key, @Nullable Double inherited) {
        if (!owner.has(key)) {
            return inherited;
        }
        return owner.raw(key).asText().strip().equalsIgnoreCase("none") ? null : Double.valueOf(owner.positive(key));
    }

    private interface Change {
        @Nullable
        Double of(String key, @Nullable Double value);
    }

    private Limits map(Change change) {
        return new Limits(
                change.of("settlementMm", settlementMm),
                change.of("heaveMm", heaveMm),
                change.of("rateMmPerDay", rateMmPerDay),
                change.of("silenceHours", silenceHours),
                change.of("slopeMmPerM", slopeMmPerM),
                change.of("horizontalMm", horizontalMm),
                change.of("convergenceMm", convergenceMm),
                change.of("tiltMmPerM", tiltMmPerM),
                change.of("curvatureRadius", curvatureRadius),
                change.of("momentKNm", momentKNm),
                change.of("shearKN", shearKN),
                change.of("jointOpeningMm", jointOpeningMm),
                change.of("dislocationMm", dislocationMm));
    }
}
