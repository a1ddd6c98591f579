package io.backsight.scheme.building;

/**
 * The even volume loss of one drive at which a building would pass its limit, if every other did as it is forecast to.
 *
 * @param from the building's least station on that drive
 * @param width the trough width there, in metres
 */
public record AllowableLoss(String drive, double from, double to, double width, double lossPct) {
    /** A limit that needs more loss than this, in percent, is none: the models stop there. */
    public static final double MOST_LOSS = 50;
}
