package io.backsight.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/**
 * The packaged jar, run as a user runs it, on free loopback ports and a temporary folder.
 *
 * <p>A start takes many seconds, so a test that needs no settings of its own uses {@link #shared()}, with site ids that
 * no other test uses.
 */
public final class RunningService implements AutoCloseable {
    /** Long enough for anything, on a loaded machine. */
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static RunningService shared;

    private final Path folder = JavaProcess.temporaryFolder();
    private final int port = JavaProcess.freePort();
    private final int kafkaPort = JavaProcess.freePort();
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private final String command;
    private List<String> jvm = JavaProcess.QUICK_START;
    private Path jar = Path.of("target", "quarkus-app", "quarkus-run.jar").toAbsolutePath();
    private JavaProcess process;

    private RunningService(String command) {
        this.command = command;
        Runtime.getRuntime().addShutdownHook(new Thread(this::discard));
    }

    /** {@code serve} with these further arguments, not yet started. */
    public static RunningService serve(String... arguments) {
        return new RunningService("serve").with(arguments);
    }

    /** {@code demo}, not yet started. */
    public static RunningService demo(String... arguments) {
        return new RunningService("demo").with(arguments);
    }

    /** One service for all the tests in this JVM, watching {@link #sites()}. Never stop or close it. */
    public static synchronized RunningService shared() {
        if (shared == null) {
            // Tests compare it with the engine alone, which waits for every fit however busy the machine is.
            RunningService service = serve().env("BACKSIGHT_SLOW_FIT_MS", Long.toString(PATIENCE.toMillis()));
            shared = service.with("--sites", service.sites().toString()).start();
        }
        return shared;
    }

    public RunningService with(String... more) {
        arguments.addAll(List.of(more));
        return this;
    }

    public RunningService env(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Replaces the JVM's flags, which by default favour a quick start. */
    public RunningService jvm(String... flags) {
        jvm = List.of(flags);
        return this;
    }

    /** Adds to the JVM's flags. Of two that disagree, the later holds. */
    public RunningService alsoJvm(String... flags) {
        jvm = Stream.concat(jvm.stream(), Stream.of(flags)).toList();
        return this;
    }

    /** For a benchmark: the launcher's flags and a 2 GB heap, unless the property {@code service.jvm} gives others. */
    public static String[] measuredJvm() {
        return System.getProperty(
                        "service.jvm",
                        "-Xmx2g -XX:FreqInlineSize=80 -XX:MaxInlineLevel=6 -XX:InlineSmallCode=800"
                                + " -XX:Tier3DelayOn=0 -XX:Tier3DelayOff=0")
                .split(" ", -1);
    }

    public RunningService jar(Path other) {
        jar = other;
        return this;
    }

    /** Starts it, or starts it again on the same ports and data, and waits until it is ready. */
    public RunningService start() {
        return launch().awaitReady();
    }

    /** Starts it without waiting. */
    public RunningService launch() {
        if (process != null && process.alive()) {
            throw new IllegalStateException("it is running");
        }
        List<String> line = new ArrayList<>(jvm);
        line.addAll(List.of("-jar", jar.toString(), command));
        line.addAll(arguments);
        Map<String, Object> defaults = new HashMap<>(Map.of("--port", port, "--kafka-port", kafkaPort));
        if (command.equals("serve")) {
            defaults.put("--data", data());
        }
        defaults.forEach((flag, value) -> {
            if (!arguments.contains(flag)) {
                line.addAll(List.of(flag, value.toString()));
            }
        });
        process = new JavaProcess(folder, line, environment);
        return this;
    }

    public RunningService awaitReady() {
        try {
            Awaitility.await()
                    .atMost(PATIENCE)
                    .pollInterval(Duration.ofMillis(200))
                    .failFast(() -> !process.alive())
                    .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                    .until(() -> get("/q/health/ready").statusCode() == 200);
        } catch (RuntimeException e) {
            kill();
            throw new AssertionError("the service did not become ready:\n" + log(), e);
        }
        return this;
    }

    /** The address of a path such as {@code /api/v1/sites}. */
    public URI url(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    public HttpResponse<String> get(String path) {
        return send(HttpRequest.newBuilder(url(path)));
    }

    public HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return HTTP.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** The sum of a metric's series whose lines hold every one of {@code labels}, such as {@code code="too-large"}. */
    public double metric(String name, String... labels) {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .filter(line -> Arrays.stream(labels).allMatch(line::contains))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    public int port() {
        return port;
    }

    /** The outside cluster if it was given one, or else its embedded broker. */
    public String bootstrapServers() {
        int flag = arguments.indexOf("--kafka");
        return flag < 0 ? "127.0.0.1:" + kafkaPort : arguments.get(flag + 1);
    }

    /** Its working folder, which holds its data and its temporary files. */
    public Path folder() {
        return folder;
    }

    public Path data() {
        return folder.resolve("data");
    }

    /** A folder to give to {@code --sites}. */
    public Path sites() {
        try {
            return Files.createDirectories(folder.resolve("sites"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Standard output and standard error of all its runs. */
    public String log() {
        return process.log();
    }

    /** The latest run, to wait for its exit code or to stop it gracefully. */
    public JavaProcess process() {
        return process;
    }

    /** As {@code kill -9}; the data stay. */
    public void kill() {
        if (process != null) {
            process.close();
        }
    }

    @Override
    public void close() {
        if (this == shared) {
            throw new IllegalStateException("other tests use the shared service");
        }
        discard();
    }

    private void discard() {
        kill();
        JavaProcess.delete(folder);
    }
}
