package io.backsight.service.history;

import io.backsight.service.history.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A builder of SQL queries on a table whose rows are ordered by {@code as_of}, then by a key. */
final class TimeOrderedQuery {
    private final String table;
    private final List<String> conditions = new ArrayList<>();
    private final List<@Nullable Object> values = new ArrayList<>();
    private final List<String> order = new ArrayList<>();
    private final @Nullable String key;

    private String limit = "";

    /** {@code key} is null where no two rows have one time. {@code tableValues} are for any parameters in {@code table}. */
    TimeOrderedQuery(String table, @Nullable String key, @Nullable Object... tableValues) {
        values.addAll(Arrays.asList(tableValues));
        this.table = table;
        this.key = key;
    }

    /** Like {@link #where}, for an index's next column. H2 reads an index in order only if the order names it. */
    TimeOrderedQuery whereIndexed(String column, @Nullable Object value) {
        if (value != null) {
            order.add(column);
        }
        return where(column + " = ?", value);
    }

    /** Adds a condition, unless the value is null. */
    TimeOrderedQuery where(String condition, @Nullable Object value) {
        if (value != null) {
            conditions.add(condition);
            values.add(value);
        }
        return this;
    }

    TimeOrderedQuery where(String condition) {
        conditions.add(condition);
        return this;
    }

    TimeOrderedQuery between(@Nullable Instant from, @Nullable Instant to) {
        return where("as_of >= ?", from).where("as_of <= ?", to);
    }

    /** Bounds a {@link #scan}, so that PostgreSQL plans for its first rows. */
    TimeOrderedQuery limit(int rows) {
        limit = " limit " + rows;
        return this;
    }

    void scan(Sql sql, String columns, boolean descending, int fetchSize, Sql.Mapper<Boolean> goOn)
            throws SQLException {
        sql.scan(text(columns, descending) + limit, fetchSize, goOn, values.toArray());
    }

    <T> Page<T> page(Sql sql, Range range, Sql.Mapper<T> mapper) throws SQLException {
        between(range.from(), range.to());
        Range.Position after = range.after();
        if (after != null) {
            String beyond = range.descending() ? " < ?" : " > ?";
            if (key == null) {
                where("as_of" + beyond, after.time());
            } else {
                where(range.descending() ? "as_of <= ?" : "as_of >= ?", after.time());
                conditions.add("(as_of" + beyond + " or " + key + beyond + ")");
                values.addAll(List.of(after.time(), after.key()));
            }
        }
        List<T> items = new ArrayList<>();
        List<Range.Position> positions = new ArrayList<>();
        sql.each(
                text("*", range.descending()) + " limit " + (range.limit() + 1),
                row -> {
                    positions.add(new Range.Position(row.getLong("as_of"), key == null ? 0 : row.getLong(key)));
                    if (items.size() < range.limit()) {
                        items.add(mapper.map(row));
                    }
                },
                values.toArray());
        return new Page<>(
                items,
                positions.size() > items.size()
                        ? positions.get(items.size() - 1).cursor()
                        : null);
    }

    <T> List<T> all(Sql sql, String columns, Sql.Mapper<T> mapper) throws SQLException {
        return sql.list(text(columns, false), mapper, values.toArray());
    }

    <T> Optional<T> newest(Sql sql, String columns, Sql.Mapper<T> mapper) throws SQLException {
        return sql.first(text(columns, true), mapper, values.toArray());
    }

    /** Each row's first three columns must be its time, its series and its value. */
    <T> List<T> thinned(Sql sql, int max, String columns, Sql.Mapper<T> mapper) throws SQLException {
        Optional<Long> first = sql.first(text("as_of", false), row -> row.getLong(1), values.toArray());
        Optional<Long> last = newest(sql, "as_of", row -> row.getLong(1));
        if (first.isEmpty() || last.isEmpty()) {
            return List.of();
        }
        Thinning<T> thinning = new Thinning<>(first.get(), last.get(), max);
        sql.each(
                text(columns, false),
                row -> thinning.add(row.getLong(2), row.getLong(1), row.getDouble(3), mapper.map(row)),
                values.toArray());
        return thinning.kept();
    }

    private String text(String columns, boolean descending) {
        String direction = descending ? " desc" : "";
        return "select " + columns + " from " + table
                + (conditions.isEmpty() ? "" : " where " + String.join(" and ", conditions))
                + " order by "
                + order.stream().map(column -> column + direction + ", ").collect(Collectors.joining())
                + "as_of" + direction + (key == null ? "" : ", " + key + direction);
    }
}
