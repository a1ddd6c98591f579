package io.backsight.site;

import io.backsight.estimation.Domain;
import io.backsight.geometry.Alignment;
import io.backsight.model.Fields;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A construction activity that moves the ground: a tunnel drive or a load.
 *
 * @param direction +1 where a drive's chainage increases, −1 where it decreases; +1 for a load
 * @param plannedRate metres a day for a drive, fraction a day for a load; null to go by the recent rate
 * @param alignment null unless a drive is given in plan
 * @param rings null unless a drive's progress may be given by ring
 */
public record Activity(
        String id,
        Type type,
        int direction,
        @Nullable Double plannedRate,
        @Nullable Rings rings,
        @Nullable Alignment alignment) {
    public Activity(String id, Type type, int direction, @Nullable Double plannedRate) {
        this(id, type, direction, plannedRate, null, null);
    }

    /** A lining's rings: the width of each, and the chainage of the face at ring 0, in metres. */
    public record Rings(double width, double startChainage) {
        static @Nullable Rings read(Fields drive) {
            if (!drive.has("rings")) {
                return null;
            }
            Fields rings = drive.child("rings");
            return new Rings(rings.number("width", new Domain(0.1, 10)), Chainage.read(rings, "startChainage"));
        }
    }

    /** Where the face is at a ring; null if the site does not say. */
    public @Nullable Double chainageOfRing(double ring) {
        if (rings == null) {
            return null;
        }
        return alignment == null ? stationOfRing(ring) : alignment.stationing().chainage(stationOfRing(ring));
    }

    /** Whether the face is at this station at some ring, to a micrometre. */
    public boolean onWholeRing(double station) {
        return rings != null && Math.abs(Math.IEEEremainder(station - stationOfRing(0), rings.width)) < 1e-6;
    }

    /** Rings run on through a break of chainage. */
    double stationOfRing(double ring) {
        double start = Objects.requireNonNull(rings).startChainage;
        return (alignment == null
                        ? start
                        : alignment.stationing().station(start, direction * Double.NEGATIVE_INFINITY, direction))
                + direction * ring * rings.width;
    }

    /** A drive reports a chainage, a load a fraction. */
    public enum Type {
        DRIVE,
        LOAD
    }
}
