package io.backsight.service.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.monitor.Settings;
import io.backsight.service.kafka.TopicSettings;
import io.backsight.service.kafka.Topics;
import io.backsight.testing.BrokerProcess;
import io.backsight.testing.JavaProcess;
import io.backsight.testing.PostgresServer;
import io.backsight.testing.RunningService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;

/**
 * How fast a backlog of one reading a record is cleared: by the packaged jar, with its fits and its history, and by a
 * topology that only re-keys and copies it under the same configuration. Each runs in a fresh JVM against the same
 * separate broker, and is timed from its first tenth of the backlog to its last.
 *
 * <p>Arguments: {@code sections=1000 rounds=40}.
 */
public final class CatchUpBenchmark {
    private static final String COPY = "copy";
    private static final int PARTITIONS = 4;

    private CatchUpBenchmark() {}

    public static void main(String... args) throws Exception {
        Network network = new Network(Tap.argument(args, "sections", 1000));
        int rounds = Tap.argument(args, "rounds", 40);
        long readings = (long) rounds * network.sections * Network.POINTS;
        try (BrokerProcess broker = BrokerProcess.optimised().start();
                PostgresServer database = new PostgresServer().start();
                RunningService service =
                        RunningService.serve("--kafka", broker.servers(), "--database", database.url());
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.servers()))) {
            admin.createTopics(List.of(new NewTopic(COPY, PARTITIONS, (short) 1)))
                    .all()
                    .get();
            service.env("BACKSIGHT_PARTITIONS", Integer.toString(PARTITIONS))
                    .jvm(RunningService.measuredJvm())
                    .start()
                    .process()
                    .stop();
            fill(broker, network, rounds);

            Path folder = Files.createDirectory(broker.folder().resolve(COPY));
            double copied = rate(
                    broker,
                    COPY,
                    readings,
                    () -> new JavaProcess(
                            folder,
                            Stream.concat(
                                            Stream.of(RunningService.measuredJvm()),
                                            Stream.of(
                                                    "-cp",
                                                    JavaProcess.classPath(),
                                                    PassThrough.class.getName(),
                                                    broker.servers()))
                                    .toList(),
                            Map.of()));
            double served = rate(
                    broker,
                    Topics.DEFAULT.accepted(),
                    readings,
                    () -> service.launch().process());
            System.out.printf(
                    "%,d readings: pass-through %,.0f a second, Backsight %,.0f a second, ratio %.2f%n",
                    readings, copied, served, served / copied);
        }
    }

    private static void fill(BrokerProcess broker, Network network, int rounds) {
        try (Tap tap = new Tap(broker.servers(), COPY)) {
            tap.define(network);
            Instant start = Instant.now().minusSeconds(60L * rounds);
            for (int n = 0; n < rounds * network.sections; n++) {
                Instant time = start.plusSeconds(60L * (n / network.sections));
                network.progress(n, time).ifPresent(progress -> {
                    // In its place among the readings, as it would have come in life.
                    tap.flush();
                    tap.send(progress);
                    tap.flush();
                });
                network.survey(n, time).forEach(tap::send);
            }
            tap.flush();
        }
    }

    private static double rate(BrokerProcess broker, String topic, long readings, Supplier<JavaProcess> start) {
        try (Tap tap = new Tap(broker.servers(), topic);
                JavaProcess process = start.get()) {
            long seen = 0;
            long warm = 0;
            while (seen < readings) {
                assertThat(process.alive()).withFailMessage(process::log).isTrue();
                for (var ignored : tap.poll(Duration.ofMillis(100))) {
                    warm = ++seen == readings / 10 ? System.nanoTime() : warm;
                }
            }
            return 0.9 * readings / ((System.nanoTime() - warm) / 1e9);
        }
    }

    /** The same two transactions a record, with nothing done in between. */
    public static final class PassThrough {
        private PassThrough() {}

        public static void main(String... args) {
            StreamsBuilder builder = new StreamsBuilder();
            builder.stream(Topics.DEFAULT.readings(), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                    .repartition(Repartitioned.with(Serdes.ByteArray(), Serdes.ByteArray())
                            .withNumberOfPartitions(PARTITIONS))
                    .to(COPY, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
            TopologySettings setup = new TopologySettings(
                    new Topics(COPY),
                    new TopicSettings(1, PARTITIONS, PARTITIONS, -1, 0, 0, 16 << 20),
                    PARTITIONS,
                    Settings.DEFAULT,
                    0,
                    null,
                    null,
                    null);
            KafkaStreams streams = new KafkaStreams(
                    builder.build(),
                    EngineTopology.config(
                            setup, Path.of("state"), COPY, Map.of("bootstrap.servers", args[0]), Map.of()));
            streams.setUncaughtExceptionHandler(fault -> {
                System.err.println(fault + ": " + fault.getCause());
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            });
            streams.start();
        }
    }
}
