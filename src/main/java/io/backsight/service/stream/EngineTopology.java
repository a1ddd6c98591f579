package io.backsight.service.stream;

import io.backsight.model.InvalidInput;
import io.backsight.service.kafka.TopicSettings;
import io.backsight.service.kafka.Topics;
import io.backsight.service.stream.store.StateCompression;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;

/** The Kafka Streams topology and its configuration. Its names are in internal topics, and must never change. */
final class EngineTopology {
    static final String STORE = "sites";

    private static final String REPARTITION = "by-site";

    private EngineTopology() {}

    static String applicationId(Topics topics) {
        return topics.group("engine");
    }

    static String repartitionTopic(Topics topics) {
        return applicationId(topics) + "-" + REPARTITION + "-repartition";
    }

    static String changelogTopic(Topics topics) {
        return applicationId(topics) + "-" + STORE + "-changelog";
    }

    static Topology build(TopologySettings setup) {
        return build(setup, Stores.persistentKeyValueStore(STORE));
    }

    static Topology build(TopologySettings setup, KeyValueBytesStoreSupplier store) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(store, Serdes.Bytes(), Serdes.ByteArray())
                .withCachingEnabled()
                // Only closed segments are compacted, and a restore reads all that is not.
                .withLoggingEnabled(Map.of(
                        "segment.bytes",
                        Integer.toString(
                                Math.max(32 << 20, 2 * setup.topicSettings().messageBytes())))));
        Consumed<byte[], byte[]> input = Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withTimestampExtractor((record, partitionTime) -> received(record));
        publish(builder.stream(setup.topics().inputs(), input)
                .process(() -> new InputRouter(setup), Named.as("router"))
                .mapValues(OutgoingRecord::value)
                .repartition(Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                        .withName(REPARTITION)
                        .withNumberOfPartitions(setup.partitions()))
                .process(() -> new SiteTask(setup), Named.as("site-task"), STORE));
        return builder.build();
    }

    /**
     * When a record arrived. The broker's own time is kept as it is, since it must be the same when the record comes
     * again. A producer's may be negative, at which Streams stops, or in the future, which the broker refuses.
     */
    static long received(ConsumerRecord<?, ?> record) {
        return record.timestampType() == TimestampType.LOG_APPEND_TIME
                ? record.timestamp()
                : Math.max(0, Math.min(record.timestamp(), System.currentTimeMillis()));
    }

    private static void publish(KStream<String, OutgoingRecord> messages) {
        messages.to(
                (key, outgoing, context) -> outgoing.topic(),
                Produced.with(
                        Serdes.String(),
                        Serdes.serdeFrom(
                                (String topic, OutgoingRecord outgoing) -> outgoing.value(),
                                (topic, value) -> new OutgoingRecord(topic, value))));
    }

    /**
     * @param instance stays the same across restarts, so that the group need not wait for its former self to time out
     * @param client servers and security
     * @param overrides the operator's tuning, which cannot take away the guarantees
     */
    static StreamsConfig config(
            TopologySettings setup,
            Path stateFolder,
            String instance,
            Map<String, Object> client,
            Map<String, Object> overrides) {
        TopicSettings topicSettings = setup.topicSettings();
        Map<String, Object> settings = new HashMap<>(client);
        settings.put("state.dir", stateFolder.toString());
        settings.put(
                "num.stream.threads",
                Math.min(setup.partitions(), Runtime.getRuntime().availableProcessors()));
        settings.put("replication.factor", topicSettings.replicas());
        settings.put("commit.interval.ms", 200);
        settings.put("poll.ms", 20);
        settings.put("probing.rebalance.interval.ms", 60_000);
        settings.put("statestore.cache.max.bytes", 32 << 20);
        settings.put("rocksdb.config.setter", StateCompression.class);
        settings.put("log.summary.interval.ms", -1);
        settings.put("main.consumer.group.instance.id", instance);
        settings.put("main.consumer.session.timeout.ms", 10_000);
        settings.put("main.consumer.heartbeat.interval.ms", 1000);
        settings.put("restore.consumer.max.poll.records", 10_000);
        settings.put("restore.consumer.max.partition.fetch.bytes", 8 << 20);
        settings.put("restore.consumer.fetch.max.wait.ms", 50);
        // Inside the packaged jar, LZ4 does not get its native library.
        settings.put("producer.compression.type", "zstd");
        settings.put("producer.compression.zstd.level", 1);
        // A commit sends whatever is waiting, so this costs no time and makes one batch of each transaction.
        settings.put("producer.linger.ms", 200);
        settings.put("producer.batch.size", 256 << 10);
        // A new transaction is refused until the last one's markers are written, and is tried again after this.
        settings.put("producer.retry.backoff.ms", 10);
        // A second batch would overtake the refused one, and be refused in its turn.
        settings.put("producer.max.in.flight.requests.per.connection", 1);
        settings.put("producer.max.request.size", topicSettings.messageBytes());
        settings.put("producer.buffer.memory", Math.max(32L << 20, 2L * topicSettings.messageBytes()));
        settings.put("topic.max.message.bytes", Integer.toString(topicSettings.messageBytes()));
        settings.putAll(overrides);
        Map.of(
                        "application.id",
                        applicationId(setup.topics()),
                        "processing.guarantee",
                        StreamsConfig.EXACTLY_ONCE_V2,
                        // Under the other, Streams does not take its consumer from GuardedClients, whose polls pace the
                        // fits.
                        "group.protocol",
                        "classic")
                .forEach((key, value) -> {
                    if (!value.equals(settings.getOrDefault(key, value))) {
                        throw new InvalidInput("Kafka Streams' " + key + " is always " + value + ", and cannot be set");
                    }
                    settings.put(key, value);
                });
        boundDelivery(settings);
        return new StreamsConfig(settings);
    }

    /**
     * Under exactly-once, Streams sends a record again for ever, and its thread waits for that. A broker that has crashed
     * can refuse one for ever. Its transaction has timed out by then, so to give up and start again loses nothing.
     */
    private static void boundDelivery(Map<String, Object> settings) {
        Map<String, Object> producer = new StreamsConfig(settings).getProducerConfigs("");
        ToLongFunction<String> millis = key -> Long.parseLong(String.valueOf(producer.getOrDefault(
                        key, ProducerConfig.configDef().defaultValues().get(key)))
                .strip());
        if (millis.applyAsLong(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG) == Integer.MAX_VALUE) {
            long enough = Stream.of(
                            ProducerConfig.LINGER_MS_CONFIG,
                            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG)
                    .mapToLong(millis)
                    .sum();
            settings.put(
                    "producer." + ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) Math.min(Integer.MAX_VALUE, enough));
        }
    }
}
