package io.backsight.service.web.archive;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.message.Audit;
import io.backsight.model.InvalidInput;
import io.backsight.service.history.History;
import io.backsight.service.history.Page;
import io.backsight.service.history.ingest.TopicFollower;
import io.backsight.service.kafka.InputProducer;
import io.backsight.service.kafka.SiteRequest;
import io.backsight.service.web.PathResolver;
import io.backsight.service.web.access.Caller;
import io.backsight.service.web.http.Bodies;
import io.backsight.service.web.http.Downloads;
import io.backsight.service.web.http.Paging;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Site;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** The routes that archive, restore, export and remove a site, and that list who did. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Archive")
public class ArchiveRoutes {

    private final History history;
    private final TopicFollower follower;
    private final InputProducer producer;
    private final Downloads downloads;

    ArchiveRoutes(History history, TopicFollower follower, InputProducer producer, Downloads downloads) {
        this.history = history;
        this.follower = follower;
        this.producer = producer;
        this.downloads = downloads;
    }

    @POST
    @Path("sites/{site}/archive")
    @ResponseStatus(202)
    @Operation(
            summary = "Stops watching a site, and keeps its history",
            description = "The body is JSON, with by and note; and endAlarms: true if any alarm is active.")
    public SiteRequest archive(@PathParam("site") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        JsonNode fields = Bodies.object(body);
        Site site = site(id, false);
        SiteRequest request = request(site, Audit.Kind.ARCHIVE, fields, context);
        int active = history.alarms().active(id, null).size();
        if (active > 0 && !fields.path("endAlarms").booleanValue()) {
            throw new Problem(
                    409,
                    "Site " + id + " has " + active + (active == 1 ? " active alarm" : " active alarms")
                            + ", which archiving would end. To do that, send endAlarms as true.");
        }
        return send(request, site);
    }

    @POST
    @Path("sites/{site}/restore")
    @ResponseStatus(202)
    @Operation(summary = "Watches an archived site again", description = "The body is JSON, with by and note.")
    public SiteRequest restore(@PathParam("site") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        JsonNode fields = Bodies.object(body);
        Site site = site(id, true);
        return send(request(site, Audit.Kind.RESTORE, fields, context), site);
    }

    @POST
    @Path("sites/{site}/remove")
    @ResponseStatus(202)
    @Operation(
            summary = "Deletes an archived site and its history, for good",
            description = "The body is JSON, with by and note, and the site's id again as confirm.")
    public SiteRequest remove(@PathParam("site") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        JsonNode fields = Bodies.object(body);
        Site site = site(id, true);
        if (!id.equals(fields.path("confirm").textValue())) {
            throw new InvalidInput("a removal cannot be undone, so confirm must repeat the site's id, " + id);
        }
        return send(request(site, Audit.Kind.REMOVE, fields, context), site);
    }

    @GET
    @Path("sites/{site}/export.zip")
    @Produces("application/zip")
    @Operation(summary = "All that history holds of a site")
    public Response export(@PathParam("site") String id, @Context RoutingContext context) {
        Site site = site(id);
        String by = Caller.of(context).name();
        return downloads.of(context, id + ".zip", out -> {
            history.export(site, out);
            producer.record(
                    new Audit(id, Instant.now().truncatedTo(ChronoUnit.MILLIS), Audit.Kind.EXPORT, by, "", null));
        });
    }

    @GET
    @Path("audit")
    @Operation(summary = "Who archived, restored, exported or removed which site")
    public Page<Audit> audit(@QueryParam("site") @Nullable String site, @BeanParam Paging paging) {
        return history.audit().page(site, paging.range(Paging.Defaults.LOG));
    }

    /** An export that lacked the newest readings would pass for a whole one, and an old list of alarms for none. */
    private Site site(String id) {
        if (!follower.current()) {
            throw new Problem(503, "History is not up to date. Try again when it has caught up.");
        }
        return history.sites()
                .find(id)
                .orElseThrow(() -> PathResolver.noSite(id))
                .site();
    }

    private Site site(String id, boolean archived) {
        Site site = site(id);
        if (history.audit().archived().containsKey(id) != archived) {
            throw new Problem(409, "Site " + id + (archived ? " is not archived." : " is archived already."));
        }
        return site;
    }

    private SiteRequest send(SiteRequest request, Site site) {
        producer.request(request, site).join();
        return request;
    }

    private static SiteRequest request(Site site, Audit.Kind action, JsonNode fields, RoutingContext context) {
        String caller = Caller.of(context).name();
        return new SiteRequest(
                site.id(),
                action,
                caller == null ? fields.path("by").asText("") : caller,
                fields.path("note").asText(""));
    }
}
