package io.backsight.service.history.ingest;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.backsight.files.value.LastResult;
import io.backsight.message.AcceptedReading;
import io.backsight.message.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Parses the message of a reading. Nearly all messages are readings, and data binding took a third of history's time, half of
 * that on the two times. A survey's readings mostly share those, so the last of each is remembered. One thread uses a parser.
 */
final class ReadingParser {
    private final LastResult<String, Instant> asOf = new LastResult<>(Instant::parse);
    private final LastResult<String, Instant> receivedAt = new LastResult<>(Instant::parse);

    AcceptedReading parse(byte[] json) throws IOException {
        String site = null;
        String section = null;
        String point = null;
        String unit = null;
        String status = null;
        String read = null;
        String received = null;
        Double value = null;
        Double settlementMm = null;
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            parser.enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER.mappedFeature());
            parser.nextToken();
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.VALUE_NULL) {
                    continue;
                }
                switch (field) {
                    case "site" -> site = parser.getValueAsString();
                    case "section" -> section = parser.getValueAsString();
                    case "point" -> point = parser.getValueAsString();
                    case "unit" -> unit = parser.getValueAsString();
                    case "status" -> status = parser.getValueAsString();
                    case "asOf" -> read = parser.getValueAsString();
                    case "receivedAt" -> received = parser.getValueAsString();
                    case "value" -> value = number(parser);
                    case "settlementMm" -> settlementMm = number(parser);
                    default -> {}
                }
                parser.skipChildren();
            }
        }
        return new AcceptedReading(
                needed(site, "site"),
                section,
                asOf.of(needed(read, "asOf")),
                needed(point, "point"),
                needed(value, "value"),
                unit,
                settlementMm,
                AcceptedReading.Status.valueOf(needed(status, "status").toUpperCase(Locale.ROOT)),
                receivedAt.of(needed(received, "receivedAt")));
    }

    /** Jackson writes an infinite number as text. */
    private static double number(JsonParser parser) throws IOException {
        return parser.currentToken().isNumeric() ? parser.getDoubleValue() : Double.parseDouble(parser.getText());
    }

    private static <T> T needed(@Nullable T value, String field) throws IOException {
        if (value == null) {
            throw new IOException("it has no " + field);
        }
        return value;
    }
}
