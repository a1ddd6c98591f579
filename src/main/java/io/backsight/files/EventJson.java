package io.backsight.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.format.Encodings;
import io.backsight.files.format.JsonSyntax;
import io.backsight.files.value.DateOrder;
import io.backsight.files.value.LastResult;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.Refused;
import io.backsight.files.value.Refused.Code;
import io.backsight.files.value.Text;
import io.backsight.files.value.Times;
import io.backsight.files.value.Units;
import io.backsight.files.value.WrittenTime;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.site.Action;
import io.backsight.site.Chainage;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Unit;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Events as JSON, from Kafka or REST. Every method that reads throws {@link Refused}, and nothing else, whatever it is
 * given. Safe for many threads.
 *
 * <p>A {@code site} argument is the site that the item was sent to: the item may leave its own out, but may not name
 * another. A {@code zone} is the site's, or null where the site is not yet defined, when a time must name its own.
 */
public final class EventJson {
    /** The largest message. */
    public static final int MOST_BYTES = 16 << 20;

    /** The most items in one message. */
    public static final int MOST_ITEMS = 100_000;

    private static final int MOST_NOTE = 2000;
    private static final Duration LIVE = Duration.ofMinutes(30);

    /** Observes nothing, so it never changes, and reads only what is certain without a file around it. */
    private static final Numbers NUMBERS = new Numbers(null, false);

    private static final LastResult<String, Optional<WrittenTime>> TIMES =
            new LastResult<>(text -> Optional.ofNullable(Times.parse(text)));

    private EventJson() {}

    /** The items of a message: one object, an array of them, or one on each line. Each is checked when it is read. */
    public static List<JsonNode> items(byte @Nullable [] bytes) {
        if (bytes == null) {
            throw new Refused(Code.BROKEN_JSON, "the message is empty");
        }
        if (bytes.length > MOST_BYTES) {
            throw new Refused(Code.TOO_LARGE, "a message has at most " + (MOST_BYTES >> 20) + " MB; split it");
        }
        try {
            try (JsonParser parser = JsonSyntax.FACTORY.createParser(bytes)) {
                return items(parser);
            } catch (IOException notUtf8OrBroken) {
                try (JsonParser parser = JsonSyntax.FACTORY.createParser(Encodings.text(bytes))) {
                    return items(parser);
                }
            }
        } catch (IOException e) {
            throw new Refused(Code.BROKEN_JSON, JsonSyntax.describe(e));
        } catch (InvalidInput e) {
            throw e instanceof Refused ? e : new Refused(Code.BROKEN_JSON, "the message " + e.getMessage());
        }
    }

    private static List<JsonNode> items(JsonParser parser) throws IOException {
        List<JsonNode> items = new ArrayList<>();
        if (parser.nextToken() == null) {
            throw new Refused(Code.BROKEN_JSON, "the message is empty");
        }
        do {
            boolean array = parser.isExpectedStartArrayToken();
            while (!array || parser.nextToken() != com.fasterxml.jackson.core.JsonToken.END_ARRAY) {
                if (items.size() == MOST_ITEMS) {
                    throw new Refused(Code.TOO_LARGE, "a message has at most " + MOST_ITEMS + " items; split it");
                }
                items.add(Json.MAPPER.readTree(parser));
                if (!array) {
                    break;
                }
            }
        } while (parser.nextToken() != null);
        return items;
    }

    /** The point that a refused reading names; null if it names none. */
    public static @Nullable String claimedPoint(byte[] item) {
        try {
            return id(items(item).get(0), "point");
        } catch (Refused e) {
            return null;
        }
    }

    /** The site that an item names. */
    public static String site(JsonNode item) {
        return id(item, "site");
    }

    public static Reading reading(JsonNode item, String site, @Nullable ZoneId zone) {
        return reading(item, site, zone, null);
    }

    /** {@code received} tells the two passes of a repeated hour apart, for a live feed that names no zone. */
    public static Reading reading(JsonNode item, String site, @Nullable ZoneId zone, @Nullable Instant received) {
        sentTo(item, site);
        String point = id(item, "point");
        Instant time = time(item, "time", zone, received);
        JsonNode value = field(item, "value");
        if (value.isMissingNode()) {
            throw missing("value");
        }
        Unit unit = given(item, "unit") ? Units.required(field(item, "unit").asText()) : null;
        if (value.isTextual()) {
            String text = Text.clean(value.asText());
            int suffix = Units.suffix(text);
            if (suffix < text.length()) {
                unit = Units.named(text.substring(suffix));
                value = Json.MAPPER.getNodeFactory().textNode(text.substring(0, suffix));
            }
        }
        return new Reading(
                site,
                point,
                time,
                number(value, "value"),
                unit,
                field(item, "corrects").asBoolean());
    }

    public static Progress progress(JsonNode item, String site, @Nullable ZoneId zone) {
        return progress(item, site, zone, null);
    }

    public static Progress progress(JsonNode item, String site, @Nullable ZoneId zone, @Nullable Instant received) {
        sentTo(item, site);
        String activity = id(item, "activity");
        Instant time = time(item, "time", zone, received);
        boolean drive = given(item, "chainage");
        if (!drive && !given(item, "fraction") && given(item, "ring")) {
            return new Progress(site, activity, time, null, null, number(field(item, "ring"), "ring"));
        } else if (drive == given(item, "fraction")) {
            throw drive
                    ? new Refused(Code.BAD_VALUE, "give chainage for a drive or fraction for a load, not both")
                    : missing("chainage (or ring, or fraction for a load)");
        }
        JsonNode value = field(item, drive ? "chainage" : "fraction");
        String text = Text.clean(value.asText());
        if (drive) {
            double chainage = Chainage.parse(text).orElseGet(() -> number(value, "chainage"));
            if (Numbers.sentinel(chainage)) {
                throw noValue(value, "chainage");
            }
            return new Progress(site, activity, time, chainage, null);
        }
        double fraction = text.endsWith("%")
                ? NUMBERS.parse(text.substring(0, text.length() - 1).trim()) / 100
                : number(value, "fraction");
        return new Progress(site, activity, time, null, fraction);
    }

    public static Action action(JsonNode item, String site, @Nullable ZoneId zone) {
        sentTo(item, site);
        String word = Text.fold(id(item, "action"));
        Action.Kind kind = Stream.of(Action.Kind.values())
                .filter(candidate -> Fields.word(candidate).equals(word))
                .findFirst()
                .orElseThrow(() -> new Refused(
                        Code.BAD_VALUE,
                        "action " + Text.quoted(word) + " is not one of "
                                + Stream.of(Action.Kind.values())
                                        .map(Fields::word)
                                        .toList()));
        boolean onAlarm = kind == Action.Kind.ACKNOWLEDGE || kind == Action.Kind.SHELVE;
        boolean onIncident = onAlarm && !given(item, "alarm") && given(item, "incident");
        String note = given(item, "note") ? field(item, "note").asText() : "";
        if (note.length() > MOST_NOTE) {
            throw new Refused(Code.TOO_LARGE, "a note has at most " + MOST_NOTE + " characters");
        }
        return new Action(
                site,
                kind,
                time(item, "time", zone, null),
                text(item, "by"),
                note,
                onAlarm && !onIncident ? text(item, "alarm") : null,
                onAlarm ? null : id(item, "point"),
                kind == Action.Kind.SHELVE || given(item, "until") ? time(item, "until", zone, null) : null,
                optionalNumber(item, "baseline"),
                optionalNumber(item, "settlementMm"),
                onIncident ? text(item, "incident") : null);
    }

    /** An event as the topics and the API take it; reading it back gives the same event. */
    public static ObjectNode tree(Event event) {
        if (event instanceof Action) {
            return Json.MAPPER.valueToTree(event);
        }
        ObjectNode json = Json.MAPPER.createObjectNode().put("site", event.site());
        if (event instanceof Reading reading) {
            json.put("point", reading.point()).put("time", event.time().toString());
            json.put("value", reading.value());
            if (reading.corrects()) {
                json.put("corrects", true);
            }
            Unit unit = reading.unit();
            return unit == null ? json : json.put("unit", Fields.word(unit));
        }
        Progress progress = (Progress) event;
        json.put("activity", progress.activity()).put("time", event.time().toString());
        if (progress.ring() != null) {
            return json.put("ring", progress.ring());
        }
        return progress.chainage() == null
                ? json.put("fraction", progress.fraction())
                : json.put("chainage", progress.chainage());
    }

    public static byte[] bytes(Event event) {
        return Json.bytes(tree(event));
    }

    /** Several events as one array. */
    public static byte[] bytes(List<? extends Event> events) {
        return Json.bytes(events.stream().map(EventJson::tree).toList());
    }

    private static void sentTo(JsonNode item, String site) {
        if (given(item, "site") && !site(item).equals(site)) {
            throw new Refused(
                    Code.WRONG_SITE, "it names site " + Text.quoted(site(item)) + ", not " + Text.quoted(site));
        }
    }

    private static Instant time(JsonNode item, String key, @Nullable ZoneId siteZone, @Nullable Instant received) {
        String text = Text.clean(
                text(item, key.equals("time") && given(item, "timestamp") && !given(item, key) ? "timestamp" : key));
        WrittenTime stamp = TIMES.of(text).orElseThrow(() -> Times.unreadable(text));
        Set<DateOrder> orders = stamp.orders();
        if (stamp.order() == null && stamp.differsAmong(orders) && !stamp.dayFirstByCustom(orders)) {
            throw new Refused(
                    Code.BAD_TIME, Text.quoted(text) + " may be day or month first; write it like 2026-03-01 08:00");
        }
        ZoneId zone = stamp.zone() == null ? siteZone : stamp.zone();
        if (zone == null) {
            throw new Refused(
                    Code.BAD_TIME,
                    Text.quoted(text) + " names no zone, and the site that would give one is not defined");
        }
        LocalDateTime local = stamp.local(orders.iterator().next());
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        if (change == null) {
            return local.atZone(zone).toInstant();
        } else if (change.isGap()) {
            throw new Refused(
                    Code.BAD_TIME,
                    Text.quoted(text) + " is in the hour that clocks in " + zone + " skip; add the offset from UTC");
        }
        Instant later = local.toInstant(change.getOffsetAfter());
        boolean secondPass =
                received != null && Duration.between(later, received).abs().compareTo(LIVE) < 0;
        return secondPass ? later : local.toInstant(change.getOffsetBefore());
    }

    private static @Nullable Double optionalNumber(JsonNode item, String key) {
        return given(item, key) ? Double.valueOf(number(field(item, key), key)) : null;
    }

    private static double number(JsonNode value, String key) {
        double number;
        if (value.isNumber()) {
            number = value.doubleValue();
        } else if (value.isTextual() || value.isNull()) {
            String text = Text.clean(value.asText());
            number = Numbers.missing(text) ? Double.NaN : NUMBERS.parse(text);
        } else {
            throw new Refused(Code.BAD_VALUE, key + " is " + Text.brief(value.toString()) + ", not a number");
        }
        if (Double.isNaN(number) || Numbers.sentinel(number)) {
            throw noValue(value, key);
        } else if (Double.isInfinite(number)) {
            throw new Refused(Code.BAD_VALUE, key + " is not a finite number");
        }
        return number;
    }

    private static Refused noValue(JsonNode value, String key) {
        return new Refused(
                Code.MISSING_VALUE, key + " is " + Text.brief(value.toString()) + ", which means that none was read");
    }

    private static String id(JsonNode item, String key) {
        String id = text(item, key);
        if (!Fields.validId(id)) {
            throw new Refused(Code.BAD_VALUE, key + " " + Text.quoted(id) + " is too long or has control characters");
        }
        return id;
    }

    private static String text(JsonNode item, String key) {
        if (!given(item, key)) {
            throw missing(key);
        }
        JsonNode value = field(item, key);
        if (!value.isValueNode()) {
            throw new Refused(Code.BAD_VALUE, key + " is " + Text.brief(value.toString()) + ", not text");
        }
        return value.isDouble() && Math.abs(value.doubleValue()) < 1e20
                ? BigDecimal.valueOf(value.doubleValue()).toPlainString()
                : value.asText().strip();
    }

    private static boolean given(JsonNode item, String key) {
        JsonNode value = field(item, key);
        return !value.isMissingNode()
                && !value.isNull()
                && !(value.isTextual() && value.asText().isBlank());
    }

    /** In any letter case. */
    private static JsonNode field(JsonNode item, String key) {
        if (!item.isObject()) {
            throw new Refused(Code.BROKEN_JSON, "expected a JSON object, not " + Text.brief(item.toString()));
        }
        JsonNode exact = item.path(key);
        if (exact.isMissingNode()) {
            for (Map.Entry<String, JsonNode> field : item.properties()) {
                if (field.getKey().strip().equalsIgnoreCase(key)) {
                    return field.getValue();
                }
            }
        }
        return exact;
    }

    private static Refused missing(String key) {
        return new Refused(Code.MISSING_FIELD, key + " is missing");
    }
}
