package io.backsight.service.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.model.InvalidInput;
import io.backsight.monitor.Settings;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;

class EngineTopologyTest {
    private final TopologySettings setup = new TopologySettings(
            Rig.TOPICS,
            Rig.LAYOUT,
            4,
            Settings.DEFAULT,
            0,
            new StreamMetrics(new SimpleMeterRegistry()),
            null,
            () -> 0);

    @Test
    void theClientsThatStreamsMakesAreExactlyOnceAndSecured() {
        StreamsConfig config = config(Map.of("num.stream.threads", "3"));

        assertThat(config.getString("processing.guarantee")).isEqualTo("exactly_once_v2");
        assertThat(config.getInt("num.stream.threads")).isEqualTo(3);
        assertThat(config.getMainConsumerConfigs("group", "client", 1))
                .containsEntry("isolation.level", "read_committed")
                .containsEntry("group.instance.id", "one-1")
                .containsEntry("security.protocol", "SSL");
        assertThat(config.getProducerConfigs("client"))
                .containsEntry("enable.idempotence", true)
                .containsEntry("max.request.size", 1_000_000)
                .containsEntry("security.protocol", "SSL");
        assertThat(config.getRestoreConsumerConfigs("client"))
                .containsEntry("isolation.level", "read_committed")
                .containsEntry("security.protocol", "SSL");
    }

    @Test
    void theGuaranteeCannotBeTurnedOff() {
        assertThatThrownBy(() -> config(Map.of("processing.guarantee", "at_least_once")))
                .isInstanceOf(InvalidInput.class);
    }

    @Test
    void aGroupProtocolUnderWhichNothingWouldBeFittedIsRefused() {
        assertThatThrownBy(() -> config(Map.of("group.protocol", "streams")))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("group.protocol");
    }

    /** If it were cut to this machine's time, a record that came again would seem newer, and be applied twice. */
    @Test
    void aRecordKeepsItsTimeFromABrokerWhoseClockIsAheadButNotFromAProducer() {
        long ahead = System.currentTimeMillis() + 60_000;

        assertThat(EngineTopology.received(stamped(ahead, TimestampType.LOG_APPEND_TIME)))
                .isEqualTo(ahead);
        assertThat(EngineTopology.received(stamped(ahead, TimestampType.CREATE_TIME)))
                .isLessThanOrEqualTo(System.currentTimeMillis());
        assertThat(EngineTopology.received(stamped(-1, TimestampType.CREATE_TIME)))
                .isZero();
    }

    private static ConsumerRecord<String, String> stamped(long time, TimestampType type) {
        return new ConsumerRecord<>("readings", 0, 0, time, type, 0, 0, "", "", new RecordHeaders(), Optional.empty());
    }

    /** A producer refuses to start if this is less than its linger and its request timeout together. */
    @Test
    void aSendThatTheBrokerKeepsRefusingIsGivenUpWithinAMinuteUnlessTheOperatorWaitsLonger() {
        Function<Map<String, Object>, Object> delivery =
                given -> config(given).getProducerConfigs("p").get("delivery.timeout.ms");
        assertThat((Integer) delivery.apply(Map.of())).isBetween(30_200, 60_000);
        assertThat((Integer) delivery.apply(Map.of("request.timeout.ms", "120000")))
                .isBetween(120_200, 180_000);
        assertThat(delivery.apply(Map.of("producer.delivery.timeout.ms", "500000")))
                .isEqualTo("500000");
    }

    private StreamsConfig config(Map<String, Object> overrides) {
        return EngineTopology.config(
                setup,
                Path.of("unused"),
                "one",
                Map.of("bootstrap.servers", "127.0.0.1:1", "security.protocol", "SSL"),
                overrides);
    }
}
