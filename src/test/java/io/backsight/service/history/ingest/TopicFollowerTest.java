package io.backsight.service.history.ingest;

import static io.backsight.service.history.SampleMessages.ALL;
import static io.backsight.service.history.SampleMessages.SECTION;
import static io.backsight.service.history.SampleMessages.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.message.Audit;
import io.backsight.message.Json;
import io.backsight.service.embedded.Broker;
import io.backsight.service.history.Alarms;
import io.backsight.service.history.AuditLog;
import io.backsight.service.history.Postgres;
import io.backsight.service.history.Readings;
import io.backsight.service.history.SampleMessages;
import io.backsight.service.history.StoredReading;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.DatabaseAddress;
import io.backsight.service.history.sql.HistoryUnavailable;
import io.backsight.testing.JavaProcess;
import io.backsight.testing.RunningService;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** Against a real broker and real databases. */
class TopicFollowerTest {
    private static Broker broker;
    private static String servers;
    private static Admin admin;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private String topic;
    private volatile boolean late;
    private List<String> leading = List.of();

    private record Instance(Database database, TopicFollower follower, List<HistoryUpdate> heard) {
        List<Double> values() {
            return new Readings(database)
                    .page(SECTION, ALL, true).items().stream()
                            .map(StoredReading::value)
                            .toList();
        }

        void comesToHold(Double... values) {
            await().untilAsserted(() -> assertThat(values()).containsExactly(values));
        }
    }

    @BeforeAll
    static void startBroker(@TempDir Path folder) {
        int port = JavaProcess.freePort();
        broker = Broker.start(folder, port, Map.of());
        servers = "127.0.0.1:" + port;
        admin = Admin.create(Map.of("bootstrap.servers", servers));
    }

    @AfterAll
    static void stopBroker() {
        admin.close();
        broker.close();
    }

    @BeforeEach
    void makeTopic(TestInfo test) throws Exception {
        topic = test.getTestMethod().orElseThrow().getName();
        createTopic();
    }

    @AfterEach
    void close() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    @Test
    void instancesShareADatabaseOrHaveTheirOwnAndEachHearsOfEverything(@TempDir Path folder) throws Exception {
        Postgres shared = Postgres.fresh();
        List<Instance> instances =
                List.of(follow(shared.address()), follow(shared.address()), follow(DatabaseAddress.embedded(folder)));
        await().until(() ->
                instances.stream().allMatch(instance -> instance.follower.lag().fault() == null));

        send(false, reading("p", 0, 99));
        send(true, SampleMessages.everything().toArray());
        send(true, "not a message", reading("p", 2, 3));

        for (Instance instance : instances) {
            instance.comesToHold(1.5, 1.25, 2.5, 3.0);
            await().untilAsserted(() ->
                    assertThat(instance.heard).flatMap(HistoryUpdate::alarms).hasSize(2));
            assertThat(instance.follower.skipped()).isEqualTo(1);
        }
        assertThat(TestHistory.dump(instances.get(0).database)).isEqualTo(TestHistory.dump(instances.get(2).database));
    }

    @Test
    void anOutageOnlyDelaysIt() throws Exception {
        Postgres postgres = Postgres.fresh();
        postgres.reachable(false);
        send(true, reading("p", 1, 1));
        Instance instance = follow(postgres.address());
        assertThatThrownBy(instance::values).isInstanceOf(HistoryUnavailable.class);
        postgres.reachable(true);
        instance.comesToHold(1.0);

        postgres.reachable(false);
        send(true, reading("p", 2, 2));
        await().until(instance.follower::lag, lag -> lag.state().equals("unavailable") && lag.records() > 0);
        postgres.reachable(true);

        instance.comesToHold(1.0, 2.0);
        await().until(instance.follower::lag, lag -> lag.state().equals("current") && lag.records() == 0);
    }

    @Test
    void aDatabaseThatIsEmptiedOrRestoredRefillsItself() throws Exception {
        Postgres postgres = Postgres.fresh();
        Instance instance = follow(postgres.address());
        send(true, reading("p", 1, 1), reading("q", 2, 2));
        instance.comesToHold(1.0, 2.0);

        postgres.execute(
                "update writer_lock set id = 1; delete from reading_set where sent_values[1] = 2; delete from point where point = 'q';"
                        + " update log_position set next_offset = 1");
        instance.comesToHold(1.0, 2.0);

        postgres.execute("drop owned by backsight");
        instance.comesToHold(1.0, 2.0);
    }

    @Test
    void replayingTheTopicAddsNoDuplicates() throws Exception {
        Postgres postgres = Postgres.fresh();
        Instance instance = follow(postgres.address());
        Object[] messages = Stream.concat(
                        IntStream.range(0, 30).mapToObj(hour -> SampleMessages.fit(hour, 0.3)),
                        SampleMessages.everything().stream())
                .toArray();
        send(true, messages);
        instance.comesToHold(1.5, 1.25, 2.5);
        await().until(() -> position(instance) >= messages.length);
        List<String> once = TestHistory.dump(instance.database);

        postgres.execute("update writer_lock set id = 1; delete from log_position");

        await().until(() -> position(instance) >= messages.length);
        assertThat(TestHistory.dump(instance.database))
                .isEqualTo(once)
                .filteredOn(row -> row.startsWith("fit|"))
                .hasSize(30);
    }

    private static long position(Instance instance) {
        return instance.database
                .read(sql -> sql.first("select next_offset from log_position", row -> row.getLong(1)))
                .orElse(0L);
    }

    @Test
    void aTopicThatIsMadeAgainIsReadFromItsStart() throws Exception {
        Postgres postgres = Postgres.fresh();
        Instance first = follow(postgres.address());
        send(true, reading("p", 1, 1));
        first.comesToHold(1.0);
        first.follower.close();

        // Longer than the old one, so that the old offset would pass for a good one.
        remakeTopic();
        send(true, reading("p", 2, 2), reading("p", 3, 3), reading("p", 1, 1));
        Instance second = follow(postgres.address());
        second.comesToHold(1.0, 2.0, 3.0);

        remakeTopic();
        send(true, reading("p", 4, 4));
        second.comesToHold(1.0, 2.0, 3.0, 4.0);
    }

    private void remakeTopic() throws Exception {
        admin.deleteTopics(List.of(topic)).all().get();
        createTopic();
    }

    /** More than a batch of audit records comes before the removal, so the other topic is read first. */
    @Test
    void aRebuiltHistoryHasTheSuccessorOfARemovedSiteAndNotTheSite(@TempDir Path folder) throws Exception {
        send(true, SampleMessages.everything().toArray());
        Instant removed = Instant.now().truncatedTo(ChronoUnit.MILLIS).plusMillis(1);
        Awaitility.await().until(() -> Instant.now().isAfter(removed));
        send(true, reading("p", 5, 7));
        String others = topic;
        topic += "-audit";
        createTopic();
        leading = List.of(topic);
        Audit padding = new Audit("other", removed, Audit.Kind.EXPORT, null, "x".repeat(900_000), null);
        send(true, Collections.nCopies(12, padding).toArray());
        send(true, new Audit("s", removed, Audit.Kind.REMOVE, "engineer", "over", removed));
        topic = others;

        Instance instance = follow(DatabaseAddress.embedded(folder));

        await().until(() ->
                new AuditLog(instance.database).page("s", ALL).items().size() == 1);
        instance.comesToHold(7.0);
        assertThat(new Alarms(instance.database).active("s", null)).isEmpty();
    }

    @Test
    void readingsWaitWhileChecksAreLateAndNoneIsLost(@TempDir Path folder) throws Exception {
        late = true;
        Instance instance = follow(DatabaseAddress.embedded(folder));
        send(true, reading("p", 0, 1), reading("p", 1, 2));
        await().until(() -> instance.follower.lag().records() > 0 || !instance.heard.isEmpty());
        assertThat(instance.values()).isEmpty();

        late = false;
        instance.comesToHold(1.0, 2.0);
    }

    private void createTopic() throws Exception {
        admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
    }

    private static ConditionFactory await() {
        return Awaitility.await().atMost(RunningService.PATIENCE).ignoreExceptionsInstanceOf(HistoryUnavailable.class);
    }

    private Instance follow(DatabaseAddress address) throws InterruptedException {
        Database database = new Database(address);
        Instance instance = new Instance(
                database,
                new TopicFollower(database, name -> late && !leading.contains(name)),
                new CopyOnWriteArrayList<>());
        opened.push(database);
        opened.push(instance.follower);
        instance.follower.listen(instance.heard::addAll);
        instance.follower.start(
                new TopicOffsets(
                        admin, Stream.concat(Stream.of(topic), leading.stream()).toList(), leading),
                Map.of(
                        "bootstrap.servers",
                        servers,
                        "key.deserializer",
                        ByteArrayDeserializer.class,
                        "value.deserializer",
                        ByteArrayDeserializer.class));
        return instance;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The transaction reports any failure.
    private void send(boolean commit, Object... messages) {
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", servers, "transactional.id", topic),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            Stream.of(messages).forEach(message -> producer.send(new ProducerRecord<>(topic, Json.bytes(message))));
            producer.flush();
            if (commit) {
                producer.commitTransaction();
            } else {
                producer.abortTransaction();
            }
        }
    }
}
