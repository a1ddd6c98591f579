package io.backsight.files.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.wording.Heading;
import io.backsight.model.InvalidInput;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * JSON and JSON Lines as a table: each object is a row, under a header made of its keys. An object that holds a list of
 * objects lends them its other keys, as {@code {"site": "east", "readings": [...]}} does.
 */
public record JsonRows(Input input, Charset charset) implements Rows {
    private static final Pattern START = Pattern.compile("\\s*(//.*\\s+){0,20}(\\[\\s*(\\{|]\\s*$)|\\{\\s*[\"}])");

    private static final int MOST_NOTES = 100;
    private static final Pattern ABOUT = Pattern.compile("(?i)meta(data)?|header|info|settings");

    static boolean recognises(String sample) {
        return START.matcher(sample).lookingAt();
    }

    @Override
    public String description() {
        return "JSON, in " + Encodings.name(charset);
    }

    @Override
    public void forEach(Consumer<Row> out) throws IOException {
        try (Reader reader = Encodings.reader(input, charset);
                JsonParser parser = JsonSyntax.FACTORY.createParser(reader)) {
            Walk walk = new Walk(parser, out);
            while (parser.nextToken() != null) {
                walk.value(Map.of());
            }
        } catch (JsonProcessingException e) {
            throw new InvalidInput(JsonSyntax.describe(e));
        }
    }

    private static final class Walk {
        private final JsonParser parser;
        private final Consumer<Row> out;
        private final Set<String> noted = new HashSet<>();
        private List<String> header = List.of();
        private long rows;

        Walk(JsonParser parser, Consumer<Row> out) {
            this.parser = parser;
            this.out = out;
        }

        void value(Map<String, String> outer) throws IOException {
            if (parser.isExpectedStartArrayToken()) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    value(outer);
                }
            } else if (parser.isExpectedStartObjectToken()) {
                object(outer);
            } else {
                throw new InvalidInput("line " + line() + ": expected an object, not " + Text.quoted(parser.getText()));
            }
        }

        private void object(Map<String, String> outer) throws IOException {
            long line = line();
            long before = rows;
            Map<String, String> cells = new LinkedHashMap<>(outer);
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                JsonToken token = parser.nextToken();
                if (token.isScalarValue()) {
                    if (rows > before && Heading.of(key).bearsOnValues()) {
                        throw new InvalidInput(
                                "line " + line() + ": put " + Text.quoted(key) + " before the list that it applies to");
                    }
                    cells.put(key, scalar(token));
                    if (rows > before) {
                        note(key, token);
                    }
                } else if (token == JsonToken.START_OBJECT) {
                    inner(cells, rows > before, key);
                } else {
                    list(cells, key);
                }
                Rows.checkSize(rows, cells.size());
            }
            if (rows == before) {
                row(line, cells);
            }
        }

        /** An export may keep its unit and its zone in an object of their own. Its other keys are notes. */
        private void inner(Map<String, String> cells, boolean late, String name) throws IOException {
            boolean about = ABOUT.matcher(name).matches();
            if (!about) {
                cells.put(name, "{…}");
            }
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                JsonToken token = parser.nextToken();
                Heading.Role role = about ? Heading.of(key).role() : Heading.Role.OTHER;
                if (!token.isScalarValue()) {
                    parser.skipChildren();
                } else if (role != Heading.Role.UNIT && role != Heading.Role.ZONE) {
                    note(key, token);
                } else if (late) {
                    throw new InvalidInput(
                            "line " + line() + ": put " + Text.quoted(name) + " before the list that it applies to");
                } else {
                    cells.putIfAbsent(key, scalar(token));
                }
            }
        }

        /** Once for each key, since each of a million objects may repeat it. */
        private void note(String key, JsonToken token) throws IOException {
            if (noted.size() < MOST_NOTES && noted.add(key)) {
                out.accept(new Row(null, line(), List.of("* " + Heading.of(key).words() + ": " + scalar(token))));
            }
        }

        private void list(Map<String, String> cells, String key) throws IOException {
            boolean plain = false;
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                if (parser.isExpectedStartObjectToken()) {
                    object(cells);
                } else {
                    parser.skipChildren();
                    plain = true;
                }
            }
            if (plain) {
                cells.put(key, "[…]");
            }
        }

        private String scalar(JsonToken token) throws IOException {
            String text = token == JsonToken.VALUE_NULL ? "" : parser.getText();
            boolean exponent = token == JsonToken.VALUE_NUMBER_FLOAT && text.matches("\\d\\.\\d+[eE]\\+?(9|12)");
            return exponent ? parser.getDecimalValue().toPlainString() : Text.clean(text);
        }

        private void row(long line, Map<String, String> cells) {
            List<String> keys = List.copyOf(cells.keySet());
            if (!keys.equals(header)) {
                header = keys;
                out.accept(new Row(null, line, keys.stream().map(Text::clean).toList()));
            }
            rows++;
            out.accept(new Row(null, line, List.copyOf(cells.values())));
        }

        private long line() {
            return parser.currentTokenLocation().getLineNr();
        }
    }
}
