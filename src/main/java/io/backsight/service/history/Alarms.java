package io.backsight.service.history;

import io.backsight.message.Alarm;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.RowKeys;
import io.backsight.service.history.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Queries on stored alarms: the newest message of each, and all their messages. */
public final class Alarms {
    private static final String IN_ORDER = " order by step, published_at";
    private static final Comparator<Alarm> WORST_FIRST = Comparator.comparing(Alarm::level)
            .thenComparing(Alarm::confirmedLevel, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Alarm::raisedAt)
            .reversed()
            .thenComparing(Alarm::id);

    /** Selects alarms. A null field matches any. */
    public record Filter(
            @Nullable Boolean active,
            @Nullable String site,
            @Nullable String section,
            @Nullable String point) {}

    private final Database database;

    public Alarms(Database database) {
        this.database = database;
    }

    /** By the time that each was raised. */
    public Page<Alarm> page(Filter filter, Range range) {
        return database.read(sql -> new TimeOrderedQuery("alarm", "alarm_key")
                .whereIndexed("site", filter.site)
                .whereIndexed("active", filter.active)
                .where("section = ?", filter.section)
                .where("point = ?", filter.point)
                .page(sql, range, Alarms::alarm));
    }

    public Optional<Alarm> find(String id) {
        return database.read(
                sql -> sql.first("select message from alarm where alarm_key = ?", Alarms::alarm, RowKeys.of(id)));
    }

    public List<Alarm> events(String id) {
        return database.read(sql -> sql.list(
                "select message from alarm_event where alarm_key = ?" + IN_ORDER, Alarms::alarm, RowKeys.of(id)));
    }

    /** A site's alarm messages, oldest first. */
    public Page<Alarm> events(String site, @Nullable String section, Range range) {
        Page<Alarm> page = database.read(sql -> new TimeOrderedQuery("alarm_event", "entry_key")
                .whereIndexed("site", site)
                .where("section = ?", section)
                .page(sql, range, Alarms::alarm));
        return new Page<>(
                page.items().stream()
                        .sorted(Comparator.comparing(Alarm::asOf).thenComparing(Alarm::sequence))
                        .toList(),
                page.next());
    }

    /** The alarms that were active at a time, as they stood then, worst first. A null time means now. */
    public List<Alarm> active(String site, @Nullable Instant at) {
        List<Alarm> active = database.read(sql -> at == null
                ? sql.list("select message from alarm where site = ? and active = true", Alarms::alarm, site)
                : activeAt(sql, site, at));
        return active.stream().sorted(WORST_FIRST).toList();
    }

    private static List<Alarm> activeAt(Sql sql, String site, Instant at) throws SQLException {
        Map<String, Alarm> newest = new HashMap<>();
        sql.list(
                        "select e.message from alarm a join alarm_event e on e.alarm_key = a.alarm_key"
                                + " where a.site = ? and a.as_of <= ? and (a.active or a.changed_at > ?) and e.as_of <= ?"
                                + IN_ORDER,
                        Alarms::alarm,
                        site,
                        at,
                        at,
                        at)
                .forEach(alarm -> newest.put(alarm.id(), alarm));
        return newest.values().stream()
                .filter(alarm -> alarm.state() != Alarm.State.CLEARED)
                .toList();
    }

    /** The active alarms of every site that has any. */
    public Map<String, List<Alarm>> activeBySite() {
        return database.read(sql -> sql.list("select message from alarm where active = true", Alarms::alarm)).stream()
                .collect(Collectors.groupingBy(Alarm::site));
    }

    static Alarm alarm(ResultSet row) throws SQLException {
        return Sql.message(row, Alarm.class);
    }
}
