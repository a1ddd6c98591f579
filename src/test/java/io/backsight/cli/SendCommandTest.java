package io.backsight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.backsight.files.SiteFiles;
import io.backsight.message.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a stand-in for the API, which can be made to fail. */
class SendCommandTest {
    private static final String SITE =
            "id: 东 1\ntimeZone: UTC\npositive: down\nactivities: [{id: left, type: drive, direction: increasing}]\n"
                    + "sections: [{id: A, points: [{id: A1}, {id: A2}]}, {id: B, points: [{id: B1}]}]";

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final ConcurrentLinkedQueue<Integer> statuses = new ConcurrentLinkedQueue<>();
    private volatile String authorization;
    private HttpServer server;
    private Path site;
    private Path readings;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        site = Files.writeString(folder.resolve("site.yaml"), SITE);
        readings = Files.writeString(folder.resolve("r.csv"), "time,A1,B1,A2\n2026-03-02,4,5,6\n2026-03-01,1,2,3\n");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/v1/sites/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        authorization = exchange.getRequestHeaders().getFirst("Authorization");
        JsonNode body = Json.MAPPER.readTree(exchange.getRequestBody().readAllBytes());
        requests.add(exchange.getRequestMethod() + " "
                + exchange.getRequestURI().getPath().substring(14) + " " + body.findValuesAsText("value"));
        int status = Objects.requireNonNullElse(statuses.poll(), 200);
        byte[] reply = Json.bytes(
                status == 200 ? Map.of("definition", SiteFiles.read(site).definition()) : Map.of("detail", "Not now."));
        exchange.sendResponseHeaders(status, reply.length);
        exchange.getResponseBody().write(reply);
        exchange.close();
    }

    private CommandRun send(Object... args) {
        return CommandRun.of(Stream.concat(
                        Stream.of(
                                "send",
                                "--url",
                                "http://localhost:" + server.getAddress().getPort() + "/"),
                        Stream.of(args))
                .toArray());
    }

    @Test
    void footprintsAmongTheFilesAreSaidToBelongInTheSiteFile() throws IOException {
        CommandRun run = send(
                site,
                Files.writeString(folder.resolve("b.geojson"), "{\"type\": \"FeatureCollection\", \"features\": []}"));

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("buildings: b.geojson");
        assertThat(requests).isEmpty();
    }

    @Test
    void sendsTheSiteThenEachInstantsProgressAndSurveys() throws IOException {
        Path progress = Files.writeString(folder.resolve("p.csv"), "time,chainage\n2026-03-02,5\n");
        CommandRun run =
                send(readings, progress, site, "--token-file", Files.writeString(folder.resolve("token"), "s3cret\n"));
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(requests)
                .containsExactly(
                        "PUT 东 1 []",
                        "POST 东 1/readings [1.0, 3.0, 2.0]",
                        "POST 东 1/progress []",
                        "POST 东 1/readings [4.0, 6.0, 5.0]");
        assertThat(authorization).isEqualTo("Bearer s3cret");
        assertThat(run.err()).contains("100%");
        assertThat(run.out() + run.err()).contains("Sent 7 to site").doesNotContain("s3cret");
    }

    @Test
    void triesAgainThenSaysHowFarItGot() {
        statuses.addAll(List.of(200, 503));
        assertThat(send(readings, "--site", "东 1").code()).isZero();
        assertThat(requests).hasSize(3).startsWith("GET 东 1 []").last().isEqualTo(requests.get(1));

        statuses.addAll(List.of(200, 503, 503));
        CommandRun run = send(readings, "--site", "东 1", "--retries", 1);
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("503: Not now.", "0 of 6 were sent");
    }

    @Test
    void sendsNothingIfAFileIsInDoubt() throws IOException {
        send(site, readings, Files.writeString(folder.resolve("d.csv"), "time,A1\n04/03/2026,1"))
                .refused("--date-order");
        send(readings).refused("--site");
        send(site, "--site", "other").refused("the site file is for");
        assertThat(requests).isEmpty();
    }

    @Test
    void explainsARefusal() {
        statuses.addAll(List.of(404, 401));
        send(readings, "--site", "none").refused("Not now.");
        CommandRun run = send(readings, "--site", "none");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("token");
    }
}
