package io.backsight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.Alarm;
import io.backsight.message.Fit;
import io.backsight.message.Rejected;
import io.backsight.testing.JavaProcess;
import io.backsight.testing.RunningService;
import io.backsight.testing.Wire;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class DemoIT {
    @Test
    void theJarAloneRunsTheDemoUpToAnAlarmAheadOfTheLimitAndLeavesNothingBehind() throws IOException {
        try (RunningService demo = RunningService.demo()) {
            Path copy = demo.folder().resolve("app");
            JavaProcess.copy(Path.of("target", "quarkus-app"), copy);
            demo.jar(copy.resolve("quarkus-run.jar")).start();

            try (Wire wire = new Wire(demo.bootstrapServers(), "")) {
                Alarm early = wire
                        .await(
                                Alarm.class,
                                all -> assertThat(all).extracting(Alarm::rule).contains(Alarm.Rule.FORECAST))
                        .stream()
                        .filter(alarm -> alarm.rule() == Alarm.Rule.FORECAST)
                        .findFirst()
                        .orElseThrow();
                assertThat(wire.seen(Alarm.class))
                        .noneMatch(alarm -> alarm.rule() == Alarm.Rule.LIMIT
                                && alarm.level() == Alarm.Level.RED
                                && Objects.equals(alarm.section(), early.section())
                                && !alarm.asOf().isAfter(early.asOf()));
                wire.await(
                        Fit.class,
                        all -> assertThat(all.stream().map(Fit::site).distinct())
                                .hasSize(2));
                assertThat(wire.seen(Rejected.class)).isEmpty();
            }
            assertThat(demo.get("/").body()).contains("Backsight");

            demo.process().stop();
            assertThat(demo.log()).contains("Dashboard: " + demo.url("/")).doesNotContain("WARN", "ERROR", "\tat ");
            assertThat(demo.folder().resolve("tmp")).isDirectoryNotContaining("glob:**backsight-demo*");
            assertThat(demo.data()).doesNotExist();
        }
    }
}
