package io.backsight.service.stream;

import io.backsight.message.Json;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.service.kafka.TopicSettings;
import io.backsight.service.kafka.Topics;
import io.backsight.site.Refusal;
import java.time.Instant;
import java.util.Arrays;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Publishes the engine's messages. It rejects an oversized one, which would fail its transaction every time. */
final class MessagePublisher {
    private static final Logger LOG = Logger.getLogger(MessagePublisher.class);

    /** Derived: a rejected byte takes up to 6 bytes as JSON text and 4/3 as Base64, which rounds up to 8. */
    private static final int MAX_EXPANSION = 8;

    private static final int MAX_REASON_CHARS = 2000; // Chosen: a reason may quote input of any length.

    private final ProcessorContext<String, OutgoingRecord> context;
    private final Topics topics;
    private final TopicSettings sizes;
    private final StreamMetrics metrics;

    MessagePublisher(ProcessorContext<String, OutgoingRecord> context, TopologySettings setup) {
        this.context = context;
        this.topics = setup.topics();
        this.sizes = setup.topicSettings();
        this.metrics = setup.metrics();
    }

    Instant now() {
        return Instant.ofEpochMilli(context.currentSystemTimeMs());
    }

    void publish(Message message) {
        byte[] json = Json.bytes(message);
        String topic = topics.of(message);
        if (json.length > sizes.valueBytes()) {
            String reason = "a message of " + json.length + " bytes for " + topics.key(message)
                    + " is more than backsight.max-message-bytes allows; split the section, or raise the limit";
            LOG.error(reason);
            reject(
                    message.site(),
                    new Refusal("output-too-large", reason),
                    new Rejected.Origin(topic, null, null, null),
                    new byte[0]);
            return;
        }
        context.forward(
                new Record<>(topics.key(message), new OutgoingRecord(topic, json), context.currentSystemTimeMs()));
        metrics.published(message);
    }

    void tombstone(String topic, String key) {
        context.forward(new Record<>(key, new OutgoingRecord(topic, null), context.currentSystemTimeMs()));
    }

    /** A refusal and the bytes that it is about, cut to fit in a message. */
    @SuppressWarnings("ArrayRecordComponent")
    record Quotation(Refusal refusal, byte[] bytes) {}

    static Quotation quote(Refusal refusal, byte[] original, TopicSettings sizes) {
        String reason = refusal.reason().length() > MAX_REASON_CHARS
                ? refusal.reason().substring(0, MAX_REASON_CHARS) + "…"
                : refusal.reason();
        int room = sizes.valueBytes() / MAX_EXPANSION;
        if (original.length > room) {
            reason += " (the first " + room + " of its " + original.length
                    + " bytes are here; the whole is at its origin)";
        }
        return new Quotation(
                new Refusal(refusal.code(), reason), Arrays.copyOf(original, Math.min(room, original.length)));
    }

    void reject(@Nullable String site, Refusal refusal, Rejected.Origin origin, byte[] original) {
        reject(site, quote(refusal, original, sizes), origin);
    }

    void reject(@Nullable String site, Quotation quoted, Rejected.Origin origin) {
        publish(Rejected.of(
                site, now(), quoted.refusal().code(), quoted.refusal().reason(), origin, quoted.bytes()));
    }

    void reject(@Nullable String site, Refusal refusal, InputBatch batch, InputBatch.Item item) {
        reject(site, refusal, batch.origin(item), item.bytes());
    }
}
