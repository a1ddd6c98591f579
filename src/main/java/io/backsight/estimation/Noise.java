package io.backsight.estimation;

/** The learnt errors of a reading and of a group's datum, as multiples of their first estimates. */
public record Noise(double reading, double datum) {
    static final Noise STATED = new Noise(1, 1);

    boolean near(Noise other, double share) {
        return Math.abs(reading - other.reading) <= share * reading
                && Math.abs(datum - other.datum) <= 2 * share * datum;
    }
}
