package io.backsight.scheme.fit;

import io.backsight.geometry.Alignment;
import io.backsight.geometry.Placement;
import io.backsight.geometry.PlanPosition;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Cuts a scheme into reaches. The cuts depend on the alignments alone. */
public final class Reaches {
    /** Metres. The margin of half this is three times the distance over which volume loss is correlated. */
    static final double LENGTH = 200;

    /** Cells are estimated this far beyond the last place that needs them, in metres: about four trough widths. */
    private static final double PAD = 40;

    /** Chosen to bound a fit, where a drive loops back beside itself. */
    private static final int MOST_CELLS = 240;

    private final Scheme scheme;
    private final Map<Key, Reach> reaches = new LinkedHashMap<>();
    private final Map<String, List<Reach>> bySection = new HashMap<>();

    private record Key(Scheme.Drive drive, int number) {
        String id() {
            return drive.id() + "@" + number;
        }
    }

    public Reaches(Site site) {
        scheme = site.scheme();
        Map<Key, Map<Scheme.Drive, List<Integer>>> profiled = new HashMap<>();
        for (Scheme.Drive drive : scheme.drives().values()) {
            Reach.Cells cells = bored(drive);
            for (int cell = cells.first(); cell <= cells.last(); cell++) {
                profiled.computeIfAbsent(
                                key(drive.alignment().at(cell * DriveValues.CELL, 0)), key -> new LinkedHashMap<>())
                        .computeIfAbsent(drive, key -> new ArrayList<>())
                        .add(cell);
            }
        }
        Map<Key, List<Section>> own = new HashMap<>();
        Map<Key, List<Section>> informing = new HashMap<>();
        for (Section section : site.sections().values()) {
            PlanPosition middle = scheme.middles().get(section.id());
            if (middle != null) {
                own.computeIfAbsent(key(middle), key -> new ArrayList<>()).add(section);
            }
        }
        Set<Key> fitted = new HashSet<>(profiled.keySet());
        fitted.addAll(own.keySet());
        Map<Key, List<Building>> buildings = scheme.buildings().values().stream()
                .collect(Collectors.groupingBy(
                        building -> key(building.footprint().centre())));
        fitted.addAll(buildings.keySet());
        for (Section section : site.sections().values()) {
            PlanPosition middle = scheme.middles().get(section.id());
            for (Key key : middle == null ? Set.<Key>of() : informed(middle, fitted)) {
                informing.computeIfAbsent(key, unused -> new ArrayList<>()).add(section);
            }
        }
        List<Scheme.Drive> drives = List.copyOf(scheme.drives().values());
        fitted.stream()
                .sorted(Comparator.comparingInt((Key key) -> drives.indexOf(key.drive))
                        .thenComparingInt(key -> key.drive.activity().direction() * key.number))
                .forEach(key -> {
                    Key behind = new Key(
                            key.drive, key.number - 2 * key.drive.activity().direction());
                    List<Section> near = informing.getOrDefault(key, List.of());
                    Map<Scheme.Drive, List<Integer>> steps = profiled.getOrDefault(key, Map.of());
                    Reach reach = new Reach(
                            key.id(),
                            own.getOrDefault(key, List.of()).stream()
                                    .filter(scheme::forms)
                                    .toList(),
                            own.getOrDefault(key, List.of()).stream()
                                    .filter(section -> !scheme.forms(section))
                                    .toList(),
                            near,
                            buildings.getOrDefault(key, List.of()),
                            cells(key, near, buildings.getOrDefault(key, List.of()), steps),
                            steps,
                            reaches.containsKey(behind) ? behind.id() : null);
                    reaches.put(key, reach);
                    near.forEach(section -> bySection
                            .computeIfAbsent(section.id(), id -> new ArrayList<>())
                            .add(reach));
                });
    }

    /** All the cells of a drive. */
    public static Reach.Cells bored(Scheme.Drive drive) {
        return new Reach.Cells(
                DriveValues.cellAt(Math.min(drive.start(), drive.finish())),
                DriveValues.cellAt(Math.max(drive.start(), drive.finish())));
    }

    private Key key(PlanPosition position) {
        Scheme.Located home = scheme.home(position);
        Alignment alignment = home.drive().alignment();
        return new Key(
                home.drive(), (int) Math.floor(alignment.within(home.placement().station()) / LENGTH));
    }

    /**
     * On each drive near it, a place lies within the margins of two reaches. Where one would lie before the drive's start,
     * the reach that would have taken its prior from there takes the readings themselves.
     */
    private Set<Key> informed(PlanPosition position, Set<Key> fitted) {
        Set<Key> keys = new HashSet<>(Set.of(key(position)));
        for (Scheme.Drive drive : scheme.drives().values()) {
            Placement placement = drive.alignment().place(position);
            if (placement.distance() <= 2 * drive.influence(placement.station())) {
                int later = (int) Math.floor(drive.alignment().within(placement.station()) / LENGTH + 0.5);
                int direction = drive.activity().direction();
                int first = (int) Math.floor(drive.start() / LENGTH);
                for (int number = later - 1; number <= later; number++) {
                    boolean before = direction * (number - first) <= 0 && !fitted.contains(new Key(drive, number));
                    keys.add(new Key(drive, before ? number + 2 * direction : number));
                }
            }
        }
        return keys;
    }

    private Map<Scheme.Drive, Reach.Cells> cells(
            Key key, List<Section> near, List<Building> buildings, Map<Scheme.Drive, List<Integer>> profiled) {
        List<PlanPosition> places = new ArrayList<>();
        near.forEach(section -> places.add(scheme.middles().get(section.id())));
        buildings.forEach(building -> places.addAll(building.footprint().around(PAD)));
        Alignment home = key.drive.alignment();
        for (int step = -4; step <= 12; step++) {
            double station = home.within((key.number + step / 8.0) * LENGTH);
            for (int side = -1; side <= 1; side++) {
                places.add(home.at(station, side * key.drive.influence(station)));
            }
        }
        Map<Scheme.Drive, Reach.Cells> cells = new LinkedHashMap<>();
        for (Scheme.Drive drive : scheme.drives().values()) {
            double[] stations = DoubleStream.concat(
                            places.stream()
                                    .map(drive.alignment()::place)
                                    .filter(placement -> new Scheme.Located(drive, placement).withinInfluence())
                                    .mapToDouble(Placement::station),
                            profiled.getOrDefault(drive, List.of()).stream()
                                    .mapToDouble(cell -> cell * DriveValues.CELL))
                    .sorted()
                    .toArray();
            if (stations.length > 0) {
                Reach.Cells all = bored(drive);
                int middle = DriveValues.cellAt(stations[stations.length / 2]);
                int first = Math.max(middle - MOST_CELLS / 2, DriveValues.cellAt(stations[0] - PAD));
                int last = Math.min(middle + MOST_CELLS / 2, DriveValues.cellAt(stations[stations.length - 1] + PAD));
                cells.put(drive, new Reach.Cells(within(all, first), within(all, last)));
            }
        }
        return cells;
    }

    private static int within(Reach.Cells cells, int cell) {
        return Math.max(cells.first(), Math.min(cells.last(), cell));
    }

    /** Each comes after the one behind it. */
    public Collection<Reach> all() {
        return Collections.unmodifiableCollection(reaches.values());
    }

    public List<Reach> informedBy(Section section) {
        return bySection.getOrDefault(section.id(), List.of());
    }

    /** The reach that answers for a place; empty where no drive is bored near it. There must be a drive. */
    public Optional<Reach> at(PlanPosition position) {
        return Optional.ofNullable(reaches.get(key(position)));
    }
}
