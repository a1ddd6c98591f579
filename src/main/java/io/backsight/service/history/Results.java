package io.backsight.service.history;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Queries on stored fits, forecasts, thresholds, drives' profiles and buildings, which come back as they were published. */
public final class Results {
    /** A kind of result. Each has its own table. */
    public enum Kind {
        FIT("section"),
        FORECAST("section"),
        THRESHOLDS("section"),
        DRIVE("activity"),
        BUILDING("building");

        /** History looks one up for every reading. */
        private static final Map<String, String> FIELDS =
                Stream.of(values()).collect(Collectors.toUnmodifiableMap(Kind::table, kind -> kind.field));

        private final String field;

        Kind(String field) {
            this.field = field;
        }

        /** The field that a message of some type is filed under, in the column that the first three have for a section. */
        public static String filedUnder(String type) {
            return FIELDS.getOrDefault(type, "section");
        }

        /** False for a drive's or a building's, whose id stands in the column {@code section}. */
        boolean ofSection() {
            return field.equals("section");
        }

        public String table() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Database database;

    public Results(Database database) {
        this.database = database;
    }

    /** The newest at or before a time, or of all. */
    public Optional<ObjectNode> at(Kind kind, String site, String section, @Nullable Instant at) {
        return database.read(
                sql -> select(kind, site, section).between(null, at).newest(sql, "message", Sql::message));
    }

    /** The ids that a site's drives' profiles or buildings have ever been filed under. */
    List<String> ids(Kind kind, String site) {
        return database.read(sql -> sql.list(
                "select distinct section from " + kind.table() + " where site = ? order by section",
                row -> row.getString(1),
                site));
    }

    /** When each was made, oldest first. */
    public List<Instant> times(Kind kind, String site, String section) {
        return database.read(sql -> sql.list(
                "select as_of from " + kind.table() + " where section_key = ? order by as_of",
                row -> Sql.time(row, "as_of"),
                RowKeys.of(site, section)));
    }

    /** {@code trim} is applied as each is read, since whole forecasts are large. */
    public Page<ObjectNode> page(Kind kind, String site, String section, Range range, UnaryOperator<ObjectNode> trim) {
        return database.read(sql -> select(kind, site, section).page(sql, range, row -> trim.apply(Sql.message(row))));
    }

    public List<ObjectNode> thinned(
            Kind kind, String site, String section, Range range, int max, UnaryOperator<ObjectNode> trim) {
        return database.read(sql -> {
            List<Long> times = select(kind, site, section)
                    .between(range.from(), range.to())
                    .thinned(sql, max, "as_of, section_key, peak", row -> row.getLong(1));
            if (times.isEmpty()) {
                return List.of();
            }
            return sql.list(
                    "select message from " + kind.table() + " where section_key = ? and as_of in (?"
                            + ", ?".repeat(times.size() - 1) + ") order by as_of",
                    row -> trim.apply(Sql.message(row)),
                    Stream.concat(Stream.of(RowKeys.of(site, section)), times.stream())
                            .toArray());
        });
    }

    private static TimeOrderedQuery select(Kind kind, String site, String section) {
        return new TimeOrderedQuery(kind.table(), null).whereIndexed("section_key", RowKeys.of(site, section));
    }
}
