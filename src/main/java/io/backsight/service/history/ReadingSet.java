package io.backsight.service.history;

import io.backsight.service.history.sql.Sql;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A section's readings of one instant, each at its latest value: a row of the table {@code reading_set}.
 *
 * @param values in the order of their points' keys
 */
public record ReadingSet(long sectionKey, Instant asOf, List<Value> values) {
    public static final String TABLE = "reading_set";
    public static final String KEYS = "section_key, as_of";
    public static final String ARRAYS =
            "point_keys, sent_values, settlements_mm, received_ats, log_offsets, statuses, units";

    private static final String ACCEPTED = "accepted";

    /**
     * One point's reading.
     *
     * @param receivedAt in milliseconds since 1970
     * @param logOffset that of its message, which orders values that were received together
     */
    public record Value(
            long pointKey,
            double sent,
            double settlementMm,
            long receivedAt,
            long logOffset,
            String status,
            @Nullable String unit) {}

    public static ReadingSet of(ResultSet row) throws SQLException {
        Object[] points = array(row, "point_keys");
        Object[] sent = array(row, "sent_values");
        Object[] settlements = array(row, "settlements_mm");
        Object[] received = array(row, "received_ats");
        Object[] offsets = array(row, "log_offsets");
        Object[] statuses = array(row, "statuses");
        Object[] units = array(row, "units");
        List<Value> values = new ArrayList<>(points.length);
        for (int i = 0; i < points.length; i++) {
            values.add(new Value(
                    (Long) points[i],
                    (Double) sent[i],
                    (Double) settlements[i],
                    (Long) received[i],
                    (Long) offsets[i],
                    statuses.length == 0 ? ACCEPTED : (String) statuses[i],
                    units.length == 0 ? null : (String) units[i]));
        }
        return new ReadingSet(row.getLong("section_key"), Sql.time(row, "as_of"), values);
    }

    static Object[] array(ResultSet row, String column) throws SQLException {
        Array array = row.getArray(column);
        return array == null ? new Object[0] : (Object[]) array.getArray();
    }

    /** The values of {@link #KEYS}, then of {@link #ARRAYS}. */
    public @Nullable Object[] row() {
        return Sql.row(
                sectionKey,
                asOf,
                column(Value::pointKey, Long[]::new),
                column(Value::sent, Double[]::new),
                column(Value::settlementMm, Double[]::new),
                column(Value::receivedAt, Long[]::new),
                column(Value::logOffset, Long[]::new),
                values.stream().allMatch(value -> value.status.equals(ACCEPTED))
                        ? null
                        : column(Value::status, String[]::new),
                values.stream().allMatch(value -> value.unit == null) ? null : column(Value::unit, String[]::new));
    }

    private <T extends @Nullable Object> T[] column(Function<Value, T> field, IntFunction<T[]> array) {
        T[] column = array.apply(values.size());
        Arrays.setAll(column, i -> field.apply(values.get(i)));
        return column;
    }
}
