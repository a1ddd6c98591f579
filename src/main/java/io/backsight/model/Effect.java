package io.backsight.model;

/**
 * A structural effect along an existing tunnel, such as its curvature or bending moment, with its sign.
 *
 * @param offsets rising, and the same for every value of the parameters
 */
@SuppressWarnings("ArrayRecordComponent")
public record Effect(Kind kind, double[] offsets, double[] values) {

    /** Each with the name of its profile in a forecast. */
    public enum Kind {
        /** In 1/m. */
        CURVATURE("curvature"),
        MOMENT("momentKNm"),
        SHEAR("shearKN"),
        JOINT_OPENING("jointOpeningMm"),
        DISLOCATION("dislocationMm");

        private final String profile;

        Kind(String profile) {
            this.profile = profile;
        }

        public String profile() {
            return profile;
        }
    }
}
