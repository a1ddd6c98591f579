package io.backsight.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.Alarm;
import io.backsight.site.Reading;
import io.backsight.testing.BrokerProcess;
import io.backsight.testing.RunningService;
import io.backsight.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A local broker that speaks only TLS, and lets in only those who know a password. */
class SecuredClusterIT {
    private static final String PASSWORD = "s3cret${of}$$the-broker";
    private static final String STORE_PASSWORD = "s3cret-of-the-store";
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"backsight\" password=\"%s\"";
    private static final BrokerProcess BROKER = new BrokerProcess();
    private static final Path KEYS = BROKER.folder().resolve("keys.p12");
    private static final Path CLIENT = BROKER.folder().resolve("client.properties");

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        KEYS.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(keytool.waitFor()).isZero();
        List<String> trust = List.of(
                "ssl.truststore.location=" + KEYS.toString().replace('\\', '/'),
                "ssl.truststore.password=" + STORE_PASSWORD);
        BROKER.start(
                "listeners=SASL_SSL://" + BROKER.servers(),
                "listener.security.protocol.map=SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name=SASL_SSL",
                "sasl.enabled.mechanisms=PLAIN",
                "sasl.mechanism.inter.broker.protocol=PLAIN",
                "listener.name.sasl_ssl.plain.sasl.jaas.config=" + LOGIN.formatted(PASSWORD) + " user_backsight=\""
                        + PASSWORD + "\";",
                "ssl.keystore.location=" + KEYS,
                "ssl.keystore.password=" + STORE_PASSWORD,
                trust.get(0),
                trust.get(1));
        Files.write(CLIENT, List.of("security.protocol=SASL_SSL", "sasl.mechanism=PLAIN", trust.get(0), trust.get(1)));
    }

    @AfterAll
    static void stop() {
        BROKER.close();
    }

    @Test
    void aReadingBecomesAnAlarmAndNoSecretIsLoggedEvenAtLength() {
        Map<String, Object> client = new HashMap<>(ServiceConfig.file(CLIENT));
        client.putAll(
                Map.of("bootstrap.servers", BROKER.servers(), "sasl.jaas.config", LOGIN.formatted(PASSWORD) + ";"));
        try (RunningService service = service(LOGIN.formatted(PASSWORD) + ";")
                        .env("BACKSIGHT_PARTITIONS", "2")
                        .alsoJvm("-Dquarkus.log.category.\"org.apache.kafka\".level=INFO")
                        .start();
                Wire wire = new Wire(client, "east")) {
            wire.send(
                    Topics.DEFAULT.sites(),
                    "east",
                    "{id: east, timeZone: UTC, positive: down, limits: {settlementMm: 30}, sections: [{id: A, points: [{id: A1}]}]}");
            wire.send(List.of(new Reading("east", "A1", Instant.now(), 31)));

            wire.await(
                    Alarm.class, all -> assertThat(all).extracting(Alarm::level).containsExactly(Alarm.Level.RED));
            assertThat(service.log())
                    .contains("processing.guarantee = exactly_once_v2")
                    .doesNotContain("isolation.level = read_uncommitted");
            assertThat(service.log()
                            + service.get("/q/health").body()
                            + service.get("/q/metrics").body())
                    .doesNotContain("s3cret");
        }
    }

    @Test
    void aWrongOrMalformedLoginIsOneLineThatDoesNotQuoteIt() {
        // Kafka's parser would name the word that it stumbled on, which is half the password.
        for (String login : List.of(LOGIN.formatted("s3cret-wrong") + ";", LOGIN.formatted("half\" s3cret \"") + ";")) {
            try (RunningService service = service(login).launch()) {
                assertThat(service.process().exitCode()).isPositive();
                assertThat(service.log())
                        .containsAnyOf("could not be logged in to", "sasl.jaas.config")
                        .doesNotContain("s3cret")
                        .hasLineCount(1);
            }
        }
    }

    private static RunningService service(String login) {
        return RunningService.serve("--kafka", BROKER.servers(), "--kafka-config", CLIENT.toString())
                .env("BACKSIGHT_CLIENT_SASL_JAAS_CONFIG", login);
    }
}
