package io.backsight.service.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.Json;
import io.backsight.message.Message;
import io.backsight.monitor.FitExecutor;
import io.backsight.monitor.Settings;
import io.backsight.service.kafka.LiveInput;
import io.backsight.service.kafka.TopicSettings;
import io.backsight.service.kafka.Topics;
import io.backsight.service.stream.store.AppliedOffsets;
import io.backsight.site.Event;
import io.backsight.testing.JavaProcess;
import io.backsight.testing.Wire;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.test.TestRecord;

/** The production topology, with its clocks in the test's hands. */
public final class Rig implements InputProgress, AutoCloseable {
    static final Topics TOPICS = Topics.DEFAULT;
    static final TopicSettings LAYOUT = new TopicSettings(1, 1, 1, -1, 0, 30, 1_000_000);
    static final Instant START = Instant.parse("2026-06-01T00:00:00Z");

    final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    final StreamMetrics metrics = new StreamMetrics(registry);
    final List<String> tombstones = new ArrayList<>();
    boolean caughtUp = true;
    List<AppliedOffsets.Position> appliedAtStart = List.of();

    /** The time that records carry, if not the present. */
    Instant sentAt;

    /** How often the topics have been made anew. */
    private int generation;

    /** What each look at the clock adds to it, standing for the cost of an event. */
    Duration cost = Duration.ZERO;

    private final Path folder = JavaProcess.temporaryFolder();
    private final List<Message> published = new ArrayList<>();
    final TopologySettings setup;
    private final KeyValueBytesStoreSupplier stores;
    private TopologyTestDriver driver;
    private Instant now = START;
    private long nanos;
    private final LiveInput live =
            new LiveInput(() -> nanos + Duration.between(START, now).toNanos(), START);

    Rig() {
        this(Settings.DEFAULT.mostHeld());
    }

    /** In memory, because the driver would flush RocksDB to disk after every record. */
    Rig(int mostHeld) {
        this(mostHeld, Stores.inMemoryKeyValueStore(EngineTopology.STORE));
    }

    public static Rig onDisk() {
        return new Rig(0, Stores.persistentKeyValueStore(EngineTopology.STORE));
    }

    Rig(FitExecutor fits) {
        this(Settings.DEFAULT.mostHeld(), Stores.inMemoryKeyValueStore(EngineTopology.STORE), fits);
    }

    public Rig(int mostHeld, KeyValueBytesStoreSupplier stores) {
        this(mostHeld, stores, FitExecutor.INLINE);
    }

    private Rig(int mostHeld, KeyValueBytesStoreSupplier stores, FitExecutor fits) {
        this.stores = stores;
        Settings settings = new Settings(Settings.DEFAULT.quiet(), mostHeld, false, metrics).with(fits);
        setup = new TopologySettings(
                TOPICS, LAYOUT, 1, settings, 1 << 20, metrics, this, () -> nanos += cost.toNanos());
        driver = start();
    }

    @Override
    public boolean caughtUp() {
        return caughtUp;
    }

    @Override
    public List<AppliedOffsets.Position> appliedAtStart() {
        return appliedAtStart;
    }

    @Override
    public LiveInput live() {
        return live;
    }

    @Override
    public String topicId(String topic) {
        return topic + generation;
    }

    private TopologyTestDriver start() {
        Properties settings = new Properties();
        settings.putAll(
                EngineTopology.config(setup, folder, "test", Map.of("bootstrap.servers", "127.0.0.1:1"), Map.of())
                        .originals());
        return new TopologyTestDriver(EngineTopology.build(setup, stores), settings, now);
    }

    /** A site with one section of two points and no sources, whose readings name no zone in Shanghai. */
    static String site(String id, double limitMm) {
        return """
                {"id":"%s","timeZone":"Asia/Shanghai","positive":"down","limits":{"settlementMm":%s,"silenceHours":12},
                 "sections":[{"id":"A","points":[{"id":"A1"},{"id":"A2"}]}]}""".formatted(id, limitMm);
    }

    static String reading(String site, String point, int minute, Object value) {
        return "{\"site\":\"%s\",\"point\":\"%s\",\"time\":\"%s\",\"value\":%s}"
                .formatted(site, point, START.minus(Duration.ofDays(1)).plusSeconds(60L * minute), value);
    }

    static String array(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "[", "]"));
    }

    void define(String json, String... headers) {
        Headers all = new RecordHeaders();
        for (int i = 0; i < headers.length; i += 2) {
            all.add(headers[i], headers[i + 1].getBytes(StandardCharsets.UTF_8));
        }
        pipe(TOPICS.sites(), json == null ? null : json.getBytes(StandardCharsets.UTF_8), all);
    }

    void readings(String json) {
        send(TOPICS.readings(), json.getBytes(StandardCharsets.UTF_8));
    }

    void send(String topic, byte[] value) {
        pipe(topic, value, new RecordHeaders());
    }

    void send(Event event) {
        send(TOPICS.of(event), Json.bytes(event));
    }

    private void pipe(String topic, byte[] value, Headers headers) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(null, value, headers, sentAt == null ? now : sentAt));
    }

    /** Lets time pass, in which the stream thread runs out of input and polls for more. */
    void pass(Duration time) {
        pass(time, true);
    }

    /** Lets time pass while the stream thread still has input in hand. */
    void passBusy(Duration time) {
        pass(time, false);
    }

    private void pass(Duration time, boolean polls) {
        now = now.plus(time);
        if (polls) {
            live.polled();
        }
        driver.advanceWallClockTime(time);
    }

    /** Lets quiet times end and queues drain. */
    void settle() {
        IntStream.range(0, 5).forEach(second -> pass(Duration.ofSeconds(1)));
    }

    <T extends Message> List<T> all(Class<T> type) {
        for (String topic : TOPICS.outputs()) {
            driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                    .readKeyValuesToList()
                    .forEach(record -> {
                        if (record.value == null) {
                            tombstones.add(topic + " " + record.key);
                        } else {
                            assertThat(record.value.length).isLessThanOrEqualTo(LAYOUT.valueBytes());
                            published.add(Wire.message(record.value));
                        }
                    });
        }
        return published.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public KeyValueStore<Bytes, byte[]> store() {
        return driver.getKeyValueStore(EngineTopology.STORE);
    }

    public Map<Bytes, byte[]> state() {
        Map<Bytes, byte[]> state = new TreeMap<>();
        try (var entries = store().all()) {
            entries.forEachRemaining(entry -> state.put(entry.key, entry.value));
        }
        return state;
    }

    /** Starts the task again on this state, as Streams does after a crash or an aborted transaction. */
    void restart(Map<Bytes, byte[]> state) {
        // Each driver numbers its records from zero, as a new topic does.
        generation++;
        restartOnTheSameTopics(state);
    }

    /** What is sent after this takes the offsets of what was sent before, as when Kafka has lost the group's. */
    void restartOnTheSameTopics(Map<Bytes, byte[]> state) {
        all(Message.class);
        driver.close();
        driver = start();
        state.forEach(store()::put);
        // The driver has no restore, so its task began on an empty store, and has to be told to begin again.
        for (SiteTask task : List.copyOf(metrics.tasks())) {
            task.load();
        }
    }

    @Override
    public void close() {
        driver.close();
        JavaProcess.delete(folder);
    }
}
