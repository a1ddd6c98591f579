package io.backsight.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Alarm;
import io.backsight.message.Audit;
import io.backsight.message.Incident;
import io.backsight.message.Version;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.service.history.History;
import io.backsight.service.history.InputLog;
import io.backsight.service.history.Page;
import io.backsight.service.history.Readings;
import io.backsight.service.history.Sites;
import io.backsight.service.history.ingest.TopicFollower;
import io.backsight.service.history.sql.HistoryUnavailable;
import io.backsight.service.web.access.Caller;
import io.backsight.service.web.access.Role;
import io.backsight.service.web.access.SignIn;
import io.backsight.service.web.http.Paging;
import io.backsight.service.web.http.Parameters;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Site;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that read whole sites. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Sites")
public class SiteRoutes {
    private final History history;
    private final PathResolver resolver;
    private final Overviews overviews;
    private final DailyReports reports;
    private final SiteDefinitions definitions;
    private final TopicFollower follower;

    record Summary(
            String id,
            String name,
            String timeZone,
            String revision,
            int sections,
            int points,
            @Nullable String level,
            Map<String, Long> alarms,
            IncidentCounts incidents,
            @Nullable Audit archived) {}

    /** Each active incident counts once, under its level. */
    record IncidentCounts(Map<String, Long> confirmed, Map<String, Long> unconfirmed) {}

    record Me(
            @Nullable String name,
            List<String> roles,
            String authentication,
            @Nullable String logout,
            String version) {}

    SiteRoutes(History history, PathResolver resolver, SiteDefinitions definitions, TopicFollower follower) {
        this.definitions = definitions;
        this.follower = follower;
        this.history = history;
        this.resolver = resolver;
        overviews = new Overviews(history);
        reports = new DailyReports(history);
    }

    @GET
    @Path("me")
    @Operation(summary = "Who the caller is, and their roles")
    public Me me(@Context RoutingContext context) {
        Caller caller = Caller.of(context);
        return new Me(
                caller.name(),
                Stream.of(Role.values()).filter(caller::holds).map(Role::word).toList(),
                caller.authentication(),
                caller.session() ? SignIn.LOGOUT : null,
                Version.CURRENT);
    }

    @GET
    @Path("sites")
    @Operation(summary = "Every site, with its active alarms and incidents counted")
    public Page<Summary> sites() {
        Map<String, List<Alarm>> active = history.alarms().activeBySite();
        Map<String, Audit> archived = history.audit().archived();
        return Page.whole(history.sites().all())
                .map(Sites.InForce::site)
                .map(site -> summary(site, active.getOrDefault(site.id(), List.of()), archived.get(site.id())));
    }

    private static Map<String, Long> counts(List<Alarm.Level> levels) {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Alarm.Level level : Alarm.Level.values()) {
            counts.put(Fields.word(level), (long) Collections.frequency(levels, level));
        }
        return counts;
    }

    private static Map<String, Long> counts(List<Incident> incidents, boolean confirmed) {
        return counts(incidents.stream()
                .filter(incident -> confirmed == (incident.level() == incident.confirmedLevel()))
                .map(Incident::level)
                .toList());
    }

    private static Summary summary(Site site, List<Alarm> active, @Nullable Audit archived) {
        List<Incident> incidents = Incident.of(active);
        return new Summary(
                site.id(),
                site.name(),
                site.timeZone().getId(),
                site.revision(),
                site.sections().size(),
                site.points().size(),
                incidents.isEmpty() ? null : Fields.word(incidents.get(0).level()),
                counts(active.stream().map(Alarm::level).toList()),
                new IncidentCounts(counts(incidents, true), counts(incidents, false)),
                archived);
    }

    @GET
    @Path("sites/{site}")
    @Operation(summary = "A site as it was understood, beside its definition")
    public SiteView site(@PathParam("site") String site) {
        try {
            Sites.InForce found = resolver.inForce(site);
            return SiteView.of(
                    found.site(), found.revision(), history.inputLog().outOfService(site, Instant.now()));
        } catch (HistoryUnavailable | Problem e) {
            if (e instanceof Problem && follower.current()) {
                throw e;
            }
            // A feed reads its files against the definition, and must not wait for history.
            return SiteView.of(definitions.find(site).orElseThrow(() -> e), null, Set.of());
        }
    }

    @GET
    @Path("sites/{site}/revisions")
    @Operation(summary = "The definitions that a site has had")
    public Page<Sites.Revision> revisions(@PathParam("site") String site, @BeanParam Paging paging) {
        return history.sites().revisions(resolver.site(site).id(), paging.range(Paging.Defaults.LARGE_LOG));
    }

    @GET
    @Path("sites/{site}/overview")
    @Operation(summary = "The state of every section and activity")
    public JsonNode overview(@PathParam("site") String site, @QueryParam("at") @Nullable String at) {
        return overviews.overview(resolver.site(site), Parameters.time("at", at));
    }

    @GET
    @Path("sites/{site}/report")
    @Operation(summary = "One day, in the site's zone")
    public JsonNode report(@PathParam("site") String id, @QueryParam("date") @Nullable String date) {
        Site site = resolver.site(id);
        return reports.report(site, date == null ? reports.lastDay(site) : day(date));
    }

    private static LocalDate day(String date) {
        try {
            return LocalDate.parse(date.matches("\\d{4}-.*") ? date : "");
        } catch (DateTimeException e) {
            throw new InvalidInput("date must be a day such as 2026-03-01, not " + date);
        }
    }

    @GET
    @Path("sites/{site}/progress")
    @Operation(summary = "Progress reports over time")
    public Page<InputLog.Report> progress(
            @PathParam("site") String id,
            @QueryParam("activity") @Nullable String activity,
            @QueryParam("thin") @Nullable String thin,
            @BeanParam Paging paging) {
        String site = resolver.site(id).id();
        if (activity != null) {
            resolver.activity(site, activity);
        }
        return paging.list(
                Paging.Defaults.SERIES,
                thin,
                range -> history.inputLog().progress(site, activity, range),
                (range, max) -> history.inputLog().thinnedProgress(site, activity, range, max));
    }

    @GET
    @Path("sites/{site}/actions")
    @Operation(summary = "What people have done to a site's alarms and points")
    public Page<JsonNode> actions(
            @PathParam("site") String site, @QueryParam("point") @Nullable String point, @BeanParam Paging paging) {
        resolver.place(site, null, point);
        return history.inputLog().actions(site, point, paging.range(Paging.Defaults.LOG));
    }

    @GET
    @Path("rejected")
    @Operation(summary = "Records that could not be used, with the reasons")
    public Page<ObjectNode> rejected(@QueryParam("site") @Nullable String site, @BeanParam Paging paging) {
        return history.inputLog().rejected(site, paging.range(Paging.Defaults.LARGE_LOG));
    }

    @GET
    @Path("held")
    @Operation(summary = "Readings that wait for their site or point to be defined")
    public Page<Readings.Held> held(@QueryParam("site") @Nullable String site, @BeanParam Paging paging) {
        return history.readings().held(site, paging.range(Paging.Defaults.LOG));
    }
}
