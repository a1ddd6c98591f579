package io.backsight.service.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.model.InvalidInput;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.Sql;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Queries on the sites in force and on their revisions. */
public final class Sites {
    /** A definition, when it came into force, and who sent it. */
    public record Revision(
            String revision, Instant asOf, @Nullable String by, JsonNode definition) {}

    /** A site in force. Threads share it, so its models must not be run. */
    public record InForce(Site site, Revision revision) {}

    private record Stamp(String site, String revision, Instant asOf) {}

    private final Database database;
    private final Map<String, InForce> parsed = new ConcurrentHashMap<>();

    public Sites(Database database) {
        this.database = database;
    }

    /** By id. */
    public List<InForce> all() {
        return database.read(
                sql -> inForce(sql, sql.list("select site, revision, as_of from site order by site", Sites::stamp)));
    }

    public Optional<InForce> find(String site) {
        return database
                .read(sql -> inForce(
                        sql, sql.list("select site, revision, as_of from site where site = ?", Sites::stamp, site)))
                .stream()
                .findFirst();
    }

    public Page<Revision> revisions(String site, Range range) {
        return database.read(sql -> new TimeOrderedQuery("site_revision", "entry_key")
                .whereIndexed("site", site)
                .page(sql, range, Sites::revision));
    }

    /** Every section that a site has had under any revision, by name. */
    public static Set<String> everySection(Sql sql, String site) throws SQLException {
        Set<String> sections = new TreeSet<>(
                sql.list("select distinct section from point where site = ?", row -> row.getString(1), site));
        sql.each(
                "select message from site_revision where site = ?",
                row -> parse(revision(row).definition)
                        .ifPresent(old -> sections.addAll(old.sections().keySet())),
                site);
        return sections;
    }

    private List<InForce> inForce(Sql sql, List<Stamp> stamps) throws SQLException {
        List<InForce> sites = new ArrayList<>();
        for (Stamp stamp : stamps) {
            InForce known = parsed.get(stamp.site);
            if (known == null
                    || !known.revision.revision.equals(stamp.revision)
                    || known.revision.asOf.toEpochMilli() != stamp.asOf.toEpochMilli()) {
                // It may have been removed a moment ago.
                known = sql.first("select message from site where site = ?", Sites::revision, stamp.site)
                        .flatMap(revision -> parse(revision.definition).map(site -> new InForce(site, revision)))
                        .orElse(null);
                if (known == null) {
                    continue;
                }
                parsed.put(stamp.site, known);
            }
            sites.add(known);
        }
        return sites;
    }

    /** Empty for a definition that only a later release can read, as in the middle of an upgrade. */
    public static Optional<Site> parse(JsonNode definition) {
        try {
            return Optional.of(SiteParser.parse(definition));
        } catch (InvalidInput e) {
            return Optional.empty();
        }
    }

    private static Stamp stamp(ResultSet row) throws SQLException {
        return new Stamp(row.getString(1), row.getString(2), Sql.time(row, "as_of"));
    }

    private static Revision revision(ResultSet row) throws SQLException {
        return Sql.message(row, Revision.class);
    }
}
