package io.backsight.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.alignment.LandXml;
import io.backsight.files.format.Input;
import io.backsight.files.format.Rows;
import io.backsight.files.table.Header;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Refused;
import io.backsight.files.value.Row;
import io.backsight.files.wording.Heading;
import io.backsight.geometry.Alignment;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.site.Chainage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Writes out each drive's alignment as a list of rows, from a table or LandXML, so that the stored definition stands alone. */
final class AlignmentTables {
    private static final String KEY = "alignment";
    private static final int MOST_ROWS = 60_000;

    /** Chosen: an export may hold a terrain model beside its alignments. */
    private static final int MOST_XML_BYTES = 128 << 20;

    /** The columns besides the coordinates, each with its spellings. Any other column is passed over. */
    private static final Map<String, String> COLUMNS = Map.of(
            "chainage", "chainage|ch|station|sta|里程|桩号",
            "axisDepth", "axisdepth|depth(toaxis)?|轴线埋深|中心埋深",
            "groundLevel", "(ground|surface)(level|elevation)|地面(高程|标高)",
            "axisLevel", "axis(level|elevation)|(轴线|中心)(高程|标高)");

    private final SiteTree tree;
    private final Attachments attachments;
    private final List<String> warnings = new ArrayList<>();

    AlignmentTables(SiteTree tree, Attachments attachments) {
        this.tree = tree;
        this.attachments = attachments;
    }

    /** Gives a warning for whatever it has left out, which the rows no longer show. */
    List<String> expand(JsonNode site) {
        JsonNode activities = site.path("activities");
        for (int i = 0; activities.isArray() && i < activities.size(); i++) {
            if (activities.get(i) instanceof ObjectNode drive
                    && (drive.path(KEY).isTextual() || drive.path(KEY).isObject())) {
                int line = tree.line("/activities/" + i + "/" + KEY);
                try {
                    drive.set(KEY, rows(drive.path("id").asText().strip(), drive.path(KEY)));
                } catch (InvalidInput e) {
                    throw new InvalidInput("line " + line + ": " + KEY + ": " + e.getMessage());
                }
            }
        }
        return warnings;
    }

    private ArrayNode rows(String drive, JsonNode given) {
        Fields keys = Fields.root(given.isObject() ? given : Json.MAPPER.createObjectNode(), pointer -> 0);
        Input input = attachments.table(given.isObject() ? keys.text("file") : given.asText());
        LandXml.Choice choice = new LandXml.Choice(
                drive,
                keys.has("name") ? keys.text("name") : "",
                keys.has("profile") ? keys.text("profile") : "",
                keys.has("ground") ? keys.text("ground") : "",
                keys.has("groundLevel") ? Double.valueOf(keys.number("groundLevel")) : null,
                keys.number("axisAboveProfile", 0));
        keys.finish();
        try {
            boolean xml = LandXml.recognises(input.head(64));
            if (!xml && given.size() > 1) {
                throw new InvalidInput("is a table, and the keys beside file are for LandXML");
            }
            ArrayNode rows = Json.MAPPER.createArrayNode();
            for (Alignment.Vertex vertex :
                    xml ? LandXml.read(input.all(MOST_XML_BYTES), choice, warnings::add) : table(input)) {
                ObjectNode row = rows.addObject()
                        .put("chainage", rounded(vertex.chainage()))
                        .put("easting", rounded(vertex.position().easting()))
                        .put("northing", rounded(vertex.position().northing()));
                if (!Double.isNaN(vertex.axisDepth())) {
                    row.put("axisDepth", rounded(vertex.axisDepth()));
                }
            }
            return rows;
        } catch (InvalidInput | IOException e) {
            throw input.error(e.getMessage());
        }
    }

    /** To a micrometre, so that a definition does not depend on the last digit of a sine. */
    private static double rounded(double metres) {
        return Math.rint(metres * 1e6) / 1e6 + 0.0;
    }

    private static List<Alignment.Vertex> table(Input input) throws IOException {
        Rows format = Rows.of(input, ReadOptions.NONE, AlignmentTables::isHeader);
        List<Row> rows = Rows.all(format, MOST_ROWS, "an alignment");
        Row first = rows.stream()
                .filter(AlignmentTables::isHeader)
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInput("the table needs a header with chainage, easting, northing and axisDepth"));
        Map<String, Integer> columns = columns(first);
        List<Row> data = rows.subList(rows.indexOf(first), rows.size()).stream()
                .filter(row ->
                        !isHeader(row) && !GridColumns.isNote(row) && !GridColumns.isUnitsRow(row, column -> true))
                .toList();
        Numbers numbers = new Numbers(null, format.delimiter() == ';');
        data.forEach(row -> row.cells().forEach(cell -> numbers.observe(GridColumns.withoutMetres(cell), row)));
        List<Alignment.Vertex> vertices = new ArrayList<>();
        for (Row row : data) {
            if (row.cells().stream().skip(first.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
                throw row.error(String.valueOf(Refused.shifted().getMessage()));
            }
            ToDoubleFunction<String> cell = key -> number(row, key, columns.getOrDefault(key, -1), numbers);
            vertices.add(new Alignment.Vertex(
                    cell.applyAsDouble("chainage"),
                    new PlanPosition(cell.applyAsDouble("easting"), cell.applyAsDouble("northing")),
                    columns.containsKey("axisDepth")
                            ? cell.applyAsDouble("axisDepth")
                            : cell.applyAsDouble("groundLevel") - cell.applyAsDouble("axisLevel")));
        }
        return vertices;
    }

    /** NaN where the table has no such column. */
    private static double number(Row row, String key, int column, Numbers numbers) {
        String cell = GridColumns.withoutMetres(row.cell(column));
        try {
            if (column < 0) {
                return Double.NaN;
            } else if (key.equals("chainage") && !Numbers.looksLike(cell)) {
                return Chainage.parse(cell).orElseGet(() -> numbers.parse(cell));
            }
            return numbers.parse(cell);
        } catch (InvalidInput e) {
            throw row.error(key + ": " + e.getMessage());
        }
    }

    private static Map<String, Integer> columns(Row row) {
        Header header = Header.of(List.of(row));
        GridColumns.refuseXAndY(header);
        Map<String, Integer> columns = new HashMap<>();
        for (int i = 0; i < header.width(); i++) {
            String key = Objects.requireNonNullElse(GridColumns.key(header.get(i)), key(header.get(i)));
            if (!key.isEmpty()) {
                GridColumns.requireMetres(header.get(i));
                if (columns.put(key, i) != null) {
                    throw row.error("two columns give " + key);
                }
            }
        }
        for (String needed : List.of("easting", "northing")) {
            if (!columns.containsKey(needed)) {
                throw row.error("no column is headed " + needed + "; it has " + header.listed());
            }
        }
        return columns;
    }

    private static String key(Heading heading) {
        return COLUMNS.entrySet().stream()
                .filter(column -> GridColumns.spelling(heading).matches(column.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    private static boolean isHeader(Row row) {
        return row.filled() > 1
                && row.cells().stream().noneMatch(Numbers::looksLike)
                && row.cells().stream().anyMatch(cell -> key(Heading.of(cell)).equals("chainage"));
    }
}
