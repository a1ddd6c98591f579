package io.backsight.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.service.embedded.Broker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A Kafka broker in a process of its own, on loopback, standing for an outside cluster. */
public final class BrokerProcess implements AutoCloseable {
    private static final String READY = "The broker is ready.";

    private final Path folder = JavaProcess.temporaryFolder();
    private final int port = JavaProcess.freePort();
    private JavaProcess process;
    private int starts;
    private List<String> jvm = JavaProcess.QUICK_START;

    /** One for a benchmark, which has the optimising compiler as a real broker does. */
    public static BrokerProcess optimised() {
        BrokerProcess broker = new BrokerProcess();
        broker.jvm = List.of("-XX:+UseSerialGC", "-Xmx1g");
        return broker;
    }

    /** Starts it, or starts it again on the same port and data. Each setting is {@code name=value}. */
    public BrokerProcess start(String... settings) {
        List<String> line = new ArrayList<>(jvm);
        line.addAll(List.of("-cp", JavaProcess.classPath(), BrokerProcess.class.getName(), Integer.toString(port)));
        line.addAll(List.of(settings));
        process = new JavaProcess(folder, line, Map.of());
        starts++;
        Awaitility.await()
                .atMost(RunningService.PATIENCE)
                .until(() -> !process.alive()
                        || process.log().lines().filter(READY::equals).count() == starts);
        assertThat(process.alive()).as(process.log()).isTrue();
        return this;
    }

    public String servers() {
        return "127.0.0.1:" + port;
    }

    public Path folder() {
        return folder;
    }

    public JavaProcess process() {
        return process;
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
        }
        JavaProcess.delete(folder);
    }

    @SuppressWarnings("try")
    public static void main(String... args) throws InterruptedException {
        Map<String, Object> settings = new HashMap<>();
        Stream.of(args).skip(1).map(setting -> setting.split("=", 2)).forEach(pair -> settings.put(pair[0], pair[1]));
        try (Broker broker = Broker.start(Path.of("kafka").toAbsolutePath(), Integer.parseInt(args[0]), settings)) {
            System.out.println(READY);
            new CountDownLatch(1).await();
        }
    }
}
