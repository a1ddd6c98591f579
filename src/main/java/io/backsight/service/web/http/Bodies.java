package io.backsight.service.web.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.EventJson;
import io.backsight.message.Json;
import io.backsight.model.InvalidInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** Reads requests' bodies, up to a limit, whether or not they state their length. */
public final class Bodies {
    private static final int MAX_OBJECT_BYTES = 16 << 10; // Chosen: ample for a name and a note.

    private Bodies() {}

    public static byte[] bytes(InputStream body, int max) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        copy(body, bytes, max);
        return bytes.toByteArray();
    }

    /** A small JSON object, such as an action's. No body at all counts as an empty one. */
    public static ObjectNode object(InputStream body) throws IOException {
        byte[] bytes = bytes(body, MAX_OBJECT_BYTES);
        List<JsonNode> items = bytes.length == 0 ? List.of(Json.MAPPER.createObjectNode()) : EventJson.items(bytes);
        if (items.size() != 1 || !(items.get(0) instanceof ObjectNode fields)) {
            throw new InvalidInput("the body must be one JSON object");
        }
        return fields;
    }

    public static void copy(InputStream body, OutputStream to, long max) throws IOException {
        byte[] buffer = new byte[16 << 10];
        long total = 0;
        for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
            total += read;
            if (total > max) {
                throw tooLarge(max);
            }
            to.write(buffer, 0, read);
        }
    }

    public static Problem tooLarge(long max) {
        return new Problem(413, "The body may be at most " + max + " bytes.");
    }
}
