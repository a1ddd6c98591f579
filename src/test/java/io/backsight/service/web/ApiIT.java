package io.backsight.service.web;

import static io.backsight.service.web.Api.isProblem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.message.Json;
import io.backsight.message.Version;
import io.backsight.service.kafka.Topics;
import io.backsight.testing.RunningService;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** The API of the packaged jar, with no authentication. */
class ApiIT {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    private final Api api = new Api(RunningService.shared());

    private static String reading(String point, int hour, double value) {
        return "{\"point\":\"%s\",\"time\":\"%s\",\"value\":%s}\n"
                .formatted(point, START.plus(Duration.ofHours(hour)), value);
    }

    private String define(String id) {
        api.accepted("sites", Api.plainSite(id));
        return "sites/" + id;
    }

    @Test
    void aSiteThatIsReadEveryMinuteIsAdvisedToFitLessOften() {
        String site = define("api-logger");
        api.accepted(site + "/readings", reading("p", 0, 1));
        assertThat(api.await(site + "/overview", overview -> overview.hasNonNull("lastReadingAt"))
                        .path("advice"))
                .isEmpty();

        api.accepted(
                site + "/readings",
                IntStream.range(1, 12)
                        .mapToObj(minute -> "{\"point\":\"p\",\"time\":\"%s\",\"value\":1}\n"
                                .formatted(START.plusSeconds(60L * minute)))
                        .collect(Collectors.joining()));
        assertThat(api.await(
                                site + "/overview",
                                overview -> !overview.path("advice").isEmpty())
                        .at("/advice/0")
                        .asText())
                .contains("refitMinutes");
    }

    @Test
    void thirtySurveysSentAtOnceLeaveThirtyFits() {
        api.accepted("sites", """
                id: api-thirty
                timeZone: UTC
                positive: down
                sections:
                  - id: A
                    sources: [{id: bore, model: biased-tunnel, offset: 0, axisDepth: 19.5, radius: 3, betaDeg: 34.5}]
                    points: [{id: p0, offset: -24}, {id: p1, offset: -16}, {id: p2, offset: -8}, {id: p3, offset: 0},
                             {id: p4, offset: 8}, {id: p5, offset: 16}, {id: p6, offset: 24}]
                """);
        StringBuilder body = new StringBuilder();
        for (int survey = 0; survey < 30; survey++) {
            for (int point = 0; point < 7; point++) {
                body.append(reading(
                        "p" + point, 6 * survey, (4 + 0.2 * survey) * Math.exp(-Math.pow(8.0 * (point - 3), 2) / 300)));
            }
        }
        String section = "sites/api-thirty/sections/A/";

        assertThat(api.accepted("sites/api-thirty/readings", body.toString())
                        .path("taken")
                        .asInt())
                .isEqualTo(210);
        api.accepted("sites/api-thirty/readings", body.toString());

        JsonNode fits = api.awaitItems(section + "fits", 30);
        assertThat(fits)
                .map(fit -> Instant.parse(fit.path("asOf").asText()))
                .isEqualTo(IntStream.range(0, 30)
                        .mapToObj(survey -> START.plus(Duration.ofHours(6L * survey)))
                        .toList());
        assertThat(fits.at("/29/siteRevision"))
                .isEqualTo(api.await("sites/api-thirty", site -> true).path("revision"));
        assertThat(fits.at("/29/version").asText()).isEqualTo(Version.CURRENT);
        assertThat(api.awaitItems(section + "readings", 210)).hasSize(210);
        api.awaitItems(section + "forecasts", 30);
        assertThat(api.read(section + "fit?at=2026-03-01T15:00:00+08:00")).isEqualTo(fits.get(1));
        assertThat(api.read(section + "fits?thin=6&brief=true").path("items"))
                .hasSizeBetween(2, 6)
                .noneMatch(fit -> fit.has("residuals"));
        assertThat(api.read(section + "fits?brief").path("items")).hasSize(30).noneMatch(fit -> fit.has("residuals"));
        assertThat(api.await(section + "thresholds", any -> true).path("points"))
                .hasSize(7);
        JsonNode overview = api.read("sites/api-thirty/overview").at("/sections/0");
        assertThat(overview.at("/fit/asOf")).isEqualTo(fits.at("/29/asOf")).isEqualTo(overview.path("lastReadingAt"));
        assertThat(overview.at("/forecast/current/maxSettlementMm/value").asDouble())
                .isCloseTo(9.8, within(1.5));
        assertThat(api.get("sites/api-thirty/parameters.csv")
                        .body()
                        .lines()
                        .filter(line -> line.contains(",volumeLossPct,")))
                .hasSize(30);
    }

    @Test
    void anAlarmIsAnnouncedAcknowledgedShelvedAndExported() throws IOException {
        String site = define("api-alarm");
        try (Socket stream = api.open("GET /api/v1/events?site=api-alarm HTTP/1.1", "Host: localhost")) {
            Iterator<String> lines = new BufferedReader(
                            new InputStreamReader(stream.getInputStream(), StandardCharsets.UTF_8))
                    .lines()
                    .iterator();
            assertThat(next(lines, "heartbeat").has("lagSeconds")).isTrue();
            api.accepted(site + "/readings", reading("=q/1", 0, 31));
            JsonNode alarm = next(lines, "alarm");
            assertThat(alarm.path("level").asText()).isEqualTo("red");
            assertThat(next(lines, "change").path("types"))
                    .map(JsonNode::asText)
                    .contains("alarm");
            // It is announced only once it can be read.
            String path = "alarms/" + alarm.path("id").asText();
            assertThat(api.read(path).path("type").asText()).isEqualTo("alarm");

            isProblem(api.post(path + "/acknowledge", "{}"), 400, "by is missing");
            isProblem(
                    api.post(path + "/shelve", "{\"by\":\"x\",\"note\":\"y\",\"until\":\"2020-01-01T00:00:00Z\"}"),
                    400,
                    "future");
            api.accepted(path + "/acknowledge", "{\"by\":\"night shift\",\"note\":\"@seen\"}");
            api.await(path, latest -> latest.path("by").asText().equals("night shift"));
            api.accepted(
                    path + "/shelve",
                    "{\"by\":\"day shift\",\"note\":\"grouting\",\"until\":\""
                            + Instant.now().plusSeconds(3600) + "\"}");
            api.await(path, latest -> latest.hasNonNull("shelvedUntil"));

            assertThat(api.read(path + "/events").path("items"))
                    .map(event -> event.path("state").asText())
                    .containsSubsequence("raised", "acknowledged", "shelved");
        }
        assertThat(api.read("alarms?site=api-alarm").at("/items/0/type").asText())
                .isEqualTo("alarm");
        assertThat(api.read("sites").path("items"))
                .anyMatch(each -> each.path("id").asText().equals("api-alarm")
                        && each.path("level").asText().equals("red"));
        assertThat(api.awaitItems(site + "/actions", 2).at("/0/by").asText()).isEqualTo("day shift");
        assertThat(api.get(site + "/alarms.csv").body()).startsWith("\uFEFFid,").contains(",'=q/1,", ",'@seen,");
    }

    @Test
    void oneEventIsOneIncidentAndOneActionTakesAllItsAlarms() {
        String site = define("api-incident");
        api.accepted(
                site + "/readings",
                reading("p", 0, 31) + reading("测点", 0, 26) + reading("p", 24, 31.5) + reading("测点", 24, 26.5));
        JsonNode incidents = api.await(
                        "incidents?site=api-incident",
                        page -> page.findValuesAsText("confirmed").equals(List.of("true", "true")))
                .path("items");

        assertThat(incidents).hasSize(1);
        assertThat(incidents.at("/0/title").asText()).isEqualTo("Settlement at 2 points in section A");
        String path = "incidents/" + incidents.at("/0/id").asText();
        assertThat(api.await(
                                path,
                                incident -> incident.at("/readings/0/changeMm").asDouble() == 0.5)
                        .at("/readings/0/settlementMm")
                        .asDouble())
                .isEqualTo(31.5);
        assertThat(api.read(path + "?at=2026-03-01T12:00:00Z")
                        .at("/readings/0/settlementMm")
                        .asDouble())
                .isEqualTo(31);
        assertThat(api.read(site + "/report?date=2026-03-02")
                        .at("/incidents/0/confirmedLevel")
                        .asText())
                .isEqualTo("red");

        api.accepted(path + "/acknowledge", "{\"by\":\"night shift\",\"alarm\":\"another\"}");
        assertThat(api.await(path, incident -> !incident.path("pages").asBoolean())
                        .path("alarms"))
                .map(alarm -> alarm.path("by").asText())
                .containsExactly("night shift", "night shift");
        isProblem(api.get("incidents/none"), 404, "no incident none");
        isProblem(api.get("incidents?site=api-incident&section=Z"), 404, "no section Z");
    }

    private static JsonNode next(Iterator<String> lines, String event) throws IOException {
        for (int seen = 0; seen < 500; seen++) {
            if (lines.next().equals("event: " + event)) {
                return Json.MAPPER.readTree(lines.next().substring("data: ".length()));
            }
        }
        throw new AssertionError("no " + event + " came");
    }

    @Test
    void aDayIsReportedInTheSitesZoneAtItsCorrectedValues() {
        String site = define("api-day");
        // Midnight in Shanghai is hour 16.
        api.accepted(
                site + "/readings",
                reading("p", 15, 1) + reading("p", 16, 9) + reading("p", 39, 4) + reading("p", 40, 5));
        api.accepted(site + "/readings", reading("p", 16, -2));

        assertThat(api.awaitItems(site + "/sections/A/readings?point=p&corrections=true", 5))
                .map(each -> each.path("value").asInt() + " " + each.path("latest"))
                .containsExactly("1 true", "9 false", "-2 true", "4 true", "5 true");
        assertThat(api.read(site + "/sections/A/readings?point=p&corrections").path("items"))
                .hasSize(5);
        assertThat(api.read(site + "/report?date=2026-03-02").at("/sections/0/points/0"))
                .hasToString(
                        "{\"point\":\"p\",\"readings\":2,\"minMm\":-2.0,\"maxMm\":4.0,\"asOf\":\"2026-03-02T15:00:00Z\",\"settlementMm\":4.0,"
                                + "\"previousAsOf\":\"2026-03-01T15:00:00Z\",\"previousMm\":1.0,\"changeMm\":3.0}");
        assertThat(api.read(site + "/report").path("date").asText()).isEqualTo("2026-03-03");
        assertThat(api.get(site + "/readings.csv?point=p").body())
                .hasLineCount(5)
                .contains("A,p,2026-03-01T16:00:00Z,-2.0,mm,-2.0,corrected,");
        String next =
                api.read(site + "/sections/A/readings?limit=3").path("next").asText();
        assertThat(api.read(site + "/sections/A/readings?limit=3&cursor=" + next)
                        .path("items"))
                .hasSize(1);

        api.accepted(
                site + "/actions",
                "{\"action\":\"out-of-service\",\"point\":\"p\",\"by\":\"surveyor\",\"note\":\"paved over\"}");
        api.await(site, view -> !view.at("/sections/0/points/0/inService").asBoolean());
    }

    @Test
    void aFileIsPreviewedAndThenSent() {
        String site = define("api-file");
        byte[] file = "测点编号,监测时间,累计沉降(mm)\n测点,2026/3/1 08:00,1.5\np,2026/3/1 08:00,/\np,someday,2\n"
                .getBytes(Charset.forName("GBK"));

        JsonNode preview = Api.json(
                api.send("POST", site + "/readings?name=day.csv&preview", BodyPublishers.ofByteArray(file)), 200);
        assertThat(Stream.of("taken", "missing", "refused")
                        .map(count -> preview.path(count).asInt()))
                .containsExactly(1, 1, 1);
        assertThat(preview.at("/refusals/0/row").asInt()).isEqualTo(4);
        assertThat(preview.at("/sample/0/time").asText()).isEqualTo("2026-03-01T00:00:00Z");
        assertThat(preview.path("notes")).isNotEmpty();

        // As curl labels it.
        api.with("Content-Type", "application/x-www-form-urlencoded")
                .accepted(site + "/readings", "point,time,value\np,2026-03-02 08:00,2.5\n");
        assertThat(api.awaitItems(site + "/sections/A/readings", 1))
                .map(each -> each.path("value").asDouble())
                .containsExactly(2.5);
        isProblem(api.post(site + "/readings?name=day.csv&sheeet=1", "point,time,value\n"), 400, "sheeet");
    }

    @Test
    void whatIsHeldOrRejectedCanBeSeen() throws Exception {
        assertThat(api.accepted("sites/api-early/readings", reading("p", 0, 1))
                        .path("notes")
                        .toString())
                .contains("held");
        api.awaitItems("held?site=api-early", 1);
        api.awaitItems(define("api-early") + "/sections/A/readings", 1);
        assertThat(api.read("held?site=api-early").path("items")).isEmpty();

        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", api.service().bootstrapServers()),
                new StringSerializer(),
                new StringSerializer())) {
            producer.send(new ProducerRecord<>(
                            Topics.DEFAULT.readings(), "{\"site\":\"api-early\",\"point\":\"p\",\"value\":1}"))
                    .get();
        }
        assertThat(api.awaitItems("rejected?site=api-early", 1).at("/0/reason").asText())
                .contains("time");
    }

    @Test
    void aRefusedRowIsAlsoRejectedWithItsOwnBytesUnlessItIsOnlyPreviewed() {
        String site = define("api-refused");
        String badTime = "{ \"point\": \"p\", \"time\": \"someday\", \"value\": 45.0 }";
        String otherSite = "{\"site\":\"api-other\",\"point\":\"p\",\"time\":\"2026-03-01T00:00Z\",\"value\":46}";
        String previewed = reading("p", 0, 1) + "{\"point\":\"previewed\"}";
        assertThat(api.post(site + "/readings?preview", previewed).statusCode()).isEqualTo(200);

        api.accepted(site + "/readings", "[" + reading("p", 0, 1) + "," + badTime + "," + otherSite + "]");
        api.accepted(site + "/readings?name=day.csv", "point,time,value\np,2026-03-02 08:00,2\np,later,47\n");
        isProblem(api.post(site + "/readings", "{\"point\":\"p\",\"value\":48}"), 400, "time");

        assertThat(api.awaitItems("rejected?site=api-refused", 4))
                .map(row -> String.join(
                        " ",
                        row.at("/origin/source").asText(),
                        row.at("/origin/offset").asText(),
                        row.path("code").asText(),
                        row.path("original").asText()))
                .containsExactlyInAnyOrder(
                        "upload 2 bad-time " + badTime,
                        "upload 3 wrong-site " + otherSite,
                        "day.csv 3 bad-time p,later,47",
                        "upload 1 missing-field {\"point\":\"p\",\"value\":48}");
        assertThat(api.read("held?site=api-other").path("items")).isEmpty();
    }

    @Test
    void aFolderThatIsSentAgainDoesNotUndoALaterEditForUploads() throws Exception {
        String file = Api.plainSite("api-folder");
        String edited = file.replace("Asia/Shanghai", "UTC");
        ProducerRecord<String, String> fromFolder = new ProducerRecord<>(
                Topics.DEFAULT.sites(),
                null,
                "api-folder",
                file,
                List.of(new RecordHeader(Topics.FOLDER_HEADER, new byte[0])));
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", api.service().bootstrapServers()),
                new StringSerializer(),
                new StringSerializer())) {
            producer.send(fromFolder).get();
            api.accepted("sites", edited);
            producer.send(fromFolder).get();
        }

        assertThat(Api.json(api.post("sites?preview", edited), 200)
                        .path("changed")
                        .asBoolean())
                .isFalse();
        assertThat(api.accepted("sites/api-folder/readings", "point,time,value\np,2026-03-01 08:00,1\n")
                        .path("from")
                        .asText())
                .isEqualTo("2026-03-01T08:00:00Z");
    }

    @Test
    void idsMayHoldAnythingThatASiteFileAllows() {
        String path = "sites/"
                + URLEncoder.encode("api 五号线;a+b%?#", StandardCharsets.UTF_8).replace("+", "%20");
        String file = Api.plainSite("api 五号线;a+b%?#");
        assertThat(Api.json(api.send("PUT", path + "?preview=true", BodyPublishers.ofString(file)), 200)
                        .path("changed")
                        .asBoolean())
                .isTrue();
        assertThat(Api.json(api.send("PUT", path, BodyPublishers.ofString(file)), 202)
                        .path("changed")
                        .asBoolean())
                .isTrue();
        assertThat(Api.json(api.send("PUT", path, BodyPublishers.ofString(file)), 202)
                        .path("changed")
                        .asBoolean())
                .isFalse();

        api.accepted(path + "/readings", reading("=q/1", 0, 1));

        assertThat(api.awaitItems(path + "/sections/A/readings?point=%3Dq%2F1", 1))
                .hasSize(1);
    }

    @Test
    void whatAWindowsScriptSendsIsTakenAsItWasMeant() {
        String site = "sites/api-script";
        String marked = "\uFEFF{\"Point\":\"p\",\"Time\":\"2026-03-01T08:00Z\",\"Value\":1}";
        assertThat(Api.json(api.post(site + "/readings", marked), 202)
                        .path("taken")
                        .asInt())
                .isEqualTo(1);
        api.accepted("sites", Api.plainSite("api-script").replace("id: A", "id: DK1+200"));
        api.awaitItems(site + "/sections/DK1+200/readings", 1);
        isProblem(api.get(site + "/readings.csv?section=DK1+200"), 404, "write + as %2B");

        String action =
                "{\"Action\":\"out-of-service\",\"Point\":\"p\",\"By\":\"a\",\"Note\":\"paved over\",\"Time\":%s}";
        assertThat(Api.json(api.post(site + "/actions", action.formatted("\"2026-03-02 08:00\"")), 202)
                        .path("time")
                        .asText())
                .isEqualTo("2026-03-02T00:00:00Z");
        api.accepted(site + "/actions", action.formatted("null"));
    }

    @Test
    void everyErrorIsAProblemThatNamesItsCause() throws IOException {
        String site = define("api-errors");
        api.await(site + "/overview", any -> true);

        isProblem(api.get("nothing"), 404, "no such route");
        isProblem(api.send("DELETE", site, BodyPublishers.noBody()), 405, "method");
        isProblem(api.get("sites/nowhere%00/overview"), 404, "no site nowhere");
        isProblem(api.get("alarms?site=nowhere"), 404, "no site nowhere");
        isProblem(api.get("alarms?site=api-errors&point=z"), 404, "no point z");
        isProblem(api.get("alarms?section=api-nowhere"), 404, "section api-nowhere");
        isProblem(api.get("alarms?point=api-nowhere"), 404, "point api-nowhere");
        isProblem(api.get(site + "/actions?point=z"), 404, "no point z");
        isProblem(api.get(site + "/progress?activity=lfet"), 404, "no activity lfet");
        assertThat(List.of("alarms?site=api-errors&point=p", "alarms?section=A", "alarms?point=p"))
                .allMatch(path -> api.get(path).statusCode() == 200);
        isProblem(api.get(site + "/sections/Z/fits"), 404, "no section Z");
        isProblem(api.get(site + "/sections/A/readings?point=z"), 404, "no point z");
        isProblem(api.get(site + "/readings.csv?section=A&point=z"), 404, "Section A has no point z");
        isProblem(api.get(site + "/readings.csv?from=2026-03-02T00:00Z&to=2026-03-01T00:00Z"), 400, "from is after to");
        isProblem(api.get(site + "/sections/A/fit"), 404, "no fit yet");
        for (String query : List.of(
                "from=yesterday",
                "to=%2B999999999-01-01T00:00:00Z",
                "limit=0",
                "limit=99999999999",
                "cursor=x",
                "order=up",
                "thin=1")) {
            isProblem(api.get(site + "/sections/A/fits?" + query), 400, query.split("=", -1)[0]);
        }
        isProblem(api.post("sites", Api.plainSite("x") + "limts: {}\n"), 400, "limts");
        isProblem(api.send("PUT", site, BodyPublishers.ofString(Api.plainSite("other"))), 400, "other");
        isProblem(api.post(site + "/readings", ""), 400, "the body is empty");
        isProblem(api.post(site + "/readings", "{\"point\":"), 400, "JSON");
        isProblem(api.post(site + "/readings", "{\"site\":\"other\"}"), 400, "other");
        isProblem(
                api.send(
                        "POST",
                        site + "/actions",
                        BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[20_000]))),
                413,
                "at most");
        assertThat(api.raw("POST /api/v1/sites HTTP/1.1", "Host: localhost", "Content-Length: 9999999999"))
                .endsWith("413");
        assertThat(api.raw("GET /api/v1/sites?x=%zz HTTP/1.1", "Host: localhost"))
                .endsWith("400");
    }

    @Test
    void aForeignPageCanDoNothing() throws IOException {
        String file = Api.plainSite("api-foreign");
        isProblem(api.with("Origin", "http://foreign.invalid").post("sites", file), 403, "Another site");
        isProblem(api.with("Origin", "null").post("sites", file), 403, "Another site");
        isProblem(api.with("Origin", "http://127.0.0.1:1").post("sites", file), 403, "Another site");
        isProblem(api.with("Sec-Fetch-Site", "same-site").get("events"), 403, "Another site");
        Api followingLink = api.with("Sec-Fetch-Site", "cross-site")
                .with("Sec-Fetch-Mode", "navigate")
                .with("Sec-Fetch-Dest", "document");
        isProblem(followingLink.post("sites", file), 403, "Another site");
        assertThat(followingLink.get("me").statusCode()).isEqualTo(200);
        for (String name : List.of("foreign.invalid", "localhost.foreign.invalid", "127.0.0.1.foreign.invalid")) {
            assertThat(api.raw("GET /api/v1/sites HTTP/1.1", "Host: " + name)).endsWith("403");
            assertThat(api.raw("GET /q/metrics HTTP/1.1", "Host: " + name)).endsWith("403");
        }

        assertThat(api.with("Origin", api.service().url("").toString())
                        .post("sites?preview=true", file)
                        .statusCode())
                .isEqualTo(200);
        assertThat(api.raw("GET /api/v1/me HTTP/1.1", "Host: [::1]:8080")).endsWith("200");
        assertThat(api.get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'self'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void theManualNamesEveryRouteThatOpenApiDoes() throws IOException {
        String manual = Files.readString(Path.of("docs", "api.md"));
        JsonNode paths = api.read("/q/openapi?format=json").path("paths");

        assertThat(paths.has("/api/v1/events")).isTrue();
        assertThat(paths.size()).isGreaterThan(20);
        paths.fieldNames()
                .forEachRemaining(path -> assertThat(manual)
                        .contains(path.replace("/api/v1/", "").replace("sites/{site}/sections/{section}/", "")
                                + (path.endsWith("report") ? "?" : "`")));
    }
}
