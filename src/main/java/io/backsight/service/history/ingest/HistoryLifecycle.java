package io.backsight.service.history.ingest;

import io.backsight.service.history.History;
import io.backsight.service.history.Retention;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.DatabaseAddress;
import io.backsight.service.kafka.Cluster;
import io.backsight.service.kafka.ServiceConfig;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.config.Expressions;
import io.smallrye.health.api.Wellness;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/** Starts and stops history. Its health check is for wellness only, since alarms go on without history. */
@Singleton
@Wellness
final class HistoryLifecycle implements HealthCheck {
    private final Database database;
    private final TopicFollower follower;
    private final Housekeeping housekeeping;

    HistoryLifecycle(Config source, Cluster cluster) {
        ServiceConfig config = new ServiceConfig(source);
        database = new Database(Expressions.withoutExpansion(() -> config.text("backsight.database")
                        .map(url -> DatabaseAddress.postgres(
                                url, config.text("backsight.database-password").orElse(null))))
                .orElseGet(() -> DatabaseAddress.embedded(config.data().resolve("history"))));
        // The dashboard has its alarms from history, so those never wait.
        Set<String> urgent = Set.of(cluster.topics().alarms(), cluster.topics().audit());
        follower = new TopicFollower(
                database,
                topic -> !urgent.contains(topic) && cluster.liveInput().late());
        int days = config.number("backsight.thin-after-days", 0, 0, 1_000_000);
        housekeeping = new Housekeeping(
                database, days == 0 ? null : new Retention(database, Duration.ofDays(days)), follower::current);
    }

    @Produces
    @Singleton
    History history() {
        return History.in(database);
    }

    @Produces
    @Singleton
    TopicFollower follower() {
        return follower;
    }

    void start(@Observes StartupEvent event, Cluster cluster, MeterRegistry metrics) throws InterruptedException {
        Gauge.builder("backsight.history.lag.seconds", () -> follower.lag().seconds())
                .description("Time since history last held every committed message")
                .register(metrics);
        Gauge.builder("backsight.history.lag.records", () -> follower.lag().records())
                .description("Offsets that history has yet to read")
                .register(metrics);
        Gauge.builder("backsight.history.up", () -> follower.lag().fault() == null ? 1 : 0)
                .description("1 while history reaches its database and the broker")
                .register(metrics);
        FunctionCounter.builder("backsight.history.skipped", follower, TopicFollower::skipped)
                .description("Messages that could not be stored")
                .register(metrics);
        Gauge.builder("backsight.history.bytes", housekeeping::bytes)
                .description("Disk that history's tables take")
                .register(metrics);
        follower.start(
                new TopicOffsets(
                        cluster.admin(),
                        cluster.topics().outputs(),
                        List.of(cluster.topics().audit())),
                cluster.consumerProperties());
        housekeeping.start();
    }

    void stop(@Observes ShutdownEvent event) {
        housekeeping.close();
        follower.close();
        database.close();
    }

    @Override
    public HealthCheckResponse call() {
        HistoryLag lag = follower.lag();
        return HealthCheckResponse.named("history")
                .status(lag.fault() == null)
                .withData("state", lag.fault() == null ? lag.state() : lag.fault())
                .withData("lagRecords", lag.records())
                .withData("lagSeconds", Math.round(lag.seconds()))
                .build();
    }
}
