package io.backsight.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.testing.RunningService;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;
import org.awaitility.Awaitility;

/** A small site on a running service: a section over a bore, and one with no sources and markup for a point's name. */
record SampleSite(RunningService service, String id) {
    static final String MARKUP = "<img src=x onerror=alert(1)>";
    /** 10:00 on 1 March 2026 at the site. */
    static final Instant START = Instant.parse("2026-03-01T02:00:00Z");

    private static final List<Integer> OFFSETS = List.of(-18, -12, -6, -3, 0, 3, 6, 12, 18);

    String file() {
        String points = OFFSETS.stream()
                .map(x -> "{id: P%d, offset: %d}".formatted(x + 18, x))
                .collect(Collectors.joining(", "));
        return """
                id: %s
                timeZone: Asia/Shanghai
                positive: down
                limits: {settlementMm: 30}
                sections:
                  - id: DK1
                    chainage: 100
                    sources: [{id: bore, model: biased-tunnel, axisDepth: 19.5, radius: 3, volumeLossPct: {prior: 1, sd: 0.6}}]
                    points: [%s]
                  - id: yard
                    chainage: 150
                    points: [{id: "%s"}, {id: wall}]
                """.formatted(id, points, MARKUP);
    }

    SampleSite define() {
        post("/api/v1/sites", file());
        await("");
        return this;
    }

    void read(String point, int hours, double value) {
        post(path() + "/readings", reading(point, hours, value));
    }

    /** A Gaussian trough across DK1. Returns once it has been fitted. */
    void survey(int hours, double peak) {
        post(
                path() + "/readings",
                OFFSETS.stream()
                        .map(x -> reading("P" + (x + 18), hours, peak * Math.exp(-x * x / (2 * 10.0 * 10.0))))
                        .collect(Collectors.joining(",", "[", "]")));
        String time = START.plus(hours, ChronoUnit.HOURS).toString();
        Awaitility.await()
                .atMost(RunningService.PATIENCE)
                .until(() -> get("/sections/DK1/forecast").contains(time));
    }

    String get(String route) {
        return service.get(path() + route).body();
    }

    /** The dashboard's address for one of the site's views. */
    String view(String rest) {
        return "/#/sites/" + id + rest;
    }

    private void await(String route) {
        Awaitility.await()
                .atMost(RunningService.PATIENCE)
                .until(() -> service.get(path() + route).statusCode() == 200);
    }

    private String path() {
        return "/api/v1/sites/" + id;
    }

    private static String reading(String point, int hours, double value) {
        return "{\"point\":\"%s\",\"time\":\"%s\",\"value\":%s}"
                .formatted(point, START.plus(hours, ChronoUnit.HOURS), value);
    }

    private void post(String path, String body) {
        HttpResponse<String> answer =
                service.send(HttpRequest.newBuilder(service.url(path)).POST(HttpRequest.BodyPublishers.ofString(body)));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
    }
}
