package io.backsight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.backsight.message.AcceptedReading;
import io.backsight.message.Alarm;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Rejected;
import io.backsight.message.Thresholds;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private static final Path DRIVE = Path.of("src/test/resources/drive");

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void everyLayoutGivesTheSameMessages() {
        CommandRun clean = CommandRun.of("replay", CommandRun.SITE, CommandRun.FILES.resolve("clean.csv"), "--json");
        assertThat(clean.all(Fit.class))
                .extracting(fit -> fit.asOf().toString())
                .containsExactly("2026-03-11T00:00:00Z", "2026-03-12T00:00:00Z", "2026-03-13T00:00:00Z");
        assertThat(clean.messages()).hasOnlyElementsOfTypes(Fit.class, Forecast.class, Thresholds.class, Alarm.class);
        for (String name : List.of("dates-across.csv", "workbook.xlsx", "daily-report-gbk.csv")) {
            assertThat(CommandRun.of("replay", CommandRun.SITE, CommandRun.FILES.resolve(name), "--json")
                            .out())
                    .as(name)
                    .isEqualTo(clean.out());
        }
        Path file = CommandRun.FILES.resolve("clean.csv");
        assertThat(CommandRun.of("replay", CommandRun.SITE, file, file, "--json")
                        .out())
                .as("twice")
                .isEqualTo(clean.out());
    }

    @Test
    void printsOnlyWhatIsAskedFor() {
        Path file = CommandRun.FILES.resolve("clean.csv");
        assertThat(CommandRun.of("replay", CommandRun.SITE, file, "--json", "--only", "reading,Fits")
                        .messages())
                .hasSize(23)
                .hasOnlyElementsOfTypes(AcceptedReading.class, Fit.class);
        assertThat(CommandRun.of("replay", CommandRun.SITE, file, "--only", "reading")
                        .words())
                .contains("2026-03-13 08:00 P4 accepted: 15.06 mm");
        CommandRun.of("replay", CommandRun.SITE, file, "--only", "fitz").refused("fitz", "forecast");
    }

    @Test
    void publishesWhatTheReaderAndTheEngineRefuse() throws IOException {
        Path file = write(
                "r.csv",
                "point,time,value\nP1,2026-03-11,x\nP2,2026-03-11,-6000\nP3,2126-03-11,-1\nP4,2026-03-11,-1\n");
        CommandRun run = CommandRun.of("replay", CommandRun.SITE, file, "--json");
        assertThat(run.all(Rejected.class))
                .extracting(row -> row.origin().offset())
                .containsExactly(2L, 3L, 4L);
        assertThat(run.all(Rejected.class).get(0).original()).isEqualTo("P1,2026-03-11,x");
        assertThat(run.messages()).allMatch(message -> message.asOf().isBefore(Instant.parse("2026-04-01T00:00:00Z")));
        CommandRun.of("replay", CommandRun.SITE, write("bad.csv", "point,time,value\nP1,2026-03-11,x\n"))
                .refused("no row could be used");
    }

    @Test
    void findsSilenceWhenItBegan() throws IOException {
        Path site = write(
                "s.yaml",
                "id: a\ntimeZone: UTC\npositive: down\nlimits: {silenceHours: 12}\nsections: [{id: A, points: [{id: P1}]}]");
        List<Alarm> alarms = CommandRun.of(
                        "replay", site, write("r.csv", "time,P1\n2026-03-04,2\n2026-03-01,1\n"), "--json")
                .all(Alarm.class);
        assertThat(alarms).extracting(Alarm::rule).containsOnly(Alarm.Rule.SILENCE);
        assertThat(alarms.get(0).publishedAt()).isBetween("2026-03-01T12:00:00Z", "2026-03-01T13:00:00Z");
        assertThat(alarms.get(alarms.size() - 1).state()).isEqualTo(Alarm.State.CLEARED);
    }

    @Test
    void sumsUpADrive() {
        CommandRun run = CommandRun.of(
                "replay",
                DRIVE.resolve("site.yaml"),
                DRIVE.resolve("readings.csv"),
                "--progress",
                DRIVE.resolve("progress.csv"));
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(run.words())
                .contains(
                        "Section S1, as of",
                        "Section S6, as of",
                        "volumeLossPct",
                        "Two years after the works",
                        "Inside 90% interval",
                        "0 rejected.");
    }

    @Test
    void printsALongRunWholeAndInOrderAndStopsWhenThePipeCloses() throws IOException {
        Path site = write("s.yaml", "id: a\ntimeZone: UTC\npositive: down\nsections: [{id: A, points: [{id: P1}]}]");
        Path file = write(
                "r.csv",
                IntStream.range(0, 700)
                        .mapToObj(i -> "P1," + (1_772_323_200 + 60 * i) + "," + i / 100.0 + "\n")
                        .collect(Collectors.joining()));
        String[] args = {"replay", site.toString(), file.toString(), "--json", "--only", "reading"};
        assertThat(CommandRun.of((Object[]) args).all(AcceptedReading.class))
                .extracting(AcceptedReading::value)
                .hasSize(700)
                .isSorted();

        OutputStream closed = new PipedOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.run(closed, err, args)).isEqualTo(1);
        assertThat(err.toString(StandardCharsets.UTF_8))
                .contains("Pipe not connected")
                .doesNotContain("Exception");
    }

    @Test
    void aTiltIsNotGivenInMillimetres() throws IOException {
        Path site = write(
                "s.yaml", "id: a\ntimeZone: UTC\npositive: down\nsections: [{id: A, points: [{id: T1, kind: tilt}]}]");
        assertThat(CommandRun.of(
                                "replay",
                                site,
                                write("r.csv", "point,time,value\nT1,2026-03-01T08:00,0.5\n"),
                                "--only",
                                "reading")
                        .words())
                .contains("T1 accepted: 0.50 mm/m")
                .containsPattern("In 1 day, most at T1: \\S+ mm/m");
    }

    @Test
    void aHeaderAloneIsNoFailure() {
        CommandRun run =
                CommandRun.of("replay", CommandRun.SITE, CommandRun.FILES.resolve("logger-header-only.dat"), "--json");
        assertThat(run.messages()).isEmpty();
        assertThat(run.err()).contains("no readings");
    }

    @Test
    void predictsEachSection() throws IOException {
        Path site = write(
                "s.yaml",
                "id: a\ntimeZone: UTC\npositive: down\nsections:\n- {id: B}\n- id: A\n  points: [{id: P1, offset: 0}]\n"
                        + "  sources: [{id: b, model: peck, axisDepth: 20, radius: 3, volumeLossPct: 1, widthFactor: 0.5}]");
        // 0.01 π 3² / (√(2π) × 10) m
        assertThat(CommandRun.of("predict", site, "--json").all(Forecast.class))
                .singleElement()
                .satisfies(forecast ->
                        assertThat(forecast.ultimate().points().get(0).value()).isCloseTo(11.2798, within(1e-4)));
        assertThat(CommandRun.of("predict", site).words())
                .contains("Section A (peck)", "P1 0.00 11.28", "no sources: B");
    }

    @Test
    void checksEveryFileEvenAfterABadOne() throws IOException {
        assertThat(CommandRun.of("check", CommandRun.SITE).words())
                .contains("site trial is valid, with 1 section and 7 points");
        CommandRun run = CommandRun.of(
                "check",
                CommandRun.SITE,
                CommandRun.FILES.resolve("ambiguous-dates.csv"),
                CommandRun.FILES.resolve("daily-report-gbk.csv"),
                write("r.csv", "P1,2026-03-11,x"));
        run.refused("--date-order", "row 1: \"x\" is not a number");
        assertThat(run.words())
                .contains(
                        "20 readings taken, 1 missing",
                        "values in \"累计变化量(mm)\"",
                        "largest P4 2026-03-13 08:00 15.06 mm of settlement");
    }
}
