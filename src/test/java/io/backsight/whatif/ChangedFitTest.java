package io.backsight.whatif;

import static io.backsight.whatif.Studies.at;
import static io.backsight.whatif.Studies.change;
import static io.backsight.whatif.Studies.ofFit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.SiteFiles;
import io.backsight.message.Forecast;
import io.backsight.message.Json;
import io.backsight.message.Shape;
import io.backsight.model.InvalidInput;
import io.backsight.monitor.EngineRun;
import io.backsight.scheme.StraightScheme;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * On simulated readings with no noise, of a Peck bore 20 m deep and 3 m in radius that loses 1%. Its face has gone 10 m a day
 * and stands at chainage 100. The same drive is given once as written sections and once in plan.
 */
class ChangedFitTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    /** For a loss of 1%, with i = 10 m. */
    private static final double PEAK = 1000 * 0.01 * Math.PI * 9 / (Math.sqrt(2 * Math.PI) * 10);

    private static final String SOURCE =
            "model: peck, axisDepth: 20, radius: 3, widthFactor: 0.5, lag: 5, growthLength: 10, delayedShare: 0.3, delayDays: 10, faceHeaveMm: 0";
    private static final String HEAD =
            "id: s\ntimeZone: UTC\npositive: down\nnoiseMm: 0.1\nlimits: {settlementMm: 20}\n";
    private static final int[] CHAINAGES = {50, 75, 100, 150};

    private static final EngineRun WRITTEN = run(HEAD
            + "activities: [{id: east, type: drive, direction: increasing}]\nsections:\n"
            + each("- {id: east-%1$d, chainage: %1$d, sources: [{id: bore, activity: east, " + SOURCE
                    + "}], points: [{id: C%1$d, offset: 0}]}\n"));
    private static final EngineRun IN_PLAN = run(HEAD
            + "activities: [{id: east, type: drive, direction: increasing, source: {" + SOURCE + "},\n"
            + "  alignment: [{chainage: 0, easting: 0, northing: 0}, {chainage: 300, easting: 300, northing: 0}]}]\npoints:\n"
            + each("- {id: C%1$d, easting: %1$d, northing: 0}\n"));

    private static String each(String format) {
        return Arrays.stream(CHAINAGES).mapToObj(format::formatted).collect(Collectors.joining());
    }

    private static Instant day(int day) {
        return START.plus(Duration.ofDays(day));
    }

    private static double phi(double z) {
        return (1 + Erf.erf(z / Math.sqrt(2))) / 2;
    }

    private static EngineRun run(String site) {
        EngineRun run = new EngineRun(EngineRun.yaml(site));
        for (int day = 0; day <= 10; day++) {
            run.send(new Progress("s", "east", day(day), 10.0 * day, null));
            for (int chainage : new int[] {50, 75, 100}) {
                double left = 10.0 * day - chainage - 5;
                double grown = 0.7 * phi(left / 10) + 0.3 * (1 - Math.exp(-Math.max(0, left) / 100));
                run.send(new Reading("s", "C" + chainage, day(day), PEAK * grown));
            }
        }
        return run.finish();
    }

    static Stream<Named<EngineRun>> drives() {
        return Stream.of(Named.of("written sections", WRITTEN), Named.of("in plan", IN_PLAN));
    }

    @ParameterizedTest
    @MethodSource("drives")
    void withNoChangeItIsThePublishedForecast(EngineRun run) {
        for (int chainage : CHAINAGES) {
            String section = "east-" + chainage;
            Shape published = run.last(Forecast.class, section).ultimate();
            Studies.assertSame(ofFit(run, section).changed(), published, 1e-5);
            Studies.assertSame(ofFit(run, section, "radius=3").changed(), published, 1e-4);
        }
    }

    @ParameterizedTest
    @MethodSource("drives")
    void aVolumeLossChangesOnlyTheGroundAheadOfTheFace(EngineRun run) {
        Comparison behind = ofFit(run, "east-50", "east.volumeLossPct=3");
        assertThat(change(behind, "C50")).isCloseTo(0, within(0.001));
        assertThat(behind.notes()).anyMatch(note -> note.contains("none of its movement"));

        // Half the slices that bear on a point above the face are still to be dug. In plan it has a factor of its own.
        Comparison two = ofFit(run, "east-100", "volumeLossPct=2");
        Comparison three = ofFit(run, "east-100", "volumeLossPct=3");
        assertThat(change(three, "C100") - change(two, "C100")).isCloseTo(PEAK / 2, withinPercentage(2));
        assertThat(at(three.changed(), "C100").value()).isCloseTo(PEAK * (1 + 3) / 2, withinPercentage(4));
        assertThat(at(ofFit(run, "east-100", "volumeLossPct=0").changed(), "C100")
                        .value())
                .isCloseTo(PEAK / 2, withinPercentage(15));

        Comparison ahead = ofFit(run, "east-150", "volumeLossPct=3");
        assertThat(at(ahead.changed(), "C150").value()).isCloseTo(3 * PEAK, withinPercentage(0.5));
        assertThat(ahead.changed().exceedanceProbability()).isGreaterThan(0.99);
        assertThat(ahead.present().exceedanceProbability()).isLessThan(0.5);
        assertThat(ahead.ranking().sources().get(0).name()).isEqualTo(Ranking.MODEL_ERROR);
    }

    @ParameterizedTest
    @MethodSource("drives")
    void aDeeperBoreAheadKeepsTheFittedLossWithItsUncertainty(EngineRun run) {
        assertThat(change(ofFit(run, "east-50", "axisDepth=40"), "C50")).isCloseTo(0, within(0.01));
        Comparison ahead = ofFit(run, "east-150", "axisDepth=40");
        Forecast.AtPoint before = at(ahead.present(), "C150");
        Forecast.AtPoint after = at(ahead.changed(), "C150");
        assertThat(after.value()).isCloseTo(before.value() / 2, withinPercentage(1));
        assertThat(after.high()).isCloseTo(before.high() / 2, withinPercentage(2));
        assertThat(after.low()).isCloseTo(before.low() / 2, withinPercentage(3));
        assertThat(ahead.ranking().sources().get(0).name()).endsWith(".volumeLossPct");
        assertThat(ahead.ranking().sources().stream()
                        .mapToDouble(Ranking.Share::share)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    /** C50 has been creeping for 4.5 days, so exp(−0.45) of the delayed part is still to come. */
    @ParameterizedTest
    @MethodSource("drives")
    void aGreaterDelayedShareAddsOnlyToWhatIsStillToCome(EngineRun run) {
        assertThat(change(ofFit(run, "east-50", "delayedShare=0.6"), "C50"))
                .isCloseTo(0.3 * PEAK * Math.exp(-0.45), withinPercentage(3));
        assertThat(change(ofFit(run, "east-150", "delayedShare=0.6"), "C150")).isCloseTo(0, within(0.001));
    }

    /** A simulator that is not ours, with every parameter fitted, blunders among the readings, and a baseline read late. */
    @Test
    void withNoChangeANoisyDriveGivesItsPublishedForecasts() throws IOException {
        Path folder = Path.of("src/test/resources/drive");
        ObjectNode site =
                SiteFiles.read(folder.resolve("site.yaml")).definition().deepCopy();
        ((ObjectNode) site.at("/sections/0")).put("baselineTime", "2026-03-08T00:00");
        List<Event> events = new ArrayList<>();
        for (String file : List.of("progress.csv", "readings.csv")) {
            Files.readAllLines(folder.resolve(file)).stream()
                    .map(line -> line.split(","))
                    .filter(row -> row[1].matches("2026-03-(0.|1[0-3])T00.*") && row[0].matches("left|S[12]-.*"))
                    // The face was last reported a day before the last survey, so its position is in doubt.
                    .filter(row -> !(row[0].equals("left") && row[1].contains("-13T")))
                    .forEach(row -> events.add(
                            row[0].equals("left")
                                    ? new Progress("trial", "left", Instant.parse(row[1]), Double.valueOf(row[2]), null)
                                    : new Reading("trial", row[0], Instant.parse(row[1]), Double.parseDouble(row[2]))));
        }
        events.sort(Comparator.comparing(Event::time));
        EngineRun run = new EngineRun(site).send(events).finish();
        for (String section : List.of("S1", "S2", "S3")) {
            Studies.assertSame(
                    ofFit(run, section, "radius=3").changed(),
                    run.last(Forecast.class, section).ultimate(),
                    1e-4);
        }
    }

    /** The river fill of the cases settles its tunnel by 27.70 mm under 76.5 kPa, with a moment of 11,810 kN·m. */
    @Test
    void aFillThatIsRaisedAddsItsWholeEffectAndAStifferSoilUndoesNothing() throws IOException {
        Path cases = Path.of("src/test/resources/cases");
        ObjectNode site =
                SiteFiles.read(cases.resolve("surcharge.yaml")).definition().deepCopy();
        site.putArray("activities").addObject().put("id", "fill").put("type", "load");
        ((ObjectNode) site.at("/sections/0/sources/0")).put("activity", "fill").put("delayedShare", 0);
        ((ObjectNode) site.at("/sections/0/tunnel"))
                .putObject("soilModulusMPa")
                .put("prior", 14)
                .put("sd", 7);
        JsonNode truth = Json.MAPPER
                .readTree(cases.resolve("surcharge.expected.json").toFile())
                .at("/river-fill/settlementMm");
        EngineRun run = new EngineRun(site);
        for (int day = 0; day <= 4; day++) {
            run.send(new Progress("surcharge", "fill", day(day), null, day / 8.0));
            for (Map.Entry<String, JsonNode> point : truth.properties()) {
                run.send(new Reading(
                        "surcharge", point.getKey(), day(day), point.getValue().asDouble() * day / 8));
            }
        }
        run.finish();
        String middle = "river-fill-06";

        Studies.assertSame(
                ofFit(run, "river-fill").changed(),
                run.last(Forecast.class, "river-fill").ultimate(),
                1e-4);
        Shape doubled = ofFit(run, "river-fill", "pressureKPa=153").changed();
        assertThat(at(doubled, middle).value()).isCloseTo(2 * 27.70, withinPercentage(1));
        assertThat(doubled.maxMomentKNm().value()).isCloseTo(2 * 11_810, withinPercentage(2));
        assertThat(at(ofFit(run, "river-fill", "soilModulusMPa=9000").changed(), middle)
                        .value())
                .isCloseTo(27.70 / 2, withinPercentage(1));
        assertThat(ofFit(run, "river-fill", "pressureKPa=10").notes()).anyMatch(note -> note.contains("elastic"));
        // A longer tunnel has another mesh, and the same answer.
        assertThat(ofFit(run, "river-fill", "tunnel.to=250")
                        .changed()
                        .maxMomentKNm()
                        .value())
                .isCloseTo(11_810, withinPercentage(2));
    }

    @Test
    void aBoreThatWouldRunThroughABuriedPointAheadOfTheFaceIsRefused() {
        EngineRun run = run(
                HEAD
                        + "activities: [{id: east, type: drive, direction: increasing, source: {" + SOURCE + "},\n"
                        + "  alignment: [{chainage: 0, easting: 0, northing: 0}, {chainage: 300, easting: 300, northing: 0}]}]\npoints:\n"
                        + each(
                                "- {id: C%1$d, easting: %1$d, northing: 0}\n- {id: D%1$d, easting: %1$d, northing: 0, kind: subsurface, depth: 12}\n"));
        assertThatThrownBy(() -> ofFit(run, "east-150", "axisDepth=13"))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("D150");
        assertThat(change(ofFit(run, "east-50", "axisDepth=13"), "D50")).isCloseTo(0, within(0.01));
    }

    @Test
    void aFitWhoseForecastIsNotYetOnRecordSaysWhatItLacks() {
        PublishedMessages fits = new PublishedMessages();
        WRITTEN.messages.stream()
                .filter(message -> !(message instanceof Forecast))
                .forEach(fits);
        assertThat(Studies.compare(WRITTEN.monitor.site(), fits, "east-50").notes())
                .anyMatch(note -> note.contains("not yet that of this fit"));
        assertThat(ofFit(WRITTEN, "east-50").notes()).isEmpty();
    }

    @Test
    void aFitUnderAnotherSiteFileIsNotBuiltOn() {
        ObjectNode edited = WRITTEN.monitor.site().definition().deepCopy();
        Comparison result =
                Studies.compare(SiteParser.parse(edited.put("name", "Edited")), Studies.published(WRITTEN), "east-50");
        assertThat(result.asOf()).isNull();
        assertThat(result.notes()).anyMatch(note -> note.contains("earlier site file"));
    }

    @Test
    void aLengthWithOnlyDistantBenchmarksCanBeChangedLikeAnyOther() {
        Site site = SiteParser.parse(StraightScheme.site("", "", "C10,10,0", "BM1,900,300", "BM2,900,-300"));
        assertThat(change(Studies.ofDesign(site, "east-900", "volumeLossPct=3"), "BM1"))
                .isCloseTo(0, within(0.01));
    }

    @Test
    void theDesignOfASchemeIsChangedAlongItsWholeLength() {
        Comparison result = Studies.ofDesign(IN_PLAN.monitor.site(), "east-50", "axisDepth=40", "volumeLossPct=3");
        assertThat(at(result.present(), "C50").value()).isCloseTo(PEAK, withinPercentage(0.1));
        assertThat(at(result.changed(), "C50").value()).isCloseTo(1.5 * PEAK, withinPercentage(0.1));
    }
}
