package io.backsight.service.history.ingest;

import io.backsight.message.AcceptedAction;
import io.backsight.message.AcceptedProgress;
import io.backsight.message.AcceptedReading;
import io.backsight.message.AcceptedSite;
import io.backsight.message.Alarm;
import io.backsight.message.Audit;
import io.backsight.message.Message;
import io.backsight.model.Fields;
import io.backsight.service.history.Results;
import io.backsight.service.history.Sites;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import io.backsight.service.history.sql.SqlTable;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns messages into rows. Writing the same run of messages again leaves the same rows. */
final class MessageRows {
    private static final Map<String, SqlTable> RESULTS = Stream.of(Results.Kind.values())
            .collect(Collectors.toMap(
                    Results.Kind::table,
                    kind -> new SqlTable(kind.table(), "section_key, as_of", "peak, site, section, message")));
    private static final SqlTable SITE = new SqlTable("site", "site", "as_of, revision, message");
    private static final SqlTable REVISION = new SqlTable("site_revision", "site, as_of, entry_key", "message");
    private static final SqlTable PROGRESS =
            new SqlTable("progress", "activity_key, as_of", "site, activity, chainage, fraction, received_at");
    private static final SqlTable ALARM = new SqlTable(
            "alarm", "alarm_key", "as_of, changed_at, active, level, site, section, point, incident, message");
    private static final SqlTable ALARM_EVENT = new SqlTable(
            "alarm_event",
            "alarm_key, entry_key",
            "as_of, published_at, step, site, section, confirmed_level, message");
    private static final SqlTable ACTION =
            new SqlTable("site_action", "site, as_of, entry_key", "log_offset, kind, point, message");
    private static final SqlTable AUDIT =
            new SqlTable("site_audit", "site, as_of, entry_key", "log_offset, kind, message");
    private static final SqlTable REJECTED = new SqlTable("rejected", "as_of, entry_key", "site, message");

    private final ReadingRows readings = new ReadingRows();
    private final Map<SqlTable, List<@Nullable Object[]>> pending = new LinkedHashMap<>();

    /** After a failure, use a new instance: this one remembers rows that were rolled back. */
    void write(Sql sql, List<TopicMessage> messages) throws SQLException {
        AlarmUpgrade.run(sql);
        for (TopicMessage message : messages) {
            add(sql, message);
        }
        readings.flush(sql);
        for (Map.Entry<SqlTable, List<@Nullable Object[]>> table : pending.entrySet()) {
            table.getKey().upsert(sql, table.getValue());
        }
        pending.clear();
    }

    private void add(Sql sql, TopicMessage message) throws SQLException {
        Message parsed = message.parsed();
        SqlTable results = RESULTS.get(message.type());
        if (parsed instanceof AcceptedReading reading) {
            readings.add(reading, message.offset());
        } else if (results != null) {
            long key = RowKeys.of(Objects.requireNonNull(message.site()), Objects.requireNonNull(message.section()));
            put(results, key, message.asOf(), message.peak(), message.site(), message.section(), message.text());
        } else if (parsed instanceof AcceptedProgress report) {
            put(
                    PROGRESS,
                    RowKeys.of(report.site(), report.activity()),
                    report.asOf(),
                    report.site(),
                    report.activity(),
                    report.chainage(),
                    report.fraction(),
                    report.receivedAt());
        } else if (parsed instanceof Alarm alarm) {
            alarm(alarm, message.text());
        } else if (parsed instanceof AcceptedSite site) {
            put(SITE, site.site(), site.asOf(), site.revision(), message.text());
            put(REVISION, site.site(), site.asOf(), RowKeys.of(site.revision()), message.text());
            readings.release(
                    sql,
                    site.site(),
                    Sites.parse(site.definition())
                            .map(defined -> defined.points().keySet())
                            .orElse(Set.of()));
        } else if (parsed instanceof AcceptedAction done) {
            put(
                    ACTION,
                    done.site(),
                    done.asOf(),
                    RowKeys.of(message.text()),
                    message.offset(),
                    done.action().path("action").asText(),
                    done.action().path("point").textValue(),
                    message.text());
        } else if (parsed instanceof Audit audit) {
            put(
                    AUDIT,
                    audit.site(),
                    audit.asOf(),
                    RowKeys.of(message.text()),
                    message.offset(),
                    Fields.word(audit.action()),
                    message.text());
        } else if (message.type().equals("rejected")) {
            put(REJECTED, message.asOf(), RowKeys.of(message.text()), RowKeys.clip(message.site()), message.text());
        }
    }

    private void alarm(Alarm alarm, String text) {
        long key = RowKeys.of(alarm.id());
        put(
                ALARM,
                key,
                alarm.raisedAt(),
                alarm.asOf(),
                alarm.state() != Alarm.State.CLEARED,
                Fields.word(alarm.level()),
                alarm.site(),
                alarm.section(),
                alarm.point(),
                alarm.incident(),
                text);
        put(
                ALARM_EVENT,
                key,
                RowKeys.of(text),
                alarm.asOf(),
                alarm.publishedAt(),
                alarm.sequence(),
                alarm.site(),
                alarm.section(),
                AlarmUpgrade.confirmedLevel(alarm),
                text);
    }

    private void put(SqlTable table, @Nullable Object... row) {
        pending.computeIfAbsent(table, unused -> new ArrayList<>()).add(row);
    }
}
