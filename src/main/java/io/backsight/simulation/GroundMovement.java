package io.backsight.simulation;

/**
 * The true final movement of the ground at one place, in mm.
 *
 * @param widths its distance from the nearest bore, in the widths of that bore's whole trough
 */
public record GroundMovement(double down, double east, double north, double widths) {
    static final GroundMovement NONE = new GroundMovement(0, 0, 0, Double.POSITIVE_INFINITY);

    public GroundMovement plus(GroundMovement other) {
        return new GroundMovement(
                down + other.down, east + other.east, north + other.north, Math.min(widths, other.widths));
    }
}
