package io.backsight.service.web;

import io.backsight.message.Fit;
import io.backsight.message.Json;
import io.backsight.service.history.History;
import io.backsight.service.history.Range;
import io.backsight.service.history.Readings;
import io.backsight.service.history.Results;
import io.backsight.service.web.http.Csv;
import io.backsight.service.web.http.Downloads;
import io.backsight.service.web.http.Parameters;
import io.backsight.site.Point;
import io.backsight.site.Site;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that stream history as CSV. */
@Path("/api/v1")
@Produces("text/csv;charset=UTF-8")
@Tag(name = "Exports")
public class ExportRoutes {
    private final History history;
    private final PathResolver resolver;
    private final Downloads downloads;

    /** What an export covers. */
    public static class Scope {
        @PathParam("site")
        public String site = "";

        @QueryParam("section")
        public @Nullable String section;

        @QueryParam("from")
        public @Nullable String from;

        @QueryParam("to")
        public @Nullable String to;

        Range range(int page) {
            return Parameters.span(from, to, page);
        }
    }

    ExportRoutes(History history, PathResolver resolver, Downloads downloads) {
        this.downloads = downloads;
        this.history = history;
        this.resolver = resolver;
    }

    @GET
    @Path("sites/{site}/readings.csv")
    @Operation(summary = "Readings, at their latest values")
    public Response readings(
            @BeanParam Scope scope, @QueryParam("point") @Nullable String point, @Context RoutingContext context) {
        Range range = scope.range(5000);
        Site site = resolver.site(scope.site);
        resolver.place(scope.site, scope.section, point);
        List<Readings.Filter> parts = sections(scope).stream()
                .map(section -> new Readings.Filter(scope.site, section, point))
                .filter(history.readings()::known)
                .toList();
        return export(
                context, scope, "readings", "section,point,time,value,unit,settlementMm,status,receivedAt", csv -> {
                    for (Readings.Filter filter : parts) {
                        range.drain(page -> history.readings().page(filter, page, false), reading -> {
                            Point defined = site.points().get(reading.point());
                            Object unit = reading.unit() != null || defined == null ? reading.unit() : defined.unit();
                            csv.row(
                                    reading.section(),
                                    reading.point(),
                                    reading.asOf(),
                                    reading.value(),
                                    unit,
                                    reading.settlementMm(),
                                    reading.status(),
                                    reading.receivedAt());
                        });
                    }
                });
    }

    @GET
    @Path("sites/{site}/parameters.csv")
    @Operation(summary = "Each parameter of each fit")
    public Response parameters(@BeanParam Scope scope, @Context RoutingContext context) {
        Range range = scope.range(200);
        List<String> sections = sections(scope);
        return export(
                context,
                scope,
                "parameters",
                "section,time,source,name,value,low,high,basis,status,rmseMm,siteRevision,version",
                csv -> {
                    for (String section : sections) {
                        range.drain(
                                page -> history.results()
                                        .page(Results.Kind.FIT, scope.site, section, page, UnaryOperator.identity()),
                                message -> {
                                    Fit fit = Json.MAPPER.convertValue(message, Fit.class);
                                    for (Fit.Fitted each : fit.parameters()) {
                                        csv.row(
                                                section,
                                                fit.asOf(),
                                                each.source(),
                                                each.name(),
                                                each.value(),
                                                each.low(),
                                                each.high(),
                                                each.basis(),
                                                fit.status(),
                                                fit.rmseMm(),
                                                fit.siteRevision(),
                                                fit.version());
                                    }
                                });
                    }
                });
    }

    @GET
    @Path("sites/{site}/alarms.csv")
    @Operation(summary = "Every change of every alarm")
    public Response alarms(@BeanParam Scope scope, @Context RoutingContext context) {
        Range range = scope.range(1000);
        resolver.place(scope.site, scope.section, null);
        return export(
                context,
                scope,
                "alarms",
                "id,sequence,time,publishedAt,section,point,rule,level,state,confirmed,quantity,value,threshold,message,by,note,shelvedUntil",
                csv -> range.drain(
                        page -> history.alarms().events(scope.site, scope.section, page),
                        alarm -> csv.row(
                                alarm.id(),
                                alarm.sequence(),
                                alarm.asOf(),
                                alarm.publishedAt(),
                                alarm.section(),
                                alarm.point(),
                                alarm.rule(),
                                alarm.level(),
                                alarm.state(),
                                alarm.confirmed(),
                                alarm.quantity(),
                                alarm.value(),
                                alarm.threshold(),
                                alarm.message(),
                                alarm.by(),
                                alarm.note(),
                                alarm.shelvedUntil())));
    }

    /** The sections to export: the site's own in order, then those that it no longer defines. */
    private List<String> sections(Scope scope) {
        if (scope.section != null) {
            return List.of(resolver.section(scope.site, scope.section, null).section());
        }
        return history.sections(resolver.site(scope.site));
    }

    private Response export(RoutingContext context, Scope scope, String what, String header, Consumer<Csv> rows) {
        return downloads.of(context, scope.site + "-" + what + ".csv", out -> {
            Csv csv = new Csv(out, header);
            rows.accept(csv);
            csv.finish();
        });
    }
}
