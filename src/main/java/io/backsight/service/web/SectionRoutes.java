package io.backsight.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.alarm.AlarmEvaluator;
import io.backsight.message.Audit;
import io.backsight.message.Json;
import io.backsight.message.Thresholds;
import io.backsight.model.Fields;
import io.backsight.service.history.History;
import io.backsight.service.history.Page;
import io.backsight.service.history.Readings;
import io.backsight.service.history.Results.Kind;
import io.backsight.service.history.StoredReading;
import io.backsight.service.web.http.Paging;
import io.backsight.service.web.http.Parameters;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Section;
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
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that read one section. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Sections")
public class SectionRoutes {
    private static final String SECTION = "sites/{site}/sections/{section}/";

    private final History history;
    private final PathResolver resolver;

    /** The section that a path names. */
    public static class SectionPath {
        @PathParam("site")
        public String site = "";

        @PathParam("section")
        public String section = "";
    }

    SectionRoutes(History history, PathResolver resolver) {
        this.history = history;
        this.resolver = resolver;
    }

    @GET
    @Path(SECTION + "fit")
    @Operation(summary = "The newest fit, or the one in force at a time")
    public JsonNode fit(@BeanParam SectionPath path, @QueryParam("at") @Nullable String at) {
        return newest(Kind.FIT, path, at);
    }

    @GET
    @Path(SECTION + "forecast")
    @Operation(summary = "The newest forecast, or the one in force at a time")
    public JsonNode forecast(@BeanParam SectionPath path, @QueryParam("at") @Nullable String at) {
        return newest(Kind.FORECAST, path, at);
    }

    @GET
    @Path(SECTION + "thresholds")
    @Operation(summary = "The newest thresholds, or those in force at a time")
    public JsonNode thresholds(@BeanParam SectionPath path, @QueryParam("at") @Nullable String at) {
        return newest(Kind.THRESHOLDS, path, at);
    }

    @GET
    @Path(SECTION + "checks")
    @Operation(summary = "Each limit that applies, and whether it is being checked")
    public Page<Thresholds.Check> checks(@BeanParam SectionPath path, @QueryParam("at") @Nullable String at) {
        resolver.section(path.site, path.section, null);
        Site site = resolver.site(path.site);
        Section section = site.sections().get(path.section);
        if (section == null) {
            return Page.whole(List.of());
        }
        Instant time = Parameters.time("at", at);
        List<Thresholds.Check> checks = history.results()
                .at(Kind.THRESHOLDS, path.site, path.section, time)
                .map(message ->
                        Json.MAPPER.convertValue(message, Thresholds.class).checks())
                .filter(published -> !published.isEmpty())
                .orElseGet(() -> AlarmEvaluator.checks(site, section));
        String why = whyUnwatched(site, section, time == null ? Instant.now() : time);
        return Page.whole(checks.stream()
                .map(check -> why == null ? check : new Thresholds.Check(check.limit(), false, why))
                .toList());
    }

    /** Thresholds come with a survey, so none says that a section has stopped being watched since its last. */
    private @Nullable String whyUnwatched(Site site, Section section, Instant time) {
        Audit archived = history.audit().archived().get(site.id());
        if (archived != null && !archived.asOf().isAfter(time)) {
            return "the site is archived";
        }
        Set<String> out = history.inputLog().outOfService(site.id(), time);
        return !section.points().isEmpty() && section.points().stream().allMatch(point -> out.contains(point.id()))
                ? "all its points are out of service"
                : null;
    }

    @GET
    @Path(SECTION + "fits")
    @Operation(summary = "Fits over time")
    @Parameter(name = "brief", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.BOOLEAN))
    public Page<ObjectNode> fits(
            @BeanParam SectionPath path,
            @QueryParam("thin") @Nullable String thin,
            @BeanParam Paging paging,
            @Context RoutingContext context) {
        return series(Kind.FIT, path, thin, paging, context);
    }

    @GET
    @Path(SECTION + "forecasts")
    @Operation(summary = "Forecasts over time")
    @Parameter(name = "brief", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.BOOLEAN))
    public Page<ObjectNode> forecasts(
            @BeanParam SectionPath path,
            @QueryParam("thin") @Nullable String thin,
            @BeanParam Paging paging,
            @Context RoutingContext context) {
        return series(Kind.FORECAST, path, thin, paging, context);
    }

    @GET
    @Path(SECTION + "readings")
    @Operation(summary = "Readings over time, of the section or of one point")
    @Parameter(name = "corrections", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.BOOLEAN))
    public Page<StoredReading> readings(
            @BeanParam SectionPath path,
            @QueryParam("point") @Nullable String point,
            @QueryParam("thin") @Nullable String thin,
            @BeanParam Paging paging,
            @Context RoutingContext context) {
        Readings.Filter filter = resolver.section(path.site, path.section, point);
        boolean all = Parameters.flag(context.request(), "corrections");
        return paging.list(
                Paging.Defaults.SERIES,
                thin,
                range -> history.readings().page(filter, range, all),
                (range, max) -> history.readings().thinned(filter, range, max));
    }

    @GET
    @Path(SECTION + "survey")
    @Operation(summary = "Each point's newest reading, now or at a time")
    public Page<StoredReading> survey(@BeanParam SectionPath path, @QueryParam("at") @Nullable String at) {
        resolver.section(path.site, path.section, null);
        return Page.whole(List.copyOf(history.readings()
                .survey(path.site, path.section, Parameters.time("at", at))
                .values()));
    }

    private JsonNode newest(Kind kind, SectionPath path, @Nullable String at) {
        resolver.section(path.site, path.section, null);
        return history.results()
                .at(kind, path.site, path.section, Parameters.time("at", at))
                .orElseThrow(() -> Problem.notFound("Section " + path.section + " has no " + Fields.word(kind)
                        + (at == null ? " yet." : " by then.")));
    }

    private Page<ObjectNode> series(
            Kind kind, SectionPath path, @Nullable String thin, Paging paging, RoutingContext context) {
        resolver.section(path.site, path.section, null);
        UnaryOperator<ObjectNode> trim =
                Parameters.flag(context.request(), "brief") ? Overviews::brief : UnaryOperator.identity();
        return paging.list(
                Paging.Defaults.LARGE_SERIES,
                thin,
                range -> history.results().page(kind, path.site, path.section, range, trim),
                (range, max) -> history.results().thinned(kind, path.site, path.section, range, max, trim));
    }
}
