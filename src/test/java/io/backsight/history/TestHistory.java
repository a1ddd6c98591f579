package io.backsight.history;

import io.backsight.message.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A migrated database, written to as the follower writes to it. */
final class TestHistory implements AutoCloseable {
    static final Entry.Partition PARTITION = new Entry.Partition("topic", 0);

    enum Engine {
        H2,
        POSTGRES;

        DatabaseAddress fresh(Path folder) {
            return this == H2
                    ? DatabaseAddress.embedded(folder)
                    : Postgres.fresh().address();
        }
    }

    final Database database;
    final History history;
    final Ledger ledger;
    final List<Long> skipped = new ArrayList<>();
    private long offset;

    TestHistory(DatabaseAddress address) throws SQLException {
        database = new Database(address);
        database.migrate();
        history = History.in(database);
        ledger = new Ledger(database, (entry, cause) -> skipped.add(entry.offset()));
        offset = ledger.open().getOrDefault(PARTITION, 0L);
    }

    void write(Object... messages) throws IOException, SQLException {
        write(List.of(messages));
    }

    void write(List<?> messages) throws IOException, SQLException {
        List<Entry> entries = new ArrayList<>();
        for (Object message : messages) {
            entries.add(Entry.parse(PARTITION, offset++, message instanceof byte[] json ? json : Json.bytes(message)));
        }
        ledger.append(entries, Map.of(PARTITION, offset));
    }

    void rewind() throws SQLException {
        ledger.forget(PARTITION);
        offset = 0;
    }

    /** Every row of every table of messages. */
    static List<String> dump(Database database) {
        List<String> rows = new ArrayList<>();
        for (String table :
                "site site_revision point reading replaced_reading held_reading progress fit forecast thresholds alarm alarm_event site_action rejected"
                        .split(" ", -1)) {
            rows.addAll(database.read(sql -> sql.list("select * from " + table, row -> {
                StringBuilder text = new StringBuilder(table);
                for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                    text.append('|').append(row.getObject(i));
                }
                return text.toString();
            })));
        }
        Collections.sort(rows);
        return rows;
    }

    @Override
    public void close() {
        database.close();
    }
}
