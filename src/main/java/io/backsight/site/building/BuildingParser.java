package io.backsight.site.building;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.estimation.Domain;
import io.backsight.geometry.Alignment;
import io.backsight.geometry.Footprint;
import io.backsight.geometry.GridCheck;
import io.backsight.geometry.PlanIndex;
import io.backsight.geometry.PlanPosition;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.model.damage.DamageCategory;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a site's buildings.
 *
 * @param crowns gives the depth of the highest crown among the drives that bear on a place; empty where none does
 * @param points where the site's settlement points are
 */
public record BuildingParser(
        List<Alignment> alignments, Function<PlanPosition, OptionalDouble> crowns, Map<String, PlanPosition> points) {

    private static final String KEY = "buildings";
    private static final String FOOTPRINT = "footprint";

    /** Judgement: the usual height of a storey in a dwelling, in metres. */
    private static final double STOREY = 3;

    /** A point within this many metres of a footprint is on the building. Judgement: maps are no better. */
    private static final double STUD_WITHIN = 1;

    /** A building further than this from every drive, or wider than this, is refused. In metres; judgement, as for points. */
    private static final double FAR = 1000;

    /** Chosen to bound a site's work. */
    private static final int MOST_BUILDINGS = 20_000;

    private static final int MOST_CORNERS = 2000;

    /** {@code limits} is the site's own key of that name. */
    public Map<String, Building> parse(Fields site, @Nullable Fields limits) {
        DamageCategory limit = limit(limits, null);
        List<Fields> listed = site.list(KEY);
        if (!listed.isEmpty() && alignments.isEmpty()) {
            throw site.error(KEY, "buildings need a drive with an alignment, to be placed against");
        } else if (listed.size() > MOST_BUILDINGS) {
            throw site.error(KEY, "a site has at most " + MOST_BUILDINGS + " buildings; split it");
        } else if (listed.isEmpty() && limits != null && limit != null) {
            throw limits.error(Building.LIMIT, "the site has no buildings to hold to it");
        }
        Map<String, Building> buildings = new LinkedHashMap<>();
        PlanIndex index = new PlanIndex(listed.isEmpty() ? Map.of() : points);
        for (Fields fields : listed) {
            Building building = building(fields, limit, index);
            if (buildings.put(building.id(), building) != null) {
                throw fields.error("id", "two buildings are called " + building.id());
            }
        }
        if (listed.size() > 1 && buildings.values().stream().noneMatch(Building::exposed)) {
            throw listed.get(0)
                    .error(
                            FOOTPRINT,
                            "neither this building nor any other is near a drive: "
                                    + GridCheck.cause(
                                            buildings.values().stream()
                                                    .map(each ->
                                                            each.footprint().centre())
                                                    .toList(),
                                            alignments));
        }
        return Collections.unmodifiableMap(buildings);
    }

    private Building building(Fields fields, @Nullable DamageCategory siteLimit, PlanIndex index) {
        String id = fields.id("id");
        if (id.contains("/") || id.matches("\\.\\.?")) {
            throw fields.error("id", "a building's id is part of a URL, so it cannot hold a slash or be only dots");
        }
        Footprint footprint = footprint(fields);
        double depth = fields.has("foundationDepth") ? fields.number("foundationDepth", new Domain(0, 200)) : 0;
        OptionalDouble crown = footprint.around(10).stream()
                .flatMapToDouble(place -> crowns.apply(place).stream())
                .min();
        String outside = null;
        if (fields.flag("piled", false)) {
            outside = "it stands on piles, which do not follow the ground";
        } else if (crown.isPresent() && depth >= crown.getAsDouble()) {
            outside = "its foundation is as deep as the crown of a drive beside it";
        }
        return new Building(
                id,
                fields.has("name") ? fields.text("name") : null,
                footprint,
                height(fields),
                depth,
                fields.choice("structure", Building.Structure.class, Building.Structure.MASONRY),
                limit(fields.has("limits") ? fields.child("limits") : null, siteLimit),
                fields.has("studs") ? namedStuds(fields, footprint) : index.within(STUD_WITHIN, footprint),
                crown.isPresent(),
                outside);
    }

    private static double height(Fields fields) {
        Double storeys = fields.has("storeys") ? Double.valueOf(fields.number("storeys", new Domain(0.5, 200))) : null;
        if (fields.has("height")) {
            return fields.number("height", new Domain(0.5, 1000));
        } else if (storeys == null) {
            throw fields.error("height is missing; give it in metres, or give storeys");
        }
        return STOREY * storeys;
    }

    private static @Nullable DamageCategory limit(@Nullable Fields limits, @Nullable DamageCategory inherited) {
        if (limits == null || !limits.has(Building.LIMIT)) {
            return inherited;
        }
        String word = limits.choice(Building.LIMIT, List.of("0", "1", "2", "3", "none"));
        return word.equals("none") ? null : DamageCategory.numbered(Integer.parseInt(word));
    }

    private Footprint footprint(Fields fields) {
        JsonNode given = fields.raw(FOOTPRINT);
        try {
            List<List<List<PlanPosition>>> parts = !given.path(0).path(0).isArray()
                    ? List.of(List.of(ring(given)))
                    : !given.path(0).path(0).path(0).isArray()
                            ? List.of(each(given, BuildingParser::ring))
                            : each(given, part -> each(part, BuildingParser::ring));
            checkGrid(parts.stream().flatMap(List::stream).flatMap(List::stream).toList());
            return new Footprint(parts);
        } catch (InvalidInput e) {
            throw fields.error(FOOTPRINT, String.valueOf(e.getMessage()));
        }
    }

    private static <T> List<T> each(JsonNode list, Function<JsonNode, T> item) {
        if (!list.isArray() || list.isEmpty()) {
            throw new InvalidInput("expected a list of corners, as in [[easting, northing], [easting, northing], …]");
        }
        return list.valueStream().map(item).toList();
    }

    private static List<PlanPosition> ring(JsonNode corners) {
        return each(corners, corner -> {
            if (!corner.path(0).isNumber() || !corner.path(1).isNumber() || corner.size() > 4) {
                throw new InvalidInput("each corner is two numbers, as in [easting, northing]");
            }
            PlanPosition at =
                    new PlanPosition(corner.get(0).doubleValue(), corner.get(1).doubleValue());
            if (!(Math.abs(at.easting()) + Math.abs(at.northing()) < 1e15)) {
                throw new InvalidInput("a corner's coordinates are too large to be metres");
            }
            return at;
        });
    }

    private void checkGrid(List<PlanPosition> corners) {
        if (corners.size() > MOST_CORNERS) {
            throw new InvalidInput("it has more than " + MOST_CORNERS + " corners; simplify it");
        }
        PlanPosition first = corners.get(0);
        double across = corners.stream().mapToDouble(first::distance).max().orElseThrow();
        double away = GridCheck.distance(first, alignments);
        // A local grid may have its origin so near that degrees fall beside the drive.
        if (across > 0 && across < 0.05 && GridCheck.inDegrees(corners)) {
            throw new InvalidInput(GridCheck.cause(corners, alignments));
        } else if (away > FAR) {
            throw new InvalidInput("it is far from every drive, " + GridCheck.metres(away) + " from the nearest: "
                    + GridCheck.cause(corners, alignments));
        } else if (across > FAR) {
            throw new InvalidInput("it is " + GridCheck.metres(across) + " across; a corner may be mistyped");
        }
    }

    private List<String> namedStuds(Fields fields, Footprint footprint) {
        JsonNode named = fields.raw("studs");
        if (!named.isArray()) {
            throw fields.error("studs", "expected a list of points, as in [S1, S2]");
        }
        List<String> studs =
                named.valueStream().map(id -> id.asText().strip()).distinct().toList();
        for (String stud : studs) {
            PlanPosition at = points.get(stud);
            if (at == null || !footprint.within(25 * STUD_WITHIN, at)) {
                throw fields.error(
                        "studs",
                        (Fields.validId(stud) ? stud : "one of them") + " is not a settlement point at this building");
            }
        }
        return studs;
    }
}
