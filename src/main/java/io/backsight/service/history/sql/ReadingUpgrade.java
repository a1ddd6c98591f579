package io.backsight.service.history.sql;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * Copies the readings of release 0.1.0, which gave each a row, into {@code reading_set}. A script would do it in one
 * statement, which in a long history would outlast the socket's timeout. This works in pieces, in the order of the keys.
 * Nothing else writes to the new table until it is done, so after a stop it resumes from that table's last row.
 */
final class ReadingUpgrade {
    /** The migration that makes the new table. The one after it drops the old. */
    static final String AFTER_VERSION = "6";

    private static final int READINGS_A_TRANSACTION = 10_000; // Chosen: as many as the writer's largest batch.
    private static final String OLD = "reading_of_first_release";
    private static final String COPY = """
            insert into reading_set
            select section_key, as_of,
                   array_agg(point_key order by point_key),
                   array_agg(sent_value order by point_key),
                   array_agg(settlement_mm order by point_key),
                   array_agg(received_at order by point_key),
                   array_agg(log_offset order by point_key),
                   case when not every(status = 'accepted') then array_agg(status order by point_key) end,
                   case when count(unit) > 0 then array_agg(unit order by point_key) end
            from reading_of_first_release
            where section_key = ? and as_of between ? and ?
            group by section_key, as_of""";

    private record Key(long section, long asOf) {}

    private ReadingUpgrade() {}

    static void run(Database database) throws SQLException {
        if (database.transaction(ReadingUpgrade::needed)) {
            boolean more = true;
            while (more) {
                more = database.transaction(ReadingUpgrade::copySome);
            }
        }
    }

    private static boolean needed(Sql sql) throws SQLException {
        return sql.first(
                        "select 1 from information_schema.tables where table_schema = current_schema and table_name = ?",
                        row -> true,
                        OLD)
                .isPresent();
    }

    /** Returns whether there may be more. */
    static boolean copySome(Sql sql) throws SQLException {
        sql.lockWriters();
        Optional<Key> next = next(sql);
        if (next.isPresent()) {
            Key from = next.get();
            List<Long> times = sql.list(
                    "select as_of from " + OLD
                            + " where section_key = ? and as_of >= ? order by section_key, as_of limit "
                            + READINGS_A_TRANSACTION,
                    row -> row.getLong(1),
                    from.section,
                    from.asOf);
            sql.update(COPY, from.section, from.asOf, times.get(times.size() - 1));
        }
        return next.isPresent();
    }

    /** The first section and instant that has not been copied. */
    private static Optional<Key> next(Sql sql) throws SQLException {
        Key last = sql.first(
                        "select section_key, as_of from reading_set order by section_key desc, as_of desc",
                        ReadingUpgrade::key)
                .orElse(null);
        if (last == null) {
            return firstOld(sql, "");
        }
        Optional<Key> inSection = firstOld(sql, " where section_key = ? and as_of > ?", last.section, last.asOf);
        return inSection.isPresent() ? inSection : firstOld(sql, " where section_key > ?", last.section);
    }

    private static Optional<Key> firstOld(Sql sql, String where, Object... values) throws SQLException {
        return sql.first(
                "select section_key, as_of from " + OLD + where + " order by section_key, as_of",
                ReadingUpgrade::key,
                values);
    }

    private static Key key(ResultSet row) throws SQLException {
        return new Key(row.getLong(1), row.getLong(2));
    }
}
