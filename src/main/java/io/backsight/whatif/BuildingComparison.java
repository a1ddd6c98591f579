package io.backsight.whatif;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.backsight.message.BuildingDamage;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One building under changed values, beside its present assessment. Both are greenfield screenings.
 *
 * @param limit the worst category allowed
 * @param sweep empty unless one was asked for
 */
public record BuildingComparison(
        String building,
        @Nullable String name,
        @Nullable Integer limit,
        Assessed present,
        Assessed changed,
        List<Trial> sweep) {
    /** The likeliest to pass its limit under the changes first, and then by the greatest strain. */
    static final Comparator<BuildingComparison> MOST_AT_RISK = Comparator.comparingDouble(
                    (BuildingComparison each) -> Objects.requireNonNullElse(each.changed.exceedanceProbability, 0.0))
            .thenComparingDouble(each -> each.changed.strainPct())
            .reversed();

    BuildingComparison with(List<Trial> trials) {
        return new BuildingComparison(building, name, limit, present, changed, trials);
    }

    /**
     * As in a building's message. One that is outside the method has the reason, and nothing else.
     *
     * @param worst at any time, which its limit is held against
     */
    public record Assessed(
            @Nullable String outsideMethod,
            @JsonProperty("final") BuildingDamage.@Nullable Damage ultimate,
            BuildingDamage.@Nullable Damage worst,
            @Nullable Double exceedanceProbability) {
        double strainPct() {
            return worst == null ? -1 : worst.tensileStrainPct().value();
        }
    }

    /** One value of a sweep. */
    public record Trial(double value, Assessed changed) {}
}
