package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A greenfield screening of one building. One that is outside the method has the reason, its studs and no assessment.
 *
 * @param ultimate two years after the works
 * @param passing the worst that a face causes as it goes by
 * @param worst the worst at any time, which its limit is held against
 * @param worstBy the worst up to today, which is 0 days on, and up to each horizon
 * @param limit the worst category allowed
 * @param exceedanceProbability of passing that at any time
 * @param allowableLossPct by drive, the even loss at which it would
 */
public record BuildingDamage(
        String site,
        String building,
        Instant asOf,
        @Nullable String outsideMethod,
        @Nullable Damage current,
        @JsonProperty("final") @Nullable Damage ultimate,
        @Nullable Damage passing,
        @Nullable Damage worst,
        List<Horizon> worstBy,
        @Nullable Integer limit,
        @Nullable Double exceedanceProbability,
        Map<String, Double> allowableLossPct,
        List<Stud> studs,
        List<String> warnings,
        String siteRevision)
        implements Message {

    /** What goes beside every figure that a person is shown. */
    public static final String CAVEAT = "This is a greenfield screening, not a structural survey.";

    /** The likeliest to pass its limit first, and then by the greatest strain. Those outside the method come last. */
    public static final Comparator<BuildingDamage> MOST_AT_RISK = Comparator.comparingDouble(
                    (BuildingDamage each) -> Objects.requireNonNullElse(each.exceedanceProbability, 0.0))
            .thenComparingDouble(each -> each.worst == null ? -1 : each.worst.tensileStrainPct.value())
            .reversed();

    @Override
    @JsonProperty(value = "section", access = JsonProperty.Access.READ_ONLY)
    public @Nullable String section() {
        return null;
    }

    /**
     * The building at one moment, or the worst of several.
     *
     * @param category of the best estimate
     * @param probabilities of categories 0 to 4
     * @param wall the one with the greatest strain; null if none is over a trough, and for the worst of several moments
     */
    public record Damage(
            Estimate maxSettlementMm,
            Estimate maxSlopeMmPerM,
            Estimate tensileStrainPct,
            int category,
            List<Double> probabilities,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            WorstWall wall) {

        /** The chance of a worse category than this one. */
        public double chanceAbove(int allowed) {
            double sum = probabilities.stream()
                    .skip(allowed + 1L)
                    .mapToDouble(Double::doubleValue)
                    .sum();
            return Math.rint(1e4 * sum) / 1e4;
        }
    }

    /** The worst that it will have suffered within some days. */
    public record Horizon(int days, Damage worst) {}

    /**
     * A wall under the best estimate.
     *
     * @param from its start, as an easting and a northing
     * @param settlementMm at even steps from its start to its end
     */
    public record WorstWall(List<Double> from, List<Double> to, List<Double> settlementMm, List<WallZone> zones) {}

    /**
     * A length of the wall that sags or hogs.
     *
     * @param from metres along the wall
     * @param bendingFactor its bending strain over its deflection ratio
     * @param diagonalFactor the same for its diagonal strain
     */
    public record WallZone(
            double from,
            double to,
            boolean hogging,
            double deflectionRatioPct,
            double horizontalStrainPct,
            double tensileStrainPct,
            double bendingFactor,
            double diagonalFactor) {}

    /**
     * A point on the building, beside the greenfield ground at the foundation's depth.
     *
     * @param settlementMm its last reading, taken at {@code readAt}; null if it has none
     * @param greenfieldMm at that time, or else today
     */
    public record Stud(
            String point,
            @Nullable Instant readAt,
            @Nullable Double settlementMm,
            Estimate greenfieldMm,
            Estimate finalGreenfieldMm) {}
}
