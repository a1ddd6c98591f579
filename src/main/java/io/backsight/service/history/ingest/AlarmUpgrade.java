package io.backsight.service.history.ingest;

import io.backsight.message.Alarm;
import io.backsight.model.Fields;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fills in the columns that release 0.1.0 did not write. A script cannot, for they are derived from the messages, and
 * an instance of that release may go on writing to a shared database until it is replaced.
 */
final class AlarmUpgrade {
    private static final int BATCH = 1000; // Alarms. Chosen to bound the memory of a long history.

    private AlarmUpgrade() {}

    static void run(Sql sql) throws SQLException {
        List<Alarm> alarms;
        do {
            alarms = sql.list("select message from alarm where incident is null limit " + BATCH, AlarmUpgrade::alarm);
            for (Alarm alarm : alarms) {
                upgrade(sql, alarm);
            }
        } while (alarms.size() == BATCH);
    }

    private static void upgrade(Sql sql, Alarm alarm) throws SQLException {
        long key = RowKeys.of(alarm.id());
        sql.update("update alarm set incident = ? where alarm_key = ?", alarm.incident(), key);
        for (Map.Entry<Long, Alarm> event : sql.list(
                "select entry_key, message from alarm_event where alarm_key = ?",
                row -> Map.entry(row.getLong(1), alarm(row)),
                key)) {
            sql.update(
                    "update alarm_event set confirmed_level = ? where alarm_key = ? and entry_key = ?",
                    confirmedLevel(event.getValue()),
                    key,
                    event.getKey());
        }
    }

    static @Nullable String confirmedLevel(Alarm alarm) {
        Alarm.Level level = alarm.confirmedLevel();
        return level == null ? null : Fields.word(level);
    }

    private static Alarm alarm(ResultSet row) throws SQLException {
        return Sql.message(row, Alarm.class);
    }
}
