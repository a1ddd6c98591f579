package io.backsight.scheme.building;

import io.backsight.model.damage.DamageCategory;
import io.backsight.model.damage.DeepBeam;
import io.backsight.model.damage.WallProfile;
import io.backsight.scheme.ground.WallSamples;

/**
 * What one movement of the ground does to a building. Each figure is the greatest on any wall.
 *
 * @param wall the one with that strain; −1 if none is over a trough
 */
record Distortion(double settlementMm, double slopeMmPerM, double strainPct, int wall) {
    static final Distortion NONE = new Distortion(0, 0, 0, -1);

    static Distortion of(WallSamples samples, WallSamples.Movement movement, DeepBeam beam) {
        double settlement = 0;
        double slope = 0;
        double strain = 0;
        int worst = -1;
        for (int wall = 0; wall < samples.walls.size(); wall++) {
            WallProfile profile = samples.profile(wall, movement);
            settlement = Math.max(settlement, profile.greatestSettlement());
            slope = Math.max(slope, profile.greatestSlope());
            for (DeepBeam.Zone zone : profile.zones(beam)) {
                if (worst < 0 || 100 * zone.tensileStrain() > strain) {
                    strain = 100 * zone.tensileStrain();
                    worst = wall;
                }
            }
        }
        if (!Double.isFinite(settlement + slope + strain)) {
            throw new ArithmeticException("the model gave a value that is not finite");
        }
        return new Distortion(settlement, slope, strain, worst);
    }

    /** The greater of each figure. */
    Distortion max(Distortion other) {
        return new Distortion(
                Math.max(settlementMm, other.settlementMm),
                Math.max(slopeMmPerM, other.slopeMmPerM),
                Math.max(strainPct, other.strainPct),
                other.strainPct > strainPct ? other.wall : wall);
    }

    /** The strain that decides the category. */
    double governingStrainPct() {
        return DamageCategory.tooSmallToMatter(settlementMm, slopeMmPerM) ? 0 : strainPct;
    }

    DamageCategory category() {
        return DamageCategory.of(governingStrainPct());
    }
}
