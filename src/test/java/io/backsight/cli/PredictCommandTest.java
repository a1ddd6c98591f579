package io.backsight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.message.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictCommandTest {
    private static final String CHENGDU = "config/chengdu.yaml";

    @TempDir
    Path folder;

    /** The river fill gives 27.7 mm under 76.5 kPa, and the beam is linear. */
    @Test
    void aChangeStandsBesideThePresentPrediction() {
        CommandRun run = CommandRun.of(
                "predict",
                "src/test/resources/cases/surcharge.yaml",
                "--section",
                "river-fill",
                "--set",
                "pressureKPa=153");
        assertThat(run.words())
                .contains("from the design", "s1.pressureKPa from 76.5 to 153")
                .containsPattern("river-fill-06 \\S+ 27\\.7 \\(.*?\\) 55\\.4 ");
    }

    @Test
    void aSweepIsATableAgainstTheLimitsAndJsonAndAPlot() throws Exception {
        assertThat(CommandRun.of("predict", CHENGDU, "--section", "DK1", "--sweep", "volumeLossPct=1,2,4", "--rank")
                        .words())
                .containsPattern(" 2 20\\.2 \\([^)]*\\) 0\\.61 ")
                .containsOnlyOnce("PAST THE LIMIT")
                .contains("bore.volumeLossPct 9");
        Path plot = folder.resolve("sweep.svg");
        CommandRun run = CommandRun.of("predict", CHENGDU, "--sweep", "thetaDeg=0:90:45", "--json", "--plot", plot);
        assertThat(run.out().lines()).hasSize(3);
        JsonNode first = Json.MAPPER.readTree(run.out().lines().findFirst().orElseThrow());
        assertThat(first.at("/sweep/steps/1/changed/maxOffset/value").asDouble())
                .isCloseTo(0.628, within(0.002));
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(plot.toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("Section DK3", "thetaDeg", "Limit 30", "Offset of the peak");
    }

    @Test
    void withReadingsItStartsFromTheFit() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : List.of("readings.csv", "progress.csv")) {
            files.add(Files.write(
                    folder.resolve(name),
                    Files.readAllLines(Path.of("src/test/resources/drive", name)).stream()
                            .filter(line -> line.matches(".*,time,.*|(left|S1-..),2026-03-(0.|1[0-4])T00.*"))
                            .toList()));
        }
        assertThat(CommandRun.of(
                                "predict",
                                "src/test/resources/drive/site.yaml",
                                files.get(0),
                                "--progress",
                                files.get(1),
                                "--set",
                                "volumeLossPct=5")
                        .words())
                .containsSubsequence(
                        "Section S1, from the fit of 2026-03-14",
                        "none of its movement",
                        "Section S3",
                        "PAST THE LIMIT",
                        "all of its movement");
    }

    /** Peck's peak is 11.3 mm for each 1% of loss, so the stud passes its 15 mm long before the section passes 40 mm. */
    @Test
    void aPointPastItsOwnLimitIsNamedThoughTheSectionIsWithinIts() throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                {id: s, timeZone: UTC, positive: down, limits: {settlementMm: 40}, sections: [{id: A,
                  sources: [{id: bore, model: peck, axisDepth: 20, radius: 3, widthFactor: 0.5, volumeLossPct: 2}],
                  points: [{id: road, offset: 1}, {id: stud, offset: 0, limits: {settlementMm: 15}}]}]}
                """);
        assertThat(CommandRun.of("predict", site, "--sweep", "volumeLossPct=1,1.3,2,4")
                        .out())
                .containsPattern("own limit: PAST THE LIMIT at stud\\R")
                .containsPattern(" 1 +11\\.3 .*under 1%\\R")
                .containsPattern(" 1\\.3 +14\\.7 .*may pass the limit at stud\\R")
                .containsPattern(" 2 +22\\.6 .*PAST THE LIMIT at stud\\R")
                .containsPattern(" 4 +45\\.1 .*PAST THE LIMIT\\R");
    }

    /** The stud was replaced and read from zero again, and only the action says that it had settled 11.3 mm. */
    @Test
    void actionsCountAsTheyDoInAReplay() throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                {id: s, timeZone: UTC, positive: down, noiseMm: 0.05, sections: [{id: A, points: [{id: stud, offset: 0}],
                  sources: [{id: bore, model: peck, axisDepth: 20, radius: 3, widthFactor: 0.5}]}]}
                """);
        Path readings = Files.writeString(folder.resolve("readings.csv"), "point,time,value\nstud,2026-03-15,0\n");
        Path actions = Files.writeString(folder.resolve("actions.jsonl"), """
                {"action":"baseline", "point":"stud", "time":"2026-03-14", "baseline":0, "settlementMm":11.3, "by":"survey"}
                """);
        JsonNode result = Json.MAPPER.readTree(CommandRun.of("predict", site, readings, "--actions", actions, "--json")
                .out());
        assertThat(result.at("/present/maxSettlementMm/value").asDouble()).isCloseTo(11.3, within(0.1));
    }

    @Test
    void mistakesAreRefusedWithWhatWouldDo() {
        CommandRun.of("predict", CHENGDU, "--set", "depth=3").refused("no value depth", "bore.axisDepth");
        CommandRun.of("predict", CHENGDU, "--sweep", "thetaDeg=0:120:60")
                .refused("thetaDeg: must be from -90 to 90, not 120");
        CommandRun.of("predict", CHENGDU, "--set", "volumeLossPct=1.5%").refused("write the number alone");
        CommandRun.of("predict", CHENGDU, "--sweep", "axisDepth=1.5e1:25 m").refused("alone, not \"25 m\"");
        CommandRun.of("predict", CHENGDU, "--section", "DK9").refused("no section DK9", "DK1, DK2, DK3");
    }
}
