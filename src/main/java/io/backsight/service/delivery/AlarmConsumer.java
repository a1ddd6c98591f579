package io.backsight.service.delivery;

import io.backsight.message.Alarm;
import io.backsight.message.Json;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Reads the alarms topic into one sink, at least once. After a start it reads again what it needs to rebuild the active
 * alarms, and only then what is new. An instance that has no partitions stands by, and follows the target's health.
 */
final class AlarmConsumer implements ConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(AlarmConsumer.class);
    private static final Duration POLL = Duration.ofMillis(250);
    /** The poll while the sink has more to send. */
    private static final Duration SHORT_POLL = Duration.ofMillis(25);

    /** Chosen: how often a reader tidies its table, and an instance that stands by asks how the target is faring. */
    private static final Duration HOUSEKEEPING = Duration.ofSeconds(10);

    private final Consumer<byte[], byte[]> consumer;
    private final String topic;
    private final AlarmSink sink;
    private final @Nullable RetryingSender sender;
    private final Clock clock;
    private final Instant started;

    /** Null between losing partitions and being given them. */
    private @Nullable Assignment assignment;

    private Instant nextHousekeeping;
    private boolean flushed = true;

    /**
     * @param sender the sink's, if it sends anything
     * @param started when this process began: a sink that has never run is sent every change since then
     */
    AlarmConsumer(
            Consumer<byte[], byte[]> consumer,
            String topic,
            AlarmSink sink,
            @Nullable RetryingSender sender,
            Clock clock,
            Instant started) {
        this.consumer = consumer;
        this.topic = topic;
        this.sink = sink;
        this.sender = sender;
        this.clock = clock;
        this.started = started;
        nextHousekeeping = started;
        sink.reset();
        consumer.subscribe(List.of(topic), this);
    }

    /** Reads a little, sends a little, and notes how far it has got. */
    void step() throws InterruptedException {
        if (assignment != null) {
            assignment.pauseOrResume();
        }
        ConsumerRecords<byte[], byte[]> records = consumer.poll(flushed ? POLL : SHORT_POLL);
        Assignment current = assignment;
        if (current == null) {
            return;
        }
        current.read(records);
        Instant now = clock.instant();
        flushed = sink.flush(now);
        current.commit();
        if (!now.isBefore(nextHousekeeping)) {
            nextHousekeeping = now.plus(HOUSEKEEPING);
            current.housekeep();
        }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        // The assignor is an eager one, so these are all that it had.
        assignment = null;
        sink.reset();
        flushed = true;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        sink.reset();
        assignment = new Assignment(Set.copyOf(partitions));
    }

    /** The reading of one set of partitions, from when it is given until it is taken away. */
    private final class Assignment {
        private final AlarmTable table = new AlarmTable();
        private final Map<TopicPartition, Bookmark> bookmarks = new HashMap<>();
        /** Where a restart must begin to read, which is the offset that is committed. */
        private final Map<TopicPartition, Long> restarts = new HashMap<>();

        /** Release 0.1.0 kept each partition's alarms apart, so this does too. */
        private final Map<List<Object>, Alarm> leftByFirstRelease = new LinkedHashMap<>();

        private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();

        /** Where the partitions ended when last asked; null once they have been read that far. */
        private @Nullable Map<TopicPartition, Long> ends;

        /** Whether it is still reading what was delivered before. Nothing new is read until that is done. */
        private boolean recalling = true;
        /** Whether it has reached the ends that the partitions had when they were assigned. */
        private boolean restored;
        /** Whether the bookmarks may have further to move. */
        private boolean changed = true;

        Assignment(Set<TopicPartition> partitions) {
            Map<TopicPartition, OffsetAndMetadata> stored = consumer.committed(partitions);
            ends = consumer.endOffsets(partitions);
            // A partition that is added later is all news to a target that has been running.
            boolean running = stored.values().stream().anyMatch(Objects::nonNull);
            ends.forEach((partition, end) -> {
                OffsetAndMetadata offset = stored.get(partition);
                Bookmark bookmark =
                        offset != null ? Bookmark.read(offset) : running ? Bookmark.at(0) : Bookmark.joining(started);
                boolean topicReplaced = bookmark.delivered() > end;
                bookmarks.put(partition, topicReplaced ? Bookmark.joining(started) : bookmark);
                // Release 0.1.0 may have moved past the end of an alarm whose start it kept, so all is read once.
                boolean whole = topicReplaced || bookmark.upgrading();
                restarts.put(partition, offset == null || whole ? 0 : offset.offset());
                if (whole) {
                    consumer.seekToBeginning(List.of(partition));
                }
            });
            if (sender != null && !partitions.isEmpty()) {
                sender.reported(null);
            }
        }

        void pauseOrResume() {
            List<TopicPartition> waiting = bookmarks.keySet().stream()
                    .filter(partition -> sink.full() || (recalling && recalled(partition)))
                    .toList();
            consumer.resume(consumer.paused().stream()
                    .filter(partition -> !waiting.contains(partition))
                    .toList());
            consumer.pause(waiting);
        }

        void read(ConsumerRecords<byte[], byte[]> records) {
            for (TopicPartition partition : records.partitions()) {
                Bookmark bookmark = Objects.requireNonNull(bookmarks.get(partition));
                for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                    if (recalling && record.offset() >= bookmark.delivered()) {
                        consumer.seek(partition, record.offset());
                        break;
                    }
                    Alarm alarm = alarm(record);
                    if (alarm != null) {
                        take(record.partition(), record.offset(), alarm, bookmark);
                    }
                }
            }
            changed |= !records.isEmpty();
            recalling = recalling && !bookmarks.keySet().stream().allMatch(this::recalled);
            if (ends != null
                    && !recalling
                    && ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue())) {
                table.sweep(ends.entrySet().stream()
                        .collect(Collectors.toMap(end -> end.getKey().partition(), Map.Entry::getValue)));
                ends = null;
                changed = true;
                if (!restored) {
                    restored = true;
                    table.introduce(sink);
                    sink.restored(table::standing);
                    if (!leftByFirstRelease.isEmpty()) {
                        sink.upgraded(List.copyOf(leftByFirstRelease.values()));
                        leftByFirstRelease.clear();
                    }
                }
            }
        }

        private void take(int partition, long offset, Alarm alarm, Bookmark bookmark) {
            boolean sent = offset < bookmark.delivered();
            boolean history = !restored
                    && bookmark.joined() != null
                    && alarm.publishedAt().isBefore(bookmark.joined());
            if (bookmark.upgrading() && !restored) {
                noteFirstRelease(partition, offset, alarm, sent);
            }
            Alarm before = table.told(alarm.id());
            Alarm newest = table.add(partition, offset, alarm, !history);
            boolean due = !sent && !history;
            if (!newest.equals(alarm)) {
                if (due) {
                    sink.overtaken(alarm, newest);
                }
            } else if (due) {
                sink.changed(before, alarm);
            } else if (sent) {
                sink.recalled(alarm);
            }
        }

        /** It may have sent some messages past its bookmark before it stopped, so each of those counts too. */
        private void noteFirstRelease(int partition, long offset, Alarm alarm, boolean sent) {
            List<Object> key = List.of(partition, sent ? alarm.id() : offset);
            leftByFirstRelease.remove(key);
            if (alarm.state() != Alarm.State.CLEARED
                    && (sent || alarm.publishedAt().isBefore(started))) {
                leftByFirstRelease.put(key, alarm);
            }
        }

        private boolean recalled(TopicPartition partition) {
            return consumer.position(partition)
                    >= Objects.requireNonNull(bookmarks.get(partition)).delivered();
        }

        /** The bookmarks move only when nothing is waiting to be sent; the target's health is noted at any time. */
        void commit() {
            if (flushed && restored && changed) {
                Map<Integer, Long> oldest = table.oldestNeeded();
                bookmarks.replaceAll((partition, old) -> Bookmark.at(consumer.position(partition)));
                restarts.replaceAll(
                        (partition, old) -> oldest.getOrDefault(partition.partition(), consumer.position(partition)));
                changed = false;
            }
            TargetHealth health = sender == null ? null : sender.health();
            Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
            bookmarks.forEach((partition, bookmark) -> offsets.put(
                    partition,
                    bookmark.write(
                            Objects.requireNonNull(restarts.get(partition)),
                            partition.partition() == 0 ? health : null)));
            if (!offsets.equals(committed)) {
                try {
                    consumer.commitSync(offsets);
                    committed = offsets;
                } catch (RebalanceInProgressException e) {
                    LOG.debug("Another instance is joining or leaving, so the last few alarms may be sent twice");
                }
            }
        }

        void housekeep() {
            if (bookmarks.isEmpty() && sender != null) {
                TopicPartition first = new TopicPartition(topic, 0);
                OffsetAndMetadata offset = consumer.committed(Set.of(first)).get(first);
                sender.reported(offset == null ? null : Bookmark.read(offset).health());
            } else if (ends == null && table.remembersCleared()) {
                ends = consumer.endOffsets(bookmarks.keySet());
            }
        }
    }

    private static @Nullable Alarm alarm(ConsumerRecord<byte[], byte[]> record) {
        try {
            if (record.value() != null && Json.message(record.value()) instanceof Alarm alarm && whole(alarm)) {
                return alarm;
            }
        } catch (IOException e) {
            LOG.debug("A record on the alarms topic cannot be parsed", e);
        }
        LOG.warnf(
                "Record %d of %s-%d is not an alarm, and is not delivered",
                record.offset(), record.topic(), record.partition());
        return null;
    }

    private static boolean whole(Alarm alarm) {
        return Stream.of(
                        alarm.id(),
                        alarm.site(),
                        alarm.rule(),
                        alarm.quantity(),
                        alarm.level(),
                        alarm.state(),
                        alarm.message(),
                        alarm.asOf(),
                        alarm.publishedAt())
                .allMatch(Objects::nonNull);
    }
}
