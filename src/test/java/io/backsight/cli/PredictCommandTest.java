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

    @Test
    void mistakesAreRefusedWithWhatWouldDo() {
        CommandRun.of("predict", CHENGDU, "--set", "depth=3").refused("no value depth", "bore.axisDepth");
        CommandRun.of("predict", CHENGDU, "--sweep", "thetaDeg=0:120:60")
                .refused("thetaDeg: must be from -90 to 90, not 120");
        CommandRun.of("predict", CHENGDU, "--section", "DK9").refused("no section DK9", "DK1, DK2, DK3");
    }
}
