package io.backsight.service.history.sql;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Json;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs statements on one JDBC connection. Every value is a bound parameter. */
public final class Sql {
    private static final int FETCH_SIZE = 5000; // Rows. Chosen to bound the memory of a long result.
    private static final ObjectReader MESSAGES = Json.MAPPER.reader().with(StreamReadFeature.USE_FAST_DOUBLE_PARSER);

    private final Connection connection;
    private final boolean postgres;

    Sql(Connection connection, boolean postgres) {
        this.connection = connection;
        this.postgres = postgres;
    }

    public interface Mapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    public interface Visitor {
        void visit(ResultSet row) throws SQLException;
    }

    public boolean isPostgres() {
        return postgres;
    }

    /** Streams the rows, holding few at a time. */
    public void each(String query, Visitor visitor, @Nullable Object... values) throws SQLException {
        scan(
                query,
                FETCH_SIZE,
                row -> {
                    visitor.visit(row);
                    return true;
                },
                values);
    }

    /** Streams the rows, {@code fetchSize} at a time, until {@code goOn} says false of one. */
    public void scan(String query, int fetchSize, Mapper<Boolean> goOn, @Nullable Object... values)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setFetchSize(fetchSize);
            bind(statement, values);
            try (ResultSet rows = statement.executeQuery()) {
                boolean more = true;
                while (more && rows.next()) {
                    more = goOn.map(rows);
                }
            }
        }
    }

    public <T> List<T> list(String query, Mapper<T> mapper, @Nullable Object... values) throws SQLException {
        List<T> found = new ArrayList<>();
        each(query, row -> found.add(mapper.map(row)), values);
        return found;
    }

    public <T> Optional<T> first(String query, Mapper<T> mapper, @Nullable Object... values) throws SQLException {
        return list(query + " limit 1", mapper, values).stream().findFirst();
    }

    /** Makes every other writer of the database wait until this transaction ends. */
    public void lockWriters() throws SQLException {
        list("select id from writer_lock for update", row -> row.getInt(1));
    }

    public int update(String command, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(command)) {
            bind(statement, values);
            return statement.executeUpdate();
        }
    }

    /** Runs a command once for each row, in order, and says how many rows each changed. */
    int[] batch(String command, List<@Nullable Object[]> rows) throws SQLException {
        if (rows.isEmpty()) {
            return new int[0];
        }
        try (PreparedStatement statement = connection.prepareStatement(command)) {
            for (@Nullable Object[] row : rows) {
                bind(statement, row);
                statement.addBatch();
            }
            return statement.executeBatch();
        }
    }

    public static @Nullable Object[] row(@Nullable Object... values) {
        return values;
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value instanceof String text) {
                statement.setString(i + 1, StoredText.plain(text));
            } else if (value instanceof Instant time) {
                statement.setLong(i + 1, time.toEpochMilli());
            } else {
                statement.setObject(i + 1, value);
            }
        }
    }

    public static Instant time(ResultSet row, String column) throws SQLException {
        return Instant.ofEpochMilli(row.getLong(column));
    }

    public static <T> T message(ResultSet row, Class<T> type) throws SQLException {
        return Json.MAPPER.convertValue(message(row), type);
    }

    public static ObjectNode message(ResultSet row) throws SQLException {
        try {
            return (ObjectNode) MESSAGES.readTree(StoredText.published(row.getString("message")));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
