package io.backsight.cli.whatif;

import io.backsight.message.Estimate;
import io.backsight.message.Shape;
import io.backsight.site.Limits;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The figures that sum a shape up, each with its limit. */
enum PeakKind {
    SETTLEMENT("Settlement", "mm", Shape::maxSettlementMm, Limits::settlementMm),
    OFFSET("Offset of the peak", "m", Shape::maxOffset, limits -> null),
    HEAVE("Heave", "mm", Shape::maxHeaveMm, Limits::heaveMm),
    SLOPE("Slope", "mm/m", Shape::maxSlopeMmPerM, Limits::slopeMmPerM),
    RADIUS("Least radius", "m", Shape::minCurvatureRadius, Limits::curvatureRadius),
    MOMENT("Moment", "kN·m", Shape::maxMomentKNm, Limits::momentKNm),
    SHEAR("Shear", "kN", Shape::maxShearKN, Limits::shearKN),
    OPENING("Joint opening", "mm", Shape::maxJointOpeningMm, Limits::jointOpeningMm),
    DISLOCATION("Dislocation", "mm", Shape::maxDislocationMm, Limits::dislocationMm);

    final String title;

    @SuppressWarnings("ImmutableEnumChecker")
    final Function<Shape, @Nullable Estimate> of;

    @SuppressWarnings("ImmutableEnumChecker")
    final Function<Limits, @Nullable Double> limit;

    PeakKind(
            String name,
            String unit,
            Function<Shape, @Nullable Estimate> of,
            Function<Limits, @Nullable Double> limit) {
        title = name + ", " + unit;
        this.of = of;
        this.limit = limit;
    }
}
