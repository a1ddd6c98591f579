package io.backsight.service.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.backsight.service.kafka.Topics;
import io.backsight.testing.BrokerProcess;
import io.backsight.testing.JavaProcess;
import io.backsight.testing.PostgresServer;
import io.backsight.testing.RunningService;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Breaks things while readings stream in, and then compares what came out with an undisturbed run. {@code
 * -Dfaults=short} does each fault once, as CI does; {@code -Dfaults=long} does each a dozen times, to more sites; and
 * {@code -Dfaults.seed=N} chooses the readings, the order of the faults and their moments.
 */
class FaultRunIT {
    private static final String FORM = System.getProperty("faults", System.getenv("CI") == null ? "" : "short");
    private static final int ROUNDS = FORM.equals("long") ? 12 : 1;

    private final long seed = Long.getLong("faults.seed", 1);
    private final Random random = new Random(seed);

    private interface Step {
        void run() throws Exception;
    }

    private record Fault(String name, Step breaks, Step mends) {}

    @BeforeEach
    void onlyWhenAskedFor() {
        assumeTrue(!FORM.isEmpty(), "the fault run takes minutes: give -Dfaults=short or -Dfaults=long, or set CI");
        assertThat(FORM).isIn("short", "long");
    }

    @Test
    void anOutsideBrokerAndDatabase() throws Exception {
        try (BrokerProcess broker = new BrokerProcess();
                PostgresServer database = new PostgresServer();
                RunningService first = instance(broker, database);
                RunningService second = instance(broker, database)) {
            broker.start();
            database.start();
            first.start();
            run(
                    first,
                    List.of(
                            new Fault("kill -9 of the service", first::kill, first::start),
                            new Fault(
                                    "kill -9 of the broker",
                                    () -> broker.process().close(),
                                    () -> {
                                        broker.start();
                                        first.awaitReady();
                                    }),
                            new Fault("the database stops", database::stop, database::start),
                            new Fault(
                                    "a second instance joins and dies",
                                    () -> {
                                        second.start();
                                        Awaitility.await()
                                                .atMost(RunningService.PATIENCE)
                                                .until(() -> second.metric("backsight_sites") > 0);
                                    },
                                    second::kill),
                            new Fault(
                                    "the local state is lost",
                                    () -> {
                                        first.kill();
                                        JavaProcess.delete(first.data());
                                    },
                                    first::start),
                            new Fault(
                                    "the group's offsets are lost",
                                    () -> {
                                        first.kill();
                                        forgetOffsets(broker);
                                    },
                                    first::start),
                            new Fault(
                                    "the output topics get another partition", () -> addPartitions(broker), () -> {})));
        }
    }

    @Test
    void theEmbeddedBrokerAndDatabase() throws Exception {
        try (RunningService service = withBrokenModels(RunningService.serve()).start()) {
            Fault kill = new Fault("kill -9 of everything", service::kill, service::start);
            run(service, List.of(kill, kill));
        }
    }

    private static RunningService instance(BrokerProcess broker, PostgresServer database) throws IOException {
        return withBrokenModels(RunningService.serve("--kafka", broker.servers(), "--database", database.url())
                .env("BACKSIGHT_PARTITIONS", "4"));
    }

    private static RunningService withBrokenModels(RunningService service) throws IOException {
        return service.env("BACKSIGHT_FIT_SECONDS", "15").alsoJvm(BrokenModelAgent.flag(service.folder()));
    }

    /** A group can be deleted once the broker has seen its members go. */
    private static void forgetOffsets(BrokerProcess broker) {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.servers()))) {
            Awaitility.await()
                    .atMost(RunningService.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .ignoreExceptions()
                    .untilAsserted(
                            () -> admin.deleteConsumerGroups(List.of(EngineTopology.applicationId(Topics.DEFAULT)))
                                    .all()
                                    .get());
        }
    }

    private static void addPartitions(BrokerProcess broker) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.servers()))) {
            for (TopicDescription topic : admin.describeTopics(Topics.DEFAULT.outputs())
                    .allTopicNames()
                    .get()
                    .values()) {
                admin.createPartitions(Map.of(
                                topic.name(),
                                NewPartitions.increaseTo(topic.partitions().size() + 1)))
                        .all()
                        .get();
            }
        }
    }

    private void run(RunningService service, List<Fault> kinds) throws Exception {
        List<Fault> faults = new ArrayList<>();
        IntStream.range(0, ROUNDS).forEach(round -> faults.addAll(kinds));
        Collections.shuffle(faults, random);
        try (FaultLoad load =
                new FaultLoad(service.bootstrapServers(), seed, ROUNDS == 1 ? 4 : 10, 2 * faults.size() + 1)) {
            for (Fault fault : faults) {
                System.out.println("Fault run, seed " + seed + ": " + fault.name());
                // The fault strikes part of the way through one share of the readings; the next meets it unmended.
                load.sendShare();
                load.awaitSent(0.2 + 0.7 * random.nextDouble());
                fault.breaks().run();
                load.sendShare();
                Thread.sleep(1000 + random.nextInt(3000));
                fault.mends().run();
                load.awaitSent(1);
            }
            load.sendShare();
            load.awaitSent(1);
            load.verify(service);
            assertThat(service.log()).doesNotContain("ClassCastException", "NullPointerException");
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + "; the service's log:\n" + service.log(), e);
        }
    }
}
