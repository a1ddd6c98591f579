package io.backsight.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.estimation.Domain;
import io.backsight.estimation.Parameter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * One mapping of a site file. It remembers which keys were asked for, so that {@link #finish()} can report any other
 * with its line and the nearest known key.
 */
public final class Fields {
    private static final int LONGEST_ID = 120;

    private final JsonNode node;
    private final String pointer;
    private final String place;
    private final ToIntFunction<String> lines;
    private final Set<String> known = new LinkedHashSet<>();
    private final List<Fields> children = new ArrayList<>();

    private Fields(JsonNode node, String pointer, String place, ToIntFunction<String> lines) {
        this.node = node;
        this.pointer = pointer;
        this.place = place;
        this.lines = lines;
        if (!node.isObject()) {
            throw error("expected keys and values, not " + shown(node));
        }
    }

    /** The top of a file. {@code lines} gives the line of a JSON pointer, or 0 where it is unknown. */
    public static Fields root(JsonNode node, ToIntFunction<String> lines) {
        return new Fields(node, "", "", lines);
    }

    public boolean has(String key) {
        known.add(key);
        return node.hasNonNull(key);
    }

    /** A required value, of any form. */
    public JsonNode raw(String key) {
        if (has(key)) {
            return node.get(key);
        }
        for (String other : (Iterable<String>) node::fieldNames) {
            if (!known.contains(other) && distance(other, key) <= key.length() / 4) {
                throw error(other, "unknown key; did you mean " + key + "?");
            }
        }
        throw error(key + " is missing");
    }

    public String text(String key) {
        JsonNode value = raw(key);
        if (!value.isValueNode() || value.asText().isBlank()) {
            throw error(key, "expected text, not " + shown(value));
        }
        return value.asText().strip();
    }

    /** A name that is safe inside store keys. */
    public String id(String key) {
        String id = text(key);
        if (!validId(id)) {
            throw error(key, "an id has at most " + LONGEST_ID + " characters and no control characters");
        }
        return id;
    }

    public static boolean validId(String id) {
        boolean valid = !id.isEmpty() && id.length() <= LONGEST_ID;
        for (int i = 0; valid && i < id.length(); i++) {
            valid = !Character.isISOControl(id.charAt(i));
        }
        return valid;
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream().map(Fields::word).toList();
        return constants.get(words.indexOf(choice(key, words)));
    }

    public <E extends Enum<E>> E choice(String key, Class<E> type, E otherwise) {
        return has(key) ? choice(key, type) : otherwise;
    }

    public String choice(String key, Collection<String> words) {
        String word = text(key).toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw error(key, shown(raw(key)) + " is not one of " + String.join(", ", words));
        }
        return word;
    }

    /** A constant as a site file writes it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean flag(String key, boolean otherwise) {
        return has(key) ? choice(key, List.of("true", "false")).equals("true") : otherwise;
    }

    public double number(String key) {
        JsonNode value = raw(key);
        double number = value.isNumber() ? value.doubleValue() : Double.NaN;
        if (value.isTextual() && value.asText().strip().matches("[-+−]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            number = Double.parseDouble(value.asText().strip().replace('−', '-'));
        }
        if (!(Math.abs(number) < 1e15)) {
            throw error(key, "expected a number, not " + shown(value));
        }
        return number;
    }

    public double number(String key, double otherwise) {
        return has(key) ? number(key) : otherwise;
    }

    /** A number within a domain, bounds included. */
    public double number(String key, Domain domain) {
        double number = number(key);
        if (!domain.contains(number)) {
            throw error(key, "must be " + range(domain) + ", not " + plain(number));
        }
        return number;
    }

    public double positive(String key) {
        double number = number(key);
        if (number <= 0) {
            throw error(key, "must be more than 0, not " + plain(number));
        }
        return number;
    }

    public double positive(String key, double otherwise) {
        return has(key) ? positive(key) : otherwise;
    }

    /** A required parameter: a number, or {@code {prior, sd}}. */
    public Parameter parameter(String source, String key, Domain domain) {
        JsonNode value = raw(key);
        if (isFree(value)) {
            throw error(key, "has no default to start from; write {prior: VALUE, sd: DEVIATION} to fit it");
        }
        if (!value.isObject()) {
            return Parameter.fixed(source, key, domain, number(key, domain));
        }
        Fields prior = child(key);
        double centre = prior.number("prior");
        if (!domain.strictlyContains(centre)) {
            throw prior.error("prior", "must be " + range(domain) + ", and not at a bound; it is " + plain(centre));
        }
        return Parameter.withPrior(source, key, domain, centre, prior.positive("sd"));
    }

    /** A parameter with a default, which also tells {@code free} where to start. */
    public Parameter parameter(Parameter otherwise) {
        String key = otherwise.name();
        if (!has(key)) {
            return otherwise;
        }
        if (isFree(raw(key)) && otherwise.domain().strictlyContains(otherwise.value())) {
            double scale =
                    otherwise.fitted() ? otherwise.sd() : otherwise.domain().slope(otherwise.value());
            return new Parameter(
                    otherwise.source(), key, otherwise.domain(), Parameter.Role.FREE, otherwise.value(), scale);
        }
        return parameter(otherwise.source(), key, otherwise.domain());
    }

    /** A required mapping. Ask for each once. */
    public Fields child(String key) {
        return adopt(raw(key), pointer + "/" + key, within(key));
    }

    /** A list of mappings, empty if the key is absent. Ask for each once. */
    public List<Fields> list(String key) {
        if (!has(key)) {
            return List.of();
        }
        JsonNode items = raw(key);
        if (!items.isArray()) {
            throw error(key, "expected a list, not " + shown(items));
        }
        List<Fields> list = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            JsonNode id = items.get(i).path("id");
            String name = id.isValueNode() && validId(id.asText()) ? id.asText() : String.valueOf(i + 1);
            list.add(adopt(items.get(i), pointer + "/" + key + "/" + i, within(key + "[" + name + "]")));
        }
        return list;
    }

    /** Refuses any key, here or below, that nobody asked for. */
    public void finish() {
        for (String key : (Iterable<String>) node::fieldNames) {
            if (!known.contains(key)) {
                throw error(
                        key,
                        "unknown key"
                                + known.stream()
                                        .min(Comparator.comparingInt(other -> distance(key, other)))
                                        .map(nearest -> "; the nearest known key is " + nearest)
                                        .orElse(""));
            }
        }
        children.forEach(Fields::finish);
    }

    public InvalidInput error(String cause) {
        return located(lines.applyAsInt(pointer), place, cause);
    }

    public InvalidInput error(String key, String cause) {
        int line = lines.applyAsInt(pointer + "/" + key.replace("~", "~0").replace("/", "~1"));
        return located(line > 0 ? line : lines.applyAsInt(pointer), within(brief(key)), cause);
    }

    /** A number without a needless ".0". */
    public static String plain(double number) {
        return BigDecimal.valueOf(number)
                .round(new MathContext(9))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static InvalidInput located(int line, String place, String cause) {
        return new InvalidInput(
                (line > 0 ? "line " + line + ": " : "") + (place.isEmpty() ? "" : place + ": ") + cause);
    }

    private Fields adopt(JsonNode value, String childPointer, String childPlace) {
        Fields child = new Fields(value, childPointer, childPlace, lines);
        children.add(child);
        return child;
    }

    private String within(String key) {
        return place.isEmpty() ? key : place + "." + key;
    }

    private static boolean isFree(JsonNode value) {
        return value.isTextual() && value.asText().strip().equalsIgnoreCase("free");
    }

    private static String range(Domain domain) {
        return Double.isFinite(domain.max())
                ? "from " + plain(domain.min()) + " to " + plain(domain.max())
                : "at least " + plain(domain.min());
    }

    private static int distance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance()
                .apply(brief(a).toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
    }

    private static String shown(JsonNode value) {
        return value.isMissingNode() ? "nothing" : brief(value.toString());
    }

    private static String brief(String text) {
        String printable = text.replaceAll("\\p{Cntrl}", " ");
        return printable.length() > 60 ? printable.substring(0, 60) + "…" : printable;
    }
}
