package io.backsight.service.stream;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.files.EventJson;
import io.backsight.files.SiteFiles;
import io.backsight.files.value.Refused;
import io.backsight.message.Audit;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.service.kafka.OversizedRecords;
import io.backsight.service.kafka.RefusedItem;
import io.backsight.service.kafka.SiteRequest;
import io.backsight.service.kafka.Topics;
import io.backsight.service.stream.store.Codec;
import io.backsight.site.Refusal;
import io.backsight.site.Site;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * The first processor. It keys input by the site that it names. Input that names none goes on too, to be rejected where
 * the state knows whether it has been already.
 */
@SuppressWarnings("NullAway.Init")
public final class InputRouter implements Processor<byte[], byte[], String, OutgoingRecord> {
    /** Chosen to keep each record of the repartition topic, and of a site's queue, small. */
    private static final int MAX_ITEMS = 250;

    private static final int MAX_SENDER_CHARS = 200; // Chosen: ample for a name.

    private static final String NO_SITE = "";

    private final TopologySettings setup;
    private ProcessorContext<String, OutgoingRecord> context;
    private int parts;

    InputRouter(TopologySettings setup) {
        this.setup = setup;
    }

    @Override
    public void init(ProcessorContext<String, OutgoingRecord> context) {
        this.context = context;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata at = context.recordMetadata().orElseThrow();
        setup.input().live().took(record.timestamp());
        InputBatch.Kind kind = kind(at.topic());
        boolean site = kind == InputBatch.Kind.SITE;
        InputBatch.Item whole = new InputBatch.Item(null, Objects.requireNonNullElse(record.value(), new byte[0]));
        InputBatch batch = new InputBatch(
                kind,
                at.topic(),
                at.partition(),
                at.offset(),
                record.timestamp(),
                site ? by(record) : null,
                site && record.headers().lastHeader(Topics.FOLDER_HEADER) != null,
                List.of(whole),
                site ? null : RefusedItem.in(record.headers()),
                null,
                null);
        byte[] request = site ? SiteRequest.bytesIn(record.headers()) : null;
        parts = 0;
        int max =
                site ? setup.topicSettings().siteBytes() : setup.topicSettings().eventBytes();
        try {
            Long cutFrom = OversizedRecords.cutFrom(record.headers());
            if (cutFrom != null) {
                reject(
                        null,
                        new Refusal(
                                "too-large",
                                "it unpacks to " + cutFrom
                                        + " bytes, which is too much for a record or for its batch; split it"
                                        + " (its first bytes are here; the whole is at its origin)"),
                        batch,
                        whole);
            } else if (whole.bytes().length > max) {
                reject(null, tooLarge(whole.bytes().length, max), batch, whole);
            } else if (request != null) {
                routeRequest(batch.asRequest(request), batch);
            } else if (site) {
                routeSite(batch, whole);
            } else if (batch.refused() != null) {
                send(batch.refused().site(), batch);
            } else {
                routeEvents(batch, whole);
            }
        } catch (Refused e) {
            reject(null, e.refusal(), batch, whole);
        } catch (RuntimeException | StackOverflowError e) {
            reject(null, setup.metrics().fault("a record of " + at.topic(), e), batch, whole);
        }
    }

    private void routeRequest(InputBatch asked, InputBatch definition) {
        try {
            SiteRequest request = SiteRequest.parse(asked.items().get(0).bytes());
            send(request.site(), asked.asRequest(Json.bytes(request)));
            if (request.action() == Audit.Kind.RESTORE) {
                routeSite(definition, definition.items().get(0));
            }
        } catch (InvalidInput e) {
            reject(
                    null,
                    new Refusal("bad-request", String.valueOf(e.getMessage())),
                    asked,
                    asked.items().get(0));
        }
    }

    private void routeSite(InputBatch batch, InputBatch.Item whole) {
        Site site;
        try {
            site = SiteFiles.parse(whole.bytes(), "");
        } catch (InvalidInput e) {
            reject(claimedId(whole), badSite(e), batch, whole);
            return;
        }
        // YAML's aliases can make it much larger than it was sent.
        int size = Json.bytes(site.definition()).length;
        if (size > setup.topicSettings().siteBytes()) {
            reject(site.id(), tooLarge(size, setup.topicSettings().siteBytes()), batch, whole);
        } else {
            send(site.id(), batch);
        }
    }

    public static Refusal badSite(InvalidInput fault) {
        return new Refusal("bad-site", String.valueOf(fault.getMessage()));
    }

    private void routeEvents(InputBatch batch, InputBatch.Item whole) {
        List<JsonNode> parsed = EventJson.items(whole.bytes());
        List<InputBatch.Item> items = RecordSplitter.of(whole.bytes(), parsed);
        Map<String, List<InputBatch.Item>> bySite = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i++) {
            try {
                bySite.computeIfAbsent(EventJson.site(parsed.get(i)), site -> new ArrayList<>())
                        .add(items.get(i));
            } catch (Refused e) {
                reject(null, e.refusal(), batch, items.get(i));
            }
        }
        bySite.forEach((site, own) -> {
            for (int from = 0; from < own.size(); from += MAX_ITEMS) {
                send(site, batch.with(own.subList(from, Math.min(own.size(), from + MAX_ITEMS))));
            }
        });
    }

    private void send(String site, InputBatch batch) {
        InputBatch numbered = batch.part(parts++, batch.items(), batch.unroutable());
        context.forward(new Record<>(site, new OutgoingRecord(null, Codec.encode(numbered)), batch.received()));
    }

    private void reject(@Nullable String site, Refusal refusal, InputBatch batch, InputBatch.Item item) {
        MessagePublisher.Quotation quoted = MessagePublisher.quote(refusal, item.bytes(), setup.topicSettings());
        send(
                NO_SITE,
                batch.part(
                        null,
                        List.of(new InputBatch.Item(item.index(), quoted.bytes())),
                        new InputBatch.Unroutable(site, quoted.refusal())));
    }

    /** The id in a bad definition, so that its rejection shows under its site. */
    private static @Nullable String claimedId(InputBatch.Item definition) {
        try {
            return EventJson.items(definition.bytes()).stream()
                    .map(json -> json.path("id").asText())
                    .filter(Fields::validId)
                    .findFirst()
                    .orElse(null);
        } catch (Refused notJson) {
            return null;
        }
    }

    private static Refusal tooLarge(int size, int max) {
        return new Refusal("too-large", "it is " + size + " bytes, and may be at most " + max + "; split it");
    }

    private static @Nullable String by(Record<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(Topics.BY_HEADER);
        if (header == null || header.value() == null) {
            return null;
        }
        String by = new String(header.value(), StandardCharsets.UTF_8);
        return by.substring(0, Math.min(by.length(), MAX_SENDER_CHARS));
    }

    private InputBatch.Kind kind(String topic) {
        Topics topics = setup.topics();
        if (topic.equals(topics.readings())) {
            return InputBatch.Kind.READINGS;
        } else if (topic.equals(topics.progress())) {
            return InputBatch.Kind.PROGRESS;
        }
        return topic.equals(topics.sites()) ? InputBatch.Kind.SITE : InputBatch.Kind.ACTIONS;
    }
}
