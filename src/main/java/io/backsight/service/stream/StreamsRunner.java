package io.backsight.service.stream;

import io.backsight.model.InvalidInput;
import io.backsight.monitor.Settings;
import io.backsight.service.kafka.Cluster;
import io.backsight.service.kafka.KafkaUnavailable;
import io.backsight.service.kafka.ServiceConfig;
import io.backsight.service.stream.fit.FitThreads;
import io.backsight.service.stream.store.Codec;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;

/** Starts and stops Kafka Streams, and reports its state. */
@Singleton
public final class StreamsRunner {
    private static final Logger LOG = Logger.getLogger(StreamsRunner.class);

    /** Chosen: hundreds of times an ordinary fit, and short enough that waiting for it once delays no alarm by much. */
    private static final int SLOW_FIT_MS = 1000;

    private final Cluster cluster;
    private final ServiceConfig config;
    private final StreamMetrics metrics;
    private final ConsumerLag lag;
    private final FitThreads fits;
    private final ScheduledExecutorService measuring =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "backsight-lag"));
    private final CompletableFuture<Void> running = new CompletableFuture<>();
    private volatile KafkaStreams.State state = KafkaStreams.State.CREATED;
    private volatile @Nullable KafkaStreams streams;

    StreamsRunner(Cluster cluster, Config source, MeterRegistry registry) {
        this.cluster = cluster;
        config = new ServiceConfig(source);
        metrics = new StreamMetrics(registry);
        lag = new ConsumerLag(cluster);
        fits = new FitThreads(
                config.number("backsight.fit-threads", Runtime.getRuntime().availableProcessors(), 1, 1000),
                Duration.ofMillis(config.number("backsight.slow-fit-ms", SLOW_FIT_MS, 10, 86_400_000)),
                Duration.ofSeconds(config.number("backsight.fit-seconds", 600, 1, 86_400)));
        Gauge.builder("backsight.fits.running", () -> fits.longestRunning().toMillis() / 1000.0)
                .baseUnit("seconds")
                .description("How long the oldest unfinished fit has been running")
                .register(registry);
        Gauge.builder("backsight.lag.records", lag::records)
                .description("Input records that the group has yet to process")
                .register(registry);
        Gauge.builder("backsight.lag", lag::seconds)
                .baseUnit("seconds")
                .description("All input older than this has reached its site")
                .register(registry);
        Gauge.builder("backsight.stream.running", () -> processing() ? 1 : 0)
                .description("Whether Kafka Streams is running and the broker answers")
                .register(registry);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor stops.
    void start(@Observes @Priority(200) StartupEvent event) throws IOException, InterruptedException {
        Settings settings = new Settings(
                Duration.ofMillis(config.number(
                        "backsight.quiet-ms", (int) Settings.DEFAULT.quiet().toMillis(), 0, 86_400_000)),
                config.number("backsight.most-held", Settings.DEFAULT.mostHeld(), 0, 100_000_000),
                false,
                metrics,
                fits);
        // Objects take a few times the room of their encoding.
        long cacheBytes = Runtime.getRuntime().maxMemory() / 8;
        TopologySettings setup = new TopologySettings(
                cluster.topics(),
                cluster.topicSettings(),
                partitions(),
                settings,
                cacheBytes,
                metrics,
                lag,
                System::nanoTime);
        Path folder = Files.createDirectories(config.data().resolve("state"));
        loadRocksDb(folder);
        KafkaStreams made;
        try {
            made = new KafkaStreams(
                    EngineTopology.build(setup),
                    EngineTopology.config(
                            setup,
                            folder,
                            instance(folder),
                            cluster.clientProperties(),
                            config.under("backsight.streams.")),
                    cluster.guardedClients());
        } catch (ConfigException e) {
            throw new InvalidInput("backsight.streams: " + e.getMessage());
        }
        made.setUncaughtExceptionHandler(this::threadFailed);
        made.setStateListener((next, previous) -> {
            state = next;
            if (next == KafkaStreams.State.RUNNING) {
                running.complete(null);
            } else if (next == KafkaStreams.State.ERROR) {
                running.completeExceptionally(new KafkaUnavailable("the stream could not start"));
                Quarkus.asyncExit(1);
            }
        });
        streams = made;
        made.start();
        measuring.scheduleWithFixedDelay(lag::measure, 0, ConsumerLag.PERIOD.toMillis(), TimeUnit.MILLISECONDS);
    }

    void stop(@Observes @Priority(200) ShutdownEvent event) throws InterruptedException {
        running.cancel(false);
        measuring.shutdownNow();
        KafkaStreams started = streams;
        if (started != null) {
            started.close(Duration.ofSeconds(30));
        }
        fits.close();
        if (measuring.awaitTermination(5, TimeUnit.SECONDS)) {
            lag.close();
        }
    }

    /** Completes when input is first being processed, and fails if the service stops before that. */
    public CompletionStage<Void> running() {
        return running.minimalCompletionStage();
    }

    boolean processing() {
        return state == KafkaStreams.State.RUNNING && lag.reachable();
    }

    KafkaStreams.State state() {
        return state;
    }

    ConsumerLag lag() {
        return lag;
    }

    /** How long the task that has waited longest has gone without its tick. */
    Duration stall() {
        return metrics.tasks().stream()
                .map(SiteTask::sinceTick)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** Replaces a failed thread, which resumes from the last commit. Where that cannot help, the process exits. */
    private StreamThreadExceptionResponse threadFailed(Throwable fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof Error
                    || cause instanceof Codec.NewerFormat
                    || cause instanceof AuthorizationException
                    || cause instanceof MissingSourceTopicException
                    || lag.outages().showsATwin(cause, Instant.now())) {
                LOG.errorf("The stream cannot go on: %s", cause.toString());
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        LOG.warn(new KafkaUnavailable("A stream thread failed, and another takes its place", fault).getMessage());
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    /** A site's state lives in the partition that its id hashes to, so the count at the first start holds for good. */
    private int partitions() throws InterruptedException {
        String changelog = EngineTopology.changelogTopic(cluster.topics());
        int wanted = cluster.topicSettings().partitions();
        try {
            int made = Objects.requireNonNull(cluster.admin()
                            .describeTopics(List.of(changelog))
                            .allTopicNames()
                            .get()
                            .get(changelog))
                    .partitions()
                    .size();
            if (made != wanted && config.text("backsight.partitions").isPresent()) {
                LOG.warnf("backsight.partitions is %d, but the state has %d partitions, and keeps them", wanted, made);
            }
            return made;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return wanted;
            }
            throw new KafkaUnavailable("the topic " + changelog + " cannot be described", e);
        }
    }

    private static String instance(Path folder) throws IOException {
        Path file = folder.resolve("instance");
        if (!Files.exists(file) || Files.size(file) == 0) {
            Files.writeString(file, UUID.randomUUID().toString());
        }
        return Files.readString(file).strip();
    }

    /** Left to itself, RocksDB leaves a copy of its library in the temporary folder at every crash. */
    private static void loadRocksDb(Path folder) {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
        } catch (IOException | UnsatisfiedLinkError e) {
            LOG.debug("The data folder cannot hold a library, so RocksDB will use the temporary folder", e);
        }
    }
}
