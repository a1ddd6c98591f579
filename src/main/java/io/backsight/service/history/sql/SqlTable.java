package io.backsight.service.history.sql;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's insert and update, in the SQL that H2 and PostgreSQL share. A row's values are its keys, then the rest. */
public final class SqlTable {
    private final int message;
    private final int keys;
    private final String insert;
    private final String update;

    public SqlTable(String name, String keyColumns, String otherColumns) {
        keys = keyColumns.split(", ", -1).length;
        int columns = keys + otherColumns.split(", ", -1).length;
        String columnList = "%s (%s, %s)".formatted(name, keyColumns, otherColumns);
        message = List.of((keyColumns + ", " + otherColumns).split(", ", -1)).indexOf("message");
        insert = "insert into %s values (?%s) on conflict do nothing".formatted(columnList, ", ?".repeat(columns - 1));
        update = "update %s set %s = ? where %s = ?"
                .formatted(name, otherColumns.replace(", ", " = ?, "), keyColumns.replace(", ", " = ? and "));
    }

    /** Inserts the rows whose keys are new. Each count is 1 for those, and 0 for the others. */
    public int[] insert(Sql sql, List<@Nullable Object[]> rows) throws SQLException {
        int[] counts = sql.batch(insert, storable(rows));
        if (Arrays.stream(counts).anyMatch(count -> count == Statement.SUCCESS_NO_INFO)) {
            throw new SQLException(
                    "history needs the count of each insert: take reWriteBatchedInserts out of the database's address");
        }
        return counts;
    }

    private List<@Nullable Object[]> storable(List<@Nullable Object[]> rows) {
        return message < 0 ? rows : rows.stream().map(this::storable).toList();
    }

    private @Nullable Object[] storable(@Nullable Object[] row) {
        @Nullable Object[] stored = row.clone();
        if (message >= 0 && stored[message] instanceof String json) {
            stored[message] = StoredText.json(json);
        }
        return stored;
    }

    /** Of rows with one key, the last wins. */
    public void upsert(Sql sql, List<@Nullable Object[]> rows) throws SQLException {
        int[] inserted = insert(sql, rows);
        List<@Nullable Object[]> again = new ArrayList<>();
        for (int i = 0; i < inserted.length; i++) {
            if (inserted[i] == 0) {
                @Nullable Object[] keysLast = storable(rows.get(i));
                Collections.rotate(Arrays.asList(keysLast), -keys);
                again.add(keysLast);
            }
        }
        sql.batch(update, again);
    }
}
