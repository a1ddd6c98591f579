package io.backsight.service.history.ingest;

import io.backsight.message.AcceptedReading;
import io.backsight.message.Audit;
import io.backsight.service.history.Sites;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Takes a removed site out of history, and keeps it out while the topics still hold its messages. Its audit records stay. So does
 * whatever was held or rejected after it was archived, which belongs to no site yet.
 */
record SiteRemoval(Audit audit) {
    static final List<String> BY_SECTION = List.of("reading_set", "replaced_reading", "fit", "forecast", "thresholds");
    static final List<String> BY_SITE = List.of("progress", "alarm_event", "alarm", "site_action", "drive", "building");

    private static final int ROWS_A_TRANSACTION = 5000; // Chosen to stay far inside the socket's timeout.

    /** Rows that an index finds in order of time. */
    private record Rows(String table, String column, Object value) {
        String where() {
            return " from " + table + " where " + column + " = ?";
        }
    }

    /** Whether a message of this site is from before the removal. */
    boolean covers(TopicMessage message) {
        boolean unclaimed = message.type().equals("rejected")
                || (message.parsed() instanceof AcceptedReading reading
                        && reading.status() == AcceptedReading.Status.HELD);
        Instant made = message.parsed() instanceof AcceptedReading reading ? reading.receivedAt() : message.asOf();
        return unclaimed
                ? made.isBefore(archivedAt())
                : !(message.parsed() instanceof Audit)
                        && message.timestamp() < audit.asOf().toEpochMilli();
    }

    private Instant archivedAt() {
        return Objects.requireNonNullElse(audit.archivedAt(), audit.asOf());
    }

    /**
     * Deletes the rows in pieces, and stores the audit record with the last. Once that is there it does nothing, since the rows
     * may then be those of a new site with the same id.
     */
    void carryOut(Database database, TopicMessage message) throws SQLException {
        for (Rows rows : database.transaction(this::rows)) {
            boolean more = true;
            while (more) {
                more = database.transaction(sql -> outstanding(sql) && deleteSome(sql, rows));
            }
        }
        database.transaction(sql -> {
            if (outstanding(sql)) {
                // Another writer, that has yet to hear of the removal, may have added rows meanwhile.
                for (Rows rows : rows(sql)) {
                    sql.update("delete" + rows.where(), rows.value);
                }
                for (String table : List.of("site", "site_revision", "point")) {
                    sql.update("delete from " + table + " where site = ?", audit.site());
                }
                sql.update("delete from held_reading where site = ? and received_at < ?", audit.site(), archivedAt());
                sql.update("delete from rejected where site = ? and as_of < ?", audit.site(), archivedAt());
                new MessageRows().write(sql, List.of(message));
            }
            return true;
        });
    }

    private boolean outstanding(Sql sql) throws SQLException {
        sql.lockWriters();
        return sql.first(
                        "select 1 from site_audit where site = ? and as_of >= ? and kind = 'remove'",
                        row -> true,
                        audit.site(),
                        audit.asOf())
                .isEmpty();
    }

    /** Returns whether there may be more. */
    private static boolean deleteSome(Sql sql, Rows rows) throws SQLException {
        Optional<Long> until = sql
                .list(
                        "select as_of" + rows.where() + " order by " + rows.column + ", as_of limit 1 offset "
                                + ROWS_A_TRANSACTION,
                        row -> row.getLong(1),
                        rows.value)
                .stream()
                .findFirst();
        sql.update("delete" + rows.where() + " and as_of <= ?", rows.value, until.orElse(Long.MAX_VALUE));
        return until.isPresent();
    }

    private List<Rows> rows(Sql sql) throws SQLException {
        List<Rows> rows = new ArrayList<>();
        BY_SITE.forEach(table -> rows.add(new Rows(table, "site", audit.site())));
        for (String section : Sites.everySection(sql, audit.site())) {
            BY_SECTION.forEach(table -> rows.add(new Rows(table, "section_key", RowKeys.of(audit.site(), section))));
        }
        return rows;
    }
}
