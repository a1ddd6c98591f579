package io.backsight.service.web.http;

import io.backsight.model.InvalidInput;
import io.backsight.service.history.Range;
import io.vertx.core.http.HttpServerRequest;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads query parameters. JAX-RS would answer a bad one with a bare 404. */
public final class Parameters {
    private Parameters() {}

    public static @Nullable Instant time(String name, @Nullable String text) {
        if (text == null || text.isEmpty()) {
            return null;
        }
        try {
            // An offset's plus, sent as it is, arrives as a space.
            OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', '+'));
            if (time.getYear() >= 0 && time.getYear() <= 9999) {
                return time.toInstant();
            }
        } catch (DateTimeException e) {
            // Said below.
        }
        throw new InvalidInput(name + " must be a time with a zone, such as 2026-03-01T08:00:00Z, not " + text);
    }

    /** The range between {@code from} and {@code to}, oldest first. */
    public static Range span(@Nullable String from, @Nullable String to, int pageSize) {
        Instant start = time("from", from);
        Instant end = time("to", to);
        if (start != null && end != null && start.isAfter(end)) {
            throw new InvalidInput("from is after to");
        }
        return Range.between(start, end, pageSize);
    }

    static int number(String name, String text, int min, int max) {
        int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (number < min || number > max) {
            throw new InvalidInput(name + " must be a whole number from " + min + " to " + max + ", not " + text);
        }
        return number;
    }

    /** The first choice is the default. */
    public static String choice(String name, @Nullable String text, String... choices) {
        if (text != null && !List.of(choices).contains(text)) {
            throw new InvalidInput(name + " must be " + String.join(" or ", choices) + ", not " + text);
        }
        return text == null ? choices[0] : text;
    }

    /** Refuses unknown parameters. Writes use it, as a misspelt {@code preview} or {@code unit} would do harm. */
    public static void only(HttpServerRequest request, List<String> known) {
        for (String name : request.params().names()) {
            if (!known.contains(name)) {
                throw new InvalidInput("there is no parameter " + name + "; there are " + String.join(", ", known));
            }
        }
    }

    /** A name with no value counts as true. It is read from the request, since JAX-RS gives null for one. */
    public static boolean flag(HttpServerRequest request, String name) {
        String text = request.getParam(name);
        return "".equals(text) || choice(name, text, "false", "true").equals("true");
    }
}
