package io.backsight.service.web;

import io.backsight.alarm.EditPreview;
import io.backsight.files.SiteFiles;
import io.backsight.message.Alarm;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.service.history.History;
import io.backsight.service.history.ingest.TopicFollower;
import io.backsight.service.history.sql.HistoryUnavailable;
import io.backsight.service.kafka.InputProducer;
import io.backsight.service.web.access.AccessSettings;
import io.backsight.service.web.access.Caller;
import io.backsight.service.web.http.Bodies;
import io.backsight.service.web.http.FormFiles;
import io.backsight.service.web.http.Parameters;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Site;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** The routes that define and revise sites. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Sending")
public class DefinitionRoutes {
    private static final String PREVIEW = "With ?preview=true, it is checked and described, and nothing is sent.";

    private final InputProducer producer;
    private final SiteDefinitions definitions;
    private final int maxSites;

    private final History history;
    private final TopicFollower follower;

    /** {@code alarmChanges} is null unless it is a preview, and history is up to date. */
    record Defined(
            boolean preview,
            boolean changed,
            SiteView site,
            @Nullable List<AlarmChange> alarmChanges) {}

    record AlarmChange(Alarm alarm, String effect, String reason) {}

    DefinitionRoutes(
            InputProducer producer,
            SiteDefinitions definitions,
            AccessSettings access,
            History history,
            TopicFollower follower) {
        this.history = history;
        this.follower = follower;
        this.producer = producer;
        this.definitions = definitions;
        maxSites = access.maxSites;
    }

    @POST
    @Path("sites")
    @Operation(
            summary = "Defines or revises the site that a file names",
            description =
                    "The body is a site file, in YAML or JSON; or it and the files that it names, as multipart/form-data. "
                            + PREVIEW)
    public RestResponse<Defined> define(InputStream body, @Context RoutingContext context) throws IOException {
        return define(site(body, context), context);
    }

    @POST
    @Path("sites")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(hidden = true)
    public RestResponse<Defined> defineWithTables(
            @RestForm(FileUpload.ALL) List<FileUpload> files, @Context RoutingContext context) throws IOException {
        Parameters.only(context.request(), List.of("preview", "name"));
        return define(FormFiles.of(files).site(), context);
    }

    @PUT
    @Path("sites/{site}")
    @Operation(
            summary = "Defines or revises a site",
            description = "The body is a site file, in YAML or JSON. " + PREVIEW)
    public RestResponse<Defined> revise(@PathParam("site") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        Site site = site(body, context);
        if (!site.id().equals(id)) {
            throw new InvalidInput("the file defines site " + site.id() + ", not " + id);
        }
        return define(site, context);
    }

    private static Site site(InputStream body, RoutingContext context) throws IOException {
        Parameters.only(context.request(), List.of("preview", "name"));
        return SiteFiles.parse(
                Bodies.bytes(body, SiteFiles.MOST_BYTES), context.request().getParam("name", ""));
    }

    private RestResponse<Defined> define(Site site, RoutingContext context) {
        boolean preview = Parameters.flag(context.request(), "preview");
        definitions.refresh();
        Optional<Site> before = definitions.find(site.id());
        if (before.isEmpty() && definitions.count() >= maxSites) {
            throw new Problem(413, "There are already " + maxSites + " sites, which is backsight.max-sites.");
        }
        boolean changed = before.isEmpty() || !before.get().revision().equals(site.revision());
        if (!preview) {
            producer.define(site, Caller.of(context).name()).join();
            definitions.refresh();
        }
        return RestResponse.status(
                preview ? RestResponse.Status.OK : RestResponse.Status.ACCEPTED,
                new Defined(
                        preview,
                        changed,
                        SiteView.of(site, null, Set.of()),
                        preview ? alarmChanges(before.orElse(null), site) : null));
    }

    /** A site file can be checked while the database is down, but an old list of alarms would pass for a whole one. */
    private @Nullable List<AlarmChange> alarmChanges(@Nullable Site before, Site after) {
        if (before == null) {
            return List.of();
        }
        if (!follower.current()) {
            return null;
        }
        try {
            return EditPreview.of(before, after, history.alarms().active(after.id(), null)).stream()
                    .map(change -> new AlarmChange(change.alarm(), Fields.word(change.effect()), change.reason()))
                    .toList();
        } catch (HistoryUnavailable e) {
            return null;
        }
    }
}
