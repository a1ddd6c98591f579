package io.backsight.service.kafka;

import io.backsight.model.InvalidInput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/**
 * The settings that topics are created with. An existing topic is never altered.
 *
 * @param partitions of the work, which is how many threads can share the sites
 * @param replicas −1 for the cluster's default
 * @param retentionDays 0 to keep records for ever
 * @param compactionDays how long a compacted topic keeps every record, and not only the latest of each key
 * @param messageBytes the largest record that Backsight writes
 */
public record TopicSettings(
        int inputPartitions,
        int partitions,
        int outputPartitions,
        int replicas,
        int retentionDays,
        int compactionDays,
        int messageBytes) {
    /** The largest record of readings, progress or actions. It follows Kafka's default limit of about 1 MiB. */
    public static final int MAX_EVENT_BYTES = 1 << 20;

    private static final Logger LOG = Logger.getLogger(TopicSettings.class);
    private static final int DEFAULT_MESSAGE_BYTES = 16 << 20; // Chosen: leaves 4 MiB for a site.

    /** Chosen: ample room for a record's key and headers, and for the framing of its batch. */
    private static final int FRAMING_BYTES = 8 << 10;

    static TopicSettings from(ServiceConfig config) {
        int replicas = config.number("backsight.replicas", 0, 0, 99);
        boolean outside = config.outsideCluster().isPresent();
        int partitions = config.number("backsight.partitions", outside ? 12 : 4, 1, 1000);
        return new TopicSettings(
                config.number("backsight.input-partitions", 1, 1, 1000),
                partitions,
                // The embedded broker gains nothing from more, and forces each to disk at every commit.
                config.number("backsight.output-partitions", outside ? partitions : 1, 1, 1000),
                replicas == 0 ? -1 : replicas,
                config.number("backsight.retention-days", 0, 0, 1_000_000),
                config.number("backsight.compaction-days", 30, 0, 1_000_000),
                config.number("backsight.max-message-bytes", DEFAULT_MESSAGE_BYTES, 1_000_000, 64 << 20));
    }

    /** The largest value that is sure to fit in a record. */
    public int valueBytes() {
        return messageBytes - FRAMING_BYTES;
    }

    /** The largest site definition, which must leave room for the messages and the state that carry it. */
    public int siteBytes() {
        return messageBytes / 4;
    }

    /** The largest record of readings, progress or actions, on this cluster. */
    public int eventBytes() {
        return Math.min(MAX_EVENT_BYTES, siteBytes());
    }

    /** Makes the topics that are missing, and checks those that are not. Gives the input topics' ids by name. */
    Map<String, Uuid> ensure(Admin admin, Topics topics) throws ExecutionException, InterruptedException {
        List<String> existing = new ArrayList<>(topics.inputs());
        existing.addAll(topics.outputs());
        Set<String> known = admin.listTopics().names().get();
        List<NewTopic> missing = existing.stream()
                .filter(name -> !known.contains(name))
                .map(name -> topic(name, topics))
                .toList();
        for (KafkaFuture<Void> made : admin.createTopics(missing).values().values()) {
            try {
                made.get();
            } catch (ExecutionException e) {
                // Another instance may be starting too.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        check(admin, topics.outputs().stream().filter(known::contains).toList());
        Map<String, Uuid> ids = new HashMap<>();
        for (String name : topics.inputs()) {
            ids.put(name, id(admin, name));
        }
        return ids;
    }

    /** A topic that has just been made may take a moment to reach every broker. */
    private static Uuid id(Admin admin, String name) throws ExecutionException, InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return Objects.requireNonNull(admin.describeTopics(List.of(name))
                                .allTopicNames()
                                .get()
                                .get(name))
                        .topicId();
            } catch (ExecutionException e) {
                if (tries == 100 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
                Thread.sleep(100);
            }
        }
    }

    NewTopic topic(String name, Topics topics) {
        boolean input = topics.inputs().contains(name);
        Map<String, String> settings = new HashMap<>();
        settings.put(
                TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                Integer.toString(
                        !input
                                ? messageBytes
                                : (name.equals(topics.sites()) ? siteBytes() : eventBytes()) + FRAMING_BYTES));
        if (input) {
            // The broker's clock puts the four inputs in one order, whatever the loggers' clocks say.
            settings.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        }
        if (List.of(topics.sites(), topics.forecasts(), topics.thresholds(), topics.drives(), topics.buildings())
                .contains(name)) {
            settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
            settings.put(TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, millis(compactionDays));
        } else {
            settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
            // Without the record of its removal, a site would come back in a rebuilt history.
            boolean forEver = retentionDays == 0 || name.equals(topics.audit());
            settings.put(TopicConfig.RETENTION_MS_CONFIG, forEver ? "-1" : millis(retentionDays));
            settings.put(TopicConfig.RETENTION_BYTES_CONFIG, "-1");
        }
        return new NewTopic(
                        name,
                        Optional.of(input ? inputPartitions : name.equals(topics.audit()) ? 1 : outputPartitions),
                        replicas < 0 ? Optional.empty() : Optional.of((short) replicas))
                .configs(settings);
    }

    /** A message that its topic refuses would fail its transaction each time it is tried, and so stop every site. */
    private void check(Admin admin, List<String> outputs) throws ExecutionException, InterruptedException {
        List<ConfigResource> resources = outputs.stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        Map<ConfigResource, Config> configs;
        try {
            configs = admin.describeConfigs(resources).all().get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof TopicAuthorizationException
                    || e.getCause() instanceof UnknownTopicOrPartitionException) {
                LOG.warnf(
                        "The topics' limits on size could not be checked: %s",
                        e.getCause().getMessage());
                return;
            }
            throw e;
        }
        configs.forEach((topic, config) -> {
            int max = Integer.parseInt(
                    config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value());
            if (max < messageBytes) {
                throw new InvalidInput("the topic " + topic.name() + " takes at most " + max
                        + " bytes a message; raise its max.message.bytes to " + messageBytes
                        + ", or lower backsight.max-message-bytes");
            }
        });
    }

    private static String millis(int days) {
        return Long.toString(Duration.ofDays(days).toMillis());
    }
}
