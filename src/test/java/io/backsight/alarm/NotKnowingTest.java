package io.backsight.alarm;

import static io.backsight.message.Alarm.Level.ORANGE;
import static io.backsight.message.Alarm.Level.YELLOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.backsight.alarm.observation.Outlook;
import io.backsight.message.Alarm;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Thresholds;
import io.backsight.site.Site;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever keeps a limit from being checked pages, with no setting to switch it on. */
class NotKnowingTest {
    private static final String HELD = "heldReadings";
    private static final String REJECTED = "rejectedReadings";
    private static final String UNCHECKED = "uncheckedLimits";

    private final OnCall call = new OnCall(OnCall.LIMIT);

    @Test
    void mistypedIdsPageBeforeTheGroundMoves() throws IOException {
        OnCall replay = OnCall.replaying("section-ids-mistyped");
        assertThat(replay.page(HELD)).isEqualTo(ORANGE);
        assertThat(replay.alarm(HELD).message()).contains("B-4");
        assertThat(replay.page("unreadSection")).isEqualTo(ORANGE);
        // B-4 first reads over a millimetre on 10 March.
        assertThat(replay.alarm("unreadSection").raisedAt()).isBefore(Instant.parse("2026-03-10T00:00:00Z"));
    }

    @Test
    void heldReadingsPageUntilTheirPointsAreDefined() {
        call.send(OnCall.reading("P4", call.now, 44)).acknowledge(call.alarm(HELD));
        assertThat(call.after(24).send(OnCall.reading("P4", call.now, 44.2)).page(HELD))
                .isNull();
        assertThat(call.restart().send(OnCall.reading("P5", call.now, 1)).page(HELD))
                .isEqualTo(ORANGE);
        call.edit(Bench.site(OnCall.LIMIT, "[{id: A, points: [{id: P4}, {id: P5}]}]"));
        assertThat(call.alarm(HELD)).isNull();
        assertThat(call.page("settlementMm")).isEqualTo(Alarm.Level.RED);
    }

    @Test
    void onePointLeftUndefinedAmongHundredsStillPages() {
        List<String> ids = IntStream.rangeClosed(1, 300).mapToObj(i -> "N" + i).toList();
        ids.forEach(id -> call.send(OnCall.reading(id, call.now, 1)));
        call.edit(siteOf(ids.subList(0, 299)));
        assertThat(call.after(1).page(HELD)).isEqualTo(ORANGE);
        assertThat(call.alarm(HELD).message()).contains("holds 1 reading of").doesNotContain("N1");
        assertThat(call.restart().edit(siteOf(ids)).alarm(HELD)).isNull();
    }

    private static Site siteOf(List<String> points) {
        return Bench.site(OnCall.LIMIT, "[{id: A, points: [{id: " + String.join("}, {id: ", points) + "}]}]");
    }

    @Test
    void aFileOfHeldReadingsIsCountedWholeInTwoMessages() {
        for (int day = 1; day <= 20; day++) {
            Instant time = call.now.minus(Duration.ofDays(day));
            call.send(OnCall.reading("P4", time, 1), OnCall.reading("P5", time, 1));
        }
        assertThat(call.after(1).alarm(HELD).message()).contains("40 readings", "P4", "P5");
        assertThat(call.history(HELD)).hasSize(2);
    }

    @Test
    void aMistypedIdEndsOnlyOnceSomeoneHasSeenIt() {
        assertThat(call.send(OnCall.reading("p2", call.now, 44)).after(24 * 10).page(HELD))
                .isEqualTo(ORANGE);
        assertThat(call.acknowledge(call.alarm(HELD)).alarm(HELD)).isNull();
    }

    @Test
    void anAbsurdValuePagesUntilThePointHasBeenReadProperly() {
        assertThat(call.daily(2, 2.1, 5200).page(REJECTED)).isEqualTo(ORANGE);
        assertThat(call.alarm(REJECTED).message()).contains("P2", "5200");
        assertThat(call.restart().daily(5200, 5201).page(REJECTED)).isEqualTo(ORANGE);
        assertThat(call.daily(2.2, 2.1).alarm(REJECTED)).isNull();
    }

    @Test
    void soDoesARowThatCannotBeRead() {
        assertThat(call.rejected("P2", "bad-time").page(REJECTED)).isEqualTo(ORANGE);
        assertThat(new OnCall("").rejected(null, "missing-field").page(REJECTED))
                .isEqualTo(ORANGE);
    }

    @Test
    void aLoggerThatHasNoValuePagesOnlyIfThatLasts() {
        assertThat(call.rejected("P2", "missing-value")
                        .after(1)
                        .rejected("P2", "missing-value")
                        .daily(2)
                        .history())
                .isEmpty();
        assertThat(call.rejected("P2", "missing-value")
                        .after(12)
                        .rejected("P2", "missing-value")
                        .page(REJECTED))
                .isEqualTo(YELLOW);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limits: {slopeMmPerM: 2}  | {id: A, points: [{id: P1}, {id: P2}]}                     | not given for P1 and P2
            limits: {momentKNm: 900}  | {id: A, points: [{id: P1}]}                               | no section describes an existing tunnel
            name: Own limit           | {id: A, limits: {shearKN: 900}, points: [{id: P1}]}       | describes no existing tunnel
            name: No such instrument  | {id: A, limits: {tiltMmPerM: 2}, points: [{id: P1}]}      | no point that reads tilt
            """)
    void aLimitThatCannotBeCheckedPages(String keys, String section, String why) {
        OnCall unchecked = new OnCall(Bench.site(keys, "[" + section + "]")).send();
        assertThat(unchecked.page(UNCHECKED)).isEqualTo(YELLOW);
        assertThat(unchecked.restart().send().history())
                .singleElement()
                .extracting(Alarm::message)
                .asString()
                .contains(why);
        assertThat(unchecked.edit(OnCall.site("limits: {slopeMmPerM: 2}")).standing())
                .isEmpty();
    }

    @Test
    void eachSurveySaysWhichLimitsAreChecked() {
        OnCall checked = new OnCall(Bench.site(
                        "limits: {settlementMm: 30, slopeMmPerM: 2}",
                        "[{id: A, points: [{id: P1}, {id: P2}, {id: P3}]}]"))
                .daily(2);
        assertThat(checked.all(Thresholds.class).get(0).checks())
                .extracting(Thresholds.Check::limit, Thresholds.Check::checked)
                .containsExactly(tuple("settlementMm", true), tuple("slopeMmPerM", false));
    }

    @Test
    void aFitThatKeepsFailingPages() {
        Bench bench = new Bench(Bench.driven(""));
        Consumer<Fit.Status> survey = status -> {
            bench.survey(Duration.between(Bench.START, bench.now).toHours() + 6.0, 1, 2, 3, 2, 1);
            Forecast forecast = new Forecast(
                    "site", "S", bench.now, Forecast.Method.TREND, null, null, List.of(), List.of(), List.of());
            // A survey that is fitted twice counts once.
            IntStream.range(0, 2)
                    .forEach(again -> bench.watch()
                            .outlook(
                                    bench.section(),
                                    new Outlook(forecast, status == Fit.Status.CONVERGED, Map.of()),
                                    status,
                                    bench.now));
        };
        Stream.of(Fit.Status.FAILED, Fit.Status.FAILED, Fit.Status.CONVERGED, Fit.Status.FAILED, Fit.Status.FAILED)
                .forEach(survey);
        assertThat(bench.news()).isEmpty();
        survey.accept(Fit.Status.FAILED);
        assertThat(bench.last()).extracting(Alarm::quantity, Alarm::confirmed).containsExactly("failedFits", true);
        survey.accept(Fit.Status.CONVERGED);
        assertThat(bench.last().state()).isEqualTo(Alarm.State.CLEARED);
    }
}
