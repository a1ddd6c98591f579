package io.backsight.service.history.ingest;

import io.backsight.message.Alarm;
import io.backsight.message.Json;
import io.backsight.service.history.Results;
import io.backsight.service.history.sql.RowKeys;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A summary of the messages that history has just stored for one site.
 *
 * @param site null for rejected records that name none
 * @param types of the messages
 * @param alarms each alarm message, as JSON on one line
 */
public record HistoryUpdate(@Nullable String site, Set<String> sections, Set<String> types, List<String> alarms) {
    static List<HistoryUpdate> of(List<TopicMessage> messages) {
        Map<@Nullable String, HistoryUpdate> sites = new LinkedHashMap<>();
        for (TopicMessage message : messages) {
            HistoryUpdate site = sites.computeIfAbsent(
                    RowKeys.clip(message.site()),
                    id -> new HistoryUpdate(id, new TreeSet<>(), new TreeSet<>(), new ArrayList<>()));
            site.types.add(message.type());
            if (message.section() != null
                    && Results.Kind.filedUnder(message.type()).equals("section")) {
                site.sections.add(message.section());
            }
            if (message.parsed() instanceof Alarm alarm) {
                site.alarms.add(Json.text(alarm));
            }
        }
        return List.copyOf(sites.values());
    }
}
