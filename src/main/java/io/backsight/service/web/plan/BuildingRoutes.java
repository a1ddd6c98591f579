package io.backsight.service.web.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.Json;
import io.backsight.service.history.History;
import io.backsight.service.history.Page;
import io.backsight.service.history.Results;
import io.backsight.service.web.http.Paging;
import io.backsight.service.web.http.Parameters;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that read a scheme's buildings. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Schemes")
public class BuildingRoutes {
    private final History history;
    private final PublishedSchemes schemes;

    BuildingRoutes(History history, PublishedSchemes schemes) {
        this.history = history;
        this.schemes = schemes;
    }

    @GET
    @Path("sites/{site}/buildings.geojson")
    @Produces({GeoJson.MEDIA_TYPE, MediaType.APPLICATION_JSON})
    @Operation(
            summary = "Every building, or one, with its category of damage, in the site's grid; the most at risk first")
    public String buildings(
            @PathParam("site") String id,
            @QueryParam("building") @Nullable String only,
            @QueryParam("at") @Nullable String at) {
        Site site = schemes.site(id);
        Collection<Building> buildings =
                only == null ? site.scheme().buildings().values() : List.of(building(site, only));
        return Json.text(
                GeoJson.buildings(site, BuildingState.of(history, site, buildings, Parameters.time("at", at))));
    }

    @GET
    @Path("sites/{site}/buildings/{building}")
    @Operation(summary = "A building's newest assessment, or the one in force at a time")
    public JsonNode newest(
            @PathParam("site") String id,
            @PathParam("building") String building,
            @QueryParam("at") @Nullable String at) {
        building(schemes.site(id), building);
        return history.results()
                .at(Results.Kind.BUILDING, id, building, Parameters.time("at", at))
                .orElseThrow(() -> Problem.notFound(
                        "Building " + building + " has not been assessed " + (at == null ? "yet." : "by then.")));
    }

    @GET
    @Path("sites/{site}/buildings/{building}/assessments")
    @Operation(summary = "A building's assessments over time")
    public Page<ObjectNode> assessments(
            @PathParam("site") String id,
            @PathParam("building") String building,
            @QueryParam("thin") @Nullable String thin,
            @BeanParam Paging paging) {
        building(schemes.site(id), building);
        return paging.list(
                Paging.Defaults.LARGE_SERIES,
                thin,
                range -> history.results().page(Results.Kind.BUILDING, id, building, range, each -> each),
                (range, max) ->
                        history.results().thinned(Results.Kind.BUILDING, id, building, range, max, each -> each));
    }

    private static Building building(Site site, String id) {
        return Optional.ofNullable(site.scheme().buildings().get(id))
                .orElseThrow(() -> Problem.notFound("Site " + site.id() + " has no building " + id + "."));
    }
}
