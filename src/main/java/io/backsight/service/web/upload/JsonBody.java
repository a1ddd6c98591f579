package io.backsight.service.web.upload;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.files.EventJson;
import io.backsight.files.value.Refused;
import io.backsight.files.value.Summary;
import io.backsight.service.stream.RecordSplitter;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Refusal;
import io.backsight.site.Site;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Parses a JSON body of readings or progress as the topic would, so its site need not be defined yet. */
final class JsonBody {
    private static final int MAX_ORIGINAL_CHARS = 500; // Chosen: enough to recognise the item.
    private static final byte[] BOM = "\uFEFF".getBytes(StandardCharsets.UTF_8);

    private JsonBody() {}

    static boolean begins(byte[] head) {
        // PowerShell and .NET put a byte order mark first.
        for (int i = Arrays.mismatch(head, BOM) == BOM.length ? BOM.length : 0; i < head.length; i++) {
            if (!Character.isWhitespace(head[i])) {
                return head[i] == '{' || head[i] == '[';
            }
        }
        return false;
    }

    static Summary read(
            byte[] json,
            Upload.Kind kind,
            String id,
            @Nullable Site site,
            Consumer<Event> consumer,
            RefusedRows refused) {
        ZoneId zone = site == null ? null : site.timeZone();
        Instant now = Instant.now();
        boolean readings = kind == Upload.Kind.READINGS;
        List<JsonNode> items = EventJson.items(json);
        List<Event> events = new ArrayList<>();
        List<Summary.RefusedRow> refusals = new ArrayList<>();
        List<byte[]> originals = List.of();
        long missing = 0;
        for (int i = 0; i < items.size(); i++) {
            JsonNode item = items.get(i);
            try {
                events.add(readings ? EventJson.reading(item, id, zone, now) : EventJson.progress(item, id, zone, now));
            } catch (Refused e) {
                Refusal why = e.refusal();
                if (why.code().equals("missing-value")) {
                    missing++;
                    continue;
                }
                Summary.RefusedRow row = new Summary.RefusedRow(
                        null,
                        i + 1L,
                        why.code(),
                        why.reason(),
                        StringUtils.abbreviate(item.toString(), MAX_ORIGINAL_CHARS));
                if (refusals.size() < Summary.MOST_LISTED) {
                    refusals.add(row);
                }
                // Most bodies have no refusal, and are spared a second pass.
                originals = originals.isEmpty() ? RecordSplitter.originals(json, items) : originals;
                refused.add(row, originals.get(i));
            }
        }
        events.forEach(consumer);
        return new Summary(
                "",
                readings ? events.size() : 0,
                readings ? 0 : events.size(),
                missing,
                0,
                items.size() - events.size() - missing,
                refusals,
                List.of(),
                warnings(site, events),
                events.stream().map(Event::time).min(Comparator.naturalOrder()).orElse(null),
                events.stream().map(Event::time).max(Comparator.naturalOrder()).orElse(null));
    }

    private static List<String> warnings(@Nullable Site site, List<Event> events) {
        if (site == null) {
            return List.of(
                    "The site is not defined. What is sent to it is held, and checked against no limit, until it is.");
        }
        return events.stream()
                .map(event -> event instanceof Reading reading
                        ? site.points().containsKey(reading.point())
                                ? ""
                                : "The site has no point " + reading.point() + "; its readings are held until it has."
                        : event instanceof Progress report && !site.activities().containsKey(report.activity())
                                ? "The site has no activity " + report.activity() + "."
                                : "")
                .filter(warning -> !warning.isEmpty())
                .distinct()
                .limit(Summary.MOST_LISTED)
                .toList();
    }
}
