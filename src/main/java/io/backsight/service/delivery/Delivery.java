package io.backsight.service.delivery;

import io.backsight.service.kafka.Cluster;
import io.backsight.service.kafka.ServiceConfig;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.lang.management.ManagementFactory;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.common.errors.InterruptException;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Runs a consumer for each target on a thread of its own, so that none can hold up another, or the stream. */
@Singleton
public final class Delivery {
    private static final Logger LOG = Logger.getLogger(Delivery.class);
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final List<Target> targets;
    private final AlarmMetrics metrics;
    private final DashboardLinks links;
    private final Clock clock = Clock.systemUTC();
    private final Instant started =
            Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime());
    private final List<Thread> threads = new ArrayList<>();

    Delivery(Cluster cluster, Config source, MeterRegistry meters) {
        ServiceConfig config = new ServiceConfig(source);
        this.cluster = cluster;
        targets = Targets.read(config, meters);
        metrics = new AlarmMetrics(meters);
        links = DashboardLinks.from(config);
    }

    public List<TargetStatus> statuses() {
        return targets.stream().map(Target::status).toList();
    }

    /** Sends a test from this instance, and waits for the target's answer. Empty if no target has the name. */
    public Optional<TargetStatus> test(String name) throws InterruptedException {
        for (Target target : targets) {
            if (target.name().equals(name)) {
                return Optional.of(target.test(links, clock.instant()));
            }
        }
        return Optional.empty();
    }

    void start(@Observes StartupEvent event) {
        launch("alarm-metrics", metrics, null);
        targets.forEach(target -> launch(target.role(), target.sink(), target.sender()));
    }

    private void launch(String role, AlarmSink sink, @Nullable RetryingSender sender) {
        Thread thread = new Thread(() -> run(role, sink, sender), "backsight-" + role);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        threads.forEach(Thread::interrupt);
        for (Thread thread : threads) {
            thread.join(PAUSE.toMillis());
        }
    }

    private void run(String role, AlarmSink sink, @Nullable RetryingSender sender) {
        try {
            while (true) {
                try {
                    follow(role, sink, sender);
                } catch (InterruptException e) {
                    return;
                } catch (RuntimeException e) {
                    LOG.warnf("Reading alarms for %s failed, and starts again in %d s: %s", role, PAUSE.toSeconds(), e);
                    sink.reset();
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(String role, AlarmSink sink, @Nullable RetryingSender sender) throws InterruptedException {
        KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(settings(role));
        try {
            AlarmConsumer feed = new AlarmConsumer(consumer, cluster.topics().alarms(), sink, sender, clock, started);
            while (true) {
                feed.step();
            }
        } finally {
            // Leaving the group, which hands the partitions over at once, needs a thread that is not interrupted.
            boolean interrupted = Thread.interrupted();
            try {
                consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    private Map<String, Object> settings(String role) {
        Map<String, Object> settings = cluster.consumerProperties();
        settings.put("group.id", cluster.topics().group(role));
        settings.put("client.id", cluster.topics().group(role));
        settings.put("group.protocol", "classic");
        // The second serves while an instance of release 0.1.0 is still in the group.
        settings.put("partition.assignment.strategy", List.of(SingleReaderAssignor.class, RangeAssignor.class));
        // Alarms on a partition that has just been added wait this long to be noticed; Kafka's default is five minutes.
        settings.putIfAbsent("metadata.max.age.ms", 5_000);
        // After a crash, alarms wait this long for the dead member to be dropped from the group.
        settings.putIfAbsent("session.timeout.ms", 10_000);
        settings.put("max.poll.interval.ms", (Webhook.MOST_IN_A_ROW + 1) * Targets.LONGEST_TIMEOUT_SECONDS * 1000);
        return settings;
    }
}
