package io.backsight.whatif;

/** The sentences that say what a change was taken to mean. */
final class Notes {
    static final String NO_FIT = "This section has no fit yet, so this starts from its design.";
    static final String FAILED_FIT =
            "This section's last fit failed, so this starts from its design, and ignores its readings.";
    static final String OLD_FIT =
            "This section's last fit was made under an earlier site file or release. Until the next, this starts from its design, and ignores its readings.";
    static final String OTHER_FORECAST =
            "The forecast on record is not yet that of this fit, so this leaves out its warnings and any point that departs from the model. Ask again in a moment.";
    static final String STILL_TO_COME =
            "Changes to the existing tunnel, the soil or the growth in time act on the movement that is still to come. What has happened stays.";
    static final String RECOVERS =
            "This ends with less movement than there has been. The model is elastic, and real ground gives back only a part, so do not count on it.";
    static final String NO_EFFECT = "These changes make no difference to the final movement here.";

    /** A smaller share of a movement is called none, as it rounds to 0%. */
    static final double NONE = 0.005;

    private Notes() {}

    static String undug(String source, double share) {
        String lead = "Changes to " + source + " apply to the ground ahead of the face, which causes ";
        String size = share > 1 - NONE ? "all" : share < NONE ? "none" : Math.round(100 * share) + "%";
        return lead + size + " of its movement here." + (share > 1 - NONE ? "" : " What has been dug stays as it is.");
    }

    static String load(String source) {
        return "Changes to " + source + " describe the finished load, including what is in place already.";
    }
}
