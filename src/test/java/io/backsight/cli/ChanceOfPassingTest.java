package io.backsight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.Alarm;
import io.backsight.message.Forecast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChanceOfPassingTest {
    @TempDir
    Path folder;

    /** The limit is the site's, or else a tighter one of the point's own. */
    @ParameterizedTest
    @CsvSource({"8, 8", "9, 9", "60, 8"})
    void aForecastAndItsAlarmGiveOneChance(int siteLimit, int pointLimit) throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                id: s
                timeZone: UTC
                positive: down
                limits: {settlementMm: %s}
                activities: [{id: a, type: drive, direction: increasing}]
                sections:
                  - id: S
                    chainage: 100
                    sources: [{id: b, model: peck, activity: a, axisDepth: 16, radius: 3}]
                    points: [{id: P, offset: 0, limits: {settlementMm: %s}}]
                """.formatted(siteLimit, pointLimit));
        CommandRun run = CommandRun.of(
                "replay",
                site,
                Files.writeString(folder.resolve("face.csv"), "time,chainage\n2026-03-01T08:00,60\n"),
                Files.writeString(folder.resolve("read.csv"), "point,time,value\nP,2026-03-01T08:00,0.1\n"),
                "--json");
        long percent =
                Math.round(100 * run.all(Forecast.class).get(0).ultimate().exceedanceProbability());
        assertThat(percent).isBetween(60L, 99L);
        assertThat(run.all(Alarm.class))
                .extracting(Alarm::message)
                .singleElement()
                .asString()
                .contains("limit of " + pointLimit + " mm is " + percent + "% likely");
    }
}
