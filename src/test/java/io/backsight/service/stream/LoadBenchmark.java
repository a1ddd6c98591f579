package io.backsight.service.stream;

import io.backsight.service.kafka.Topics;
import io.backsight.testing.BrokerProcess;
import io.backsight.testing.PostgresServer;
import io.backsight.testing.RunningService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;

/**
 * Surveys every section once a minute through the packaged jar, with history on, and then times restarts.
 *
 * <p>Arguments: {@code sections=10000 minutes=10 instances=0}. With no instances, one process holds the broker and the
 * database too; otherwise that many share a separate broker and PostgreSQL. The first minute, with its cold JVM and
 * first fits, is shown but left out of the totals.
 */
public final class LoadBenchmark {
    private static final Topics TOPICS = Topics.DEFAULT;
    private static final int PROBES_A_MINUTE = 180;

    private final Network network;
    private final Tap tap;
    private final List<RunningService> services;
    private final Map<String, Instant> answered = new HashMap<>();
    private final List<Long> toAlarm = new ArrayList<>();
    private final List<Long> toForecast = new ArrayList<>();

    private LoadBenchmark(Network network, Tap tap, List<RunningService> services) {
        this.network = network;
        this.tap = tap;
        this.services = services;
    }

    public static void main(String... args) throws IOException {
        int instances = Tap.argument(args, "instances", 0);
        Network network = new Network(Tap.argument(args, "sections", 10_000));
        List<RunningService> services = new ArrayList<>();
        try (BrokerProcess broker = BrokerProcess.optimised();
                PostgresServer database = new PostgresServer()) {
            if (instances == 0) {
                services.add(RunningService.serve());
            } else {
                broker.start();
                database.start();
                IntStream.range(0, instances)
                        .forEach(i -> services.add(
                                RunningService.serve("--kafka", broker.servers(), "--database", database.url())
                                        .env("BACKSIGHT_PARTITIONS", "4")));
            }
            services.forEach(
                    service -> service.jvm(RunningService.measuredJvm()).start());
            try (Tap tap = new Tap(services.get(0).bootstrapServers(), TOPICS.alarms(), TOPICS.forecasts())) {
                LoadBenchmark benchmark = new LoadBenchmark(network, tap, services);
                benchmark.hold(Tap.argument(args, "minutes", 10));
                benchmark.restart("a clean stop", service -> service.process().stop());
                benchmark.restart("kill -9", RunningService::kill);
            } finally {
                services.forEach(service -> service.log()
                        .lines()
                        .filter(line -> line.matches(".* (WARN|ERROR) .*"))
                        .limit(10)
                        .forEach(System.out::println));
                services.forEach(RunningService::close);
            }
        }
    }

    private void hold(int minutes) {
        tap.define(network);
        Awaitility.await()
                .atMost(RunningService.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> total("backsight_sites") == network.sites());
        System.out.printf(
                "%,d sections in %d sites, %,d readings a second; sites by instance: %s%n",
                network.sections,
                network.sites(),
                network.sections * Network.POINTS / 60,
                services.stream()
                        .map(service -> (int) service.metric("backsight_sites"))
                        .toList());
        System.out.println(
                "minute  forecasts  lag s  queued  history lag s  alarm p99 ms  forecast p99 ms  cores  heap MB");
        long start = System.nanoTime();
        minute(0, start);
        toAlarm.clear();
        toForecast.clear();
        double cpu = cpuSeconds();
        IntStream.rangeClosed(1, minutes).forEach(minute -> minute(minute, start));
        double used = cpuSeconds() - cpu;
        // What is still on its way counts too, or an overloaded service would look quick.
        Instant last = Instant.now().minusSeconds(2);
        Awaitility.await().atMost(Duration.ofHours(1)).pollInSameThread().until(() -> {
            Instant until = Instant.now().plusSeconds(3);
            while (Instant.now().isBefore(until)) {
                listen();
            }
            return total("backsight_queued_events") == 0
                    && services.get(0).metric("backsight_lag_seconds")
                            < Duration.between(last, Instant.now()).toSeconds() - 2;
        });
        System.out.printf(
                "Reading to alarm:   p50 %d ms, p99 %d ms, of %,d%n",
                percentile(toAlarm, 50), percentile(toAlarm, 99), toAlarm.size());
        System.out.printf(
                "Survey to forecast: p50 %d ms, p99 %d ms, of %,d%n",
                percentile(toForecast, 50), percentile(toForecast, 99), toForecast.size());
        System.out.printf(
                "Service CPU: %.2f cores, %.2f ms a survey; mean fit %.2f ms; data folder %,d MB%n",
                used / (60 * minutes),
                1000 * used / minutes / network.sections,
                1000 * total("backsight_fit_duration_seconds_sum") / total("backsight_fit_duration_seconds_count"),
                megabytes(services.get(0).data()));
    }

    private void minute(int minute, long start) {
        int alarms = toAlarm.size();
        int forecasts = toForecast.size();
        double cpu = cpuSeconds();
        int surveys = 0;
        int probes = 0;
        while (surveys < network.sections) {
            double due = Math.min(1, (System.nanoTime() - start) / 60e9 - minute);
            Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            for (; surveys < (int) (due * network.sections); surveys++) {
                int n = minute * network.sections + surveys;
                network.progress(n, now).ifPresent(tap::send);
                tap.send(network.survey(n, now));
            }
            for (; probes < due * PROBES_A_MINUTE; probes++) {
                tap.send(network.probe(now));
            }
            listen();
        }
        System.out.printf(
                "%6d  %9d  %5.1f  %6.0f  %13.1f  %12d  %15d  %5.2f  %7.0f%n",
                minute,
                toForecast.size() - forecasts,
                services.get(0).metric("backsight_lag_seconds"),
                total("backsight_queued_events"),
                services.get(0).metric("backsight_history_lag_seconds"),
                percentile(toAlarm.subList(alarms, toAlarm.size()), 99),
                percentile(toForecast.subList(forecasts, toForecast.size()), 99),
                (cpuSeconds() - cpu) / 60,
                services.get(0).metric("jvm_memory_used_bytes", "area=\"heap\"") / 1e6);
    }

    /** Each reading bears the time at which it was sent, and what it causes bears that as {@code asOf}. */
    private void listen() {
        for (var record : tap.poll(Duration.ofMillis(10))) {
            boolean alarm = record.topic().equals(TOPICS.alarms());
            Instant asOf = Tap.asOf(record.value());
            Instant before = answered.get(record.key());
            if (alarm == record.key().contains("/probe") && (before == null || asOf.isAfter(before))) {
                answered.put(record.key(), asOf);
                (alarm ? toAlarm : toForecast)
                        .add(Duration.between(asOf, Instant.now()).toMillis());
            }
        }
    }

    /** From the launch of the JVM until a reading on each site has raised its alarm. */
    private void restart(String how, Consumer<RunningService> stop) {
        RunningService service = services.get(0);
        stop.accept(service);
        long start = System.nanoTime();
        service.launch();
        toAlarm.clear();
        IntStream.range(0, network.sites()).forEach(site -> tap.send(network.probe(Instant.now())));
        Awaitility.await().atMost(Duration.ofMinutes(10)).pollInSameThread().until(() -> {
            listen();
            return toAlarm.size() >= network.sites();
        });
        System.out.printf(
                "Every site alarms again %.1f s after a restart from %s%n", (System.nanoTime() - start) / 1e9, how);
    }

    private double total(String metric) {
        return services.stream().mapToDouble(service -> service.metric(metric)).sum();
    }

    private double cpuSeconds() {
        return services.stream()
                .mapToDouble(service -> service.process()
                                .handle()
                                .info()
                                .totalCpuDuration()
                                .orElseThrow()
                                .toMillis()
                        / 1000.0)
                .sum();
    }

    private static long megabytes(Path folder) {
        return org.apache.commons.io.FileUtils.sizeOfDirectory(folder.toFile()) / 1_000_000;
    }

    private static long percentile(List<Long> values, int percent) {
        return values.stream()
                .sorted()
                .skip(Math.max(0, ((long) values.size() * percent + 99) / 100 - 1))
                .findFirst()
                .orElse(-1L);
    }
}
