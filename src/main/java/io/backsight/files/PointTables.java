package io.backsight.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.format.Input;
import io.backsight.files.format.Rows;
import io.backsight.files.table.Header;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Refused;
import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.value.Units;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Heading.Role;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.site.Unit;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes out tables of points as ordinary {@code points}, so that the stored definition stands alone. A table is the
 * text of a {@code points} key, or the file that it names; at the top of the site each row needs a section or coordinates.
 */
final class PointTables {
    private static final int MOST_ROWS = 60_000;
    private static final List<String> NUMBERS =
            List.of("offset", "depth", "baseline", "noiseMm", "angleDeg", "easting", "northing");
    private static final Set<String> IN_METRES = Set.of("offset", "depth", "easting", "northing", "chainage");
    private static final List<String> KEYS =
            List.of("id", "section", "kind", "unit", "source", "baselineTime", "chainage", "positive");
    private static final Map<String, String> CHINESE = Map.of(
            "断面",
            "section",
            "断面编号",
            "section",
            "初始值",
            "baseline",
            "初始高程",
            "baseline",
            "深度",
            "depth",
            "类型",
            "kind",
            "里程",
            "chainage");

    private final SiteTree tree;
    private final Attachments attachments;

    PointTables(SiteTree tree, Attachments attachments) {
        this.tree = tree;
        this.attachments = attachments;
    }

    void expand(JsonNode site) {
        Map<String, Integer> sections = new LinkedHashMap<>();
        JsonNode list = site.path("sections");
        for (int i = 0; list.isArray() && i < list.size(); i++) {
            if (list.get(i) instanceof ObjectNode section) {
                sections.put(section.path("id").asText().strip(), i);
                if (section.path("points").isTextual()) {
                    expand(section.remove("points").asText(), "/sections/" + i + "/points", site, sections, i);
                }
            }
        }
        if (site instanceof ObjectNode top && top.path("points").isTextual()) {
            expand(top.remove("points").asText(), "/points", site, sections, -1);
        }
    }

    /** {@code owner} is the section that holds the table, or −1. */
    private void expand(String text, String pointer, JsonNode site, Map<String, Integer> sections, int owner) {
        int line = tree.line(pointer);
        boolean inline = Attachments.inline(text);
        try {
            Input input = attachments.table(text);
            for (Map.Entry<Row, ObjectNode> entry : points(input)) {
                Row row = entry.getKey();
                ObjectNode point = entry.getValue();
                String named = point.has("section") ? point.remove("section").asText() : null;
                Integer index = named == null ? Integer.valueOf(owner) : sections.get(named);
                // With no sections written, a section column is only the surveyors' own grouping.
                boolean inPlan = owner < 0
                        && (point.has("easting") || point.has("northing"))
                        && (named == null || sections.isEmpty());
                if (owner >= 0 && !Objects.equals(index, owner)) {
                    throw input.error(row.place()
                            + ": this point is in another section; a table of several goes at the top of the site");
                } else if (!inPlan && (index == null || index < 0)) {
                    throw input.error(row.place() + ": "
                            + (named == null
                                    ? "the section is missing, and so are the easting and northing"
                                    : "no section is called " + Text.quoted(named))
                            + (sections.isEmpty() ? "" : "; the site has " + Text.listed(sections.keySet())));
                } else if (!inPlan) {
                    point.remove(List.of("easting", "northing", "chainage"));
                }
                String holder = inPlan ? "" : "/sections/" + index;
                ObjectNode list = (ObjectNode) site.at(holder);
                ArrayNode points = list.path("points") instanceof ArrayNode own ? own : list.putArray("points");
                tree.place(
                        holder + "/points/" + points.size(),
                        inline && tree.isBlock(pointer) ? line + (int) row.number() : line);
                points.add(point);
            }
        } catch (InvalidInput e) {
            throw new InvalidInput("line " + line + ": points: " + e.getMessage());
        }
    }

    private static List<Map.Entry<Row, ObjectNode>> points(Input input) {
        try {
            Rows format = Rows.of(input, ReadOptions.NONE, PointTables::isHeader);
            List<Row> rows = Rows.all(format, MOST_ROWS, "a table of points");
            Numbers numbers = new Numbers(null, format.delimiter() == ';');
            Map<Row, Header> data = new LinkedHashMap<>();
            Header header = null;
            int ids = -1;
            for (Row row : rows) {
                // "P3, prism" has a header's word in it, but a point where the ids are.
                boolean point = header != null
                        && Objects.equals(row.sheet(), header.first().sheet())
                        && row.cell(ids).matches(".*\\d.*");
                if (!point && isHeader(row) && !(header != null && GridColumns.isNote(row))) {
                    header = Header.of(List.of(row));
                    ids = header.where(i -> namesPoints(row.cell(i))).get(0);
                } else if (header != null && !GridColumns.isNote(row)) {
                    data.put(row, header);
                    row.cells().forEach(cell -> numbers.observe(GridColumns.withoutMetres(cell), row));
                }
            }
            if (header == null) {
                throw new InvalidInput("the table needs a header with a column called id or point");
            }
            IdentityHashMap<Header, List<String>> known = new IdentityHashMap<>();
            List<Map.Entry<Row, ObjectNode>> points = new ArrayList<>();
            data.forEach((row, over) -> {
                List<String> keys = known.computeIfAbsent(over, PointTables::keys);
                if (!GridColumns.isUnitsRow(
                        row, i -> i < keys.size() && (keys.get(i).isEmpty() || IN_METRES.contains(keys.get(i))))) {
                    points.add(Map.entry(row, point(row, over, keys, numbers)));
                }
            });
            return points;
        } catch (InvalidInput | IOException e) {
            throw input.error(e.getMessage());
        }
    }

    private static ObjectNode point(Row row, Header header, List<String> keys, Numbers numbers) {
        if (row.cells().stream().skip(keys.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw row.error(String.valueOf(Refused.shifted().getMessage()));
        }
        ObjectNode point = Json.MAPPER.createObjectNode();
        for (int i = 0; i < keys.size(); i++) {
            String key = keys.get(i);
            String cell = IN_METRES.contains(key) ? GridColumns.withoutMetres(row.cell(i)) : row.cell(i);
            String unit = header.headings().get(i).unit();
            if (key.isEmpty() || (key.equals("id") ? cell.isEmpty() : Numbers.missing(cell))) {
                continue;
            }
            boolean limit = key.startsWith("limits.");
            try {
                JsonNode value = limit || NUMBERS.contains(key) || (key.equals("chainage") && Numbers.looksLike(cell))
                        ? SiteTree.plain(
                                "",
                                BigDecimal.valueOf(numbers.parse(cell))
                                        .stripTrailingZeros()
                                        .toPlainString())
                        : point.textNode(cell);
                (limit ? point.withObjectProperty("limits") : point)
                        .set(limit ? key.substring("limits.".length()) : key, value);
                if (key.equals("baseline") && !unit.isEmpty()) {
                    String word = Fields.word(Units.required(unit));
                    String stated = row.cell(keys.indexOf("unit"));
                    if (!Numbers.missing(stated) && Units.named(stated) != Units.named(word)) {
                        throw new InvalidInput(
                                "it is in " + word + ", and must be in the point's own unit, " + Text.brief(stated));
                    }
                    point.put("unit", word);
                }
            } catch (InvalidInput e) {
                throw row.error(key + ": " + e.getMessage());
            }
        }
        return point;
    }

    /** Each column's key; empty for remarks, and for what only describes a point by coordinates. One that is not known stays, for the site's parser to name the nearest. */
    private static List<String> keys(Header header) {
        List<String> keys = new ArrayList<>();
        GridColumns.refuseXAndY(header);
        boolean inPlan = header.headings().stream().anyMatch(heading -> GridColumns.key(heading) != null);
        boolean named = header.headings().stream()
                .anyMatch(heading -> !isName(heading) && key(heading).equals("id"));
        for (Heading heading : header.headings()) {
            String key = inPlan && isName(heading)
                    ? (named ? "" : "id")
                    : inPlan && GridColumns.describes(heading)
                            ? ""
                            : Objects.requireNonNullElseGet(GridColumns.key(heading), () -> key(heading));
            if (!key.isEmpty() && keys.contains(key)) {
                throw header.first().error("two columns give " + key);
            } else if ((key.equals("offset") || key.equals("depth"))
                    && !heading.unit().isEmpty()
                    && Units.named(heading.unit()) != Unit.M) {
                throw header.first().error(key + " must be in metres");
            }
            keys.add(key);
        }
        return keys;
    }

    private static boolean isName(Heading heading) {
        return heading.words().equals("name");
    }

    private static String key(Heading heading) {
        String words = heading.words();
        if (heading.role() == Role.POINT) {
            return "id";
        } else if (heading.role() == Role.OFFSET || heading.role() == Role.UNIT) {
            return Fields.word(heading.role());
        } else if (words.matches("|notes?|remarks?|comments?|description|no|备注|序号")) {
            return "";
        }
        Set<String> spellings =
                new HashSet<>(List.of(words.replace(" ", ""), (words + heading.unit()).replace(" ", "")));
        return Stream.concat(NUMBERS.stream(), KEYS.stream())
                .filter(key -> spellings.contains(key.toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(CHINESE.getOrDefault(words, heading.text()));
    }

    private static boolean isHeader(Row row) {
        return row.cells().stream().noneMatch(Numbers::looksLike)
                && row.cells().stream().anyMatch(PointTables::namesPoints);
    }

    private static boolean namesPoints(String cell) {
        return cell.equalsIgnoreCase("id")
                || isName(Heading.of(cell))
                || Heading.of(cell).role() == Role.POINT;
    }
}
