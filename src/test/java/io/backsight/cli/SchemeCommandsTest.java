package io.backsight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.DriveProfile;
import io.backsight.message.Message;
import io.backsight.scheme.SampleScheme;
import io.backsight.scheme.Schemes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemeCommandsTest {
    private static final Path SITE = SampleScheme.FOLDER.resolve("site.yaml");

    @Test
    void checkSaysWhatItMadeOfTheGeometry() {
        CommandRun run = CommandRun.of("check", SITE, SampleScheme.FOLDER.resolve("progress.csv"), "--points");
        assertThat(run.code()).isZero();
        assertThat(run.words())
                .contains(
                        "Drive left runs 420.0 m from chainage 12000.0 to 12420.0 (280 rings)",
                        "It bears on 142 points")
                .containsPattern("B37 left-12250 left 12250\\.4\\d 9\\.7\\d");
        assertThat(CommandRun.of("check", SITE, "--points", "--json").err()).contains("B37");
    }

    @Test
    void replayAndPredictPrintTheDrive(@TempDir Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : List.of("readings.csv", "progress.csv")) {
            files.add(Files.write(
                    folder.resolve(name),
                    Files.readAllLines(SampleScheme.FOLDER.resolve(name)).stream()
                            .filter(line -> line.contains("time") || line.matches(".*,2026-03-0[1-4]T.*"))
                            .toList()));
        }
        List<Message> drives = CommandRun.of(
                        "replay", SITE, files.get(0), "--progress", files.get(1), "--json", "--only", "drive")
                .messages();
        assertThat(drives).hasSize(8).hasOnlyElementsOfType(DriveProfile.class);
        assertThat(CommandRun.of("replay", SITE, files.get(0), "--progress", files.get(1))
                        .words())
                .contains("Drive left, with the face at 12028.5")
                .containsPattern("Near a face: [^:]*C00");

        CommandRun design = CommandRun.of("predict", SITE, "--json");
        assertThat(design.all(DriveProfile.class)).hasSize(1);
        assertThat(Schemes.finals(design.messages())).hasSize(142);
    }
}
