package io.backsight.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.files.building.GeoJsonBuildings;
import io.backsight.files.format.Encodings;
import io.backsight.files.format.Input;
import io.backsight.files.value.ReadOptions;
import io.backsight.model.InvalidInput;
import io.backsight.site.FileSettings;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a site file: YAML or JSON, in any encoding that data files may have. Faults are {@link InvalidInput}. */
public final class SiteFiles {
    /** The largest site file. */
    public static final int MOST_BYTES = 16 << 20;

    private SiteFiles() {}

    /** From disk, where it may name tables and alignments beside it. */
    public static Site read(Path file) {
        return read(Input.of(file), Attachments.beside(file));
    }

    /** From a message or an upload. {@code name} starts each error, unless it is empty. */
    public static Site parse(byte[] bytes, String name) {
        return parse(bytes, name, Map.of());
    }

    /** The same, with the files that it may name, by name. */
    public static Site parse(byte[] bytes, String name, Map<String, byte[]> files) {
        return read(Input.of(bytes, name), Attachments.among(files));
    }

    /** Whether a file is meant as a site file: YAML by its name, or JSON that has sections or an alignment. */
    public static boolean recognises(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".json") || !Files.isRegularFile(file)) {
            return name.endsWith(".yaml") || name.endsWith(".yml");
        }
        try {
            String text = Encodings.text(Input.of(file).head(1 << 20));
            return text.stripLeading().startsWith("{")
                    && (text.contains("\"sections\"") || text.contains("\"alignment\""));
        } catch (InvalidInput | IOException unreadable) {
            return false;
        }
    }

    /** Whether a file is GeoJSON, which a site file may name, and which may be called .json as a site file is. */
    public static boolean isGeoJson(Path file) {
        try {
            return GeoJsonBuildings.recognises(Encodings.text(Input.of(file).head(1 << 12)));
        } catch (InvalidInput | IOException unreadable) {
            return false;
        }
    }

    private static Site read(Input input, Attachments attachments) {
        try {
            SiteTree tree = new SiteTree();
            JsonNode definition = tree.parse(Encodings.text(input.all(MOST_BYTES)));
            List<String> warnings = new AlignmentTables(tree, attachments).expand(definition);
            new PointTables(tree, attachments).expand(definition);
            new BuildingFiles(tree, attachments).expand(definition);
            Site site = SiteParser.parse(definition, tree::line, warnings);
            FileSettings.of(site).plans().forEach(SiteFiles::check);
            return site;
        } catch (InvalidInput | IOException e) {
            throw input.error(e.getMessage());
        }
    }

    private static void check(FileSettings.SavedPlan plan) {
        try {
            ReadOptions.NONE.over(plan.options());
        } catch (InvalidInput e) {
            throw new InvalidInput(
                    "plans[" + plan.id() + "]." + String.valueOf(e.getMessage()).substring("--".length()));
        }
    }
}
