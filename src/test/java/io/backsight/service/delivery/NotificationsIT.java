package io.backsight.service.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.backsight.cli.CommandRun;
import io.backsight.dashboard.Chromium;
import io.backsight.message.Json;
import io.backsight.site.Reading;
import io.backsight.testing.RunningService;
import io.backsight.testing.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Named targets in the packaged service, as the people told, the command and the dashboard see them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NotificationsIT {
    private static final String SITE = """
            {"id": "%s", "timeZone": "UTC", "positive": "down", "limits": {"settlementMm": 30},
             "alarms": {"deviationMm": 100, "forecastProbability": 0.99}, "sections": [{"id": "S", "points": [{"id": "P"}]}]}""";

    private final Receiver room = new Receiver();
    private final Mailbox mailbox = new Mailbox(server -> server);
    private RunningService service;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        // This file stands in for Compose's names.
        Path hosts = Files.writeString(
                folder.resolve("hosts"),
                "127.0.0.1 localhost chat_room mail_relay "
                        + InetAddress.getLocalHost().getHostName() + "\n");
        service = RunningService.serve()
                .alsoJvm("-Djdk.net.hosts.file=" + hosts)
                .env("BACKSIGHT_NOTIFY_NIGHT_SHIFT_TYPE", "slack")
                .env("BACKSIGHT_NOTIFY_NIGHT_SHIFT_URL", room.url("/top-secret").replace("127.0.0.1", "chat_room"))
                .env("BACKSIGHT_NOTIFY_NIGHT_SHIFT_SITES", "north")
                .env("BACKSIGHT_NOTIFY_DUTY_TYPE", "email")
                .env("BACKSIGHT_NOTIFY_DUTY_URL", "smtp://mail_relay:" + mailbox.port())
                .env("BACKSIGHT_NOTIFY_DUTY_STARTTLS", "false")
                .env("BACKSIGHT_NOTIFY_DUTY_FROM", "backsight@example.org")
                .env("BACKSIGHT_NOTIFY_DUTY_TO", "duty@example.org")
                .env("BACKSIGHT_NOTIFY_DUTY_SITES", "north")
                .start();
        for (String site : List.of("north", "south")) {
            try (Wire wire = new Wire(service.bootstrapServers(), site)) {
                wire.define(Json.MAPPER.readTree(SITE.formatted(site)));
            }
        }
    }

    @AfterAll
    void stop() {
        service.close();
        room.close();
        mailbox.close();
    }

    @AfterEach
    void mendTheRoom() {
        room.status = 200;
    }

    @Test
    void aRedReachesTheMailboxAndTheRoomWithALink() throws Exception {
        try (Wire wire = new Wire(service.bootstrapServers(), "north")) {
            Instant start = Instant.parse("2026-03-01T00:00:00Z");
            wire.send(List.of(
                    new Reading("north", "P", start, 31), new Reading("north", "P", start.plusSeconds(3600), 32)));
        }
        Awaitility.await().atMost(RunningService.PATIENCE).untilAsserted(() -> {
            assertThat(mailbox.subjects())
                    .containsOnlyOnce("[Backsight] RED at north: Settlement at point P in section S");
            assertThat(room.taken().toString())
                    .contains(
                            "RED at north",
                            service.url("/#/sites/north/alarms?incident=").toString());
        });
    }

    @Test
    void theCommandSendsTestsAndSaysWhichFailed() throws Exception {
        room.status = 404;
        CommandRun test = CommandRun.of("notify", "--test", "--url", service.url("/"));
        assertThat(test.code()).isEqualTo(1);
        assertThat(test.out())
                .containsPattern("duty \\(email at mail_relay:\\d+\\): it took the test")
                .containsPattern("night-shift .*: the test failed: HTTP 404");
        assertThat(mailbox.subjects()).contains("[Backsight] Test");
        assertThat(CommandRun.of("notify", "--url", service.url("/")).out()).contains("failing since");
        assertThat(service.log()
                        + service.get("/q/metrics").body()
                        + service.get("/api/v1/targets").body())
                .doesNotContain("top-secret");

        room.status = 200;
        assertThat(CommandRun.of("notify", "--test", "night-shift", "--url", service.url("/"))
                        .code())
                .isZero();
        assertThat(CommandRun.of("notify", "day-shift", "--url", service.url("/"))
                        .err())
                .contains("the service has duty, night-shift");
        assertThat(CommandRun.of("notify", "--url", RunningService.shared().url("/"))
                        .err())
                .contains("no target is set");
    }

    @Test
    void everyPageSaysWhenAlarmsReachNobody() {
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.newPage(service);
            Locator notice = page.locator("#target-notice");
            page.navigate("#/notifications");
            PlaywrightAssertions.assertThat(notice).containsText("No notification target is set for south");
            Locator card = page.getByLabel("night-shift");
            room.status = 403;
            card.getByText("Send a test").click();
            PlaywrightAssertions.assertThat(card).containsText("The test failed");
            page.screenshot(
                    new Page.ScreenshotOptions().setPath(Path.of("target", "screenshots", "notifications.png")));
            page.navigate("#/sites/north/data");
            PlaywrightAssertions.assertThat(notice).containsText("The target night-shift is failing (HTTP 403");

            room.status = 200;
            page.navigate("#/sites/north/notifications");
            card.getByText("Send a test").click();
            PlaywrightAssertions.assertThat(notice).isEmpty();
            assertThat(chromium.faults()).isEmpty();

            page = chromium.newPage(RunningService.shared());
            page.navigate("#/");
            PlaywrightAssertions.assertThat(page.locator("#target-notice")).containsText("Nobody is told of alarms.");
        }
    }
}
