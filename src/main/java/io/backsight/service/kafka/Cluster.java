package io.backsight.service.kafka;

import io.backsight.model.InvalidInput;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.eclipse.microprofile.config.Config;

/**
 * The Kafka cluster, embedded or outside. Start-up waits for it, so an observer of {@link StartupEvent} at the default
 * priority finds the broker answering and the topics made; one of {@link ShutdownEvent} finds it still there.
 */
@Singleton
public final class Cluster {
    private final Topics topics;
    private final TopicSettings topicSettings;
    private final String servers;
    private final Map<String, Object> client = new HashMap<>();
    private final Map<String, Uuid> inputIds = new ConcurrentHashMap<>();
    private final LiveInput liveInput = new LiveInput(System::nanoTime, Instant.now());
    private final int waitSeconds;
    private final boolean outside;
    private final CompletableFuture<Admin> admin = new CompletableFuture<>();

    Cluster(Config source) {
        ServiceConfig config = new ServiceConfig(source);
        topics = config.text("backsight.prefix").map(Topics::new).orElse(Topics.DEFAULT);
        topicSettings = TopicSettings.from(config);
        outside = config.outsideCluster().isPresent();
        servers = config.outsideCluster().orElse("127.0.0.1:" + config.kafkaPort());
        waitSeconds = config.number("backsight.kafka-wait-seconds", 60, 1, 86_400);
        client.put("enable.metrics.push", false);
        config.text("backsight.kafka-config").ifPresent(file -> client.putAll(ServiceConfig.file(Path.of(file))));
        client.putAll(config.under("backsight.client."));
        client.put("bootstrap.servers", servers);
        requireWellFormedLogin();
    }

    /** Checks the login first, because Kafka's own error quotes the bad word, which may be part of a password. */
    private void requireWellFormedLogin() {
        Object login = client.get("sasl.jaas.config");
        if (login != null) {
            try {
                JaasContext.loadClientContext(Map.of("sasl.jaas.config", new Password(login.toString())));
            } catch (IllegalArgumentException | KafkaException e) {
                throw new InvalidInput(
                        "sasl.jaas.config is not of the form MODULE required username=\"…\" password=\"…\"; with a backslash before any quote in a value");
            }
        }
    }

    void start(@Observes @Priority(100) StartupEvent event) throws InterruptedException {
        Map<String, Object> settings = clientProperties();
        settings.put("default.api.timeout.ms", waitSeconds * 1000);
        settings.put("request.timeout.ms", Math.min(waitSeconds, 30) * 1000);
        try {
            Admin made = Admin.create(settings);
            inputIds.putAll(topicSettings.ensure(made, topics));
            TopicRisks.warn(
                    made,
                    Stream.concat(topics.inputs().stream(), topics.outputs().stream())
                            .toList(),
                    outside);
            admin.complete(made);
        } catch (ExecutionException | KafkaException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw new KafkaUnavailable("Kafka at " + servers + " did not answer within " + waitSeconds
                        + " s; check the address and security.protocol");
            }
            String what =
                    e.getCause() instanceof AuthenticationException ? " could not be logged in to" : " cannot be used";
            throw new KafkaUnavailable("Kafka at " + servers + what, e);
        }
    }

    void stop(@Observes @Priority(8000) ShutdownEvent event) {
        admin().close(Duration.ZERO);
    }

    public Topics topics() {
        return topics;
    }

    public TopicSettings topicSettings() {
        return topicSettings;
    }

    public String bootstrapServers() {
        return servers;
    }

    /** A client shared by the whole process, which waits for start-up. Do not close it. */
    public Admin admin() {
        return admin.join();
    }

    /** For whatever consumes the input topics, which anyone may have written to. */
    public GuardedClients guardedClients() {
        return new GuardedClients(inputIds, topicSettings.messageBytes(), liveInput);
    }

    public LiveInput liveInput() {
        return liveInput;
    }

    /** The id that an input topic had when it was last described. It asks nothing of the broker. */
    public String inputId(String topic) {
        return Objects.requireNonNull(inputIds.get(topic), topic).toString();
    }

    /** Keeps up with an input topic that is deleted and made again while the service runs. */
    public void described(TopicDescription topic) {
        inputIds.replace(topic.name(), topic.topicId());
    }

    /** A fresh map of what every client needs: servers and security. It holds secrets, so never log it. */
    public Map<String, Object> clientProperties() {
        return new HashMap<>(client);
    }

    /** A fresh map for a consumer of committed messages, as bytes, from the start, which commits its own offsets. */
    public Map<String, Object> consumerProperties() {
        Map<String, Object> settings = clientProperties();
        settings.put("isolation.level", "read_committed");
        settings.put("auto.offset.reset", "earliest");
        settings.put("enable.auto.commit", false);
        settings.put("allow.auto.create.topics", false);
        settings.put("key.deserializer", ByteArrayDeserializer.class);
        settings.put("value.deserializer", ByteArrayDeserializer.class);
        return settings;
    }
}
