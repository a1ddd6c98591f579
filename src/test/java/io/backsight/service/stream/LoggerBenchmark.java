package io.backsight.service.stream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.service.kafka.Topics;
import io.backsight.simulation.DrivePlan;
import io.backsight.simulation.DriveSimulation;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.testing.BrokerProcess;
import io.backsight.testing.PostgresServer;
import io.backsight.testing.RunningService;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Node;
import org.awaitility.Awaitility;

/**
 * Clears a logger's backlog, 40 sections of 13 points read every minute, with {@code refitMinutes: 60}. It is timed
 * from the first reading that is published until history has the last, against a separate broker and PostgreSQL.
 *
 * <p>Arguments: {@code minutes=720}, and {@code release=PATH}, the quarkus-run.jar of release 0.1.0 to run beside it.
 */
public final class LoggerBenchmark {
    private static final String SITE = "logger";
    private static final int SECTIONS = 40;
    private static final int POINTS = 13;

    private record Cost(double seconds, long kafkaBytes, long historyBytes, long stateBytes) {
        long bytes() {
            return kafkaBytes + historyBytes + stateBytes;
        }
    }

    private LoggerBenchmark() {}

    public static void main(String... args) throws Exception {
        int minutes = Tap.argument(args, "minutes", 720);
        Cost now = report("refitMinutes: 60", minutes, run(null, minutes));
        for (String arg : args) {
            if (arg.startsWith("release=")) {
                Cost then = report("Release 0.1.0", minutes, run(Path.of(arg.substring(8)), minutes));
                System.out.printf(
                        "%.1f times as fast, in %.2f of the disk%n",
                        then.seconds() / now.seconds(), (double) now.bytes() / then.bytes());
            }
        }
    }

    private static Cost report(String name, int minutes, Cost cost) {
        long surveys = (long) minutes * SECTIONS;
        System.out.printf(
                "%s: %.1f s, %,.0f readings a second; a survey takes %,d bytes in Kafka, %,d in history and %,d in local state%n",
                name,
                cost.seconds(),
                surveys * POINTS / cost.seconds(),
                cost.kafkaBytes() / surveys,
                cost.historyBytes() / surveys,
                cost.stateBytes() / surveys);
        return cost;
    }

    private static Cost run(Path release, int minutes) throws Exception {
        try (BrokerProcess broker = BrokerProcess.optimised().start();
                PostgresServer database = new PostgresServer().start();
                RunningService service = RunningService.serve("--kafka", broker.servers(), "--database", database.url())
                        .env("BACKSIGHT_PARTITIONS", "4")
                        .jvm(RunningService.measuredJvm());
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.servers()));
                Connection sql = DriverManager.getConnection(database.url())) {
            if (release != null) {
                service.jar(release.toAbsolutePath());
            }
            service.start().process().stop();
            long empty = number(sql, "select pg_database_size(current_database())");
            long readings = (long) minutes * SECTIONS * POINTS;
            long start;
            try (Tap tap = new Tap(broker.servers(), Topics.DEFAULT.accepted())) {
                fill(tap, minutes, release == null);
                service.launch();
                Awaitility.await()
                        .atMost(RunningService.PATIENCE)
                        .pollInSameThread()
                        .until(() -> tap.poll(Duration.ofMillis(100)).iterator().hasNext());
                start = System.nanoTime();
            }
            Awaitility.await()
                    .atMost(Duration.ofHours(1))
                    .pollInterval(Duration.ofMillis(500))
                    .ignoreExceptions()
                    .until(() -> service.metric("backsight_readings_total") >= readings
                            && number(sql, "select count(*) from reading") >= readings);
            double seconds = (System.nanoTime() - start) / 1e9;
            service.process().stop();
            return new Cost(
                    seconds,
                    topicBytes(admin),
                    number(sql, "select pg_database_size(current_database())") - empty,
                    FileUtils.sizeOfDirectory(service.data()
                            .resolve("state")
                            .resolve("backsight-engine")
                            .toFile()));
        }
    }

    /** The face is in mid-drive, and reports every ten minutes. The last reading is a quarter of an hour old. */
    private static void fill(Tap tap, int minutes, boolean bounded) {
        Instant first = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(Duration.ofMinutes(minutes + 15));
        DrivePlan plan = DrivePlan.DEFAULT
                .named(SITE, first.minus(Duration.ofDays(120)))
                .sized(SECTIONS, POINTS, 130, Duration.ofDays(400))
                .withLimit(100);
        DriveSimulation drive = new DriveSimulation(plan, 1);
        ObjectNode definition = (ObjectNode) drive.works().definition();
        tap.define(bounded ? definition.put("refitMinutes", 60) : definition);
        double chainage = definition.at("/sections/0/chainage").asDouble();
        Random random = new Random(1);
        for (int minute = 0; minute < minutes; minute++) {
            Instant time = first.plus(Duration.ofMinutes(minute));
            if (minute % 10 == 0) {
                tap.flush();
                tap.send(new Progress(SITE, "left", time, chainage + drive.facePast(0, time), null));
                tap.flush();
            }
            for (int s = 0; s < SECTIONS; s++) {
                List<Reading> survey = new ArrayList<>();
                double datum = 0.2 * random.nextGaussian();
                for (int p = 0; p < POINTS; p++) {
                    double mm = drive.trueMm(s, p, time) + datum + 0.3 * random.nextGaussian();
                    survey.add(new Reading(SITE, DriveSimulation.point(s, p), time, Math.rint(100 * mm) / 100));
                }
                tap.send(survey);
            }
        }
        tap.flush();
    }

    /** Less the repartition topic, which Kafka Streams empties as it goes. */
    private static long topicBytes(Admin admin) throws ExecutionException, InterruptedException {
        List<Integer> brokers =
                admin.describeCluster().nodes().get().stream().map(Node::id).toList();
        return admin.describeLogDirs(brokers).allDescriptions().get().values().stream()
                .flatMap(folders -> folders.values().stream())
                .flatMap(folder -> folder.replicaInfos().entrySet().stream())
                .filter(replica -> !replica.getKey().topic().endsWith("-repartition"))
                .mapToLong(replica -> replica.getValue().size())
                .sum();
    }

    private static long number(Connection sql, String query) throws SQLException {
        try (Statement statement = sql.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            row.next();
            return row.getLong(1);
        }
    }
}
