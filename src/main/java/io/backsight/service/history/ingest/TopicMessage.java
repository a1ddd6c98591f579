package io.backsight.service.history.ingest;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.message.Json;
import io.backsight.message.Message;
import io.backsight.service.history.Results;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One message from a topic, parsed no further than history needs.
 *
 * @param timestamp its record's, which is when it was published
 * @param peak the figure whose extremes thinning keeps
 * @param parsed null for the large messages, which are stored as they came
 */
@SuppressWarnings("ArrayRecordComponent")
record TopicMessage(
        Partition partition,
        long offset,
        long timestamp,
        String type,
        @Nullable String site,
        @Nullable String section,
        Instant asOf,
        double peak,
        byte[] json,
        @Nullable Message parsed) {

    private static final Set<String> SMALL = Set.of("reading", "progress", "site", "action", "alarm", "audit");
    private static final byte[] READING = "{\"type\":\"reading\",".getBytes(StandardCharsets.UTF_8);

    /** A partition, by its topic's id, so that a topic deleted and made again counts as a new one. */
    record Partition(String topicId, int number) {}

    static TopicMessage parse(Partition partition, long offset, long timestamp, byte[] json, ReadingParser readings)
            throws IOException {
        // Most messages are readings, so they are recognised by their first bytes and parsed only once.
        if (json.length < READING.length || !Arrays.equals(json, 0, READING.length, READING, 0, READING.length)) {
            TopicMessage skimmed = skim(partition, offset, timestamp, json);
            return SMALL.contains(skimmed.type)
                    ? whole(partition, offset, timestamp, skimmed.type, json, Json.message(json))
                    : skimmed;
        }
        return whole(partition, offset, timestamp, "reading", json, readings.parse(json));
    }

    String text() {
        return new String(json, StandardCharsets.UTF_8);
    }

    private static TopicMessage whole(
            Partition partition, long offset, long timestamp, String type, byte[] json, Message message) {
        return new TopicMessage(
                partition,
                offset,
                timestamp,
                type,
                message.site(),
                message.section(),
                message.asOf(),
                0,
                json,
                message);
    }

    /** Reads the header fields, and scans the rest without building it so that broken JSON is never stored. */
    private static TopicMessage skim(Partition partition, long offset, long timestamp, byte[] json) throws IOException {
        Map<String, String> head = new HashMap<>();
        double peak = 0;
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            parser.nextToken();
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                JsonToken token = parser.nextToken();
                if (field.equals("rmseMm")) {
                    peak = token.isNumeric() ? parser.getDoubleValue() : Double.MAX_VALUE;
                } else if (token == JsonToken.START_OBJECT && (field.equals("current") || field.equals("final"))) {
                    peak = peakOfShape(parser);
                } else if (token == JsonToken.VALUE_STRING) {
                    head.put(field, parser.getText());
                } else {
                    parser.skipChildren();
                }
            }
        }
        String type = head.get("type");
        String asOf = head.get("asOf");
        if (type == null || asOf == null) {
            throw new IOException("it has no type or no asOf");
        }
        return new TopicMessage(
                partition,
                offset,
                timestamp,
                type,
                head.get("site"),
                head.get(Results.Kind.filedUnder(type)),
                Instant.parse(asOf),
                peak,
                json,
                null);
    }

    private static double peakOfShape(JsonParser parser) throws IOException {
        double peak = 0;
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            if (field.equals("maxSettlementMm")) {
                peak = parser.<JsonNode>readValueAsTree().path("value").asDouble();
            } else {
                parser.skipChildren();
            }
        }
        return peak;
    }
}
