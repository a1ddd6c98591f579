package io.backsight.scheme.building;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.geometry.Alignment;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.BuildingDamage;
import io.backsight.message.DriveProfile;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.model.damage.DeepBeam;
import io.backsight.model.damage.WallProfile;
import io.backsight.monitor.EngineRun;
import io.backsight.scheme.SchemeDesign;
import io.backsight.scheme.Schemes;
import io.backsight.simulation.GroundMovement;
import io.backsight.simulation.SchemePlan;
import io.backsight.simulation.SchemeSimulation;
import io.backsight.simulation.Works;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code predict} says of buildings over straight drives that run east, with an offset of minus the northing. */
class BuildingDesignTest {
    /** Peck's troughs with K = 0.5, one for each offset. */
    private static Site site(double depth, double radius, double loss, double[] offsets, String more) {
        String drives = Arrays.stream(offsets)
                .mapToObj(offset -> """
                          - id: at%d
                            type: drive
                            direction: increasing
                            alignment: [{chainage: 0, easting: 0, northing: %2$s}, {chainage: 400, easting: 400, northing: %2$s}]
                            source: {model: peck, radius: %3$s, axisDepth: %4$s, volumeLossPct: %5$s, widthFactor: 0.5, delayedShare: 0, faceHeaveMm: 0}
                        """.formatted((int) offset, 0 - offset, radius, depth, loss))
                .collect(Collectors.joining());
        return SiteParser.parse(EngineRun.yaml("id: s\ntimeZone: UTC\nactivities:\n" + drives + more));
    }

    /** Its first wall's middle is at chainage 200. The bearing is from the drive, in degrees. */
    private static List<PlanPosition> oblong(double offset, double bearing, double length, double width) {
        PlanPosition middle = new PlanPosition(200, -offset);
        double heading = Math.toRadians(bearing);
        return List.of(
                middle.moved(heading, -length / 2, 0),
                middle.moved(heading, length / 2, 0),
                middle.moved(heading, length / 2, width),
                middle.moved(heading, -length / 2, width));
    }

    private static String ring(List<PlanPosition> corners) {
        return corners.stream()
                .map(at -> String.format(Locale.ROOT, "[%.6f, %.6f]", at.easting(), at.northing()))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private static String building(List<PlanPosition> corners, String keys) {
        return "buildings: [{id: B, footprint: " + ring(corners) + ", " + keys + "}]\n";
    }

    private static BuildingDamage predicted(Site site) {
        return SchemeDesign.of(site, Instant.parse("2026-03-01T00:00:00Z"))
                .buildings()
                .get(0);
    }

    private static BuildingDamage overOneBore(double loss, String buildings) {
        return predicted(site(20, 3, loss, new double[] {0}, buildings));
    }

    /** From an independent implementation of Mair, Taylor and Burland's method. */
    @ParameterizedTest
    @CsvSource({
        "18, 4, 1.5,  , 5.6, 0, masonry, -25, 6.5, 90, 0.09793",
        "20, 3, 1,    , 8,   2, masonry, -30, 30,  90, 0.04127",
        "20, 3, 1,    , 8,   2, masonry, -30, 30,  45, 0.02637",
        "20, 3, 1,    , 8,   2, frame,   -30, 30,  90, 0.02595",
        "20, 3, 1,    , 8,   2, masonry, 12,  30,  90, 0.03357",
        "20, 3, 1,  15, 8,   0, masonry, -30, 45,  90, 0.03413"
    })
    void aWallHasItsPublishedStrain(
            double depth,
            double radius,
            double loss,
            Double second,
            double height,
            double foundation,
            String structure,
            double from,
            double to,
            double bearing,
            double strain) {
        List<PlanPosition> wall =
                oblong((from + to) / 2, bearing, (to - from) / Math.sin(Math.toRadians(bearing)), 0.01);
        BuildingDamage damage = predicted(site(
                depth,
                radius,
                loss,
                second == null ? new double[] {0} : new double[] {0, second},
                building(
                        wall, "height: " + height + ", foundationDepth: " + foundation + ", structure: " + structure)));
        assertThat(damage.ultimate().tensileStrainPct().value()).isCloseTo(strain, withinPercentage(1));
    }

    /** No site can ask for this, so the wall is told that all of it is over the bore. */
    @Test
    void withNoCutTheFirstWallHasItsPublishedStrain() {
        int steps = 18;
        double step = 31.5 / steps;
        double[] settlement = new double[steps + 3];
        double[] along = new double[steps + 3];
        for (int k = 0; k < settlement.length; k++) {
            double x = -25 + (k - 1) * step;
            settlement[k] = 15 * Math.PI * 16 / (Math.sqrt(2 * Math.PI) * 9) * Math.exp(-x * x / 162);
            along[k] = -settlement[k] * x / 18;
        }
        assertThat(new WallProfile(step, 1, steps, settlement, along, new double[steps + 3])
                        .zones(new DeepBeam(5.6, 2.6)).stream()
                                .mapToDouble(zone -> 100 * zone.tensileStrain())
                                .max()
                                .orElseThrow())
                .isCloseTo(0.10123, withinPercentage(1));
    }

    /** Of one of {@link #site}'s bores, 20 m deep and 3 m in radius, with its lost ground reaching to a chainage. */
    private static GroundMovement peck(PlanPosition at, double axis, double depth, double loss, double front) {
        double height = 20 - depth;
        double i = height / 2;
        double x = -at.northing() - axis;
        double beyond = (front - at.easting()) / i;
        double whole = 10 * loss * Math.PI * 9 / (Math.sqrt(2 * Math.PI) * i) * Math.exp(-x * x / (2 * i * i));
        double down = whole * (1 + Erf.erf(beyond / Math.sqrt(2))) / 2;
        return new GroundMovement(
                down,
                -whole * i / height * Math.exp(-beyond * beyond / 2) / Math.sqrt(2 * Math.PI),
                down * x / height,
                Math.hypot(x / i, Math.min(0, beyond)));
    }

    @Property(tries = 30, seed = "16")
    void aFootprintAtAnyBearingOverTwinBoresAgreesWithThePlainMethod(
            @ForAll @DoubleRange(min = -25, max = 40) double offset,
            @ForAll @DoubleRange(min = 0, max = 180) double bearing,
            @ForAll @DoubleRange(min = 6, max = 60) double length,
            @ForAll @DoubleRange(min = 5, max = 25) double width,
            @ForAll @DoubleRange(min = 3, max = 30) double height,
            @ForAll @DoubleRange(min = 0, max = 5) double foundation,
            @ForAll boolean frame) {
        List<PlanPosition> corners = oblong(offset, bearing, length, width);
        double expected = ReferenceStrain.of(
                corners, height, frame, at -> peck(at, 0, foundation, 2, 1e3).plus(peck(at, 15, foundation, 2, 1e3)));
        BuildingDamage damage = predicted(site(
                20,
                3,
                2,
                new double[] {0, 15},
                building(
                        corners,
                        "height: " + height + ", foundationDepth: " + foundation
                                + (frame ? ", structure: frame" : ""))));
        Estimate strain = damage.ultimate().tensileStrainPct();
        assertThat(strain.value()).isCloseTo(expected, within(0.02 * expected + 1e-5));
        // With every parameter fixed, the interval is the model's own error about that.
        assertThat(Math.sqrt(strain.low() * strain.high())).isCloseTo(expected, within(0.05 * expected + 1e-5));
    }

    @Test
    void greatestSettlementAndSlopeAreThoseOfTheTroughAtTheFoundation() {
        BuildingDamage.Damage end = overOneBore(1, building(oblong(3, 90, 37, 10), "height: 9, foundationDepth: 4"))
                .ultimate();
        double peak = 10 * Math.PI * 9 / (Math.sqrt(2 * Math.PI) * 8);
        assertThat(end.maxSettlementMm().value()).isCloseTo(peak, withinPercentage(0.3));
        assertThat(end.maxSlopeMmPerM().value()).isCloseTo(peak / 8 * Math.exp(-0.5), withinPercentage(0.5));
        assertThat(end.wall().zones())
                .extracting(BuildingDamage.WallZone::hogging)
                .containsExactly(true, false, true);
        assertThat(end.wall().zones().get(1).to() - end.wall().zones().get(1).from())
                .isCloseTo(16, withinPercentage(1));
    }

    @Test
    void aWallAlongTheDriveIsBentOnlyByThePassingFace() {
        List<PlanPosition> wall = oblong(0, 0, 30, 0.01);
        BuildingDamage damage = overOneBore(4, building(wall, "height: 9") + "limits: {damageCategory: 0}");
        double expected = IntStream.rangeClosed(165, 215)
                .mapToDouble(front -> ReferenceStrain.of(wall, 9, false, at -> peck(at, 0, 0, 4, front)))
                .max()
                .orElseThrow();
        assertThat(damage.ultimate().category()).isZero();
        assertThat(damage.ultimate().tensileStrainPct().value()).isLessThan(0.001);
        assertThat(damage.passing().tensileStrainPct().value()).isCloseTo(expected, withinPercentage(3));
        assertThat(damage.worst().category()).isPositive();
        assertThat(damage.allowableLossPct().get("at0")).isCloseTo(4 * 0.05 / expected, withinPercentage(3));
    }

    @Test
    void theProfileAllowsTheLossAtWhichTheBuildingWouldLeaveItsCategory() {
        Site site = site(
                20,
                3,
                1,
                new double[] {0},
                building(oblong(0, 90, 60, 0.01), "height: 8, foundationDepth: 2, limits: {damageCategory: 1}"));
        DriveProfile profile = SchemeDesign.of(site, Instant.EPOCH).drives().get(0);
        assertThat(Schemes.step(profile, 210).allowableLossPct()).isCloseTo(0.075 / 0.04127, withinPercentage(1));
        assertThat(Schemes.step(profile, 210).governedBy()).isEqualTo("B");
        assertThat(Schemes.step(profile, 100).allowableLossPct()).isNull();
    }

    @Test
    void aCornerInTheMiddleOfAStraightWallChangesNothing() {
        List<PlanPosition> plain = oblong(0, 90, 60, 10);
        List<PlanPosition> cut = new ArrayList<>(plain);
        cut.add(1, new PlanPosition(200, 14));
        cut.add(4, new PlanPosition(210, 14));
        Collections.rotate(cut, -1);
        assertThat(overOneBore(1, building(cut, "height: 8, foundationDepth: 2"))
                        .ultimate()
                        .tensileStrainPct()
                        .value())
                .isCloseTo(0.04127, withinPercentage(1));
    }

    /** A GIS leaves such pairs where it has snapped or reprojected a corner. */
    @ParameterizedTest
    @CsvSource({"1e-9, 1e-9", "1e-7, -1e-7", "-1e-7, 1e-7", "-1e-5, -1e-5"})
    void aCornerThatIsAllButRepeatedChangesNothing(double east, double north) {
        String plain = "buildings: [{id: B, height: 8, footprint: [[200, 6], [210, 6], %s[210, 25], [200, 25]]}]";

        assertThat(overOneBore(1, plain.formatted("[" + (210 + east) + ", " + (6 + north) + "], "))
                        .worst())
                .isEqualTo(overOneBore(1, plain.formatted("")).worst());
    }

    @Test
    void underTenMillimetresAndFlatterThanOneInFiveHundredTheRiskIsNegligible() {
        // A small, shallow bore, which stretches the wall though it hardly settles.
        BuildingDamage.Damage end = predicted(
                        site(7, 1.5, 1.15, new double[] {0}, building(oblong(6, 90, 5, 0.01), "height: 3")))
                .ultimate();
        assertThat(end.tensileStrainPct().value()).isGreaterThan(0.05);
        assertThat(end.category()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"piled: true, piles", "foundationDepth: 17.5, crown"})
    void aBuildingOutsideTheMethodIsGivenNoNumber(String key, String why) {
        BuildingDamage damage =
                overOneBore(3, building(oblong(0, 90, 30, 10), "height: 20, " + key) + "limits: {damageCategory: 0}");
        assertThat(damage.outsideMethod()).contains(why);
        assertThat(Arrays.asList(damage.current(), damage.ultimate(), damage.worst(), damage.exceedanceProbability()))
                .containsOnlyNulls();
        assertThat(damage.allowableLossPct()).isEmpty();
    }

    /** The trough of a point is worked out another way, and is tested against independent values. */
    @Test
    void aBuildingSettlesAsThePointsAroundItDoOnACurveUnderABiasedTrough() {
        Works works = new SchemeSimulation(SchemePlan.DEFAULT.sized(420, 1, 0), 4).works();
        ObjectNode definition = (ObjectNode) works.definition();
        ((ObjectNode) definition.at("/activities/0/source")).put("thetaDeg", 35).put("gamma1Pct", 1.5);
        Alignment line =
                SiteParser.parse(definition).scheme().drives().get("left").alignment();
        for (int offset : new int[] {-14, 9}) {
            PlanPosition at = line.at(12_230, offset);
            definition
                    .withArrayProperty("points")
                    .addObject()
                    .put("id", "P" + offset)
                    .put("easting", at.easting())
                    .put("northing", at.northing())
                    .put("kind", "subsurface")
                    .put("depth", 2);
            ArrayNode corners = definition
                    .withArrayProperty("buildings")
                    .addObject()
                    .put("id", "P" + offset)
                    .put("height", 6)
                    .put("foundationDepth", 2)
                    .putArray("footprint");
            Stream.of(at, line.at(12_231, 1.5 * offset), line.at(12_229, 1.5 * offset))
                    .forEach(corner -> corners.addArray().add(corner.easting()).add(corner.northing()));
        }
        SchemeDesign design = SchemeDesign.of(SiteParser.parse(definition), Instant.EPOCH);
        Map<String, Forecast.AtPoint> points = Schemes.finals(List.copyOf(design.sections()));
        assertThat(design.buildings())
                .hasSize(2)
                .allSatisfy(building -> assertThat(
                                building.ultimate().maxSettlementMm().value())
                        .isCloseTo(points.get(building.building()).value(), withinPercentage(1)));
    }
}
