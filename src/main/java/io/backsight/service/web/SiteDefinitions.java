package io.backsight.service.web;

import io.backsight.files.SiteFiles;
import io.backsight.message.Audit;
import io.backsight.model.InvalidInput;
import io.backsight.service.history.History;
import io.backsight.service.history.Sites;
import io.backsight.service.history.ingest.TopicFollower;
import io.backsight.service.history.sql.HistoryUnavailable;
import io.backsight.service.kafka.Cluster;
import io.backsight.service.kafka.KafkaUnavailable;
import io.backsight.service.kafka.SiteRequest;
import io.backsight.service.kafka.Topics;
import io.backsight.site.Site;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Site definitions, read straight from their topic. The routes that write use these and not history, so that readings
 * can follow their site at once and can still arrive while the database is down.
 */
@Singleton
public final class SiteDefinitions {
    private static final Duration TIMEOUT = Duration.ofSeconds(15); // Chosen: outlasts a leader election.
    private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(1); // Chosen: spares most reads.

    private final String topic;
    private final Sites history;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, Site> sites = new ConcurrentHashMap<>();
    private final Set<String> archived = ConcurrentHashMap.newKeySet();
    private final Map<String, String> folderRevisions = new HashMap<>();

    /**
     * The sites whose last word is the first that the topic holds from the folder. The engine may have ignored it as a
     * repeat of one that compaction has since dropped.
     */
    private final Set<String> inDoubt = ConcurrentHashMap.newKeySet();

    private final TopicFollower follower;
    private volatile long freshUntil = System.nanoTime();
    private long lastBegan = System.nanoTime();
    private @Nullable KafkaUnavailable lastFault;
    private long lastEnded = lastBegan;

    SiteDefinitions(Cluster cluster, History history, TopicFollower follower) {
        this.follower = follower;
        topic = cluster.topics().sites();
        this.history = history.sites();
        Map<String, Object> settings = cluster.consumerProperties();
        // A fetch that waits for more would hold up the next request on its connection.
        settings.put("fetch.max.wait.ms", 20);
        consumer = new KafkaConsumer<>(settings);
    }

    synchronized void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownEvent event) {
        consumer.close();
    }

    public Optional<Site> find(String id) {
        // An archived site may have just been restored or removed, and few readings come for one.
        if (!sites.containsKey(id) || archived.contains(id) || System.nanoTime() - freshUntil >= 0) {
            refresh();
        }
        Optional<Site> sent = Optional.ofNullable(sites.get(id));
        return inDoubt.contains(id) && follower.current()
                ? fromHistory(id).or(() -> sent)
                : sent.or(() -> fromHistory(id));
    }

    /** As of the last {@link #find}. */
    public boolean archived(String id) {
        return archived.contains(id);
    }

    int count() {
        return sites.size();
    }

    /** Reads whatever was sent before this call. Callers that queue behind a read share its outcome. */
    void refresh() {
        long asked = System.nanoTime();
        synchronized (this) {
            if (lastBegan - asked < 0 && (lastFault == null || lastEnded - asked < 0)) {
                lastBegan = System.nanoTime();
                lastFault = null;
                try {
                    readToEnd();
                    freshUntil = lastBegan + FRESH_NANOS;
                } catch (KafkaException e) {
                    lastFault = new KafkaUnavailable("Kafka did not answer", e);
                }
                lastEnded = System.nanoTime();
            }
            if (lastFault != null) {
                throw lastFault;
            }
        }
    }

    private void readToEnd() {
        long deadline = System.nanoTime() + 4 * TIMEOUT.toNanos();
        List<TopicPartition> partitions = consumer.partitionsFor(topic, TIMEOUT).stream()
                .map(part -> new TopicPartition(topic, part.partition()))
                .toList();
        if (!consumer.assignment().containsAll(partitions)) {
            consumer.assign(partitions);
        }
        for (Map.Entry<TopicPartition, Long> end :
                consumer.endOffsets(partitions, TIMEOUT).entrySet()) {
            if (consumer.position(end.getKey(), TIMEOUT) > end.getValue()) {
                // The topic has been made again, unless a poll only ran ahead; reading it twice is harmless.
                consumer.seekToBeginning(List.of(end.getKey()));
            }
            while (consumer.position(end.getKey(), TIMEOUT) < end.getValue()) {
                if (System.nanoTime() - deadline > 0) {
                    throw new KafkaException("the sites could not be read in time");
                }
                consumer.poll(Duration.ofMillis(100)).forEach(this::take);
            }
        }
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        try {
            byte[] request = SiteRequest.bytesIn(record.headers());
            if (request != null) {
                SiteRequest asked = SiteRequest.parse(request);
                take(asked);
                if (record.value() != null) {
                    sites.putIfAbsent(asked.site(), SiteFiles.parse(record.value(), ""));
                }
            } else if (record.value() != null) {
                Site site = SiteFiles.parse(record.value(), "");
                boolean fromFolder = record.headers().lastHeader(Topics.FOLDER_HEADER) != null;
                String last = fromFolder ? folderRevisions.put(site.id(), site.revision()) : null;
                // As in the engine: every start sends the folder again, and a file that has not changed undoes nothing.
                if (site.revision().equals(last)) {
                    return;
                }
                sites.put(site.id(), site);
                archived.remove(site.id());
                if (fromFolder && last == null) {
                    inDoubt.add(site.id());
                } else {
                    inDoubt.remove(site.id());
                }
            }
        } catch (InvalidInput e) {
            // The engine rejects it too, and says why.
        }
    }

    /** If the engine refuses a removal, history still has the site. */
    private void take(SiteRequest request) {
        if (request.action() == Audit.Kind.ARCHIVE) {
            archived.add(request.site());
        } else {
            archived.remove(request.site());
        }
        if (request.action() == Audit.Kind.REMOVE) {
            sites.remove(request.site());
        }
    }

    /** What the engine has in force. It also covers a site that compaction has dropped for want of a key of its own. */
    private Optional<Site> fromHistory(String id) {
        try {
            return history.find(id).map(Sites.InForce::site);
        } catch (HistoryUnavailable e) {
            return Optional.empty();
        }
    }
}
