package io.backsight.service.history;

import io.backsight.message.Audit;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Queries on what has been done to whole sites. */
public final class AuditLog {
    private final Database database;

    public AuditLog(Database database) {
        this.database = database;
    }

    public Page<Audit> page(@Nullable String site, Range range) {
        return database.read(sql -> new TimeOrderedQuery("site_audit", "entry_key")
                .whereIndexed("site", site)
                .page(sql, range, AuditLog::audit));
    }

    /** The sites that are archived now, each with the record of that. */
    public Map<String, Audit> archived() {
        Map<String, Audit> last = database.read(sql -> lastOf(sql, "kind <> 'export'"));
        last.values().removeIf(audit -> audit.action() != Audit.Kind.ARCHIVE);
        return last;
    }

    /** Each site's last removal. */
    public static Map<String, Audit> removals(Sql sql) throws SQLException {
        return lastOf(sql, "kind = 'remove'");
    }

    private static Map<String, Audit> lastOf(Sql sql, String condition) throws SQLException {
        Map<String, Audit> last = new HashMap<>();
        sql.list("select message from site_audit where " + condition + " order by as_of, log_offset", AuditLog::audit)
                .forEach(audit -> last.put(audit.site(), audit));
        return last;
    }

    private static Audit audit(ResultSet row) throws SQLException {
        return Sql.message(row, Audit.class);
    }
}
