package io.backsight.message;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.backsight.files.SiteFiles;
import io.backsight.monitor.SiteMonitor;
import io.backsight.site.Site;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each release's messages, schemas and site files, which every later one must honour. {@link #main} writes this
 * release's, to be run once as it is released; the files of earlier releases never change.
 */
class FrozenFormatsTest {
    private static final Path FOLDER = Path.of("src/test/resources/frozen/formats");

    static List<Path> releases() throws IOException {
        return files(FOLDER, ".zip");
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    private static Map<String, Message> lastOfEachType() {
        Map<String, Message> last = new TreeMap<>();
        SchemaTest.samples().forEach(message -> last.put(message.getClass().getSimpleName(), message));
        return last;
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsMessagesAreReadWhole(Path release) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(release)) {
            List<String> lines = Files.readAllLines(zip.getPath("messages.jsonl"));
            assertThat(lines).isNotEmpty();
            for (String line : lines) {
                JsonNode written = Json.MAPPER.readTree(line);
                assertHolds(Json.MAPPER.readTree(Json.bytes(Json.message(Json.bytes(written)))), written, "");
            }
        }
    }

    private static void assertHolds(JsonNode now, JsonNode then, String pointer) {
        if (then.isValueNode()) {
            assertThat(now.at(pointer)).as(pointer).isEqualTo(then);
        }
        then.properties().forEach(field -> assertHolds(now, field.getValue(), pointer + "/" + field.getKey()));
        for (int i = 0; then.isArray() && i < then.size(); i++) {
            assertHolds(now, then.get(i), pointer + "/" + i);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void todaysMessagesMatchItsSchemas(Path release) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(release)) {
            Map<String, JsonNode> byType = new HashMap<>();
            for (Message message : lastOfEachType().values()) {
                JsonNode json = Json.MAPPER.readTree(Json.bytes(message));
                byType.put(json.get("type").asText(), json);
            }
            for (Path file : files(zip.getPath("/"), ".schema.json")) {
                JsonNode schema = Json.MAPPER.readTree(Files.readAllBytes(file));
                assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                                .getSchema(schema)
                                .validate(byType.get(schema.get("title").asText())))
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsSiteFilesOpenAndKeepTheirRevision(Path release) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(release)) {
            JsonNode revisions = Json.MAPPER.readTree(Files.readAllBytes(zip.getPath("revisions.json")));
            assertThat(revisions).isNotEmpty();
            for (Map.Entry<String, JsonNode> file : revisions.properties()) {
                Site site = SiteFiles.parse(Files.readAllBytes(zip.getPath(file.getKey())), file.getKey());
                assertThat(site.revision()).isEqualTo(file.getValue().asText());
                assertThat(SiteMonitor.predict(site, Instant.EPOCH))
                        .isNotEmpty()
                        .allMatch(forecast -> forecast.ultimate() != null);
            }
        }
    }

    public static void main(String[] arguments) throws IOException {
        Path release = Files.createDirectories(FOLDER).resolve(Version.CURRENT + ".zip");
        try (FileSystem zip = FileSystems.newFileSystem(release, Map.of("create", "true"))) {
            Files.write(
                    zip.getPath("messages.jsonl"),
                    lastOfEachType().values().stream().map(Json::text).toList());
            for (Path schema : files(Path.of("docs/schemas"), ".json")) {
                Files.copy(schema, zip.getPath(schema.getFileName().toString()));
            }
            Map<String, String> revisions = new TreeMap<>();
            for (Path site : files(Path.of("config"), ".yaml")) {
                Files.copy(site, zip.getPath(site.getFileName().toString()));
                revisions.put(
                        site.getFileName().toString(), SiteFiles.read(site).revision());
            }
            Files.write(zip.getPath("revisions.json"), Json.bytes(revisions));
        }
    }
}
