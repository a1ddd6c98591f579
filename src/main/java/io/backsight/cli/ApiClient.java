package io.backsight.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.cli.console.Failure;
import io.backsight.files.EventJson;
import io.backsight.message.Json;
import io.backsight.model.InvalidInput;
import io.backsight.site.Action;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Site;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A client for the part of the HTTP API that the commands use. Every request but a test is safe to repeat. */
final class ApiClient {
    private static final Set<Integer> RETRYABLE = Set.of(429, 502, 503, 504);
    private static final Duration MAX_PAUSE = Duration.ofSeconds(30); // Chosen cap on the back-off.

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String base;
    private final @Nullable String token;
    private final int retries;
    private final Consumer<String> notices;

    ApiClient(String url, @Nullable String token, int retries, Consumer<String> notices) {
        base = (url.contains("://") ? url : "http://" + url).replaceFirst("/*(/api/v1)?/*$", "");
        this.token = token;
        this.retries = retries;
        this.notices = notices;
        URI uri;
        try {
            uri = new URI(base);
        } catch (URISyntaxException e) {
            uri = URI.create("");
        }
        if (uri.getHost() == null
                || uri.getPort() > 65_535
                || uri.getUserInfo() != null
                || !base.matches("https?://[^?#]*")) {
            throw new InvalidInput("--url must be an address such as http://localhost:8080, with no password in it");
        } else if (token != null && !token.matches("[!-~]+")) {
            throw new InvalidInput("the token must be one word of printable ASCII");
        } else if (token != null
                && base.startsWith("http:")
                && !uri.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]")) {
            notices.accept("The token travels unencrypted; use an https address.");
        }
    }

    /** The same client, for a request that is not worth a wait. */
    ApiClient once() {
        return new ApiClient(base, token, 0, notice -> {});
    }

    String address() {
        return base;
    }

    JsonNode site(String id) {
        return call("GET", path(id), new byte[0]);
    }

    JsonNode putSite(Site site) {
        return call("PUT", path(site.id()), Json.bytes(site.definition()));
    }

    /** Each point's last reading at or before a time. */
    JsonNode survey(String site, String section, Instant at) {
        return call("GET", path(site) + "/sections/" + encoded(section) + "/survey?at=" + at, new byte[0])
                .path("items");
    }

    /** A point's last readings up to a time, newest first. */
    JsonNode recent(String site, String section, String point, Instant to, int limit) {
        String query = "?order=desc&limit=" + limit + "&to=" + to + "&point=" + encoded(point);
        return call("GET", path(site) + "/sections/" + encoded(section) + "/readings" + query, new byte[0])
                .path("items");
    }

    /** The events are all readings, or all progress, or one action. */
    JsonNode post(String site, List<Event> events) {
        if (events.get(0) instanceof Action action) {
            return call("POST", path(site) + "/actions", EventJson.bytes(action));
        }
        return call(
                "POST",
                path(site) + (events.get(0) instanceof Progress ? "/progress" : "/readings"),
                EventJson.bytes(events));
    }

    JsonNode targets() {
        return call("GET", "/api/v1/targets", new byte[0]).path("items");
    }

    JsonNode test(String target) {
        return call("POST", "/api/v1/targets/" + encoded(target) + "/test", new byte[0]);
    }

    private static String path(String site) {
        return "/api/v1/sites/" + encoded(site);
    }

    private static String encoded(String id) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private JsonNode call(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .timeout(Duration.ofMinutes(2))
                .header("Accept", "application/json, application/problem+json")
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            for (int attempt = 0; ; attempt++) {
                Duration pause = Duration.ofMillis(250L << Math.min(attempt, 10));
                String failure;
                try {
                    HttpResponse<byte[]> response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
                    if (!RETRYABLE.contains(response.statusCode())) {
                        return answer(response);
                    }
                    failure = base + " answered " + detail(response);
                    pause = response.headers()
                            .firstValue("Retry-After")
                            .filter(text -> text.matches("\\d{1,6}"))
                            .map(text -> Duration.ofSeconds(Long.parseLong(text)))
                            .orElse(pause);
                } catch (SSLException e) {
                    throw new Failure("no secure connection to " + base + ": " + e.getMessage(), e);
                } catch (IOException e) {
                    failure = "no answer from " + base
                            + (e instanceof ConnectException
                                    ? "; start backsight serve, or give --url"
                                    : " (" + e.getMessage() + ")");
                }
                if (attempt >= retries) {
                    throw new Failure(failure);
                } else if (attempt == 0) {
                    notices.accept("Trying again: " + failure);
                }
                Thread.sleep(Collections.min(List.of(pause, MAX_PAUSE)).toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted", e);
        }
    }

    private JsonNode answer(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        boolean noSite = status == 404 && response.uri().getPath().contains("/api/v1/sites/");
        JsonNode body = body(response);
        if (status / 100 == 2 && body.isObject()) {
            return body;
        } else if (status == 401) {
            throw new Failure(base
                    + (token == null
                            ? " needs a token; set BACKSIGHT_TOKEN, or give --token-file"
                            : " does not know this token"));
        } else if (body.has("detail") && (status == 400 || status == 404 || status == 413)) {
            throw new InvalidInput(
                    detail(response) + (noSite ? " Name its site file among the files to define it." : ""));
        }
        // A redirect is not followed, since it would carry the token elsewhere.
        throw new Failure(base + " answered " + detail(response)
                + (body.has("detail") ? "" : ", not as Backsight does; check --url"));
    }

    private static String detail(HttpResponse<byte[]> response) {
        String detail = body(response).path("detail").asText("").replaceAll("\\p{Cc}", " ");
        return response.statusCode() + (detail.isEmpty() ? "" : ": " + detail);
    }

    private static JsonNode body(HttpResponse<byte[]> response) {
        try {
            return Json.MAPPER.readTree(response.body());
        } catch (IOException notJson) {
            return Json.MAPPER.missingNode();
        }
    }
}
