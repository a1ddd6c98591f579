package io.backsight.service.web.upload;

import io.backsight.files.DataFile;
import io.backsight.files.value.Refused;
import io.backsight.files.value.Summary;
import io.backsight.message.Rejected;
import io.backsight.service.kafka.InputProducer;
import io.backsight.service.kafka.RefusedItem;
import io.backsight.service.kafka.Topics;
import io.backsight.site.Event;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/** The refused rows of one upload, on their way to {@code rejected} and to the site's engine. */
final class RefusedRows {
    /** Chosen: a wrong file may have millions of rows, and its sender still has them all. */
    private static final int MAX_ROWS = 10_000;

    private static final int MAX_BYTES = 16 << 10; // Chosen: far more than a reading takes.
    private static final int MAX_REASON_CHARS = 2000; // Chosen: a reason may quote input of any length.

    private final String site;
    private final String source;
    private final List<Map.Entry<RefusedItem, byte[]>> rows = new ArrayList<>();

    /** {@code file} is empty for a body with no name. */
    RefusedRows(String site, String file) {
        this.site = site;
        source = file.isEmpty() ? "upload" : file;
    }

    /** A listener for a file, which passes on its events and keeps its refused rows. */
    DataFile.Listener listener(Consumer<Event> events) {
        return new DataFile.Listener() {
            @Override
            public void taken(Event event, long row) {
                events.accept(event);
            }

            @Override
            public void refused(Summary.RefusedRow row) {
                add(row, row.original().getBytes(StandardCharsets.UTF_8));
            }
        };
    }

    void add(Summary.RefusedRow row, byte[] original) {
        if (rows.size() == MAX_ROWS) {
            return;
        }
        String reason = StringUtils.abbreviate(row.reason(), MAX_REASON_CHARS);
        if (original.length > MAX_BYTES) {
            reason += " (the first " + MAX_BYTES + " of its " + original.length + " bytes are here)";
        }
        RefusedItem item = new RefusedItem(
                site,
                Refused.Code.valueOf(row.code().replace('-', '_').toUpperCase(Locale.ROOT)),
                reason,
                new Rejected.Origin(row.sheet() == null ? source : source + "#" + row.sheet(), null, row.row(), null));
        rows.add(Map.entry(item, Arrays.copyOf(original, Math.min(original.length, MAX_BYTES))));
    }

    /** They count as what the rest of the body was, or where nothing was taken, as what the route takes. */
    void send(InputProducer producer, Upload.Kind route, Summary summary) {
        boolean readings = summary.taken() == 0 ? route == Upload.Kind.READINGS : summary.readings() > 0;
        producer.sendRefused(readings ? Topics::readings : Topics::progress, rows)
                .join();
    }
}
