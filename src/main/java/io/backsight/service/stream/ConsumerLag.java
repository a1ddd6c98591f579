package io.backsight.service.stream;

import io.backsight.service.kafka.Cluster;
import io.backsight.service.kafka.KafkaUnavailable;
import io.backsight.service.kafka.LiveInput;
import io.backsight.service.kafka.OutageWatch;
import io.backsight.service.stream.store.AppliedOffsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Measures the lag of the whole consumer group, since a site's input may pass through another instance. */
final class ConsumerLag implements InputProgress, AutoCloseable {
    static final Duration PERIOD = Duration.ofMillis(500); // Chosen: far shorter than Watermark.FRESH.

    private static final Logger LOG = Logger.getLogger(ConsumerLag.class);
    private static final int TIMEOUT_SECONDS = 10; // Chosen: an outage shows well before Kafka's default 60 s.

    private final Cluster cluster;
    private final Watermark watermark = new Watermark(Instant.now());
    private final OutageWatch outages = new OutageWatch();
    private final Consumer<byte[], byte[]> probe;
    private final Map<TopicPartition, Long> done = new HashMap<>();
    private volatile @Nullable List<AppliedOffsets.Position> atStart;
    private volatile long records;
    private volatile boolean reachable = true;

    ConsumerLag(Cluster cluster) {
        this.cluster = cluster;
        Map<String, Object> settings = cluster.consumerProperties();
        settings.putAll(Map.of("max.poll.records", 1, "max.partition.fetch.bytes", 4096, "fetch.max.wait.ms", 50));
        probe = cluster.guardedClients().getConsumer(settings);
    }

    @Override
    public boolean caughtUp() {
        return watermark.caughtUp(Instant.now());
    }

    @Override
    public List<AppliedOffsets.Position> appliedAtStart() {
        return atStart != null && caughtUp() ? atStart : List.of();
    }

    @Override
    public LiveInput live() {
        return cluster.liveInput();
    }

    @Override
    public String topicId(String topic) {
        return cluster.inputId(topic);
    }

    double seconds() {
        return watermark.age(Instant.now()).toMillis() / 1000.0;
    }

    long records() {
        return records;
    }

    boolean reachable() {
        return reachable;
    }

    OutageWatch outages() {
        return outages;
    }

    /** Called every {@link #PERIOD}, by one thread. */
    void measure() {
        try {
            compareOffsets();
            outages.answered(Instant.now());
            if (!reachable) {
                LOG.infof("Kafka at %s answers again", cluster.bootstrapServers());
            }
            reachable = true;
        } catch (ExecutionException | TimeoutException | RuntimeException e) {
            // Streams makes the repartition topic once it has joined its group.
            boolean early = e.getCause() instanceof UnknownTopicOrPartitionException;
            if (!early && reachable && !Thread.currentThread().isInterrupted()) {
                LOG.warn(new KafkaUnavailable(
                                "Nothing is processed until Kafka at " + cluster.bootstrapServers() + " answers", e)
                        .getMessage());
            }
            reachable = early;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void compareOffsets() throws ExecutionException, InterruptedException, TimeoutException {
        Instant now = Instant.now();
        // Offsets are read before ends, so any record that has left the input is counted in the repartition topic.
        Map<TopicPartition, OffsetAndMetadata> committed = await(cluster.admin()
                .listConsumerGroupOffsets(EngineTopology.applicationId(cluster.topics()))
                .partitionsToOffsetAndMetadata());
        if (atStart == null) {
            atStart = committed.entrySet().stream()
                    .filter(each -> each.getValue() != null
                            && cluster.topics().inputs().contains(each.getKey().topic()))
                    .map(each -> new AppliedOffsets.Position(
                            each.getKey().topic(),
                            each.getKey().partition(),
                            each.getValue().offset() - 1,
                            Integer.MAX_VALUE,
                            System.currentTimeMillis()))
                    .toList();
        }
        Map<TopicPartition, Long> ends = ends();
        ends.forEach((partition, end) -> {
            OffsetAndMetadata offset = committed.get(partition);
            long reached = offset == null ? 0 : offset.offset();
            long before = done.getOrDefault(partition, 0L);
            done.put(partition, reached > before ? reached : before < end ? nextRecord(partition, before) : before);
        });
        records = ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - done.getOrDefault(end.getKey(), 0L)))
                .sum();
        watermark.observe(now, done, ends, EngineTopology.repartitionTopic(cluster.topics()));
    }

    private Map<TopicPartition, Long> ends() throws ExecutionException, InterruptedException, TimeoutException {
        List<String> names = new ArrayList<>(cluster.topics().inputs());
        names.add(EngineTopology.repartitionTopic(cluster.topics()));
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        for (TopicDescription topic :
                await(cluster.admin().describeTopics(names).allTopicNames()).values()) {
            cluster.described(topic);
            topic.partitions()
                    .forEach(partition ->
                            latest.put(new TopicPartition(topic.name(), partition.partition()), OffsetSpec.latest()));
        }
        Map<TopicPartition, Long> ends = new HashMap<>();
        // Uncommitted, because an open transaction can hide committed records behind it.
        await(cluster.admin()
                        .listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED))
                        .all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** The offset of the next real record. A group never commits past trailing markers or aborted records. */
    private long nextRecord(TopicPartition partition, long from) {
        probe.assign(List.of(partition));
        probe.seek(partition, from);
        var found = probe.poll(Duration.ofMillis(100)).iterator();
        return found.hasNext() ? found.next().offset() : probe.position(partition, Duration.ofSeconds(TIMEOUT_SECONDS));
    }

    private static <T> T await(KafkaFuture<T> answer)
            throws ExecutionException, InterruptedException, TimeoutException {
        return answer.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        probe.close(CloseOptions.timeout(Duration.ZERO));
    }
}
