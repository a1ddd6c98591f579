package io.backsight.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.backsight.message.Json;
import io.backsight.testing.RunningService;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Changed values through the API and the page, against the packaged jar. */
class WhatIfIT {
    private static final String API = "/api/v1/sites/what-if-trial/";
    private static final Path DRIVE = Path.of("src/test/resources/drive");

    private static RunningService service;

    private static JsonNode get(String path) throws IOException {
        return Json.MAPPER.readTree(service.get(API + path).body());
    }

    private static void post(String path, String body) {
        assertThat(service.send(HttpRequest.newBuilder(service.url(path))
                                .POST(HttpRequest.BodyPublishers.ofString(body)))
                        .statusCode())
                .isEqualTo(202);
    }

    /** A daily survey of the first section, until the face is 33 m past it and 7 m short of the second. */
    @BeforeAll
    static void drive() throws IOException {
        service = RunningService.shared();
        post(
                "/api/v1/sites",
                Files.readString(DRIVE.resolve("site.yaml"))
                        .replace("id: trial", "id: what-if-trial")
                        .replace("id: S3-07,", "id: S3-07, limits: {settlementMm: 5},"));
        await().atMost(RunningService.PATIENCE)
                .until(() -> service.get(API + "overview").statusCode() == 200);
        for (String kind : List.of("progress", "readings")) {
            post(
                    API + kind,
                    Files.readAllLines(DRIVE.resolve(kind + ".csv")).stream()
                            .filter(line -> line.matches(".*,time,.*|(left|S1-..),2026-03-(0.|1[0-4])T00.*"))
                            .collect(Collectors.joining("\n", "", "\n")));
        }
        await().atMost(RunningService.PATIENCE)
                .until(() -> get("sections/S1/forecast").path("asOf").asText().startsWith("2026-03-14")
                        && get("sections/S3/forecast").path("asOf").asText().startsWith("2026-03-14"));
    }

    @Test
    void theApiStartsFromThePublishedForecastAndLeavesItAlone() throws IOException {
        JsonNode published = get("sections/S1/forecast");
        JsonNode answer = get("what-if?section=S1&section=S3&set=volumeLossPct=5&sweep=axisDepth=15:25:5&rank");

        for (String side : List.of("value", "low", "high")) {
            assertThat(answer.at("/sections/0/present/maxSettlementMm/" + side).asDouble())
                    .isCloseTo(published.at("/final/maxSettlementMm/" + side).asDouble(), within(1e-4));
        }
        assertThat(answer.at("/sections/0/changed/maxSettlementMm/value").asDouble())
                .isCloseTo(published.at("/final/maxSettlementMm/value").asDouble(), within(0.1));
        assertThat(answer.at("/sections/1/changed/exceedanceProbability").asDouble())
                .isGreaterThan(0.99);
        assertThat(answer.at("/sections/0/sweep/steps")).hasSize(3);
        assertThat(answer.at("/sections/0/ranking/sources").findValuesAsText("name"))
                .contains("bore.volumeLossPct", "modelError");
        assertThat(get("sections/S1/forecast")).isEqualTo(published);

        assertThat(get("what-if?set=loss=1").path("detail").asText()).contains("bore.volumeLossPct");
        assertThat(service.get(API + "what-if?set=volumeLossPct=99").statusCode())
                .isEqualTo(400);
        assertThat(service.get(API + "what-if?sett=volumeLossPct=1").statusCode())
                .isEqualTo(400);
        assertThat(service.get(API + "what-if?section=S9").statusCode()).isEqualTo(404);
    }

    /** A loss of 1% strains this wall by 0.041%, and a loss of 3% takes it into category 2. */
    @Test
    void aSchemeWithBuildingsAndNoPointsCanBeChanged() {
        post("/api/v1/sites", """
                id: what-if-street
                timeZone: UTC
                limits: {damageCategory: 1}
                activities: [{id: east, type: drive, direction: increasing,
                   alignment: [{chainage: 0, easting: 0, northing: 0}, {chainage: 200, easting: 200, northing: 0}],
                   source: {model: peck, radius: 3, axisDepth: 20, widthFactor: 0.5, volumeLossPct: 1}}]
                buildings: [{id: <b>Mill, height: 8, foundationDepth: 2, footprint: [[100, -30], [100.01, -30], [100.01, 30], [100, 30]]}]
                """);
        await().atMost(RunningService.PATIENCE)
                .until(() -> service.get("/api/v1/sites/what-if-street").statusCode() == 200);
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.newPage(service);
            page.navigate("/#/sites/what-if-street/what-if");
            Locator loss = page.getByRole(AriaRole.SPINBUTTON, new Page.GetByRoleOptions().setName("Volume loss"));
            loss.fill("3");
            loss.press("Enter");
            assertThat(page.getByLabel("Buildings nearby").locator("tbody tr"))
                    .containsText(Pattern.compile("<b>Mill.*0\\.04.*0\\.12"));
            assertThat(chromium.faults()).isEmpty();
        }
    }

    @Test
    void thePageOpensAheadOfTheFaceAndTakesAChangeAMistakeAndASweep() {
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.newPage(service);
            page.navigate("/#/sites/what-if-trial");
            page.getByText("What if").click();
            assertThat(page.getByLabel("Section", new Page.GetByLabelOptions().setExact(true)))
                    .hasValue("S2");

            Locator loss = page.getByRole(AriaRole.SPINBUTTON, new Page.GetByRoleOptions().setName("Volume loss"));
            loss.fill("99");
            loss.press("Enter");
            assertThat(page.getByLabel("Final movement")).containsText("must be from 0 to 50");
            // The section stays within its 30 mm, and one of its points has a limit of its own.
            loss.fill("1");
            loss.press("Enter");
            assertThat(page.getByLabel("Sections nearby")).containsText("past the limit of S3-07");
            loss.fill("5");
            loss.press("Enter");
            assertThat(page.getByLabel("Final movement")).containsText("past the limit");
            assertThat(page.getByLabel("Final movement")).containsText("ahead of the face");
            assertThat(page.getByLabel("Sections nearby")).containsText("S3");
            assertThat(page.getByLabel("Where the uncertainty comes from")).containsText("own error");

            page.setViewportSize(375, 700);
            page.getByLabel("Value to sweep").selectOption("bore.axisDepth");
            assertThat(page.getByLabel("Sweep one value").locator("tbody tr")).hasCount(11);
            assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);

            page.navigate("/#/sites/what-if-trial/sections/S1");
            page.getByLabel("Views of the section").getByText("What if").click();
            assertThat(page.locator("main")).containsText("starts from the fit of");
            assertThat(chromium.faults()).isEmpty();
        }
    }
}
