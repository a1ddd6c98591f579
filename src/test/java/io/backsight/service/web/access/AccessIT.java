package io.backsight.service.web.access;

import static io.backsight.service.web.Api.isProblem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.service.history.Postgres;
import io.backsight.service.web.Api;
import io.backsight.testing.RunningService;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The packaged jar as an operator would run it: with tokens, an OIDC provider and PostgreSQL. The last two are down when it starts. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AccessIT {
    private static final String VIEWER = "viewer-token-0123456789";
    private static final String SENDER = "sender-token-0123456789";
    private static final String OPERATOR = "operator-${token}-0123456789";

    private static final String READING = "{\"point\":\"p\",\"time\":\"2026-03-01 08:00\",\"value\":1}";

    private static MockProvider provider;
    private static Postgres postgres;
    private static Api anyone;

    @BeforeAll
    static void start() throws Exception {
        postgres = Postgres.fresh();
        provider = new MockProvider();
        provider.up = false;
        postgres.reachable(false);
        anyone = new Api(RunningService.serve("--database", postgres.url())
                .env(
                        "BACKSIGHT_TOKENS",
                        "wall:viewer:" + VIEWER + ",logger:sender:" + SENDER + ",engineer:operator:" + OPERATOR)
                .env("BACKSIGHT_OIDC_ISSUER", provider.issuer())
                .env("BACKSIGHT_OIDC_CLIENT_ID", MockProvider.CLIENT)
                .env("BACKSIGHT_OIDC_CLIENT_SECRET", MockProvider.SECRET)
                .env("BACKSIGHT_OIDC_OPERATOR", "admins, control-room")
                .env("BACKSIGHT_MAX_SITES", "1")
                .env("BACKSIGHT_MAX_EVENT_STREAMS", "1")
                .start());
    }

    @AfterAll
    static void stop() {
        if (anyone == null) {
            return;
        }
        String log = anyone.service().log();
        anyone.service().close();
        provider.close();
        assertThat(log).doesNotContain(Postgres.PASSWORD, VIEWER, SENDER, OPERATOR, MockProvider.SECRET);
    }

    @Test
    @Order(1)
    void feedsGoOnWithoutTheDatabaseOrTheProvider() {
        Api viewer = anyone.bearer(VIEWER);
        anyone.bearer(OPERATOR).accepted("sites", Api.plainSite("s"));
        anyone.bearer(SENDER).accepted("sites/s/readings", READING);
        assertThat(anyone.bearer(SENDER).read("sites/s").at("/definition/id").asText())
                .isEqualTo("s");
        isProblem(viewer.get("sites"), 503, "database");
        isProblem(anyone.get("/"), 503, "provider");
        assertThat(anyone.get("/q/health/ready").statusCode()).isEqualTo(200);
        assertThat(Api.json(anyone.get("/q/health"), 503).toString()).contains("the database cannot be used");
        assertThat(viewer.get("/q/metrics").body())
                .contains("backsight_history_up 0.0", "backsight_history_lag_seconds ");

        postgres.reachable(true);
        provider.up = true;

        assertThat(viewer.awaitItems("sites/s/sections/A/readings", 1)
                        .at("/0/asOf")
                        .asText())
                .isEqualTo("2026-03-01T00:00:00Z");
        assertThat(viewer.read("sites/s/revisions").at("/items/0/by").asText()).isEqualTo("engineer");
        assertThat(anyone.service().log()).contains("logger sent readings to s: 1,");
    }

    @Test
    void theLogNamesWhoSentAFileThatWasTakenOnlyInPart() {
        String replaced =
                "Point,Date,Cumulative (mm),Remarks\np,2026-04-02,1,\np,2026-04-03,2,\np,2026-04-04,0,stud replaced\np,2026-04-05,1,\n";

        isProblem(anyone.bearer(SENDER).post("sites/s/readings?name=f.csv", replaced), 403, "the others were");

        await().until(anyone.service()::log, log -> log.contains("logger sent readings to s: 2,"));
    }

    @Test
    void eachRoleMayDoItsOwnWorkAndNoMore() {
        for (String path : List.of("sites", "events", "me", "/q/metrics", "/q/openapi", "/q/health/../metrics")) {
            isProblem(anyone.get(path), 401, "Sign in");
            isProblem(anyone.bearer(VIEWER + "x").get(path), 401, "not known");
        }
        isProblem(anyone.bearer(VIEWER).post("sites/s/readings", READING), 403, "sender");
        isProblem(anyone.bearer(SENDER).get("sites/s/overview"), 403, "viewer");
        assertThat(anyone.bearer(SENDER).get("sites/s").statusCode()).isEqualTo(200);
        for (String path : List.of(
                "sites", "sites/s/actions", "alarms/a/acknowledge", "alarms/a/shelve", "sites/s/readings/../actions")) {
            isProblem(anyone.bearer(SENDER).post(path, "{}"), 403, "operator");
            isProblem(anyone.bearer(VIEWER).post(path, "{}"), 403, "operator");
        }
    }

    @Test
    void theProvidersTokensCountOnlyIfTheyAreGoodAndMeantForBacksight() {
        ObjectNode claims = provider.claims("backsight-viewer");
        String good = provider.sign(claims);
        assertThat(anyone.bearer(good).read("me").path("roles"))
                .map(JsonNode::asText)
                .containsExactly("viewer");

        String promoted = provider.sign(provider.claims("admins"));
        for (String bad : List.of(
                provider.sign(claims.deepCopy().put("aud", "another-service")),
                provider.sign(claims.deepCopy().put("iss", "https://elsewhere.invalid")),
                provider.sign(claims.deepCopy().put("exp", 1_000_000)),
                promoted.substring(0, promoted.lastIndexOf('.')) + good.substring(good.lastIndexOf('.')))) {
            isProblem(anyone.bearer(bad).get("sites"), 401, "not known");
        }
        isProblem(anyone.bearer(provider.sign(provider.claims("canteen"))).get("sites"), 403, "viewer");
    }

    @Test
    void aBrowserSignsInActsUnderItsOwnNameAndSignsOut() {
        HttpResponse<String> challenge = anyone.get("/");
        assertThat(location(challenge).toString()).startsWith(provider.issuer() + "/authorize");
        URI callback = location(anyone.service().send(HttpRequest.newBuilder(location(challenge))));
        HttpResponse<String> signedIn =
                anyone.with("Cookie", cookies(challenge)).get("/?" + callback.getRawQuery());
        assertThat(location(signedIn)).isEqualTo(anyone.service().url("/"));
        assertThat(signedIn.headers().allValues("Set-Cookie"))
                .filteredOn(cookie -> cookie.startsWith("q_session"))
                .isNotEmpty()
                .allSatisfy(cookie ->
                        assertThat(cookie).containsIgnoringCase("HttpOnly").contains("SameSite=Lax"));
        Api browser = anyone.with("Cookie", cookies(signedIn));
        String action =
                "{\"action\":\"out-of-service\",\"point\":\"p\",\"by\":\"someone else\",\"note\":\"paved over\"}";

        isProblem(
                browser.with("Origin", "http://foreign.invalid").post("sites/s/actions", action), 403, "Another site");
        browser.accepted("sites/s/actions", action);

        assertThat(browser.awaitItems("sites/s/actions", 1))
                .map(done -> done.path("by").asText())
                .containsExactly("night shift");
        HttpResponse<String> signedOut =
                browser.get(browser.read("me").path("logout").asText());
        assertThat(location(signedOut).toString()).startsWith(provider.issuer() + "/end?id_token_hint=");
        assertThat(signedOut.headers().allValues("Set-Cookie"))
                .isNotEmpty()
                .allMatch(cookie -> cookie.contains("Max-Age=0"));
        Api damaged = anyone.with("Cookie", "q_session_backsight=damaged");
        isProblem(damaged.get("sites"), 401, "Sign in");
        assertThat(damaged.get("/").statusCode()).isEqualTo(302);
    }

    private static URI location(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(302);
        return URI.create(response.headers().firstValue("Location").orElseThrow());
    }

    private static String cookies(HttpResponse<String> response) {
        return response.headers().allValues("Set-Cookie").stream()
                .filter(cookie -> !cookie.contains("Max-Age=0"))
                .map(cookie -> cookie.split(";", -1)[0])
                .collect(Collectors.joining("; "));
    }

    @Test
    void sitesAndStreamsAreLimited() throws IOException {
        isProblem(anyone.bearer(OPERATOR).post("sites", Api.plainSite("second")), 413, "backsight.max-sites");
        anyone.bearer(OPERATOR).accepted("sites", Api.plainSite("s"));

        String[] request = {"GET /api/v1/events HTTP/1.1", "Host: localhost", "Authorization: Bearer " + VIEWER};
        try (Socket first = anyone.open(request)) {
            assertThat(new String(first.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                    .endsWith("200");
            assertThat(anyone.raw(request)).endsWith("429");
        }
        Awaitility.await()
                .atMost(RunningService.PATIENCE)
                .until(() -> anyone.raw(request).endsWith("200"));
    }

    /** By the address that people use, so that this test never listens beyond loopback; {@link AccessSettingsTest} has the others. */
    @Test
    void itWillNotStartExposedWithoutAuthentication() {
        try (RunningService exposed = RunningService.serve()
                .env("BACKSIGHT_URL", "https://backsight.invalid")
                .launch()) {
            assertThat(exposed.process().exitCode()).isEqualTo(2);
            assertThat(exposed.log()).contains("needs authentication").doesNotContain("\tat ");
        }
    }
}
