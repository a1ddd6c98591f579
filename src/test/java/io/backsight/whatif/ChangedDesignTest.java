package io.backsight.whatif;

import static io.backsight.whatif.Studies.at;
import static io.backsight.whatif.Studies.ofDesign;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.SiteFiles;
import io.backsight.message.Forecast;
import io.backsight.message.Json;
import io.backsight.message.Shape;
import io.backsight.model.InvalidInput;
import io.backsight.monitor.EngineRun;
import io.backsight.monitor.SiteMonitor;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangedDesignTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final Site CHENGDU = SiteFiles.read(Path.of("config/chengdu.yaml"));

    private static Site site(String file) {
        return SiteFiles.read(CASES.resolve(file + ".yaml"));
    }

    /** Each case is first spoilt in the file, and then put right by a change, so it must give the case's own values. */
    @ParameterizedTest
    @CsvSource({
        "biased-tunnel, DK1, /sources/0, axisDepth, 25, axisDepth=19.5, 0.0001",
        "biased-tunnel, DK2, /sources/0, thetaDeg, -20, s1.thetaDeg=45, 0.0001",
        "biased-tunnel, peck, /sources/0, radius, 1, radius=, 0.0001",
        "surcharge, river-fill, /sources/0, pressureKPa, 20, pressureKPa=76.5, 0.005",
        "surcharge, square, /tunnel, soilModulusMPa, 30, soilModulusMPa=9, 0.005",
        "excavation, dry, /sources/0, depth, 5, depth=11, 0.005",
        "excavation, wells-only, /sources/0, drawdown, 4, drawdown=12, 0.005",
        "excavation, wells-only, /sources/0/wells/1, distance, 60, wells.2.distance=21, 0.005",
        "oblique-crossing, nanning, /sources/0, crossingAngleDeg, 90, crossingAngleDeg=23.2, 0.005",
        "oblique-crossing, nanning, /tunnel/lining, modulusMPa, 9000, tunnel.lining.modulusMPa=34500, 0.005",
        "ring-joints, hangzhou-over, /sources/0, axisDepth, 8, s1.axisDepth=11.3, 0.005",
        "ring-joints, shanghai-under, /sources/0, volumeLossPct, 1, volumeLossPct=0.25, 0.005",
    })
    void everyModelGivesTheIndependentImplementationsValues(
            String file, String id, String owner, String key, double wrong, String change, double share)
            throws IOException {
        JsonNode definition = site(file).definition().deepCopy();
        JsonNode section = definition
                .path("sections")
                .valueStream()
                .filter(each -> each.path("id").asText().equals(id))
                .findFirst()
                .orElseThrow();
        String right =
                change.endsWith("=") ? change + section.at(owner).path(key).asText() : change;
        ((ObjectNode) section.at(owner)).put(key, wrong);
        String before = definition.toString();

        Comparison result = ofDesign(SiteParser.parse(definition), id, right);

        JsonNode expected = Json.MAPPER
                .readTree(CASES.resolve(file + ".expected.json").toFile())
                .path(id)
                .path("settlementMm");
        double peak = expected.valueStream()
                .mapToDouble(value -> Math.abs(value.asDouble()))
                .max()
                .orElseThrow();
        expected.properties()
                .forEach(
                        point -> assertThat(at(result.changed(), point.getKey()).value())
                                .as(point.getKey())
                                .isCloseTo(point.getValue().asDouble(), within(share * peak)));
        assertThat(expected.properties())
                .anyMatch(point -> Math.abs(at(result.present(), point.getKey()).value()
                                - point.getValue().asDouble())
                        > share * peak);
        assertThat(definition).hasToString(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chengdu", "surcharge", "excavation", "oblique-crossing", "ring-joints"})
    void withNoChangeItIsTheDesignPrediction(String file) {
        Site site = SiteFiles.read(Path.of("config", file + ".yaml"));
        Forecast design = SiteMonitor.predict(site, Instant.EPOCH).get(0);
        Studies.assertSame(ofDesign(site, design.section()).changed(), design.ultimate(), 1e-9);
    }

    /** Zhou and others (2025), section 4.3. The figures are from their double integral over both whole sections, in SciPy. */
    @Test
    void sweepingThetaMovesChengdusPeakAsThePaperDescribes() {
        List<Shape> steps = new WhatIf(CHENGDU, null, List.of("DK1"), () -> false)
                .compare("DK1", List.of(), Sweep.parse("thetaDeg=0:90:15"), false).sweep().steps().stream()
                        .map(Comparison.Step::changed)
                        .toList();
        double[] offset =
                steps.stream().mapToDouble(shape -> shape.maxOffset().value()).toArray();
        double[] peak = steps.stream()
                .mapToDouble(shape -> shape.maxSettlementMm().value())
                .toArray();

        // The offset grows from nothing, more slowly after 45°, and turns back before 90°. The peak falls a little.
        assertThat(Arrays.copyOf(offset, 5)).isSorted();
        assertThat(offset[4] - offset[3]).isLessThan((offset[3] - offset[2]) / 2);
        assertThat(offset[6]).isLessThan(offset[5]);
        assertThat(offset)
                .containsExactly(new double[] {0, 0.2547, 0.4747, 0.6279, 0.6884, 0.6450, 0.5104}, within(0.002));
        assertThat(peak)
                .containsExactly(new double[] {20.582, 20.534, 20.398, 20.196, 19.961, 19.735, 19.558}, within(0.002));
    }

    @Test
    void aWrongNameListsThoseThatCanBeChangedAndEachOfThemCanBe() {
        Site site = site("ring-joints");
        assertThatThrownBy(() -> ofDesign(site, "shanghai-under", "volumeLoss=1"))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContainingAll(
                        "volumeLoss ", "s1.volumeLossPct", "s1.delayedShare", "tunnel.lining.bolts.count");
        assertThatThrownBy(() -> ofDesign(site, "shanghai-under", "axisDepth=20"))
                .hasMessageContaining("s1.axisDepth or tunnel.axisDepth");
        for (String file : List.of("ring-joints", "oblique-crossing", "excavation")) {
            Site each = site(file);
            String id =
                    List.copyOf(each.sections().keySet()).get(each.sections().size() - 1);
            Comparison present = ofDesign(each, id);
            assertThat(present.values()).extracting(Comparison.Value::name).doesNotHaveDuplicates();
            String[] all = present.values().stream()
                    .map(value -> value.name() + "=" + value.stated())
                    .toArray(String[]::new);
            assertThat(ofDesign(each, id, all).changed().maxSettlementMm().value())
                    .isCloseTo(present.present().maxSettlementMm().value(), within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "thetaDeg=120 | sections[DK1].sources[bore].thetaDeg: must be from -90 to 90, not 120",
                "axisDepth=2 | axisDepth",
                "thetaDeg=NaN | thetaDeg: expected a number",
                "thetaDeg | NAME=VALUE",
            })
    void aBadValueIsRefusedAsTheSiteFileWouldRefuseIt(String change, String reason) {
        assertThatThrownBy(() -> ofDesign(CHENGDU, "DK1", change))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aSweepTakesBothItsEndsAndIsBounded() {
        assertThat(Sweep.parse("a=-0.3:0.25:0.1").values()).containsExactly(-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.25);
        assertThat(Sweep.parse("a=5,1,2").values()).containsExactly(1.0, 2.0, 5.0);
        for (String bad : List.of("a=0:1e9:1", "a=0:1:0", "a=1:1", "a=1", "0:1", "a=1,,2")) {
            assertThatThrownBy(() -> Sweep.parse(bad)).as(bad).isInstanceOf(InvalidInput.class);
        }
    }

    /** Peck's peak goes as Vl/K, so the relative variances add: 0.3², 0.1² and the model's 0.04². */
    @Test
    void independentPriorsShareTheVarianceByTheirRelativeSizes() {
        Site site = SiteParser.parse(EngineRun.yaml("""
                {id: s, timeZone: UTC, positive: down, sections: [{id: A, points: [], sources: [{id: b, model: peck, axisDepth: 20,
                  radius: 3, volumeLossPct: {prior: 1, sd: 0.3}, widthFactor: {prior: 0.5, sd: 0.05}}]}]}"""));
        assertThat(ofDesign(site, "A").ranking().sources())
                .extracting(Ranking.Share::name, source -> Math.round(1016 * source.share()))
                .containsExactly(
                        tuple("b.volumeLossPct", 900L), tuple("b.widthFactor", 100L), tuple("modelError", 16L));
        assertThat(Studies.share(ofDesign(site, "A", "volumeLossPct=2"), "b.widthFactor"))
                .isCloseTo(100.0 / 116, within(1e-6));
    }
}
