package io.backsight.site;

import io.backsight.estimation.Domain;
import io.backsight.geometry.Alignment;
import io.backsight.geometry.Placement;
import io.backsight.geometry.PlanPosition;
import io.backsight.model.Fields;
import io.backsight.model.Probe;
import io.backsight.model.SectionModel;
import io.backsight.model.time.Growth;
import io.backsight.model.trough.Bore;
import io.backsight.model.trough.TroughSection;
import io.backsight.site.building.Building;
import io.backsight.site.building.BuildingParser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A site in plan: its drives along their alignments, and the points that have a place beside them. It never changes, so
 * threads may share it.
 *
 * @param drives those with an alignment, in the site file's order
 * @param positions of the points that are given by coordinates, and of those in written sections across these drives
 * @param formed the ids of the sections that were formed for the points given by coordinates
 * @param middles by section, for the formed ones and for the written ones whose points have positions
 * @param slopePartners for a settlement point given by coordinates, the neighbour that its slope is measured to
 * @param crs the grid's code, such as EPSG:27700, which only labels what is exported
 * @param warnings what is odd about the geometry, but not odd enough to refuse it
 */
public record Scheme(
        Map<String, Drive> drives,
        Map<String, PlanPosition> positions,
        Set<String> formed,
        Map<String, PlanPosition> middles,
        Map<String, String> slopePartners,
        Map<String, Building> buildings,
        Intervals readEvery,
        @Nullable String crs,
        List<String> warnings) {
    /** The length of drive that a formed section covers, in metres. Its ends fall between all multiples of 5 m. */
    public static final double SECTION_METRES = 25;

    /** Metres. Judgement: a third of a trough width, which allows for an array that is set out a little askew. */
    private static final double ABREAST = 3;

    public static final Scheme NONE =
            new Scheme(Map.of(), Map.of(), Set.of(), Map.of(), Map.of(), Map.of(), Intervals.USUAL, null, List.of());

    /** The same, with the buildings of a site file. {@code limits} is the site's own key of that name. */
    Scheme withBuildings(Fields site, @Nullable Fields limits, Map<String, Point> points) {
        Map<String, PlanPosition> studs = new LinkedHashMap<>(positions);
        studs.keySet()
                .removeIf(id -> Objects.requireNonNull(points.get(id)).probe().kind() != Probe.Kind.SETTLEMENT);
        BuildingParser parser = new BuildingParser(
                drives.values().stream().map(Drive::alignment).toList(), this::highestCrown, studs);
        return new Scheme(
                drives,
                positions,
                formed,
                middles,
                slopePartners,
                parser.parse(site, limits),
                readEvery,
                crs,
                warnings);
    }

    private OptionalDouble highestCrown(PlanPosition position) {
        return drives.values().stream()
                .map(drive -> new Located(drive, drive.alignment().place(position)))
                .filter(Located::withinInfluence)
                .mapToDouble(at -> at.drive.alignment().axisDepth(at.placement.station()) - at.drive.radius())
                .min();
    }

    public boolean forms(Section section) {
        return formed.contains(section.id());
    }

    /**
     * The groups of some of a section's points that a face passes together. A written section is one. In a formed section
     * they are those within {@link #ABREAST} along the drive, the largest group first.
     */
    public List<List<Point>> arrays(Section section, List<Point> points) {
        if (!forms(section)) {
            return List.of(points);
        }
        Map<Point, Double> left = new LinkedHashMap<>();
        points.forEach(point -> left.put(
                point,
                home(Objects.requireNonNull(positions.get(point.id())))
                        .placement
                        .station()));
        List<List<Point>> arrays = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Point> most = left.values().stream()
                    .map(from -> left.entrySet().stream()
                            .filter(each -> each.getValue() >= from && each.getValue() <= from + ABREAST)
                            .map(Map.Entry::getKey)
                            .toList())
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow();
            arrays.add(most);
            most.forEach(left::remove);
        }
        return arrays;
    }

    /** A place, as it lies against one drive. */
    public record Located(Drive drive, Placement placement) {
        public boolean withinInfluence() {
            return placement.distance() <= drive.influence(placement.station());
        }
    }

    /** The drive that a place is filed under: the first that bears on it, or else the nearest. There must be a drive. */
    public Located home(PlanPosition position) {
        return home(drives.values(), position);
    }

    static Located home(Collection<Drive> drives, PlanPosition position) {
        Located nearest = null;
        for (Drive drive : drives) {
            Located located = new Located(drive, drive.alignment().place(position));
            if (located.withinInfluence()) {
                return located;
            } else if (nearest == null || located.placement.distance() < nearest.placement.distance()) {
                nearest = located;
            }
        }
        return Objects.requireNonNull(nearest);
    }

    /**
     * How often points are to be read.
     *
     * @param nearMetres how far ahead of a face or behind it a point counts as near
     * @param nearHours the interval near a face, which is also the shortest
     * @param stepMm how far a point may be expected to move between readings
     * @param longestDays the interval once a face has passed and the point has all but stopped
     */
    public record Intervals(double nearMetres, double nearHours, double stepMm, double longestDays) {
        /** Judgement, from common practice: daily within five diameters of a metro bore, and monthly in the end. */
        static final Intervals USUAL = new Intervals(30, 24, 1, 30);

        static Intervals read(Fields site) {
            if (!site.has("readEvery")) {
                return USUAL;
            }
            Fields given = site.child("readEvery");
            return new Intervals(
                    given.positive("nearMetres", USUAL.nearMetres),
                    given.has("nearHours") ? given.number("nearHours", new Domain(0.01, 720)) : USUAL.nearHours,
                    given.positive("stepMm", USUAL.stepMm),
                    given.has("longestDays") ? given.number("longestDays", new Domain(1, 730)) : USUAL.longestDays);
        }
    }

    /** A drive with an alignment and one source for its whole length. */
    public static final class Drive {
        private final Activity activity;
        private final Alignment alignment;
        private final String model;
        private final Bore bore;
        private final Growth growth;
        private final boolean growthInMetres;

        /** {@code bore} and {@code growth} are for one typical depth. */
        Drive(Activity activity, String model, Bore bore, Growth growth, boolean growthInMetres) {
            this.activity = activity;
            this.alignment = Objects.requireNonNull(activity.alignment());
            this.model = model;
            this.bore = bore;
            this.growth = growth;
            this.growthInMetres = growthInMetres;
        }

        public String id() {
            return activity.id();
        }

        public Activity activity() {
            return activity;
        }

        public Alignment alignment() {
            return alignment;
        }

        public double radius() {
            return bore.geometry().radius();
        }

        /** For the typical depth; {@link #growthScale} fits it to a place. */
        public Growth growth() {
            return growth;
        }

        /** The station at which boring starts: that of ring 0, or else the end of the alignment. */
        public double start() {
            Activity.Rings rings = activity.rings();
            if (rings == null) {
                return activity.direction() > 0 ? alignment.start() : alignment.end();
            }
            return alignment.within(activity.stationOfRing(0));
        }

        public double finish() {
            return activity.direction() > 0 ? alignment.end() : alignment.start();
        }

        /** The cross-section at a station, with the axis at offset 0. */
        public SectionModel trough(double station) {
            return troughAtDepth(alignment.axisDepth(station));
        }

        /** The same for any depth of the axis. */
        public SectionModel troughAtDepth(double axisDepth) {
            return new TroughSection(List.of(bore.at(new Bore.Geometry(0, axisDepth, radius()))));
        }

        /** The width of the trough with these parameters, over the stated one. */
        public double widthOverStated(double[] values) {
            return bore.width(values, 0) / bore.width();
        }

        Bore bore(double station, double offset) {
            return bore.at(new Bore.Geometry(offset, alignment.axisDepth(station), radius()));
        }

        /** As a source of a section that it meets at a chainage. */
        public Source source(double chainage) {
            return new Source(id(), model, activity, chainage, growth);
        }

        /** The stated trough width i at a station and a depth, in metres. */
        public double width(double station, double depth) {
            return bore.width()
                    * (alignment.axisDepth(station) - depth)
                    / bore.geometry().axisDepth();
        }

        /** The factor on the lag and the length of growth there, which follow the width unless the site file gives them. */
        public double growthScale(double station, double depth) {
            return growthInMetres ? 1 : width(station, depth) / bore.width();
        }

        /** How far to either side it moves the ground. Derived: six usual widths, and five of a trough stated as wider. */
        public double influence(double station) {
            return Math.max(3 * alignment.axisDepth(station), 5 * width(station, 0)) + radius();
        }
    }
}
