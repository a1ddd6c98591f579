package io.backsight.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import io.backsight.message.Json;
import io.backsight.scheme.SampleScheme;
import io.backsight.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scheme, from its five files to its plan, against the packaged jar. */
class SchemeIT {
    private static final String API = "/api/v1/sites/scheme/";

    @TempDir
    Path folder;

    private static JsonNode get(RunningService service, String path) throws IOException {
        return Json.MAPPER.readTree(service.get(API + path).body());
    }

    /** A table's first ten days, since the service would fit every survey of the year. */
    private Path firstDays(String name) throws IOException {
        return Files.write(
                folder.resolve(name),
                Files.readAllLines(SampleScheme.FOLDER.resolve(name)).stream()
                        .filter(line -> line.contains("time") || line.matches(".*,2026-03-(0.|10)T.*"))
                        .toList());
    }

    private static void upload(Page page, String view, Path... files) {
        page.navigate("about:blank");
        page.navigate(view);
        page.locator("input[type=file]").setInputFiles(files);
        page.locator("button.primary").click();
        assertThat(page.locator("main")).containsText(Pattern.compile("was sent|Sent [\\d,]+ records"));
    }

    @Test
    void uploadedFilesGiveAPlanThatOpensItsPointsGoesBackInTimeAndIsExportedAndReported() throws IOException {
        try (Chromium chromium = new Chromium()) {
            RunningService service = RunningService.shared();
            Page page = chromium.newPage(service);
            Path sample = SampleScheme.FOLDER;
            upload(
                    page,
                    "/#/data",
                    sample.resolve("points.csv"),
                    sample.resolve("site.yaml"),
                    sample.resolve("alignment.csv"));
            await().atMost(RunningService.PATIENCE)
                    .until(() -> service.get(API + "plan").statusCode() == 200);
            page.navigate("/#/sites/scheme");
            assertThat(page.locator("main")).containsText("from the site file alone");

            upload(page, "/#/sites/scheme/data?kind=progress", firstDays("progress.csv"));
            upload(page, "/#/sites/scheme/data", firstDays("readings.csv"));
            String last = "sections/left-12100/fit";
            await().atMost(RunningService.PATIENCE)
                    .until(() -> get(service, last).path("asOf").asText().startsWith("2026-03-10T12"));
            assertThat(get(service, "drives/left").path("faceChainage").asDouble())
                    .isEqualTo(12_066);

            // The simulator put C00 at chainage 12044, and has it end at 9.52 mm.
            JsonNode point = get(service, "points.geojson")
                    .path("features")
                    .valueStream()
                    .filter(feature -> feature.path("id").asText().equals("C00"))
                    .findFirst()
                    .orElseThrow();
            assertThat(point.at("/geometry/coordinates").toString()).isEqualTo("[431171.025,3392365.897]");
            assertThat(point.at("/properties/chainage").asDouble()).isCloseTo(12_044, within(0.1));
            assertThat(point.at("/properties/finalLowMm").asDouble()).isBetween(3.0, 9.52);
            assertThat(point.at("/properties/finalHighMm").asDouble()).isBetween(9.52, 30.0);
            // Chainage 12200 is far ahead of the face, so its settlement goes as the loss that is asked for.
            JsonNode sweep = get(service, "what-if?section=left-12200&sweep=volumeLossPct=1,2")
                    .at("/sections/0/sweep/steps");
            assertThat(sweep.at("/1/changed/maxSettlementMm/value").asDouble()
                            / sweep.at("/0/changed/maxSettlementMm/value").asDouble())
                    .isCloseTo(2, within(0.1));
            assertThat(get(service, "contours.geojson?when=final").findValuesAsText("settlementMm"))
                    .startsWith("1.0", "2.0", "5.0");
            assertThat(service.get(API + "contours.geojson?when=9").statusCode())
                    .isEqualTo(400);
            assertThat(get(service, "due?by=2026-03-11T12:00:00Z").findValuesAsText("point"))
                    .contains("C03", "B17")
                    .doesNotContain("C30");

            page.navigate("/#/sites/scheme");
            assertThat(page.getByLabel("Long section")).containsText("12+066");
            page.getByRole(AriaRole.SLIDER).press("Home");
            assertThat(page.getByLabel("Long section").locator(".figures")).containsText("12+000");
            page.getByText("Back to live").click();

            // Finding a point brings it to the middle. It is then clicked where a drag has taken it.
            page.getByLabel("Find a point").fill("C00");
            assertThat(page.locator(".plan-readout")).containsText("12+044");
            page.locator("canvas").scrollIntoViewIfNeeded();
            BoundingBox map = page.locator("canvas").boundingBox();
            page.mouse().move(map.x + map.width / 2, map.y + map.height / 2);
            page.mouse().down();
            page.mouse().move(map.x + map.width / 2 + 90, map.y + map.height / 2 + 40);
            page.mouse().up();
            page.mouse().click(map.x + map.width / 2 + 90, map.y + map.height / 2 + 40);
            assertThat(page).hasURL(Pattern.compile("/sections/left-12050\\?point=C00$"));
            assertThat(page.locator("h1")).containsText("left-12050");

            page.setViewportSize(375, 700);
            page.navigate("/#/sites/scheme");
            assertThat(page.locator("plan-map canvas")).isVisible();
            assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);

            page.navigate("/#/sites/scheme/report?date=2026-03-09");
            assertThat(page.locator(".sheet plan-map canvas")).isVisible();
            assertThat(page.locator(".sheet")).containsText("Near a face");

            buildingsAreAddedFromGeoJsonAndShown(service, page);
            assertThat(chromium.faults()).isEmpty();
        }
    }

    /** The mill stands across the drive at chainage 12044, which the face has passed. */
    private void buildingsAreAddedFromGeoJsonAndShown(RunningService service, Page page) throws IOException {
        Path sample = SampleScheme.FOLDER;
        String feature = """
                {"type": "Feature", "properties": {%s}, "geometry": {"type": "Polygon", "coordinates":
                  [[[431150, %2$d], [431190, %3$d], [431186, %4$d], [431146, %5$d], [431150, %2$d]]]}}""";
        page.setViewportSize(1280, 800);
        upload(
                page,
                "/#/data",
                Files.writeString(
                        folder.resolve("streets.json"),
                        "{\"type\": \"FeatureCollection\", \"features\": ["
                                + feature.formatted(
                                        "\"id\": \"<b>Mill\", \"storeys\": 3", 3392386, 3392353, 3392348, 3392381)
                                + ","
                                + feature.formatted(
                                        "\"id\": \"Tower\", \"height\": 40, \"piled\": true",
                                        3392370,
                                        3392337,
                                        3392332,
                                        3392365)
                                + "]}"),
                sample.resolve("points.csv"),
                sample.resolve("alignment.csv"),
                Files.writeString(
                        folder.resolve("site.yaml"),
                        Files.readString(sample.resolve("site.yaml")) + "\nbuildings: streets.json\n"));
        await().atMost(RunningService.PATIENCE)
                .until(() -> service.get(API + "buildings/%3Cb%3EMill").statusCode() == 200);
        JsonNode buildings = get(service, "buildings.geojson");
        assertThat(buildings.findValuesAsText("building")).containsExactly("<b>Mill", "Tower");
        assertThat(buildings.at("/features/0/properties/finalMm").asDouble()).isBetween(3.0, 30.0);
        assertThat(buildings.at("/features/1/properties/category").isNull()).isTrue();

        page.navigate("/#/sites/scheme");
        assertThat(page.getByLabel("Buildings most at risk")).containsText("Outside the method: Tower");
        page.getByLabel("Buildings most at risk").getByText("<b>Mill").click();
        assertThat(page.locator("h1")).containsText("Building <b>Mill");
        assertThat(page.locator("main")).containsText("not a structural survey");
        assertThat(page.getByLabel("Worst wall", new Page.GetByLabelOptions().setExact(true)))
                .containsText("Hogging");
        assertThat(page.getByLabel("Its studs against")).containsText("C00");
        page.navigate("/#/sites/scheme/buildings/Tower");
        assertThat(page.locator("main")).containsText("it stands on piles");
        page.navigate("/#/sites/scheme/report?date=2026-03-10");
        assertThat(page.locator(".sheet")).containsText("<b>Mill");
    }
}
