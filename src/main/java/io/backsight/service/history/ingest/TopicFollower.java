package io.backsight.service.history.ingest;

import io.backsight.service.history.ingest.TopicMessage.Partition;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.RowKeys;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Copies the topics into the database, on a thread of its own. It joins no group: every instance reads everything, so that each can
 * have its own database, and each can tell its own clients of every change. After any fault it starts again from the database's offsets.
 */
public final class TopicFollower implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(TopicFollower.class);
    private static final long GATHER_NANOS = TimeUnit.MILLISECONDS.toNanos(250); // Chosen: the delay to pages.
    private static final long CHECK_NANOS = TimeUnit.SECONDS.toNanos(1); // Chosen: lag's resolution.
    private static final long GIVE_WAY_NANOS = TimeUnit.SECONDS.toNanos(10); // Chosen: history never stands still.
    static final int BATCH_MESSAGES = 10_000; // Tuned on H2, which writes a larger batch out twice.
    static final int BATCH_BYTES = 4 << 20; // Tuned likewise, on fits and forecasts.

    private final Database database;
    private final Predicate<String> canWait;
    private final HistoryWriter writer;
    private final ReadingParser readings = new ReadingParser();
    private final LagEstimator lagEstimator = new LagEstimator(System.nanoTime());
    private final List<Consumer<List<HistoryUpdate>>> listeners = new CopyOnWriteArrayList<>();
    private final AtomicLong skipped = new AtomicLong();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final CountDownLatch tried = new CountDownLatch(1);
    private @Nullable Thread thread;
    private @Nullable String reported;

    /** {@code canWait} says of a topic whether it should be left for now, as the processor is wanted for checks. */
    TopicFollower(Database database, Predicate<String> canWait) {
        this.canWait = canWait;
        this.database = database;
        writer = new HistoryWriter(database, (message, cause) -> skip(message.partition(), message.offset(), cause));
    }

    /** Returns once the database has been tried, or has taken too long, so that a healthy service answers its first read. */
    void start(TopicOffsets topics, Map<String, Object> consumerSettings) throws InterruptedException {
        Map<String, Object> settings = new HashMap<>(consumerSettings);
        settings.put("isolation.level", "read_committed");
        settings.put("auto.offset.reset", "none");
        // A batch may overshoot its bounds by one poll.
        settings.put("max.poll.records", 500);
        settings.put("fetch.max.bytes", BATCH_BYTES);
        thread = new Thread(() -> run(topics, settings), "history");
        thread.setDaemon(true);
        thread.start();
        if (!tried.await(15, TimeUnit.SECONDS)) {
            LOG.infof("History is still waiting for %s", database);
        }
    }

    /** The listener is called on the writer's thread, after each commit, and must not block. */
    public void listen(Consumer<List<HistoryUpdate>> listener) {
        listeners.add(listener);
    }

    public HistoryLag lag() {
        return lagEstimator.lag(System.nanoTime());
    }

    /** Whether history held every committed message a moment ago. */
    public boolean current() {
        return lag().current();
    }

    long skipped() {
        return skipped.get();
    }

    private void run(TopicOffsets topics, Map<String, Object> settings) {
        try {
            do {
                try {
                    follow(topics, settings);
                } catch (HistoryWriter.Rewound e) {
                    LOG.warn("The database holds less than it did; history is refilling it from the topics");
                } catch (OffsetOutOfRangeException e) {
                    LOG.debug("A topic has changed under history", e);
                } catch (SQLException | ExecutionException | RuntimeException | OutOfMemoryError e) {
                    fail(e);
                }
                tried.countDown();
            } while (!stop.await(1, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns when told to stop, or when the topics are not the ones that it began with. */
    private void follow(TopicOffsets topics, Map<String, Object> settings)
            throws SQLException, ExecutionException, InterruptedException {
        Map<TopicPartition, Partition> partitions = topics.partitions();
        lagEstimator.ended(System.nanoTime(), topics.offsets(partitions, OffsetSpec.latest()));
        database.migrate();
        tried.countDown();
        try (KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(settings)) {
            consumer.assign(partitions.keySet());
            Map<Partition, Long> written = starts(topics, partitions);
            for (Map.Entry<TopicPartition, Partition> partition : partitions.entrySet()) {
                consumer.seek(partition.getKey(), Objects.requireNonNull(written.get(partition.getValue())));
            }
            long checkAt = System.nanoTime();
            long readAllAt = checkAt;
            while (stop.getCount() > 0) {
                List<TopicPartition> left = partitions.keySet().stream()
                        .filter(partition -> canWait.test(partition.topic()))
                        .toList();
                if (left.isEmpty() || System.nanoTime() - readAllAt > GIVE_WAY_NANOS) {
                    readAllAt = System.nanoTime();
                } else {
                    consumer.pause(left);
                }
                List<TopicMessage> messages = gather(consumer, partitions);
                readLeading(consumer, topics, partitions, messages);
                consumer.resume(partitions.keySet());
                Map<Partition, Long> next = new HashMap<>();
                partitions.forEach((name, partition) -> next.put(partition, consumer.position(name)));
                long now = System.nanoTime();
                boolean check = now - checkAt >= 0;
                if (check) {
                    if (!topics.partitions().equals(partitions)) {
                        return;
                    }
                    lagEstimator.ended(now, topics.offsets(partitions, OffsetSpec.latest()));
                    checkAt = now + CHECK_NANOS;
                }
                // Also with nothing to write, to notice a database that has gone or been restored.
                if (check || !next.equals(written)) {
                    writer.append(messages, next);
                    written = next;
                    succeed(messages, next);
                }
            }
        }
    }

    private Map<Partition, Long> starts(TopicOffsets topics, Map<TopicPartition, Partition> partitions)
            throws SQLException, ExecutionException, InterruptedException {
        Map<Partition, Long> stored = writer.open();
        Map<Partition, Long> starts = topics.offsets(partitions, OffsetSpec.earliest());
        for (Map.Entry<Partition, Long> end :
                topics.offsets(partitions, OffsetSpec.latest()).entrySet()) {
            Partition partition = end.getKey();
            Long offset = stored.get(partition);
            if (offset == null) {
                continue;
            }
            if (offset > end.getValue()) {
                LOG.warnf("%s is shorter than history remembers, so it is read from its start", partition);
                writer.forget(partition);
            } else if (offset < starts.getOrDefault(partition, 0L)) {
                LOG.errorf(
                        "%s dropped offsets %d to %d before history read them; keep its records for longer",
                        partition, offset, starts.get(partition));
            } else {
                starts.put(partition, offset);
            }
        }
        return starts;
    }

    private List<TopicMessage> gather(
            KafkaConsumer<byte[], byte[]> consumer, Map<TopicPartition, Partition> partitions) {
        List<TopicMessage> messages = new ArrayList<>();
        long bytes = 0;
        long deadline = System.nanoTime() + GATHER_NANOS;
        for (long left = GATHER_NANOS;
                left > 0 && messages.size() < BATCH_MESSAGES && bytes < BATCH_BYTES;
                left = deadline - System.nanoTime()) {
            for (ConsumerRecord<byte[], byte[]> record :
                    consumer.poll(Duration.ofNanos(left).plusMillis(1))) {
                Partition partition =
                        Objects.requireNonNull(partitions.get(new TopicPartition(record.topic(), record.partition())));
                try {
                    if (record.value() != null) {
                        messages.add(TopicMessage.parse(
                                partition, record.offset(), record.timestamp(), record.value(), readings));
                        bytes += record.value().length;
                    }
                } catch (IOException | RuntimeException e) {
                    skip(partition, record.offset(), e);
                }
            }
        }
        return messages;
    }

    /**
     * Adds what is left of the leading topics. A site's removal is then known before any later message is written, which may be
     * that of a new site with the same id.
     */
    private void readLeading(
            KafkaConsumer<byte[], byte[]> consumer,
            TopicOffsets topics,
            Map<TopicPartition, Partition> partitions,
            List<TopicMessage> messages)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Partition> leading = new HashMap<>(partitions);
        leading.keySet().removeIf(name -> !topics.leading().contains(name.topic()));
        if (messages.isEmpty() || leading.isEmpty()) {
            return;
        }
        Map<Partition, Long> ends = topics.offsets(leading, OffsetSpec.latest());
        for (Map.Entry<TopicPartition, Partition> partition : leading.entrySet()) {
            while (consumer.position(partition.getKey()) < ends.getOrDefault(partition.getValue(), 0L)) {
                if (stop.getCount() == 0) {
                    throw new KafkaException("history is stopping");
                }
                consumer.pause(partitions.keySet());
                consumer.resume(leading.keySet());
                messages.addAll(gather(consumer, partitions));
            }
        }
    }

    private void succeed(List<TopicMessage> messages, Map<Partition, Long> next) {
        lagEstimator.reached(next);
        if (reported != null) {
            LOG.info("History is being written again");
            reported = null;
        }
        if (!messages.isEmpty()) {
            List<HistoryUpdate> updates = HistoryUpdate.of(messages);
            listeners.forEach(listener -> listener.accept(updates));
        }
    }

    private void fail(Throwable cause) {
        String fault = cause instanceof ExecutionException || cause instanceof KafkaException
                ? "Kafka cannot be read"
                : "the database cannot be used";
        lagEstimator.failed(fault);
        if (!fault.equals(reported) && stop.getCount() > 0) {
            LOG.warnf("History (%s) is delayed, and will catch up, because %s: %s", database, fault, oneLine(cause));
            LOG.debug("Where history failed", cause);
            reported = fault;
        }
    }

    private void skip(Partition partition, long offset, Exception cause) {
        // At 1, 2, 4, 8 and so on, since a stray producer could send millions.
        if (Long.bitCount(skipped.incrementAndGet()) == 1) {
            LOG.errorf(
                    "History has skipped %d messages, the latest at offset %d of %s: %s",
                    skipped.get(), offset, partition, oneLine(cause));
        }
    }

    private static @Nullable String oneLine(Throwable cause) {
        return RowKeys.clip(
                Objects.requireNonNullElse(cause.getMessage(), cause.toString()).replaceAll("[\\s\\p{Cntrl}]+", " "));
    }

    /** Never interrupts the writer, since that would close H2's file under it. */
    @Override
    public void close() {
        stop.countDown();
        try {
            if (thread != null) {
                thread.join(10_000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
