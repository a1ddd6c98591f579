package io.backsight.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.BuildingDamage;
import io.backsight.monitor.EngineRun;
import io.backsight.scheme.StraightScheme;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import io.backsight.site.building.Building;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Three masonry walls 8 m high, founded 2 m down, square across a Peck bore 20 m deep and 3 m in radius. For a loss of 1%, an
 * independent implementation of Mair, Taylor and Burland's method gives each a strain of 0.04127%. The readings are simulated.
 */
class ChangedBuildingsTest {
    private static final double STRAIN = 0.04127;
    private static final String KNOWN =
            ", widthFactor: 0.5, lag: 5, growthLength: 10, delayedShare: 0, faceHeaveMm: 0.2";
    private static final String BUILDINGS = "limits: {damageCategory: 1}\nbuildings:\n"
            + IntStream.of(40, 100, 160)
                    .mapToObj(
                            "  - {id: B%1$d, height: 8, foundationDepth: 2, footprint: [[%1$d, -30], [%1$d.01, -30], [%1$d.01, 30], [%1$d, 30]]}\n"
                                    ::formatted)
                    .collect(Collectors.joining());

    /** The face stands at chainage 100. */
    private static final EngineRun RUN = new EngineRun(
                    StraightScheme.site(KNOWN, BUILDINGS, StraightScheme.centreline(10, 130)))
            .send(StraightScheme.events(10, 130, 10, 1))
            .finish();

    private static Map<String, BuildingComparison> buildings(Site site, Monitoring monitoring, String... changes) {
        WhatIf study = new WhatIf(site, monitoring, List.of(), () -> false);
        return study
                .buildings(
                        study.buildingsNear(),
                        Stream.of(changes).map(Change::parse).toList(),
                        null,
                        () -> false)
                .stream()
                .collect(Collectors.toMap(BuildingComparison::building, each -> each));
    }

    private static Map<String, BuildingComparison> today(String... changes) {
        return buildings(RUN.monitor.site(), Studies.published(RUN), changes);
    }

    private static double strain(BuildingComparison building) {
        return building.changed().ultimate().tensileStrainPct().value();
    }

    @Test
    void aLossAheadOfTheFaceStrainsOnlyTheBuildingsThatItHasStillToPass() {
        Map<String, BuildingComparison> buildings = today("volumeLossPct=3");
        assertThat(strain(buildings.get("B160"))).isCloseTo(3 * STRAIN, withinPercentage(2));
        assertThat(buildings.get("B160").changed().worst().category()).isEqualTo(2);
        assertThat(buildings.get("B160").changed().exceedanceProbability()).isGreaterThan(0.9);
        assertThat(buildings.get("B160").present().worst().category()).isZero();
        assertThat(strain(buildings.get("B100"))).isCloseTo(2 * STRAIN, withinPercentage(8));
        assertThat(strain(buildings.get("B40")))
                .isCloseTo(
                        buildings
                                .get("B40")
                                .present()
                                .ultimate()
                                .tensileStrainPct()
                                .value(),
                        withinPercentage(0.1));
    }

    /** B40 has had all its movement. If half of it were a slow creep, nearly that much would be still to come. */
    @Test
    void aSlowDelayedPartAddsToWhatABuildingHasHad() {
        assertThat(strain(today("delayedShare=0.5", "delayDays=1000", "creep=0", "delayedWidening=1")
                        .get("B40")))
                .isCloseTo(1.5 * STRAIN, withinPercentage(3));
    }

    @Test
    void cuttingTheDriveAtItsFaceChangesNothingByItself() {
        Monitoring published = Studies.published(RUN);
        today("radius=3", "lag=5").forEach((id, building) -> {
            BuildingDamage.Damage worst = published.building(id).worst();
            assertThat(building.present().worst()).isEqualTo(worst);
            assertThat(building.changed().worst().tensileStrainPct().value())
                    .isCloseTo(worst.tensileStrainPct().value(), withinPercentage(0.1));
            assertThat(building.changed().worst().tensileStrainPct().high())
                    .isCloseTo(worst.tensileStrainPct().high(), withinPercentage(0.1));
        });
    }

    @Test
    void aDesignNeedsNoPointsAndABoreAsShallowAsAFoundationGivesNoNumber() {
        ObjectNode definition = RUN.monitor.site().definition().deepCopy();
        definition.remove(List.of("points", "positive"));
        Site site = SiteParser.parse(definition);
        assertThat(strain(buildings(site, null, "volumeLossPct=2").get("B100")))
                .isCloseTo(2 * STRAIN, withinPercentage(1));
        BuildingComparison.Assessed shallow =
                buildings(site, null, "axisDepth=4.5").get("B100").changed();
        assertThat(shallow.outsideMethod()).contains("crown");
        assertThat(shallow.worst()).isNull();
    }

    /** The API takes only the first few. */
    @Test
    void withNoSectionNamedTheBuildingsNearestTheFaceComeFirst() {
        WhatIf study = new WhatIf(RUN.monitor.site(), Studies.published(RUN), List.of(), () -> false);
        assertThat(study.buildingsNear().get(0).id()).isEqualTo("B100");
    }

    @Test
    void aSweepAssessesABuildingAtEachValueUnlessTimeRunsOut() {
        WhatIf study = new WhatIf(RUN.monitor.site(), null, List.of("east-25"), () -> false);
        Sweep sweep = Sweep.parse("volumeLossPct=1,1.5,3");
        assertThat(study.buildingsNear()).extracting(Building::id).containsExactly("B40");
        assertThat(study.buildings(study.buildingsNear(), List.of(), sweep, () -> false)
                        .get(0)
                        .sweep())
                .extracting(trial -> trial.changed().ultimate().category())
                .containsExactly(0, 1, 2);
        assertThat(study.buildings(study.buildingsNear(), List.of(), sweep, () -> true))
                .singleElement()
                .satisfies(building -> assertThat(building.sweep()).isEmpty());
    }

    @Test
    void aSectionOfASiteWithADamageLimitCanBeChangedToo() {
        assertThat(Studies.at(
                                Studies.ofDesign(RUN.monitor.site(), "east-100", "volumeLossPct=2")
                                        .changed(),
                                "C100")
                        .value())
                .isCloseTo(2 * StraightScheme.PEAK, withinPercentage(0.1));
    }
}
