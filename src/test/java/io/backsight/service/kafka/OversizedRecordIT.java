package io.backsight.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.AcceptedReading;
import io.backsight.message.Rejected;
import io.backsight.testing.RunningService;
import io.backsight.testing.Wire;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class OversizedRecordIT {
    private static final int UNPACKED = 300 << 20;

    @Test
    void aRecordThatUnpacksToMoreThanTheHeapIsRejectedAndTheFeedGoesOn() throws Exception {
        byte[] huge = new byte[UNPACKED];
        Arrays.fill(huge, (byte) ' ');
        huge[0] = '[';
        try (RunningService service = RunningService.serve()
                        .alsoJvm("-Xmx280m", "-XX:+ExitOnOutOfMemoryError")
                        .start();
                Wire wire = new Wire(service.bootstrapServers(), "east");
                KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                        Map.of(
                                "bootstrap.servers",
                                service.bootstrapServers(),
                                "compression.type",
                                "zstd",
                                "max.request.size",
                                2 * UNPACKED,
                                "buffer.memory",
                                2L * UNPACKED),
                        new StringSerializer(),
                        new ByteArraySerializer())) {
            long offset = producer.send(new ProducerRecord<>(Topics.DEFAULT.readings(), huge))
                    .get()
                    .offset();
            String reading = "{\"site\":\"east\",\"point\":\"A1\",\"time\":\"2026-03-01T00:00:00Z\",\"value\":1}";
            producer.send(new ProducerRecord<>(Topics.DEFAULT.readings(), reading.getBytes(UTF_8)))
                    .get();

            wire.await(
                    AcceptedReading.class,
                    all -> assertThat(all).as(service::log).hasSize(1));
            wire.await(
                    Rejected.class,
                    all -> assertThat(all).singleElement().satisfies(rejected -> {
                        assertThat(rejected.code()).isEqualTo("too-large");
                        assertThat(rejected.origin().offset()).isEqualTo(offset);
                        assertThat(rejected.original()).startsWith("[ ");
                    }));
        }
    }
}
