package io.backsight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.message.Forecast;
import io.backsight.message.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestCommandTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path trendSite() throws IOException {
        return file(
                "site.yaml",
                "{id: s, name: '<b>', timeZone: UTC, positive: down, sections: [{id: A, points: [{id: P}]}]}");
    }

    private static List<JsonNode> lines(CommandRun run) throws IOException {
        assertThat(run.code()).as(run.err()).isZero();
        return Json.MAPPER
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run.out())
                .readAll();
    }

    @Test
    void scoresWhatWasPublishedAtTheTime() throws IOException {
        // From one reading the forecast is no change, so it cannot have known of the 10 mm to come.
        Path readings = file("r.csv", "point,time,value\nP,2026-03-01T08:00,2\nP,2026-03-02T08:00,12\n");
        Forecast.AtPoint published = CommandRun.of("replay", trendSite(), readings, "--json")
                .all(Forecast.class)
                .get(0)
                .horizons()
                .get(0)
                .points()
                .get(0);
        List<JsonNode> lines = lines(CommandRun.of("backtest", trendSite(), readings, "--json"));
        assertThat(lines).hasSize(1);
        assertThat(Stream.of("days", "forecasts", "errorMm", "biasMm", "coverage", "aboveInterval", "noChangeErrorMm")
                        .map(key -> lines.get(0).get(key).asDouble()))
                .containsExactly(1.0, 1.0, 10.0, -10.0, 0.0, 1.0, 10.0);
        assertThat(lines.get(0).get("intervalScoreMm").asDouble())
                .isCloseTo(published.high() - published.low() + 20 * (12 - published.high()), within(1e-6));
    }

    @Test
    void copyingTheLastSectionIsExactWhereEverySectionIsAlike() throws IOException {
        String section =
                "{id: S%1$d, chainage: %1$d, points: [{id: P%1$d, offset: 0}], sources: [{id: b, model: peck, activity: a, axisDepth: 16, radius: 3}]}";
        Path site = file(
                "site.yaml",
                "{id: s, timeZone: UTC, positive: down, activities: [{id: a, type: drive, direction: increasing}], sections: ["
                        + section.formatted(50) + ", " + section.formatted(250) + "]}");
        StringBuilder readings = new StringBuilder("point,time,value\n");
        StringBuilder progress = new StringBuilder("activity,time,chainage\n");
        for (int day = 1; day <= 40; day++) {
            LocalDate date = LocalDate.of(2026, 3, 1).plusDays(day);
            progress.append("a,%sT08:00,%d\n".formatted(date, 10 * day));
            for (int chainage : new int[] {50, 250}) {
                readings.append("P%d,%sT08:00,%d\n".formatted(chainage, date, 10 * day <= chainage ? 0 : 12));
            }
        }
        Path plot = folder.resolve("plot.svg");
        JsonNode atFace = lines(CommandRun.of(
                        "backtest",
                        site,
                        file("r.csv", readings.toString()),
                        "--progress",
                        file("p.csv", progress.toString()),
                        "--horizon-days",
                        "3",
                        "--json",
                        "--plot",
                        plot))
                .stream()
                .filter(line -> line.get("days").asInt() == 3
                        && line.get("face").asText().equals("within 10 m"))
                .findFirst()
                .orElseThrow();
        // At each section the face is seen at 0 and 10 m past. From 0 m, 12 mm is to come; only the second can copy it.
        assertThat(atFace.get("forecasts").asInt()).isEqualTo(4);
        assertThat(atFace.get("noChangeErrorMm").asDouble()).isEqualTo(6);
        assertThat(atFace.get("lastSectionErrorMm").asDouble()).isEqualTo(3);
        assertThat(plot).content().contains("By distance to the face: final");
    }

    @Test
    void aFinalValueFromBeforeTheDriveBeganIsNotScoredAsTomorrows() throws IOException {
        Path site = file("site.yaml", """
                {id: s, timeZone: UTC, positive: down, horizonDays: [1],
                 points: [{id: P, easting: 50, northing: 0}, {id: Q, easting: 150, northing: 0}],
                 activities: [{id: a, type: drive, direction: increasing, source: {model: peck, radius: 3, axisDepth: 20},
                   alignment: [{chainage: 0, easting: 0, northing: 0}, {chainage: 200, easting: 200, northing: 0}]}]}
                """);
        List<JsonNode> lines = lines(CommandRun.of(
                "backtest",
                site,
                file("r.csv", "point,time,value\nP,2026-03-01T08:00,0\nP,2026-04-01T08:00,11\nQ,2026-04-01T08:00,12\n"),
                file("p.csv", "time,chainage\n2026-03-10T08:00,0\n2026-03-30T08:00,200\n"),
                "--json"));
        // No reading came a day after any forecast.
        assertThat(lines).isNotEmpty().noneMatch(line -> line.hasNonNull("days"));
    }

    @Test
    void printsTablesAndKeepsTheSitesNameAsTextInThePlot() throws IOException {
        Path plot = folder.resolve("plot.svg");
        CommandRun run = CommandRun.of(
                "backtest",
                trendSite(),
                file("r.csv", "point,time,value\nP,2026-03-01T08:00,2\nP,2026-03-02T08:00,12\n"),
                "--plot",
                plot);
        assertThat(run.words()).contains("1 day any 1 10.00 -10.00 0% 100%");
        assertThat(plot).content().contains("&lt;b&gt;").doesNotContain("<b>");
    }

    @Test
    void saysWhyItCannotScore() throws IOException {
        Path readings = file("r.csv", "point,time,value\nP,2026-03-01T08:00,2\nP,2026-04-01T08:00,3\n");
        CommandRun.of("backtest", trendSite(), readings).refused("no forecast can be scored", "--horizon-days");
        CommandRun.of("backtest", trendSite(), readings, "--horizon-days", "900")
                .refused("--horizon-days", "730");
        CommandRun.of("backtest", trendSite(), readings, "--plot", "plot.png").refused(".svg");
    }
}
