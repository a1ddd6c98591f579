package io.backsight.whatif;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.backsight.estimation.Parameter;
import io.backsight.message.Json;
import io.backsight.model.InvalidInput;
import io.backsight.site.Activity;
import io.backsight.site.Point;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import io.backsight.site.Source;
import io.backsight.site.building.Building;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the numbers that can be changed in a site file, and has an edited copy parsed as any site file is. */
final class SiteKeys {
    private static final String TUNNEL = "tunnel";
    private static final String DEPTH = "axisDepth";

    /** These say which works a source is and where they meet the section, and not what they do. */
    private static final Set<String> NOT_OF_THE_MODEL = Set.of("id", "model", "activity", "chainage");

    private static final Set<String> NOT_NEEDED = Set.of("sections", "points", "buildings", "plans");

    private final Site site;

    SiteKeys(Site site) {
        this.site = site;
    }

    /** Of a written section. */
    List<Changeable> of(Section section) {
        JsonNode written = item(site.definition().path("sections"), section.id());
        List<Parameter> ofModel = Objects.requireNonNull(section.model()).parameters();
        List<Changeable> all = new ArrayList<>();
        for (Source source : section.sources()) {
            all.addAll(of(source, item(written.path("sources"), source.id()), ofModel));
        }
        if (written.hasNonNull(TUNNEL)) {
            for (Changeable each : new Owner(TUNNEL, TUNNEL, null, Changeable.Kind.GROUND, ofModel, List.of())
                    .find(written.path(TUNNEL))) {
                // A fit reports the lining's parameters under names that are not keys.
                if (written.path(TUNNEL).has(each.path().get(0)) || accepted(section, each)) {
                    all.add(each);
                }
            }
        }
        return all;
    }

    private boolean accepted(Section section, Changeable key) {
        try {
            edited(section, Map.of(key, key.stated()), List.of());
            return true;
        } catch (InvalidInput e) {
            return false;
        }
    }

    /** Of a drive in plan. Where its alignment gives the depths, the one at a station stands for them. */
    List<Changeable> of(Scheme.Drive drive, double station) {
        ObjectNode source = item(site.definition().path("activities"), drive.id())
                .path("source")
                .deepCopy();
        source.put(DEPTH, drive.alignment().axisDepth(station));
        return of(drive.source(station), source, drive.trough(station).parameters());
    }

    private static List<Changeable> of(Source source, JsonNode written, List<Parameter> ofModel) {
        Activity activity = source.activity();
        return new Owner(
                        source.id(),
                        source.model(),
                        activity == null ? null : activity.id(),
                        Changeable.Kind.WORKS,
                        ofModel,
                        source.growth().parameters())
                .find(written);
    }

    private record Owner(
            String id,
            String model,
            @Nullable String activity,
            Changeable.Kind kind,
            List<Parameter> ofModel,
            List<Parameter> ofGrowth) {
        List<Changeable> find(JsonNode written) {
            List<Changeable> found = new ArrayList<>();
            written.properties().stream()
                    .filter(field -> !NOT_OF_THE_MODEL.contains(field.getKey()))
                    .forEach(field -> walk(List.of(field.getKey()), field.getValue(), found));
            parameters()
                    .filter(parameter -> found.stream().noneMatch(each -> parameter.equals(each.parameter())))
                    .toList()
                    .forEach(parameter -> found.add(key(List.of(parameter.name()), parameter, parameter.value())));
            return found;
        }

        private Stream<Parameter> parameters() {
            return Stream.concat(ofModel.stream(), ofGrowth.stream())
                    .filter(each -> each.source().equals(id));
        }

        private void walk(List<String> path, JsonNode node, List<Changeable> found) {
            double stated = (node.has("prior") ? node.path("prior") : node).asDouble(Double.NaN);
            Parameter parameter = parameters()
                    .filter(each -> path.size() == 1 ? each.name().equals(path.get(0)) : renamed(each, path, stated))
                    .findFirst()
                    .orElse(null);
            if (parameter != null || (Double.isFinite(stated) && !node.isBoolean() && !node.isNull())) {
                found.add(key(path, parameter, parameter == null ? stated : parameter.value()));
            } else if (node.isArray()) {
                IntStream.range(0, node.size()).forEach(i -> walk(within(path, "" + (i + 1)), node.get(i), found));
            } else {
                node.properties().forEach(field -> walk(within(path, field.getKey()), field.getValue(), found));
            }
        }

        /** A nested key's parameter has a word put in front, as {@code liningModulusMPa} has. */
        private static boolean renamed(Parameter parameter, List<String> path, double stated) {
            String name = parameter.name().toLowerCase(Locale.ROOT);
            String key = path.get(path.size() - 1).toLowerCase(Locale.ROOT);
            return name.length() > key.length()
                    && name.endsWith(key)
                    && path.get(path.size() - 2).startsWith(name.substring(0, name.length() - key.length()))
                    && (Double.isNaN(stated) || stated == parameter.value());
        }

        private Changeable key(List<String> path, @Nullable Parameter parameter, double stated) {
            boolean growth = parameter != null && ofGrowth.contains(parameter);
            return new Changeable(id, path, model, activity, growth ? Changeable.Kind.GROWTH : kind, parameter, stated);
        }

        private static List<String> within(List<String> path, String key) {
            return Stream.concat(path.stream(), Stream.of(key)).toList();
        }
    }

    /**
     * A site of one written section, with models of its own.
     *
     * @param kept parameters whose present priors are to stay, though their defaults follow from the changed values
     */
    Site edited(Section section, Map<Changeable, Double> values, List<Changeable> kept) {
        ObjectNode copy = bare();
        ObjectNode written =
                item(site.definition().path("sections"), section.id()).deepCopy();
        copy.putArray("sections").add(written);
        Function<Changeable, JsonNode> owner = key -> key.kind() == Changeable.Kind.GROUND
                ? written.path(TUNNEL)
                : item(written.path("sources"), key.owner());
        for (Changeable key : kept) {
            Parameter parameter = key.parameter();
            if (parameter != null && parameter.fitted() && !owner.apply(key).has(key.key())) {
                ((ObjectNode) owner.apply(key))
                        .putObject(key.key())
                        .put("prior", parameter.value())
                        .put("sd", parameter.sd());
            }
        }
        values.forEach((key, value) -> put(owner.apply(key), key.path(), value));
        return SiteParser.parse(copy);
    }

    /** A site of the drives in plan, with the points of some formed sections, and perhaps one more. */
    Site edited(List<Section> formed, Map<Changeable, Double> values) {
        ObjectNode copy = bare();
        Set<String> ids = formed.stream()
                .flatMap(section -> section.points().stream())
                .map(Point::id)
                .collect(Collectors.toCollection(HashSet::new));
        // A site whose points are all far from its drives is refused, and these may be only benchmarks.
        if (ids.stream().noneMatch(this::nearADrive)) {
            site.points().values().stream()
                    .filter(point -> !ids.isEmpty() && site.scheme().formed().contains(point.section()))
                    .map(Point::id)
                    .filter(this::nearADrive)
                    .findFirst()
                    .ifPresent(ids::add);
        }
        ArrayNode points = copy.putArray("points");
        site.definition()
                .path("points")
                .valueStream()
                .filter(point -> ids.contains(id(point)))
                .forEach(points::add);
        return withDrives(copy, values);
    }

    private boolean nearADrive(String point) {
        return site.scheme()
                .home(Objects.requireNonNull(site.scheme().positions().get(point)))
                .withinInfluence();
    }

    /** By id, those of some buildings that the method covers, as they would stand against the changed drives. */
    Map<String, Building> buildings(Collection<Building> buildings, Map<Changeable, Double> values) {
        Set<String> ids = buildings.stream()
                .filter(each -> each.exposed() && each.outsideMethod() == null)
                .map(Building::id)
                .collect(Collectors.toSet());
        ObjectNode copy = bare();
        ArrayNode listed = copy.putArray("buildings");
        site.definition()
                .path("buildings")
                .valueStream()
                .filter(building -> ids.contains(id(building)))
                .forEach(building -> listed.add(building.<ObjectNode>deepCopy().<ObjectNode>without("studs")));
        return withDrives(copy, values).scheme().buildings();
    }

    private static Site withDrives(ObjectNode copy, Map<Changeable, Double> values) {
        JsonNode activities = copy.path("activities").deepCopy();
        copy.set("activities", activities);
        values.forEach((key, value) -> {
            JsonNode drive = item(activities, key.owner());
            put(drive.path("source"), key.path(), value);
            if (key.key().equals(DEPTH)) {
                drive.path("alignment").forEach(row -> ((ObjectNode) row).remove(DEPTH));
            }
        });
        return SiteParser.parse(copy);
    }

    private ObjectNode bare() {
        ObjectNode copy = Json.MAPPER.createObjectNode();
        site.definition().properties().stream()
                .filter(field -> !NOT_NEEDED.contains(field.getKey()))
                .forEach(field -> copy.set(field.getKey(), field.getValue()));
        // A site with no points need not say it, and a copy always has a list of them.
        copy.putIfAbsent("positive", TextNode.valueOf("down"));
        if (copy.path("limits") instanceof ObjectNode limits) {
            copy.set("limits", limits.deepCopy().without(Building.LIMIT));
        }
        return copy;
    }

    private static void put(JsonNode owner, List<String> path, double value) {
        JsonNode parent = owner;
        for (String key : path.subList(0, path.size() - 1)) {
            parent = parent.isArray() ? parent.path(Integer.parseInt(key) - 1) : parent.path(key);
        }
        ((ObjectNode) parent).put(path.get(path.size() - 1), value);
    }

    private static JsonNode item(JsonNode list, String id) {
        return list.valueStream()
                .filter(item -> id(item).equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static String id(JsonNode item) {
        return item.path("id").asText().strip();
    }
}
