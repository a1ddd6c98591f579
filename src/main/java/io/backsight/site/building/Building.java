package io.backsight.site.building;

import io.backsight.geometry.Footprint;
import io.backsight.model.damage.DamageCategory;
import io.backsight.model.damage.DeepBeam;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A building beside a scheme's drives.
 *
 * @param height in metres, from the foundation to the eaves
 * @param foundationDepth in metres below the ground
 * @param limit the worst category allowed
 * @param studs the ids of the settlement points that are on it
 * @param exposed whether any drive bears on it
 * @param outsideMethod why the method gives it no number; null if it does
 */
public record Building(
        String id,
        @Nullable String name,
        Footprint footprint,
        double height,
        double foundationDepth,
        Structure structure,
        @Nullable DamageCategory limit,
        List<String> studs,
        boolean exposed,
        @Nullable String outsideMethod) {

    /** The key of its limit, which is also the quantity of its alarms. */
    public static final String LIMIT = "damageCategory";

    /** Each with its E/G (Mair, Taylor and Burland 1996). */
    public enum Structure {
        MASONRY(2.6),
        FRAME(12.5);

        private final double stiffnessRatio;

        Structure(double stiffnessRatio) {
            this.stiffnessRatio = stiffnessRatio;
        }
    }

    public DeepBeam beam() {
        return new DeepBeam(height, structure.stiffnessRatio);
    }

    /** Whether it has a limit that the method can hold it to. */
    public boolean watched() {
        return limit != null && outsideMethod == null;
    }

    /** Whether it has a limit that a drive could pass unseen. */
    public boolean unchecked() {
        return limit != null && outsideMethod != null && exposed;
    }
}
