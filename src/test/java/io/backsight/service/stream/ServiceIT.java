package io.backsight.service.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.AcceptedReading;
import io.backsight.message.AcceptedSite;
import io.backsight.message.Alarm;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.message.Thresholds;
import io.backsight.service.kafka.Topics;
import io.backsight.simulation.DrivePlan;
import io.backsight.simulation.DriveSimulation;
import io.backsight.simulation.PitSimulation;
import io.backsight.simulation.Works;
import io.backsight.testing.RunningService;
import io.backsight.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

/** The packaged jar against its real broker, where the sites fall into four partitions. */
class ServiceIT {
    private static final Topics TOPICS = Topics.DEFAULT;

    private final RunningService service = RunningService.shared();

    @Test
    void drivesComeBackAsTheEngineAloneWouldHaveThem() {
        try (Wire wire = new Wire(service.bootstrapServers(), "drive-")) {
            List<Works> drives = IntStream.range(0, 4)
                    .mapToObj(i -> new DriveSimulation(
                                    DrivePlan.DEFAULT
                                            .named("drive-" + i, DrivePlan.DEFAULT.start())
                                            .sized(1, 9, 14, Duration.ofDays(1))
                                            .withLimit(6),
                                    i)
                            .works())
                    .toList();
            wire.send(TOPICS.readings(), null, "{\"site\":\"drive-0\",\"point\":");
            wire.send(
                    TOPICS.readings(),
                    "any key",
                    "{\"site\":\"drive-0\",\"point\":\"S1-01\",\"time\":\"2026-03-01T00:00:00Z\",\"value\":\"deep\"}");
            for (Works drive : drives) {
                wire.define(drive.definition());
                wire.send(drive.events());
            }

            for (Works drive : drives) {
                Outcome expected = Outcome.undisturbed(drive);
                wire.await(Message.class, all -> Outcome.of(drive, all).assertMatches(expected));
            }
            wire.await(
                    Forecast.class,
                    all -> assertThat(all)
                            .filteredOn(forecast -> forecast.ultimate() != null)
                            .extracting(Forecast::site)
                            .contains("drive-0", "drive-3"));
            wire.await(
                    Thresholds.class,
                    all -> assertThat(all).extracting(Thresholds::site).contains("drive-0", "drive-3"));
            wire.await(
                    Rejected.class,
                    all -> assertThat(all)
                            .extracting(Rejected::site, Rejected::code)
                            .contains(tuple(null, "broken-json"), tuple("drive-0", "bad-value")));
            assertThat(wire.seen(Alarm.class)).isNotEmpty();
            assertThat(service.metric("backsight_fits_total", "converged")).isPositive();
            assertThat(service.metric("backsight_fit_duration_seconds_count")).isPositive();
            assertThat(service.metric("backsight_rejected_total", "bad-value")).isPositive();
            assertThat(service.get("/q/metrics").body()).doesNotContain("drive-0");
            Awaitility.await()
                    .atMost(RunningService.PATIENCE)
                    .until(() -> service.get("/q/health/ready").body().contains("\"caughtUp\": true"));
        }
    }

    @Test
    void aSiteFileReleasesHeldReadingsAndItsChangesRefitThem() throws IOException {
        Works works = new DriveSimulation(
                        DrivePlan.DEFAULT
                                .named("folder-a", DrivePlan.DEFAULT.start())
                                .sized(1, 9, 14, Duration.ofDays(2)),
                        1)
                .works();
        Path file = service.sites().resolve("folder-a.json");
        try (Wire wire = new Wire(service.bootstrapServers(), "folder-")) {
            wire.send(works.events());
            wire.await(
                    AcceptedReading.class,
                    all -> assertThat(all)
                            .hasSize(63)
                            .allMatch(reading -> reading.status() == AcceptedReading.Status.HELD));

            Files.writeString(file, works.definition().toString());
            wire.await(Fit.class, all -> assertThat(all).anyMatch(fit -> fit.readings() == 63));

            Files.writeString(file, "id: folder-a\nsections: 7\n");
            wire.await(
                    Rejected.class,
                    all -> assertThat(all)
                            .anyMatch(rejected -> rejected.origin().source().equals("folder-a.json")));

            ObjectNode changed = works.definition().deepCopy();
            ((ObjectNode) changed.at("/sections/0/sources/0")).put("betaDeg", 41.5);
            Files.writeString(file, changed.toString());
            wire.await(
                    Fit.class,
                    all -> assertThat(all)
                            .filteredOn(fit -> fit.readings() == 63)
                            .flatExtracting(Fit::parameters)
                            .extracting(Fit.Fitted::name, Fit.Fitted::value)
                            .contains(tuple("betaDeg", 41.5)));
            wire.await(AcceptedSite.class, all -> assertThat(all).hasSize(2));
        }
    }

    @Test
    void anExistingTunnelBesideAPitIsFittedAndItsCurvaturePublished() {
        Works pit = PitSimulation.works(Instant.parse("2026-03-01T00:00:00Z"), Duration.ofDays(10), 1);
        try (Wire wire =
                new Wire(service.bootstrapServers(), pit.definition().get("id").asText())) {
            wire.define(pit.definition());
            wire.send(pit.events());

            Outcome expected = Outcome.undisturbed(pit);
            wire.await(Message.class, all -> Outcome.of(pit, all).assertMatches(expected));
            assertThat(expected.latestFits().values()).extracting(Fit::status).containsOnly(Fit.Status.CONVERGED);
            wire.await(
                    Forecast.class,
                    all -> assertThat(all)
                            .anyMatch(forecast -> forecast.current() != null
                                    && forecast.current().minCurvatureRadius() != null));
        }
    }

    @Test
    void theBrokerRefusesAnOversizeRecordToItsSendersFace() {
        try (Wire wire = new Wire(
                Map.of("bootstrap.servers", service.bootstrapServers(), "max.request.size", 4 << 20), "none")) {
            assertThatThrownBy(() -> wire.send(TOPICS.readings(), null, " ".repeat(2 << 20)))
                    .hasRootCauseInstanceOf(org.apache.kafka.common.errors.RecordTooLargeException.class);
        }
    }
}
