package io.backsight.service.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Json;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.Sql;
import io.backsight.site.Site;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes all that history holds of one site as a zip of JSON Lines. Its input is in the form in which it can be sent again. */
final class SiteExport {
    private static final Range SMALL_ROWS = Range.between(null, null, 5000); // Chosen, with the next: a few MB a page.
    private static final Range MESSAGES = Range.between(null, null, 200);

    private final Database database;
    private final History history;
    private final Site site;
    private final ZipOutputStream zip;

    SiteExport(History history, Site site, OutputStream out) {
        this.history = history;
        this.site = site;
        database = history.database();
        zip = new ZipOutputStream(out, StandardCharsets.UTF_8);
        zip.setLevel(Deflater.BEST_SPEED);
    }

    /** The zip's directory comes last, so a file that stops short cannot be opened as a whole one. */
    void write() throws IOException {
        String id = site.id();
        Set<String> sections = database.read(sql -> Sites.everySection(sql, id));
        begin("site.json");
        line(site.definition());

        begin("readings.jsonl");
        for (String section : sections) {
            Readings.Filter filter = new Readings.Filter(id, section, null);
            SMALL_ROWS.drain(page -> history.readings().page(filter, page, false), this::input);
        }
        begin("replaced-readings.jsonl");
        for (String section : sections) {
            Readings.Filter filter = new Readings.Filter(id, section, null);
            SMALL_ROWS.drain(page -> history.readings().replaced(filter, page), this::input);
        }
        begin("held.jsonl");
        SMALL_ROWS.drain(page -> history.readings().held(id, page), this::input);
        begin("progress.jsonl");
        SMALL_ROWS.drain(page -> history.inputLog().progress(id, null, page), this::input);

        for (Results.Kind kind : Results.Kind.values()) {
            begin(kind.table() + (kind.table().endsWith("s") ? "" : "s") + ".jsonl");
            for (String section :
                    kind.ofSection() ? sections : history.results().ids(kind, id)) {
                MESSAGES.drain(page -> history.results().page(kind, id, section, page, each -> each), this::line);
            }
        }
        messages("revisions.jsonl", "site_revision");
        messages("actions.jsonl", "site_action");
        messages("alarms.jsonl", "alarm_event");
        messages("rejected.jsonl", "rejected");
        messages("audit.jsonl", "site_audit");
        zip.finish();
    }

    private void messages(String file, String table) throws IOException {
        begin(file);
        MESSAGES.drain(
                page -> database.read(sql -> new TimeOrderedQuery(table, "entry_key")
                        .whereIndexed("site", site.id())
                        .page(sql, page, Sql::message)),
                this::line);
    }

    private void begin(String file) throws IOException {
        zip.putNextEntry(new ZipEntry(file));
    }

    private void input(Object row) {
        ObjectNode fields = Json.MAPPER.valueToTree(row);
        ObjectNode input = Json.MAPPER.createObjectNode().put("site", site.id());
        input.set("time", fields.remove("asOf"));
        fields.remove("latest");
        fields.properties().removeIf(field -> field.getValue().isNull());
        line(input.setAll(fields));
    }

    private void line(JsonNode json) {
        try {
            zip.write(Json.bytes(json));
            zip.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
