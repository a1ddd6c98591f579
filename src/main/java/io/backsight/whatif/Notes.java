package io.backsight.whatif;

/** The sentences that say what a change was taken to mean. */
final class Notes {
    static final String NO_FIT = "This section has no fit yet, so this starts from its design.";
    static final String FAILED_FIT =
            "This section's last fit failed, so this starts from its design, and ignores its readings.";
    static final String OLD_FIT =
            "This section's last fit was made under an earlier site file or release. Until the next, this starts from its design, and ignores its readings.";
    static final String STILL_TO_COME =
            "Changes to the existing tunnel, the soil or the growth in time act on the movement that is still to come. What has happened stays.";
    static final String RECOVERS =
            "This ends with less movement than there has been. The model is elastic, and real ground gives back only a part, so do not count on it.";
    static final String NO_EFFECT = "These changes make no difference to the final movement here.";

    private Notes() {}

    static String undug(String source, double share) {
        String lead = "Changes to " + source + " apply to the ground ahead of the face, which causes ";
        String size = share > 0.995 ? "all" : share < 0.005 ? "none" : Math.round(100 * share) + "%";
        return lead + size + " of its movement here." + (share > 0.995 ? "" : " What has been dug stays as it is.");
    }

    static String load(String source) {
        return "Changes to " + source + " describe the finished load, including what is in place already.";
    }
}
