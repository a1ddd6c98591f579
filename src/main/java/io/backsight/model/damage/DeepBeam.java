package io.backsight.model.damage;

/**
 * A wall as a weightless elastic beam that follows the ground, and deforms in both bending and shear. Where it sags its
 * neutral axis is at mid-height. Where it hogs the axis is at the base, which the ground restrains.
 *
 * @param height in metres
 * @param stiffnessRatio E/G
 */
public record DeepBeam(double height, double stiffnessRatio) {
    /** A Poisson's ratio of 0.3 gives the 0.35 and 0.65 of Mohr's circle. */
    private static final double CENTRE = 0.35;

    private static final double RADIUS = 0.65;

    /**
     * A length of wall that curves one way. Strains and the deflection ratio are plain ratios.
     *
     * @param from metres along the wall
     * @param horizontalStrain zero for compression
     * @param bendingFactor the bending strain εb for each unit of the deflection ratio Δ/L
     * @param diagonalFactor the same for the diagonal strain εd
     */
    public record Zone(
            double from,
            double to,
            boolean hogging,
            double deflectionRatio,
            double horizontalStrain,
            double bendingFactor,
            double diagonalFactor) {
        /** The greater of {@code εb + εh} and {@code 0.35·εh + √((0.65·εh)² + εd²)}. */
        public double tensileStrain() {
            double diagonal = diagonalFactor * deflectionRatio;
            double radius = RADIUS * horizontalStrain;
            return Math.max(
                    bendingFactor * deflectionRatio + horizontalStrain,
                    CENTRE * horizontalStrain + Math.sqrt(radius * radius + diagonal * diagonal));
        }
    }

    /** {@code deflection} is from the chord and {@code stretch} is between the ends, both in metres. */
    Zone zone(double from, double to, boolean hogging, double deflection, double stretch) {
        double length = to - from;
        double inertia = height * height * height / (hogging ? 3 : 12);
        double fibre = hogging ? height : height / 2;
        return new Zone(
                from,
                to,
                hogging,
                deflection / length,
                Math.max(0, stretch / length),
                1 / (length / (12 * fibre) + 1.5 * inertia * stiffnessRatio / (fibre * length * height)),
                1 / (1 + height * length * length / (18 * inertia * stiffnessRatio)));
    }
}
