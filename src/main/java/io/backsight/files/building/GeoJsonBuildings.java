package io.backsight.files.building;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.backsight.files.value.Text;
import io.backsight.message.Json;
import io.backsight.model.InvalidInput;
import io.backsight.site.building.Building;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns GeoJSON features into the buildings of a site file. A GIS exports many properties, so those that are not known are
 * passed over. The site's parser checks the rest.
 *
 * @param idProperty the one that names each building; null to take the first of the usual ones
 * @param defaults keys for the features that lack them
 * @param crs the site's grid, if it names one
 */
public record GeoJsonBuildings(
        @Nullable String idProperty,
        ObjectNode defaults,
        @Nullable String crs) {
    /** Each key's spellings, in lower case and with letters alone, best first. Shapefiles cut a name to ten characters. */
    private static final Map<String, List<String>> SPELLINGS = Map.of(
            "id", List.of("id", "buildingid", "编号", "ref", "osmid", "osmwayid", "fid", "objectid"),
            "name", List.of("name", "名称"),
            "height", List.of("height", "heightm", "高度"),
            "storeys",
                    List.of(
                            "storeys",
                            "stories",
                            "floors",
                            "levels",
                            "buildinglevels",
                            "buildingl",
                            "buildingle",
                            "层数"),
            "foundationDepth", List.of("foundationdepth", "foundationdepthm", "基础埋深"),
            "structure", List.of("structure", "结构"),
            "studs", List.of("studs"),
            "limits", List.of("limits"));

    /** Our own export has the last. */
    private static final List<String> LIMIT = List.of("damagecategory", "damagecate", "damagecat", "limit");

    private static final Map<String, String> STRUCTURES =
            Map.of("砖混", "masonry", "砌体", "masonry", "框架", "frame", "brick", "masonry", "framed", "frame");

    private static final Pattern PILES = Pattern.compile("(?i)(?<!com)pil(e|ing)|桩(?!号)");
    private static final Pattern NOT =
            Pattern.compile("(?i)|no?|false|0|none|-|否|无|(no|not|non|un|without)[ -]?pil.*|无桩.*");

    /** Whether the start of a file shows it to be GeoJSON. */
    public static boolean recognises(String head) {
        return head.stripLeading().startsWith("{")
                && Pattern.compile("\"(FeatureCollection|features)\"")
                        .matcher(head)
                        .find()
                && !head.contains("\"buildings\":");
    }

    public ArrayNode read(JsonNode file) {
        JsonNode features = file.path("type").asText().equals("Feature")
                ? Json.MAPPER.createArrayNode().add(file)
                : file.path("features");
        if (!features.isArray() || features.isEmpty()) {
            throw new InvalidInput("expected a GeoJSON FeatureCollection, with a feature for each building");
        }
        Matcher grid = Pattern.compile("(?i)EPSG:[\\d.]*:?(?<=:)(\\d+)$")
                .matcher(file.at("/crs/properties/name").asText());
        if (crs != null && grid.find() && !crs.equalsIgnoreCase("EPSG:" + grid.group(1))) {
            throw new InvalidInput("it is in the grid EPSG:" + grid.group(1) + ", and the site is in " + crs
                    + "; export it again in the site's grid");
        }
        ArrayNode buildings = Json.MAPPER.createArrayNode();
        features.forEach(feature -> buildings.add(building(feature, buildings.size() + 1)));
        return buildings;
    }

    private ObjectNode building(JsonNode feature, int number) {
        Map<String, JsonNode> properties = new LinkedHashMap<>();
        feature.path("properties").properties().stream()
                .filter(each -> !each.getValue().isNull()
                        && (each.getValue().isContainerNode()
                                || !each.getValue().asText().isBlank()))
                .forEach(each -> properties.putIfAbsent(spelling(each.getKey()), each.getValue()));
        ObjectNode building = Json.MAPPER.createObjectNode().put("id", id(feature, properties, number));
        SPELLINGS.keySet().stream()
                .sorted()
                .filter(key -> !key.equals("id"))
                .forEach(key -> property(properties, SPELLINGS.get(key))
                        .ifPresent(value -> building.set(key, tidied(key, value))));
        // A shapefile cuts foundationDepth to this, which as a word is the kind of foundation.
        property(properties, List.of("foundation"))
                .filter(JsonNode::isNumber)
                .ifPresent(depth -> building.putIfAbsent("foundationDepth", depth));
        property(properties, LIMIT)
                .ifPresent(limit -> building.putObject("limits").set(Building.LIMIT, tidied(Building.LIMIT, limit)));
        piled(properties).ifPresent(piled -> building.put("piled", piled));
        // A GIS writes zero where it has no height.
        building.properties()
                .removeIf(each -> each.getKey().matches("height|storeys")
                        && each.getValue().asDouble(1) == 0);
        boolean tall = building.has("height") || building.has("storeys");
        defaults.properties().stream()
                .filter(each -> !(tall && each.getKey().matches("height|storeys")))
                .forEach(each -> building.putIfAbsent(each.getKey(), each.getValue()));
        JsonNode geometry = feature.path("geometry");
        String type = geometry.path("type").asText("");
        if (!type.matches("(Multi)?Polygon")) {
            throw new InvalidInput("building " + Text.quoted(building.get("id").asText())
                    + (type.isEmpty() ? " has no geometry" : " is a " + Text.brief(type))
                    + "; a footprint is a Polygon or a MultiPolygon");
        }
        return building.set("footprint", geometry.path("coordinates"));
    }

    private static String spelling(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}]", "");
    }

    private static Optional<JsonNode> property(Map<String, JsonNode> properties, @Nullable List<String> spellings) {
        return Objects.requireNonNull(spellings).stream()
                .map(properties::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private String id(JsonNode feature, Map<String, JsonNode> properties, int number) {
        Optional<JsonNode> id = idProperty != null
                ? property(properties, List.of(spelling(idProperty)))
                : property(properties, SPELLINGS.get("id"))
                        .or(() -> Optional.of(feature.path("id")).filter(own -> own.isTextual() || own.isNumber()))
                        .or(() -> property(properties, SPELLINGS.get("name")));
        JsonNode given = id.orElseThrow(() -> new InvalidInput("feature " + number + " has no "
                + (idProperty == null
                        ? "id; say which property names it, as in \"buildings: {file: …, id: NUMBER}\""
                        : Text.quoted(idProperty))));
        // A GIS often keeps a whole number as a real one. OpenStreetMap's ids are such as way/123, and an id is part of
        // a URL.
        return given.canConvertToExactIntegral() && given.canConvertToLong()
                ? String.valueOf(given.asLong())
                : given.asText().strip().replace('/', '-');
    }

    private static JsonNode tidied(String key, JsonNode value) {
        String text = value.asText().strip();
        return switch (key) {
            case "height", "foundationDepth" ->
                value.isTextual() ? TextNode.valueOf(text.replaceFirst("\\s*m$", "")) : value;
            case "structure" ->
                TextNode.valueOf(
                        STRUCTURES.getOrDefault(text.toLowerCase(Locale.ROOT).replace("结构", ""), text));
            case "studs" -> value.isArray() ? value : Json.MAPPER.valueToTree(text.split("\\s*[,;]\\s*", -1));
            case Building.LIMIT -> TextNode.valueOf(text.replaceFirst("\\.0+$", ""));
            default -> value;
        };
    }

    /** Any word of piles counts, in a property's name or in one about the foundation. To miss one would give a false number. */
    private static Optional<Boolean> piled(Map<String, JsonNode> properties) {
        return properties.entrySet().stream()
                .filter(each -> PILES.matcher(each.getKey()).find()
                        || (each.getKey().matches(".*(found|fdn|基础|outsidemethod).*")
                                && PILES.matcher(each.getValue().asText()).find()))
                .map(each -> each.getValue().asDouble(1) != 0
                        && !NOT.matcher(each.getValue().asText().strip()).matches())
                .reduce(Boolean::logicalOr);
    }
}
