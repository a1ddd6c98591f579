package io.backsight.service.history.ingest;

import io.backsight.message.Json;
import io.backsight.service.history.History;
import io.backsight.service.history.Postgres;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.DatabaseAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A migrated database, written to as the follower writes to it. */
public final class TestHistory implements AutoCloseable {
    public static final TopicMessage.Partition PARTITION = new TopicMessage.Partition("topic", 0);

    public enum Engine {
        H2,
        POSTGRES;

        public DatabaseAddress fresh(Path folder) {
            return this == H2
                    ? DatabaseAddress.embedded(folder)
                    : Postgres.fresh().address();
        }
    }

    public final Database database;
    public final History history;
    private final HistoryWriter writer;
    public final List<Long> skipped = new ArrayList<>();
    private final ReadingParser readings = new ReadingParser();

    /** When the next messages are published. */
    public Instant now = Instant.EPOCH;

    private long offset;

    public TestHistory(DatabaseAddress address) throws SQLException {
        database = new Database(address);
        database.migrate();
        history = History.in(database);
        writer = new HistoryWriter(database, (entry, cause) -> skipped.add(entry.offset()));
        offset = writer.open().getOrDefault(PARTITION, 0L);
    }

    public void write(Object... messages) throws IOException, SQLException {
        write(List.of(messages));
    }

    public void write(List<?> messages) throws IOException, SQLException {
        List<TopicMessage> entries = new ArrayList<>();
        for (Object message : messages) {
            entries.add(TopicMessage.parse(
                    PARTITION,
                    offset++,
                    now.toEpochMilli(),
                    message instanceof byte[] json ? json : Json.bytes(message),
                    readings));
        }
        writer.append(entries, Map.of(PARTITION, offset));
    }

    public Map<TopicMessage.Partition, Long> storedOffsets() throws SQLException {
        return writer.open();
    }

    public void rewind() throws SQLException {
        writer.forget(PARTITION);
        offset = 0;
    }

    /** Every row of every table of messages. */
    public static List<String> dump(Database database) {
        List<String> rows = new ArrayList<>();
        for (String table :
                "site site_revision point reading reading_set replaced_reading held_reading progress fit forecast thresholds alarm alarm_event site_action rejected"
                        .split(" ", -1)) {
            rows.addAll(database.read(sql -> sql.list("select * from " + table, row -> {
                StringBuilder text = new StringBuilder(table);
                for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                    Object value = row.getObject(i);
                    text.append('|')
                            .append(
                                    value instanceof java.sql.Array array
                                            ? Arrays.toString((Object[]) array.getArray())
                                            : value);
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
