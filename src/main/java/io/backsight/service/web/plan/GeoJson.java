package io.backsight.service.web.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.geometry.Footprint;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.Json;
import io.backsight.scheme.SettlementMap;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes GeoJSON in the site's own grid, easting first. RFC 7946 knows only longitude and latitude, so a grid that the
 * site names goes in the older {@code crs} member.
 */
final class GeoJson {
    static final String MEDIA_TYPE = "application/geo+json";

    private GeoJson() {}

    /** To a thousandth, which is a millimetre of a coordinate. */
    static double rounded(double value) {
        return Math.rint(1000 * value) / 1000 + 0.0;
    }

    static ObjectNode points(Site site, List<PointState> points) {
        ObjectNode all = collection(site);
        for (PointState point : points) {
            feature(
                            all,
                            "Point",
                            coordinates(Objects.requireNonNull(
                                    site.scheme().positions().get(point.point()))))
                    .put("id", point.point())
                    .putPOJO("properties", point);
        }
        return all;
    }

    static ObjectNode buildings(Site site, List<BuildingState> buildings) {
        ObjectNode all = collection(site);
        for (BuildingState building : buildings) {
            Footprint footprint = Objects.requireNonNull(
                            site.scheme().buildings().get(building.building()))
                    .footprint();
            feature(
                            all,
                            "MultiPolygon",
                            footprint.parts().stream().map(GeoJson::lines).toList())
                    .put("id", building.building())
                    .putPOJO("properties", building);
        }
        return all;
    }

    private static List<List<double[]>> lines(List<List<PlanPosition>> rings) {
        return rings.stream()
                .map(ring -> ring.stream().map(GeoJson::coordinates).toList())
                .toList();
    }

    static ObjectNode contours(Site site, List<SettlementMap.Contour> contours, String when, @Nullable Instant asOf) {
        ObjectNode all = collection(site);
        for (SettlementMap.Contour contour : contours) {
            feature(all, "MultiLineString", lines(contour.rings()))
                    .putObject("properties")
                    .put("settlementMm", contour.settlementMm())
                    .put("when", when)
                    .putPOJO("asOf", asOf);
        }
        return all;
    }

    private static double[] coordinates(PlanPosition position) {
        return new double[] {rounded(position.easting()), rounded(position.northing())};
    }

    private static ObjectNode collection(Site site) {
        ObjectNode all = Json.MAPPER.createObjectNode().put("type", "FeatureCollection");
        String crs = site.scheme().crs();
        if (crs != null) {
            all.putObject("crs")
                    .put("type", "name")
                    .putObject("properties")
                    .put("name", "urn:ogc:def:crs:" + crs.replace(":", "::"));
        }
        all.putArray("features");
        return all;
    }

    private static ObjectNode feature(ObjectNode all, String type, Object coordinates) {
        ObjectNode feature = all.withArrayProperty("features").addObject().put("type", "Feature");
        feature.putObject("geometry").put("type", type).putPOJO("coordinates", coordinates);
        return feature;
    }
}
