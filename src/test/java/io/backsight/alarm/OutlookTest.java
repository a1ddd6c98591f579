package io.backsight.alarm;

import static io.backsight.alarm.Bench.course;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.backsight.message.Alarm;
import io.backsight.message.Estimate;
import io.backsight.message.Shape;
import io.backsight.message.Thresholds;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What follows from an outlook alone: thresholds, and the forecast and structure rules. */
class OutlookTest {
    private final Bench bench = new Bench(Bench.driven("limits: {settlementMm: 30, heaveMm: 10}"));

    private static Estimate about(double value, double half) {
        return new Estimate(value, value - half, value + half);
    }

    private static Shape tunnel(double radius, double openingMm) {
        Estimate small = about(1, 0.1);
        return new Shape(
                small,
                small,
                small,
                List.of(),
                null,
                Map.of(),
                small,
                about(radius, radius / 50),
                small,
                small,
                about(openingMm, 0.05),
                small,
                Map.of("maxJointOpeningMm", about(12, 1)));
    }

    // Each step is a survey's final value, ± 5 mm; an exclamation mark is a fit that cannot be believed.
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            unlikely                      | 25 29 30          | ''
            likely, twice                 | 33 33             | S raised yellow?; S changed yellow
            once                          | 33 20             | S raised yellow?; S cleared
            wavering about the limit      | 31 31 29 31 29 29 | S raised yellow?; S changed yellow
            no more                       | 33 33 20 20       | S raised yellow?; S changed yellow; S cleared
            a poor fit never clears       | 33 20! 20! 20!    | S raised yellow?
            but it may raise and confirm  | 33! 33!           | S raised yellow?; S changed yellow
            heave                         | -13               | S raised yellow?
            """)
    void forecasts(String name, String finals, String expected) {
        int hours = 0;
        for (String step : finals.split(" ", -1)) {
            Estimate ultimate = about(Double.parseDouble(step.replace("!", "")), 5);
            bench.outlook(hours += 6, !step.endsWith("!"), course(0, 0, 0.1, ultimate));
        }
        assertThat(bench.news()).isEqualTo(expected);
    }

    @Test
    void aForecastSaysHowLikelyAndWhenAndARepeatDoesNotConfirmIt() {
        bench.outlook(0, true, course(10, 4, 0.3, about(35, 5)));
        bench.outlook(0, true, course(10, 4, 0.3, about(35, 5)));
        assertThat(bench.news()).isEqualTo("S raised yellow?");
        assertThat(bench.last().message())
                .contains(
                        "35 mm (90% interval 30 to 40) in the end",
                        "limit of 30 mm is 95% likely", "in about 5 days, around 6 Mar 2026 08:00");
        bench.outlook(72, true, course(22, 4, 0.6, about(35, 5)));
        assertThat(bench.news()).isEqualTo("S changed yellow; S changed orange?");
    }

    @Test
    void aForecastStandsUntilTheCrossingThatItForesawIsConfirmed() {
        bench.outlook(0, true, Map.of("C", course(20, 4, 0.6, about(35, 2))), null, null);
        bench.outlook(6, true, Map.of("C", course(21, 4, 0.6, about(35, 2))), null, null);
        bench.read("C", 54, 30.2);
        bench.outlook(54, true, Map.of("C", course(30, 1, 0.9, about(35, 2))), null, null);
        assertThat(bench.last())
                .extracting(Alarm::rule, Alarm::confirmedLevel)
                .containsExactly(Alarm.Rule.FORECAST, Alarm.Level.ORANGE);
        assertThat(bench.last().message()).contains("has been read as 30.2 mm").doesNotContain("Expect");
        bench.read("C", 60, 30.5);
        bench.outlook(60, true, Map.of("C", course(30.5, 1, 0.9, about(35, 2))), null, null);
        assertThat(bench.last())
                .extracting(Alarm::rule, Alarm::state)
                .containsExactly(Alarm.Rule.FORECAST, Alarm.State.CLEARED);
    }

    @Test
    void aReadingThatIsBackUnderTheLimitIsNotSaidToBePastIt() {
        bench.outlook(0, true, Map.of("C", course(20, 4, 0.6, about(35, 2))), null, null);
        bench.read("C", 54, 30.2);
        bench.read("C", 60, 30.5);
        bench.read("C", 66, 29.3);
        bench.outlook(66, true, Map.of("C", course(29.5, 1, 0.9, about(35, 2))), null, null);
        assertThat(bench.last().message())
                .contains("has been read as 29.3 mm", "after passing its limit")
                .doesNotContain("is past");
    }

    @Test
    void aTrendWarnsWhereThereIsNoFinalValue() {
        Bench plain = new Bench("limits: {settlementMm: 30}");
        plain.outlook(0, false, course(18, 2, null, null));
        assertThat(plain.last().message()).contains("32 mm", "within 7 days", "in about 6 days");
        plain.outlook(6, false, course(18, 0, null, null));
        assertThat(plain.news()).isEqualTo("S raised yellow?; S cleared");
        plain.survey(12, 35, 35, 35, 35, 35);
        plain.outlook(12, false, course(35, 0, null, null));
        assertThat(plain.last().rule()).isEqualTo(Alarm.Rule.LIMIT);
    }

    @Test
    void theStructureIsHeldToItsLimitsTodayAndInTheEnd() {
        Bench lining = new Bench(Bench.site("limits: {curvatureRadius: 15000, jointOpeningMm: 2}", """
                [{id: S, points: [{id: A, offset: 0}],
                  tunnel: {axisDepth: 17, outerDiameter: 6.2, from: -50, to: 50, soilModulusMPa: 20, bendingStiffnessKNm2: 1.0e+8},
                  sources: [{id: b, model: under-crossing, crossingAngleDeg: 90, axisDepth: 25, radius: 3, volumeLossPct: 1}]}]"""));
        lining.outlook(0, true, Map.of(), tunnel(22_000, 1.3), null);
        assertThat(lining.news()).isEmpty();
        lining.outlook(6, true, Map.of(), tunnel(14_000, 1.3), null);
        assertThat(lining.last())
                .extracting(Alarm::rule, Alarm::quantity, Alarm::level, Alarm::threshold)
                .containsExactly(Alarm.Rule.STRUCTURE, "curvatureRadius", Alarm.Level.RED, 15_000.0);
        lining.outlook(12, false, Map.of(), tunnel(90_000, 0), null);
        lining.outlook(18, false, Map.of(), null, null);
        assertThat(lining.news()).isEqualTo("S raised red?");
        lining.outlook(24, true, Map.of(), tunnel(90_000, 1.5), tunnel(90_000, 2.5));
        assertThat(lining.news()).isEqualTo("S cleared; S raised yellow?; S raised yellow?");
        assertThat(lining.last().rule()).isEqualTo(Alarm.Rule.FORECAST);
        assertThat(lining.last().message()).contains("joint opening at offset 12 m is forecast to reach 2.5 mm");
    }

    @Test
    void thresholdsFollowTheContractsExample() {
        bench.outlook(0, true, course(6, 1, 0.3, null));
        Thresholds.ForPoint point = bench.thresholds();
        assertThat(point.limit()).isEqualTo(new Thresholds.Levels(21, 25.5, 30));
        assertThat(point.heave()).isEqualTo(new Thresholds.Levels(7, 8.5, 10));
        assertThat(new double[] {
                    point.stage().yellow(),
                    point.stage().orange(),
                    point.stage().red()
                })
                .containsExactly(new double[] {6.3, 7.65, 9}, within(1e-9));
        assertThat(point.expected().low()).isCloseTo(6.25 - 1.645 * 0.4, within(1e-3));
        assertThat(point.expected().high()).isCloseTo(6.25 + 1.645 * 0.4, within(1e-3));
    }

    @Test
    void withoutAFitThereAreStillLimits() {
        Bench own = new Bench("limits: {settlementMm: 20}\nalarms: {yellowPct: 50, orangePct: 75, redPct: 90}");
        own.outlook(0, false, Map.of(), null, null);
        assertThat(own.thresholds())
                .isEqualTo(new Thresholds.ForPoint("A", new Thresholds.Levels(10, 15, 18), null, null, null));
    }

    @Property(tries = 100, seed = "4")
    void aStageIsNeverAboveItsLimitNorInsideTheNoise(@ForAll @DoubleRange(min = -1, max = 3) double developed) {
        bench.outlook(0, true, course(0, 0, developed, null));
        Thresholds.Levels stage = bench.thresholds().stage();
        assertThat(stage.yellow()).isBetween(3 * 0.3, 21.0).isLessThan(stage.orange());
        assertThat(stage.orange()).isLessThanOrEqualTo(25.5).isLessThan(stage.red());
        assertThat(stage.red()).isLessThanOrEqualTo(30);
    }
}
