package io.backsight.scheme;

import static io.backsight.scheme.StraightScheme.PEAK;
import static io.backsight.scheme.StraightScheme.centreline;
import static io.backsight.scheme.StraightScheme.day;
import static io.backsight.scheme.StraightScheme.events;
import static io.backsight.scheme.StraightScheme.face;
import static io.backsight.scheme.StraightScheme.settlement;
import static io.backsight.scheme.StraightScheme.site;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Alarm;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Thresholds;
import io.backsight.monitor.EngineRun;
import io.backsight.simulation.SchemePlan;
import io.backsight.simulation.SchemeSimulation;
import io.backsight.simulation.Works;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.SiteParser;
import io.backsight.survey.Medians;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a scheme's engine publishes as a drive goes on. */
class SchemeForecastTest {
    private static final String KNOWN_WIDTH = ", widthFactor: 0.5";

    private static Map<String, Forecast.AtPoint> current(EngineRun run) {
        return Schemes.points(run.messages, forecast -> forecast.current().points());
    }

    @Test
    void aYearOfReadingsGivesTheTrueFinalValuesAndLossOfAnotherSimulator() {
        List<Event> events = new ArrayList<>(SampleScheme.events(400));
        // Newest first, which is fitted once.
        Collections.reverse(events);
        EngineRun run = EngineRun.of(new Works(SampleScheme.site().definition(), events));
        Map<String, Forecast.AtPoint> finals = Schemes.finals(run.messages);
        SchemeStudy.Tally tally = new SchemeStudy.Tally();
        for (String[] truth : SampleScheme.rows("true-points.csv")) {
            Forecast.AtPoint point = finals.get(truth[0]);
            tally.add(point.value(), point.low(), point.high(), Double.parseDouble(truth[5]));
        }
        assertThat(tally.medianError()).isLessThan(0.06);
        assertThat(tally.coverage()).isGreaterThan(0.82);
        List<String[]> losses = SampleScheme.rows("true-loss.csv");
        List<double[]> pairs = Schemes.profile(run.messages, "left").profile().stream()
                .filter(step -> step.chainage() >= 12_044 && step.chainage() <= 12_376)
                .map(step -> new double[] {
                    step.volumeLossPct().value(),
                    losses.stream()
                            .filter(row -> Math.abs(Double.parseDouble(row[0]) - step.chainage()) <= 7.5)
                            .mapToDouble(row -> Double.parseDouble(row[1]))
                            .average()
                            .orElseThrow()
                })
                .toList();
        assertThat(Schemes.correlation(pairs)).isGreaterThan(0.85);
    }

    @Test
    void pointsThatAreNeverReadAreForecastFromTheRestAndLessSurelyTheFurtherAheadTheyLie() {
        EngineRun run = new EngineRun(
                        site(KNOWN_WIDTH, "", centreline(50, 150, "beside,100,8", "ahead,230,0", "far,900,0")))
                .send(events(50, 150, 20, 2.5))
                .finish();
        Map<String, Forecast.AtPoint> finals = Schemes.finals(run.messages);
        assertThat(finals.get("beside").value()).isCloseTo(settlement(2.5, 100, 8, 1000), withinPercentage(8));
        assertThat(finals.get("ahead").value()).isBetween(1.7 * PEAK, 2.6 * PEAK);
        assertThat(finals.get("far").value())
                .isBetween(1.3 * PEAK, finals.get("ahead").value());
        assertThat(Stream.of("C100", "beside", "ahead", "far")
                        .map(finals::get)
                        .map(point -> point.high() / point.low())
                        .toList())
                .isSorted();
        assertThat(run.all(Thresholds.class, "east-900")).isNotEmpty();
        Estimate loss = Schemes.step(Schemes.profile(run.messages, "east"), 100).volumeLossPct();
        assertThat(2.5).isBetween(loss.low(), loss.high());
    }

    @Test
    void theFirstReadingsOfADriveInformEveryReachAhead() {
        EngineRun run = new EngineRun(site(
                        KNOWN_WIDTH, "", centreline(30, 80, "p190,190,0", "p250,250,0", "p450,450,0", "p650,650,0")))
                .send(events(30, 80, 12, 3))
                .finish();
        Map<String, Forecast.AtPoint> finals = Schemes.finals(run.messages);

        for (String id : List.of("p190", "p250", "p450", "p650")) {
            assertThat(finals.get(id).value()).as(id).isBetween(1.8 * PEAK, 3 * PEAK);
        }
    }

    @Test
    void aSlowDriftOffTheModelIsNamedAllowedForAndGivesNoDateForEasing() {
        List<Event> events = events(80, 130, 40, 1).stream()
                .map(event -> event instanceof Reading read
                                && read.point().equals("C100")
                                && read.time().isAfter(day(26))
                        ? new Reading(
                                "s",
                                "C100",
                                read.time(),
                                read.value()
                                        + 0.15
                                                * Duration.between(day(26), read.time())
                                                        .toDays())
                        : event)
                .toList();
        EngineRun run = new EngineRun(site(KNOWN_WIDTH, "horizonDays: [30]", centreline(80, 130)))
                .send(events)
                .finish();
        Forecast forecast = run.last(Forecast.class, "east-100");

        assertThat(forecast.warnings())
                .anyMatch(warning -> warning.contains("C100 have lately left the model's course"));
        assertThat(Schemes.points(run.messages, each -> each.horizons().get(0).points())
                        .get("C100")
                        .high())
                .isGreaterThan(PEAK + 0.15 * 44);
        assertThat(forecast.easing().expected()).isNull();
        assertThat(run.last(Forecast.class, "east-125").easing().expected()).isNotNull();
    }

    @Test
    void pointsThatTheFacePassesInTurnAreNotJudgedByEachOthersErrors() {
        // Here the first centreline points sink as forecast, while the array 12 m on still heaves.
        Works works = new SchemeSimulation(SchemePlan.DEFAULT, 243).works();
        Instant until = SchemePlan.DEFAULT.start().plus(Duration.ofDays(8));

        assertThat(EngineRun.of(new Works(
                                works.definition(),
                                works.events().stream()
                                        .filter(event -> event.time().isBefore(until))
                                        .toList()))
                        .all(Alarm.class))
                .noneMatch(Alarm::confirmed);
    }

    @Test
    void forecastsFollowTheFaceBeyondABreakAtWhichTheChainageStartsAgain() {
        ObjectNode site = site(KNOWN_WIDTH, "", "p700,700,0");
        ArrayNode rows = ((ObjectNode) site.at("/activities/0")).putArray("alignment");
        for (int[] row : new int[][] {{0, 0}, {600, 600}, {0, 600}, {400, 1000}}) {
            rows.addObject().put("chainage", row[0]).put("easting", row[1]).put("northing", 0);
        }
        EngineRun run = new EngineRun(site);
        for (double[] report : new double[][] {{0, 0}, {30, 300}, {59, 590}, {66, 60}, {66.5, 160}}) {
            run.send(new Progress("s", "east", day(report[0]), report[1], null)).finish();
        }

        assertThat(run.last(Forecast.class, "east-100-2").asOf()).isEqualTo(day(66.5));
    }

    @Test
    void forecastsFollowTheFaceWhenNoReadingComes() {
        EngineRun run = new EngineRun(site(KNOWN_WIDTH, "", centreline(50, 150)))
                .send(events(50, 150, 11, 1))
                .finish();
        assertThat(current(run).get("C150").value()).isCloseTo(0, within(0.3));
        run.send(face(13), face(15.5), face(19)).finish();
        assertThat(run.last(Forecast.class, "east-150").asOf()).isEqualTo(day(19));
        assertThat(current(run).get("C150").value()).isCloseTo(PEAK, withinPercentage(20));
        assertThat(Schemes.profile(run.messages, "east").faceChainage()).isEqualTo(190);
    }

    @Test
    void aDriveTheOtherWayAcrossABreakThatRepeatsChainagesGivesTheSameForecasts() {
        ObjectNode mirrored = site("", "", centreline(50, 150));
        ObjectNode drive = ((ObjectNode) mirrored.at("/activities/0")).put("direction", "decreasing");
        drive.putObject("rings").put("width", 2).put("startChainage", 5000);
        ArrayNode rows = drive.putArray("alignment");
        for (int[] row : new int[][] {{5000, 0}, {4895, 105}, {4920, 105}, {4025, 1000}}) {
            rows.addObject().put("chainage", row[0]).put("easting", row[1]).put("northing", 0);
        }
        List<Event> events = events(50, 150, 14, 1.5);
        EngineRun back = new EngineRun(mirrored)
                .send(events.stream()
                        .map(event -> event instanceof Progress at
                                ? new Progress("s", "east", at.time(), null, null, at.chainage() / 2)
                                : event)
                        .toList())
                .finish();
        Map<String, Forecast.AtPoint> forth = current(
                new EngineRun(site("", "", centreline(50, 150))).send(events).finish());
        current(back)
                .forEach((id, point) ->
                        assertThat(point.value()).as(id).isCloseTo(forth.get(id).value(), within(0.15)));
        assertThat(Schemes.profile(back.messages, "east").faceChainage()).isEqualTo(4885);
    }

    @Test
    void aWrittenSectionKeepsItsOwnFitAndTellsTheDrive() {
        String written =
                "sections: [{id: W, chainage: 100, sources: [{id: b, model: peck, activity: east, offset: 3, axisDepth: 20, radius: 3}],"
                        + " points: [{id: w0, offset: 3}, {id: w1, offset: 13}, {id: w2, offset: -12, limits: {settlementMm: 20}}]}]";
        List<Event> events = new ArrayList<>();
        for (int day = 0; day <= 16; day++) {
            events.add(face(day));
            for (int p = 0; p < 3; p++) {
                events.add(new Reading("s", "w" + p, day(day), settlement(3, 100, new int[] {0, 10, -15}[p], day)));
            }
        }
        ObjectNode site = site("", written, "stud,102,5");
        EngineRun both = new EngineRun(site).send(events).finish();
        assertThat(Schemes.finals(both.messages).get("stud").value())
                .isCloseTo(settlement(3, 102, 5, 1000), withinPercentage(15));
        assertThat(Schemes.step(Schemes.profile(both.messages, "east"), 100).governedBy())
                .isEqualTo("w2");

        site.remove("points");
        ((ObjectNode) site.at("/activities/0")).remove(List.of("alignment", "source"));
        assertThat(both.last(Fit.class, "W").parameters())
                .isEqualTo(new EngineRun(site)
                        .send(events)
                        .finish()
                        .last(Fit.class, "W")
                        .parameters());
    }

    @Test
    void aPointThatRunsAwayIsFollowedAndDoesNotDragItsNeighbours() {
        List<Event> events = events(50, 150, 30, 1).stream()
                .map(event -> event instanceof Reading read
                                && read.point().equals("C100")
                                && read.time().isAfter(day(22))
                        ? new Reading(
                                "s",
                                "C100",
                                read.time(),
                                read.value()
                                        + 2
                                                * Duration.between(day(22), read.time())
                                                        .toDays())
                        : event)
                .toList();
        EngineRun run = new EngineRun(site(KNOWN_WIDTH, "", centreline(50, 150)))
                .send(events)
                .finish();
        Map<String, Forecast.AtPoint> inThreeDays = Schemes.points(
                run.messages, forecast -> forecast.horizons().get(1).points());
        assertThat(inThreeDays.get("C100").value()).isCloseTo(PEAK + 22, within(2.0));
        assertThat(inThreeDays.get("C110").value()).isCloseTo(PEAK, within(1.0));
        assertThat(run.last(Forecast.class, "east-100").warnings())
                .anyMatch(warning -> warning.contains("does not explain the movement of C100"));
        assertThat(run.all(Alarm.class))
                .filteredOn(Alarm::confirmed)
                .extracting(Alarm::point)
                .containsOnly("C100");
    }

    private static Map<String, Forecast.AtPoint> fittedOnce(JsonNode site, Stream<Event> events) {
        return Schemes.finals(EngineRun.of(new Works(
                        site,
                        events.sorted(Comparator.comparing(Event::time).reversed())
                                .toList()))
                .messages);
    }

    @Test
    void onePointThatSinksForAReasonOfItsOwnDoesNotDecideHowFarTheClayWillCreep() {
        JsonNode site = SampleScheme.site().definition();
        Map<String, Forecast.AtPoint> plain = fittedOnce(site, SampleScheme.events(42).stream());
        Map<String, Forecast.AtPoint> disturbed = fittedOnce(
                site,
                SampleScheme.events(42).stream()
                        .map(event -> event instanceof Reading read
                                        && read.point().equals("C02")
                                        && read.time().isAfter(day(20))
                                ? new Reading(
                                        "scheme",
                                        "C02",
                                        read.time(),
                                        read.value()
                                                + 0.3
                                                        * Duration.between(day(20), read.time())
                                                                .toDays())
                                : event));

        assertThat(disturbed.get("C10").value()).isCloseTo(plain.get("C10").value(), withinPercentage(5));
    }

    @Test
    void clayThatIsStillCreepingIsNotForecastToEndAboveWhereItHasBeenRead() {
        List<Event> events = SampleScheme.events(34);
        Map<String, Forecast.AtPoint> finals = fittedOnce(SampleScheme.site().definition(), events.stream());

        for (String id : List.of("C00", "C05", "C10", "C15")) {
            double[] read = events.stream()
                    .filter(event ->
                            event instanceof Reading each && each.point().equals(id))
                    .mapToDouble(event -> ((Reading) event).value())
                    .toArray();
            assertThat(finals.get(id).low())
                    .as(id)
                    .isGreaterThan(Medians.of(Arrays.copyOfRange(read, read.length - 3, read.length)));
        }
    }

    @Test
    void aLossOfFiveTimesTheRestUnderTwoLonePointsShowsInTheProfile() {
        EngineRun run = new EngineRun(site(KNOWN_WIDTH, "", centreline(50, 150)))
                .send(events(50, 150, 20, 1).stream()
                        .map(event -> event instanceof Reading read
                                ? new Reading(
                                        "s",
                                        read.point(),
                                        read.time(),
                                        read.value()
                                                * (read.point().matches("C1[01]0")
                                                        ? 5
                                                        : read.point().matches("C(90|120)") ? 2.5 : 1))
                                : event)
                        .toList())
                .finish();

        assertThat(Schemes.step(Schemes.profile(run.messages, "east"), 105)
                        .volumeLossPct()
                        .value())
                .isGreaterThan(4);
        assertThat(Schemes.finals(run.messages).get("C100").value()).isCloseTo(5 * PEAK, withinPercentage(10));
    }

    @Test
    void aPointPutInAfterTheFaceHasPassedCountsFromThenAndDoesNotLowerTheLoss() {
        List<Event> events = new ArrayList<>(events(50, 150, 22, 2));
        IntStream.rangeClosed(16, 22).forEach(day -> events.add(new Reading("s", "late", day(day), 0.1)));
        events.sort(Comparator.comparing(Event::time));
        EngineRun run = new EngineRun(site(KNOWN_WIDTH, "", centreline(50, 150, "late,75,1")))
                .send(events)
                .finish();
        assertThat(Schemes.finals(run.messages).get("late").value()).isCloseTo(0, within(1.0));
        assertThat(Schemes.step(Schemes.profile(run.messages, "east"), 75)
                        .volumeLossPct()
                        .value())
                .isCloseTo(2, withinPercentage(10));
    }

    @Test
    void readingsWithNoProgressGetTrendsAndSayWhy() {
        EngineRun run = new EngineRun(site("", "", centreline(50, 60)))
                .send(events(50, 60, 12, 1).stream()
                        .filter(Reading.class::isInstance)
                        .toList())
                .finish();
        Forecast forecast = run.last(Forecast.class, "east-50");
        assertThat(forecast.method()).isEqualTo(Forecast.Method.TREND);
        assertThat(forecast.ultimate()).isNull();
        assertThat(forecast.warnings()).singleElement().asString().contains("reports its progress");
    }

    @Test
    void aLimitThatTheDriveWillPassIsWarnedOfNearTheFaceAndNotAtEverySectionAhead() {
        EngineRun run = new EngineRun(site(KNOWN_WIDTH, "limits: {settlementMm: 15}", centreline(50, 900)))
                .send(events(50, 900, 12, 3))
                .finish();
        assertThat(run.all(Alarm.class))
                .filteredOn(alarm -> alarm.rule() == Alarm.Rule.FORECAST)
                .extracting(Alarm::section)
                .contains("east-175", "east-200")
                .doesNotContain("east-400", "east-800");
    }

    @Test
    void aWarningAtAPointThatIsNeverReadClearsWhenTheDriveImproves() {
        List<Event> events = new ArrayList<>(events(50, 100, 22, 3));
        events(110, 230, 22, 0.3).stream().filter(Reading.class::isInstance).forEach(events::add);
        events.sort(Comparator.comparing(Event::time));
        EngineRun run = new EngineRun(
                        site(KNOWN_WIDTH, "limits: {settlementMm: 15}", centreline(50, 230, "unread,240,0")))
                .send(events)
                .finish();
        List<Alarm> alarms = run.all(Alarm.class).stream()
                .filter(alarm -> alarm.rule() == Alarm.Rule.FORECAST && "east-250".equals(alarm.section()))
                .toList();
        assertThat(alarms)
                .extracting(Alarm::state)
                .startsWith(Alarm.State.RAISED)
                .endsWith(Alarm.State.CLEARED);
        assertThat(alarms).noneMatch(alarm -> alarm.message().contains("poor"));
    }

    @Test
    void slopesAreTakenOverTheDistanceInPlanAndAcrossSections() {
        // a and b are 10 m apart at almost one offset; c and d are 2 m apart, either side of the end of a section.
        EngineRun run = new EngineRun(site(
                "", "limits: {slopeMmPerM: 2}", "a,95,0.1", "b,105,0", "c,111.5,5", "d,113.5,5", "unread,112.4,5"));
        for (int day = 0; day < 2; day++) {
            for (Map.Entry<String, Double> point :
                    new TreeMap<>(Map.of("a", 3.0, "b", 0.0, "c", 0.0, "d", 5.0)).entrySet()) {
                run.send(new Reading("s", point.getKey(), day(day), point.getValue()));
            }
        }
        assertThat(run.finish().all(Alarm.class))
                .filteredOn(alarm -> alarm.quantity().equals("slopeMmPerM"))
                .isNotEmpty()
                .allSatisfy(alarm -> assertThat(alarm.message()).contains("d and c", "over 2 m", "2.5 mm/m"));
    }

    @Test
    void aPointThatIsAddedLaterMakesNoSlopeWhileItsHeldReadingsAreTakenUp() {
        String limit = "limits: {slopeMmPerM: 2}";
        EngineRun run = new EngineRun(site("", limit, "a,100,0"));
        for (int hour = 0; hour < 300; hour++) {
            for (String point : List.of("a", "b")) {
                run.monitor.accept(new Reading("s", point, day((299 - hour) / 24.0), 0.1 * (299 - hour)), day(50));
            }
        }
        run.monitor.define(SiteParser.parse(site("", limit, "a,100,0", "b,101,0")), null, day(50));
        for (int step = 0; run.monitor.work(day(50 + step / 100.0)); step++) {
            run.monitor.tick(day(50 + (step + 1) / 100.0), true);
        }

        assertThat(run.all(Alarm.class)).noneMatch(alarm -> alarm.quantity().equals("slopeMmPerM"));
    }

    @Test
    void aPointIsDueByItsDistanceToTheFaceAndByItsRate() {
        List<Event> events = new ArrayList<>(events(50, 200, 20, 1));
        IntStream.rangeClosed(0, 20).forEach(day -> events.add(new Reading("s", "sinking", day(day), 0.5 * day)));
        events.sort(Comparator.comparing(Event::time));
        EngineRun run = new EngineRun(site(KNOWN_WIDTH, "", centreline(50, 200, "new,300,0", "sinking,60,45")))
                .send(events)
                .finish();
        Map<String, Forecast.Due> due = Schemes.forecasts(run.messages).stream()
                .flatMap(forecast -> forecast.due().stream())
                .collect(Collectors.toMap(Forecast.Due::point, each -> each));
        assertThat(due.get("C200")).isEqualTo(new Forecast.Due("C200", day(21), Forecast.Due.Reason.FACE));
        assertThat(due.get("C50")).isEqualTo(new Forecast.Due("C50", day(50), Forecast.Due.Reason.ROUTINE));
        assertThat(due.get("new")).isEqualTo(new Forecast.Due("new", day(27), Forecast.Due.Reason.BASELINE));
        assertThat(due.get("sinking").reason()).isEqualTo(Forecast.Due.Reason.MOVEMENT);
        assertThat(due.get("sinking").at()).isBetween(day(21.5), day(22.5));
    }
}
