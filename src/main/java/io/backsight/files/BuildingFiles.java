package io.backsight.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.building.GeoJsonBuildings;
import io.backsight.files.format.Encodings;
import io.backsight.files.format.Input;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes out the buildings of a GeoJSON file as ordinary {@code buildings}, so that the stored definition stands alone. */
record BuildingFiles(SiteTree tree, Attachments attachments) {
    private static final String KEY = "buildings";
    private static final List<String> DEFAULTS = List.of("height", "storeys", "foundationDepth", "structure");

    void expand(JsonNode site) {
        JsonNode given = site.path(KEY);
        if (site instanceof ObjectNode top && (given.isTextual() || given.isObject())) {
            int line = tree.line("/" + KEY);
            try {
                ArrayNode buildings = read(given, site.path("crs").textValue());
                IntStream.range(0, buildings.size()).forEach(k -> tree.place("/" + KEY + "/" + k, line));
                top.set(KEY, buildings);
            } catch (InvalidInput e) {
                throw new InvalidInput("line " + line + ": " + KEY + ": " + e.getMessage());
            }
        }
    }

    private ArrayNode read(JsonNode given, @Nullable String crs) {
        ObjectNode defaults = Json.MAPPER.createObjectNode();
        if (given.has("type")) {
            return new GeoJsonBuildings(null, defaults, crs).read(given);
        }
        Fields keys = Fields.root(given.isObject() ? given : defaults, pointer -> 0);
        Input input = attachments.table(given.isObject() ? keys.text("file") : given.asText());
        DEFAULTS.stream().filter(keys::has).forEach(key -> defaults.set(key, keys.raw(key)));
        GeoJsonBuildings reader = new GeoJsonBuildings(keys.has("id") ? keys.text("id") : null, defaults, crs);
        keys.finish();
        try {
            String text = Encodings.text(input.all(SiteFiles.MOST_BYTES));
            if (!text.stripLeading().startsWith("{")) {
                throw new InvalidInput("is not GeoJSON; export the footprints as that, in the site's grid");
            }
            return reader.read(new SiteTree().parse(text));
        } catch (InvalidInput | IOException e) {
            throw input.error(e.getMessage());
        }
    }
}
