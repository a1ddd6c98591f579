package io.backsight.model;

import org.jspecify.annotations.Nullable;

/**
 * What an instrument measures, and where.
 *
 * @param offset metres across a new bore, or along an existing tunnel
 * @param depth metres below the surface
 * @param angleDeg a convergence gauge's direction, clockwise from the vertical
 * @param source the bore that a convergence gauge is in
 */
public record Probe(
        Kind kind,
        double offset,
        double depth,
        double angleDeg,
        @Nullable String source) {

    /** Each reads in mm, except a tilt, in mm/m. */
    public enum Kind {
        /** Downward movement of the surface, or of an existing tunnel. */
        SETTLEMENT,
        /** Downward movement at a depth. */
        SUBSURFACE,
        /** Movement towards positive offsets. */
        HORIZONTAL,
        /** Growth of settlement towards positive offsets. */
        TILT,
        /** Shortening of a diameter of the lining. */
        CONVERGENCE;

        /** Whether the site's sign, its settlement limits and a survey's datum apply. */
        public boolean vertical() {
            return this == SETTLEMENT || this == SUBSURFACE;
        }
    }

    public static Probe settlement(double offset) {
        return new Probe(Kind.SETTLEMENT, offset, 0, 0, null);
    }
}
