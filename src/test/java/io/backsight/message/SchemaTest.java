package io.backsight.message;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.backsight.monitor.EngineRun;
import io.backsight.simulation.DrivePlan;
import io.backsight.simulation.DriveSimulation;
import io.backsight.simulation.PitSimulation;
import io.backsight.simulation.SchemePlan;
import io.backsight.simulation.SchemeSimulation;
import io.backsight.simulation.SimulatedStreets;
import io.backsight.simulation.Works;
import io.backsight.site.Action;
import io.backsight.site.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SchemaTest {
    private final Map<String, JsonSchema> schemas = new HashMap<>();

    /** The published schemas allow more fields, for later releases. Here every field must be in them. */
    private static void close(JsonNode schema) {
        if (schema.has("properties") && !schema.at("/required/0").asText().equals("action")) {
            ((ObjectNode) schema).put("additionalProperties", false);
        }
        schema.forEach(SchemaTest::close);
    }

    private JsonSchema schema(String type) throws IOException {
        if (!schemas.containsKey(type)) {
            JsonNode schema = Json.MAPPER.readTree(
                    Path.of("docs/schemas", type + ".schema.json").toFile());
            close(schema);
            schemas.put(
                    type,
                    JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                            .getSchema(schema));
        }
        return schemas.get(type);
    }

    /** Some of every kind. */
    static List<Message> samples() {
        Instant start = DrivePlan.DEFAULT.start();
        EngineRun drive = EngineRun.of(new DriveSimulation(
                        DrivePlan.DEFAULT.sized(2, 5, 20, Duration.ofDays(1)).withLimit(5), 1)
                .works());
        drive.send(
                new Action(
                        "simulated",
                        Action.Kind.OUT_OF_SERVICE,
                        start,
                        "surveyor",
                        "",
                        null,
                        "S1-01",
                        null,
                        null,
                        null),
                new Reading("simulated", "none", start, 1));
        List<Message> messages = new ArrayList<>(drive.messages);
        Works pit = PitSimulation.works(start, Duration.ofDays(60), 1);
        messages.addAll(EngineRun.of(new Works(pit.definition(), pit.events().subList(0, 100))).messages);
        messages.add(new Audit("simulated", start, Audit.Kind.REMOVE, "engineer", "handed over", start));
        Works scheme = new SimulatedStreets(
                        new SchemeSimulation(
                                SchemePlan.DEFAULT
                                        .sized(160, 3, 2)
                                        .withLimit(30)
                                        .withLoss(4, null),
                                1),
                        2,
                        1,
                        0)
                .works(0);
        ((ObjectNode) scheme.definition().at("/buildings/1")).put("piled", true);
        messages.addAll(EngineRun.of(scheme).messages);
        messages.add(Rejected.of(
                null,
                start,
                "broken-json",
                "not JSON",
                new Rejected.Origin("backsight.readings", 0, 7L, null),
                new byte[] {-1}));
        return messages;
    }

    @Test
    void everyKindOfMessageMatchesItsSchemaAndReadsBack() throws IOException {
        for (Message message : samples()) {
            JsonNode json = Json.MAPPER.readTree(Json.bytes(message));
            assertThat(schema(json.get("type").asText()).validate(json)).isEmpty();
            assertThat(Json.MAPPER.readTree(Json.bytes(Json.message(Json.bytes(message)))))
                    .isEqualTo(json);
        }
        assertThat(schemas).hasSize(Message.class.getPermittedSubclasses().length);
    }
}
