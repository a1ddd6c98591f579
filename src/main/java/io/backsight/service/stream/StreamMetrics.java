package io.backsight.service.stream;

import io.backsight.files.value.Refused;
import io.backsight.message.AcceptedReading;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.model.Fields;
import io.backsight.monitor.Settings;
import io.backsight.service.stream.store.Codec;
import io.backsight.site.Refusal;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** The stream's metrics, and its log of faults. No label takes its values from users' data. */
final class StreamMetrics implements Settings.Observer {
    private static final Logger LOG = Logger.getLogger(StreamMetrics.class);
    private static final long LOG_PAUSE = Duration.ofSeconds(10).toNanos(); // Chosen: bounds a flood of faults.

    private static final List<String> ENGINE_CODES = List.of(
            "absurd-value",
            "bad-action",
            "bad-request",
            "bad-site",
            "future-time",
            "held-full",
            "internal-error",
            "output-too-large",
            "unknown-activity",
            "unknown-alarm",
            "unknown-point",
            "unknown-site");

    private final MeterRegistry registry;
    private final Set<SiteTask> tasks = ConcurrentHashMap.newKeySet();
    private final Map<AcceptedReading.Status, Counter> readings = new EnumMap<>(AcceptedReading.Status.class);
    private final Map<Fit.Status, Counter> fits = new EnumMap<>(Fit.Status.class);
    private final Timer fitTime;
    private final Counter faults;
    private final Counter passedOver;
    private final AtomicLong logAfter = new AtomicLong(System.nanoTime());

    StreamMetrics(MeterRegistry registry) {
        this.registry = registry;
        for (AcceptedReading.Status status : AcceptedReading.Status.values()) {
            readings.put(
                    status,
                    Counter.builder("backsight.readings")
                            .description("Readings kept")
                            .tag("status", Fields.word(status))
                            .register(registry));
        }
        for (Fit.Status status : Fit.Status.values()) {
            fits.put(
                    status,
                    Counter.builder("backsight.fits")
                            .description("Fits published")
                            .tag("status", Fields.word(status))
                            .register(registry));
        }
        // Prometheus misses the first increase of a counter that it has not seen at zero.
        Arrays.stream(Refused.Code.values()).forEach(code -> rejected(Fields.word(code)));
        ENGINE_CODES.forEach(this::rejected);
        faults = Counter.builder("backsight.faults")
                .description("Exceptions from the engine or a model")
                .register(registry);
        passedOver = Counter.builder("backsight.passed.over")
                .description("Input that Kafka gave again, and that the state had applied already")
                .register(registry);
        fitTime = Timer.builder("backsight.fit.duration")
                .description("One fit with its forecast")
                .serviceLevelObjectives(IntStream.of(1, 2, 5, 10, 25, 50, 100, 250, 1000, 5000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        Gauge.builder("backsight.sites", () -> sites().count())
                .description("Defined sites on this instance")
                .register(registry);
        Gauge.builder(
                        "backsight.queued.events",
                        () -> sites().mapToLong(site -> site.queue().entry().items())
                                .sum())
                .description("Input that waits for its site's turn")
                .register(registry);
        Gauge.builder(
                        "backsight.held.events",
                        () -> tasks.stream().mapToLong(SiteTask::held).sum())
                .description("Input that waits for its site to be defined")
                .register(registry);
        Gauge.builder(
                        "backsight.held.readings",
                        () -> sites().mapToLong(SiteRunner::heldReadings).sum())
                .description("Readings that wait for their points to be defined")
                .register(registry);
        for (int days : List.of(1, 3, 7)) {
            score("error.mm", "Mean absolute error of past forecasts", days, Forecast.Score::errorMm);
            score(
                    "no.change.error.mm",
                    "Mean absolute error of forecasting no change",
                    days,
                    Forecast.Score::noChangeErrorMm);
            score("coverage", "Share of readings inside their forecast's 90% interval", days, Forecast.Score::coverage);
        }
    }

    void addTask(SiteTask task) {
        tasks.add(task);
    }

    void removeTask(SiteTask task) {
        tasks.remove(task);
    }

    Set<SiteTask> tasks() {
        return tasks;
    }

    void published(Message message) {
        if (message instanceof AcceptedReading reading) {
            Objects.requireNonNull(readings.get(reading.status())).increment();
        } else if (message instanceof Fit fit) {
            Objects.requireNonNull(fits.get(fit.status())).increment();
        } else if (message instanceof Rejected rejected) {
            rejected(rejected.code()).increment();
        }
    }

    @Override
    public void fit(Runnable fit) {
        fitTime.record(fit);
    }

    @Override
    public void fault(String site, String section, RuntimeException cause) {
        fault("section " + site + "/" + section, cause);
    }

    @Override
    public void frequentSurveys(String site, String section, Duration apart) {
        LOG.infof(
                "Site %s has every survey fitted, and those of section %s come about %d s apart. Set refitMinutes: 60 in its site file to save most of the processor time and disk; every reading is still checked.",
                site, section, apart.toSeconds());
    }

    void passedOver(int items) {
        if (passedOver.count() == 0) {
            LOG.warn(
                    "Kafka has lost the engine's offsets, and gives its input again. What was applied is passed over.");
        }
        passedOver.increment(items);
    }

    /** Counts and logs a fault of one site or record. A fault of Kafka concerns the whole task, so it is rethrown. */
    Refusal fault(String where, Throwable cause) {
        if (cause instanceof KafkaException || cause instanceof Codec.NewerFormat) {
            throw (RuntimeException) cause;
        }
        faults.increment();
        long now = System.nanoTime();
        long after = logAfter.get();
        if (now - after >= 0 && logAfter.compareAndSet(after, now + LOG_PAUSE)) {
            LOG.errorf(cause, "A fault in %s; the rest go on. Please report it with what follows.", where);
        }
        return new Refusal("internal-error", "Backsight failed on it, so it may have been used only in part: " + cause);
    }

    private Counter rejected(String code) {
        return Counter.builder("backsight.rejected")
                .description("Records and items rejected")
                .tag("code", code)
                .register(registry);
    }

    private Stream<SiteRunner> sites() {
        return tasks.stream().flatMap(task -> task.sites().stream());
    }

    /** The mean over every scored reading of every section on this instance. */
    private void score(String name, String description, int days, ToDoubleFunction<Forecast.Score> figure) {
        Gauge.builder("backsight.forecast." + name, () -> {
                    List<Forecast.Score> scores =
                            sites().flatMap(site -> site.scores().at(days)).toList();
                    return scores.stream()
                                    .mapToDouble(score -> score.readings() * figure.applyAsDouble(score))
                                    .sum()
                            / scores.stream()
                                    .mapToDouble(Forecast.Score::readings)
                                    .sum();
                })
                .description(description)
                .tag("days", Integer.toString(days))
                .register(registry);
    }
}
