package io.backsight.scheme.ground;

/** How finely the ground under a building is worked out. */
public enum Resolution {
    /** For the best fit. The method's check values are then met to 0.3%. */
    FINE(5, 3, 0.1),
    /** For the draws about it, which are a hundred times the work. A strain is then good to a few percent. */
    COARSE(2.5, 1.5, 0.3);

    /** Along a wall, to a trough width. */
    final double samples;

    /** Along a drive, to a length of growth. */
    final double slices;

    /** Across a trough's table, in widths. It divides the table's extent. */
    final double tableStep;

    Resolution(double samples, double slices, double tableStep) {
        this.samples = samples;
        this.slices = slices;
        this.tableStep = tableStep;
    }
}
