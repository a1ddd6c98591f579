package io.backsight.service.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.EventJson;
import io.backsight.message.Alarm;
import io.backsight.message.Incident;
import io.backsight.message.Json;
import io.backsight.model.InvalidInput;
import io.backsight.service.kafka.InputProducer;
import io.backsight.service.web.access.Caller;
import io.backsight.service.web.http.Bodies;
import io.backsight.service.web.http.Parameters;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Action;
import io.backsight.site.Site;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;

/** The routes for operator actions on incidents, alarms and points. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Actions")
public class ActionRoutes {

    private final InputProducer producer;
    private final PathResolver resolver;
    private final SiteDefinitions definitions;

    ActionRoutes(InputProducer producer, PathResolver resolver, SiteDefinitions definitions) {
        this.producer = producer;
        this.resolver = resolver;
        this.definitions = definitions;
    }

    @POST
    @Path("alarms/{id}/acknowledge")
    @ResponseStatus(202)
    @Operation(summary = "Acknowledges an alarm", description = "The body is JSON, with by and note.")
    public Action acknowledge(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        return onAlarm("acknowledge", id, fields(body, context));
    }

    @POST
    @Path("alarms/{id}/shelve")
    @ResponseStatus(202)
    @Operation(summary = "Shelves an alarm until a time", description = "The body is JSON, with by, note and until.")
    public Action shelve(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        return onAlarm("shelve", id, fields(body, context));
    }

    @POST
    @Path("incidents/{id}/acknowledge")
    @ResponseStatus(202)
    @Operation(
            summary = "Acknowledges all of an incident's alarms",
            description = "The body is JSON, with by and note.")
    public Action acknowledgeIncident(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        return onIncident("acknowledge", id, fields(body, context));
    }

    @POST
    @Path("incidents/{id}/shelve")
    @ResponseStatus(202)
    @Operation(
            summary = "Shelves all of an incident's alarms until a time",
            description = "The body is JSON, with by, note and until.")
    public Action shelveIncident(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        return onIncident("shelve", id, fields(body, context));
    }

    @POST
    @Path("sites/{site}/actions")
    @ResponseStatus(202)
    @Operation(
            summary = "Takes a point out of service, puts it back, or gives it a new baseline",
            description =
                    "The body is JSON, with action, point, by and note; and for a baseline, baseline and settlementMm.")
    public Action onPoint(@PathParam("site") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        ObjectNode fields = fields(body, context);
        Site site = definitions.find(id).orElseThrow(() -> PathResolver.noSite(id));
        Parameters.choice("action", fields.path("action").asText(), "out-of-service", "in-service", "baseline");
        if (!fields.hasNonNull("time")) {
            fields.put("time", Instant.now().toString());
        }
        Action action = EventJson.action(fields, id, site.timeZone());
        if (!site.points().containsKey(action.point())) {
            throw Problem.notFound("Site " + id + " has no point " + action.point() + ".");
        }
        if (action.action() == Action.Kind.BASELINE && action.baseline() == null) {
            throw new InvalidInput("a new baseline needs baseline: what the point reads now");
        }
        return send(action);
    }

    private Action onAlarm(String kind, String id, ObjectNode fields) {
        Alarm alarm = resolver.alarm(id);
        if (alarm.state() == Alarm.State.CLEARED) {
            throw new Problem(409, "The alarm has cleared.");
        }
        return take(kind, alarm.site(), "alarm", id, fields);
    }

    private Action onIncident(String kind, String id, ObjectNode fields) {
        Incident incident = resolver.incident(id, null);
        if (!incident.active()) {
            throw new Problem(409, "The incident is over.");
        }
        // An alarm in the body would otherwise outrank the incident in the path.
        fields.remove("alarm");
        return take(kind, incident.site(), "incident", incident.id(), fields);
    }

    private Action take(String kind, String site, String subject, String id, ObjectNode fields) {
        fields.put("action", kind).put(subject, id).put("time", Instant.now().toString());
        Action action = EventJson.action(fields, site, resolver.site(site).timeZone());
        if (action.until() != null && !action.until().isAfter(action.time())) {
            throw new InvalidInput("until must be in the future");
        }
        return send(action);
    }

    private Action send(Action action) {
        if (action.note().isBlank() && action.action() != Action.Kind.ACKNOWLEDGE) {
            throw new InvalidInput("note is missing: say why");
        }
        producer.send(List.of(action)).join();
        return action;
    }

    private static ObjectNode fields(InputStream body, RoutingContext context) throws IOException {
        // An action's fields are read whatever their case, so the routes must see them that way too.
        ObjectNode fields = Json.MAPPER.createObjectNode();
        Bodies.object(body).forEachEntry((key, value) -> fields.set(key.strip().toLowerCase(Locale.ROOT), value));
        String name = Caller.of(context).name();
        return name == null ? fields : fields.put("by", name);
    }
}
