package io.backsight.site;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.backsight.estimation.Domain;
import io.backsight.geometry.Alignment;
import io.backsight.geometry.GridCheck;
import io.backsight.geometry.Placement;
import io.backsight.geometry.PlanPosition;
import io.backsight.geometry.PointChecks;
import io.backsight.geometry.SpanningTree;
import io.backsight.geometry.Stationing;
import io.backsight.ground.Troughs;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.model.Probe;
import io.backsight.model.SectionModel;
import io.backsight.model.time.Ground;
import io.backsight.model.time.Growth;
import io.backsight.model.trough.Bore;
import io.backsight.model.trough.TroughSection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a site's drives and its points by coordinates, places each point, and forms the sections that hold them. */
final class SchemeParser {
    private static final String ALIGNMENT = "alignment";

    /** A slope is measured between points no further apart than this, in metres. Judgement: about three trough widths. */
    private static final double SLOPE_METRES = 30;

    /** Derived: three trough widths from its axis, a drive causes 1% of its peak. */
    private static final double FELT_WIDTHS = 3;

    private final SectionParser sections;
    private final Map<String, Scheme.Drive> drives = new LinkedHashMap<>();
    private final Map<String, PlanPosition> positions = new LinkedHashMap<>();
    private final Map<String, PlanPosition> middles = new LinkedHashMap<>();
    private final Set<String> formed = new HashSet<>();
    private final List<String> warnings;

    private record Placed(Fields fields, String id, PlanPosition position, Scheme.Located home) {
        PointChecks.Surveyed surveyed() {
            Double offset = fields.has("offset") ? Double.valueOf(fields.number("offset")) : null;
            return new PointChecks.Surveyed(
                    fields,
                    id,
                    position,
                    home.placement().distance(),
                    home.withinInfluence(),
                    Chainage.read(fields),
                    offset);
        }
    }

    /** A length of one drive, about a station. */
    private record Slot(Scheme.Drive drive, double chainage, double station, List<Placed> points) {}

    SchemeParser(SectionParser sections, List<String> earlierWarnings) {
        this.sections = sections;
        warnings = new ArrayList<>(earlierWarnings);
    }

    /** Null for a drive that has none. */
    static @Nullable Alignment alignment(Fields drive) {
        if (!drive.has(ALIGNMENT)) {
            return null;
        }
        JsonNode stated = drive.has("source") ? drive.raw("source").path("axisDepth") : MissingNode.getInstance();
        List<Alignment.Vertex> rows = new ArrayList<>();
        for (Fields row : drive.list(ALIGNMENT)) {
            Double chainage = Chainage.read(row);
            if (chainage == null) {
                throw row.error("chainage is missing");
            } else if (row.has("axisDepth") != stated.isMissingNode()) {
                throw drive.error(
                        ALIGNMENT,
                        stated.isMissingNode()
                                ? "it has no axisDepth at chainage " + Fields.plain(chainage)
                                        + "; give one in every row, or one for the whole drive in its source"
                                : "both it and the source give an axisDepth; leave one out");
            }
            rows.add(new Alignment.Vertex(
                    chainage, position(row), row.has("axisDepth") ? row.number("axisDepth") : stated.asDouble()));
        }
        try {
            return new Alignment(rows);
        } catch (InvalidInput e) {
            throw drive.error(ALIGNMENT, String.valueOf(e.getMessage()));
        }
    }

    private static PlanPosition position(Fields owner) {
        return new PlanPosition(owner.number("easting"), owner.number("northing"));
    }

    void addDrive(Fields fields, Activity activity, Ground siteGround) {
        Alignment alignment = activity.alignment();
        if (alignment == null) {
            if (activity.type() == Activity.Type.DRIVE && fields.has("source")) {
                throw fields.error("source", "a source for the whole drive needs an alignment");
            }
            return;
        } else if (!fields.has("source")) {
            throw fields.error(
                    "a drive with an alignment needs a source, as in \"source: {model: peck, radius: 3.1}\"");
        }
        Fields source = fields.child("source");
        double radius = source.number("radius", new Domain(0.05, 30));
        double least =
                source.has("axisDepth") ? source.number("axisDepth") : alignment.axisDepth(alignment.shallowest());
        if (least <= radius) {
            throw fields.error(
                    ALIGNMENT,
                    "the bore would break the surface at chainage " + chainage(alignment, alignment.shallowest())
                            + ": axisDepth " + Fields.plain(least) + " m must be more than radius "
                            + Fields.plain(radius)
                            + (least < 0 ? " m. It is a depth below the ground, not a level" : " m"));
        }
        double typical = alignment.axisDepth((alignment.start() + alignment.end()) / 2);
        if (typical > 2000) {
            throw fields.error(ALIGNMENT, "axisDepth must be in metres, and at most 2000");
        }
        Bore bore = Troughs.bore(source, activity.id(), new Bore.Geometry(0, typical, radius));
        Growth growth = Growth.read(
                source,
                activity.id(),
                new SectionModel.Cause(true, bore.width()),
                fields.choice("ground", Ground.class, siteGround),
                true);
        Scheme.Drive drive = new Scheme.Drive(
                activity,
                source.choice("model", Troughs.models()),
                bore,
                growth,
                source.has("lag") || source.has("growthLength"));
        checkRings(fields, drive);
        checkGrid(fields, alignment);
        drives.put(activity.id(), drive);
    }

    private static String chainage(Alignment alignment, double station) {
        return Fields.plain(Math.rint(10 * alignment.stationing().chainage(station)) / 10);
    }

    private void checkRings(Fields fields, Scheme.Drive drive) {
        Alignment alignment = drive.alignment();
        if (drive.activity().rings() == null) {
            return;
        }
        String runs = "the alignment runs from " + chainage(alignment, alignment.start()) + " to "
                + chainage(alignment, alignment.end());
        if (drive.start() == drive.finish()) {
            throw fields.error(
                    "rings",
                    "from startChainage, in the drive's direction, the face never meets its alignment: " + runs);
        } else if (Math.abs(drive.activity().stationOfRing(0) - drive.start()) > PointChecks.FAR) {
            warnings.add("Ring 0 of " + drive.id() + " is more than 1 km short of its alignment: " + runs
                    + ". Check startChainage.");
        }
    }

    private void checkGrid(Fields fields, Alignment alignment) {
        List<PlanPosition> ends = List.of(alignment.at(alignment.start(), 0), alignment.at(alignment.end(), 0));
        double apart = drives.isEmpty() ? 0 : GridCheck.distance(ends.get(0), alignments());
        if (apart > 200 * PointChecks.FAR) {
            throw fields.error(
                    ALIGNMENT,
                    "it is " + GridCheck.metres(apart) + " from the other drives: "
                            + GridCheck.cause(ends, alignments()));
        }
    }

    private List<Alignment> alignments() {
        return drives.values().stream().map(Scheme.Drive::alignment).toList();
    }

    /** Gives the points of a written section their places, if all its sources are drives of the scheme. */
    void addWritten(Fields fields, Section section) {
        SectionModel model = section.model();
        if (model == null
                || model.existingTunnel()
                || !section.sources().stream()
                        .allMatch(source -> source.activity() != null
                                && drives.containsKey(source.activity().id()))) {
            return;
        }
        Source source = section.sources().get(0);
        Alignment alignment =
                Objects.requireNonNull(Objects.requireNonNull(source.activity()).alignment());
        double station = alignment.stationing().station(source.chainage());
        double axis = Fields.root(fields.raw("sources").get(0), pointer -> 0).number("offset", 0);
        if (station == alignment.within(station)) {
            middles.put(section.id(), alignment.at(station, 0));
            checkSources(section, alignment.at(station, 0));
            section.points().stream()
                    .filter(point -> point.probe().kind() != Probe.Kind.CONVERGENCE)
                    .forEach(point -> positions.put(
                            point.id(), alignment.at(station, point.probe().offset() - axis)));
        }
    }

    private void checkSources(Section written, PlanPosition middle) {
        for (Scheme.Drive drive : drives.values()) {
            Placement placed = drive.alignment().place(middle);
            if (placed.distance() <= FELT_WIDTHS * drive.width(placed.station(), 0)
                    && written.sources().stream()
                            .noneMatch(source -> drive.activity().equals(source.activity()))) {
                warnings.add("Drive " + drive.id() + " passes " + GridCheck.metres(placed.distance()) + " from section "
                        + written.id() + " but is not among its sources, so that section's forecast leaves it out.");
            }
        }
    }

    /** The sections for the site's own {@code points}. A point's section depends on no other point. */
    List<Section> form(Fields site) {
        List<Fields> listed = site.list("points");
        if (!listed.isEmpty() && drives.isEmpty()) {
            throw site.error("points", "points with no section need a drive with an alignment, to be placed against");
        }
        List<Placed> placed = listed.stream()
                .map(point -> new Placed(
                        point, point.id("id"), position(point), Scheme.home(drives.values(), position(point))))
                .toList();
        warnings.addAll(
                PointChecks.warnings(site, placed.stream().map(Placed::surveyed).toList(), alignments()));
        Map<String, Slot> slots = new HashMap<>();
        for (Placed point : placed) {
            Scheme.Drive drive = point.home.drive();
            Stationing stationing = drive.alignment().stationing();
            double station = point.home.placement().station();
            double chainage = stationing.chainage(station);
            double middle = Scheme.SECTION_METRES * Math.floor(chainage / Scheme.SECTION_METRES + 0.5);
            double own = station + middle - chainage;
            double first = middle
                    - stationing.firstShift(middle - Scheme.SECTION_METRES / 2, middle + Scheme.SECTION_METRES / 2);
            // Only a break that goes back further than a section is long can give two places one name.
            boolean again = Math.abs(first - own) > Scheme.SECTION_METRES + 1e-6;
            String id = drive.id().replace('/', '-') + "-" + Fields.plain(middle)
                    + (again ? "-" + (stationing.stretchAt(station) + 1) : "");
            slots.computeIfAbsent(
                            id,
                            key -> new Slot(
                                    drive, middle, Math.rint(1e6 * (again ? own : first)) / 1e6, new ArrayList<>()))
                    .points
                    .add(point);
        }
        List<Scheme.Drive> order = List.copyOf(drives.values());
        return slots.entrySet().stream()
                .sorted(Map.Entry.<String, Slot>comparingByValue(
                                Comparator.comparingInt((Slot slot) -> order.indexOf(slot.drive))
                                        .thenComparingDouble(Slot::station))
                        .thenComparing(Map.Entry::getKey))
                .map(slot -> section(slot.getKey(), slot.getValue()))
                .toList();
    }

    private Section section(String id, Slot slot) {
        Alignment home = slot.drive.alignment();
        PlanPosition middle = home.at(slot.station, 0);
        List<Source> sources = new ArrayList<>();
        List<Bore> bores = new ArrayList<>();
        for (Scheme.Drive drive : drives.values()) {
            double station = drive == slot.drive
                    ? slot.station
                    : drive.alignment().place(middle).station();
            if (drive == slot.drive || slot.points.stream().anyMatch(point -> bears(drive, point))) {
                sources.add(drive.source(
                        Math.rint(1000 * drive.alignment().stationing().chainage(station)) / 1000));
                bores.add(drive.bore(
                        station, home.place(drive.alignment().at(station, 0)).offset()));
            }
        }
        slot.points.sort(Comparator.comparingDouble(
                        (Placed point) -> point.home.placement().offset())
                .thenComparing(Placed::id));
        List<Point> points = slot.points.stream().map(point -> point(point, id)).toList();
        formed.add(id);
        middles.put(id, middle);
        return new Section(
                id, slot.chainage, List.copyOf(sources), new TroughSection(bores), points, sections.siteLimits());
    }

    private static boolean bears(Scheme.Drive drive, Placed point) {
        return new Scheme.Located(drive, drive.alignment().place(point.position)).withinInfluence();
    }

    private Point point(Placed placed, String section) {
        Point point = sections.placed(
                placed.fields, section, Math.rint(1000 * placed.home.placement().offset()) / 1000 + 0.0);
        for (Scheme.Drive drive : point.probe().depth() > 0 ? drives.values() : List.<Scheme.Drive>of()) {
            String refusal = drive.trough(
                            drive.alignment().place(placed.position).station())
                    .refusal(point.probe());
            if (refusal != null && bears(drive, placed)) {
                throw placed.fields.error(refusal);
            }
        }
        positions.put(point.id(), placed.position);
        return point;
    }

    Scheme scheme(Fields site, Map<String, Point> points) {
        String crs = site.has("crs") ? site.text("crs").toUpperCase(Locale.ROOT) : null;
        if (crs != null && !crs.matches("EPSG:\\d{4,6}")) {
            throw site.error("crs", "expected the grid's code, such as EPSG:27700");
        }
        return new Scheme(
                Collections.unmodifiableMap(drives),
                Collections.unmodifiableMap(positions),
                Collections.unmodifiableSet(formed),
                Collections.unmodifiableMap(middles),
                slopePartners(points.values()),
                Map.of(),
                Scheme.Intervals.read(site),
                crs,
                List.copyOf(warnings));
    }

    private Map<String, String> slopePartners(Collection<Point> points) {
        if (points.stream().allMatch(point -> point.limits().slopeMmPerM() == null)) {
            return Map.of();
        }
        List<String> ids = points.stream()
                .filter(point ->
                        formed.contains(point.section()) && point.probe().kind() == Probe.Kind.SETTLEMENT)
                .map(Point::id)
                .sorted()
                .toList();
        int[] parents = SpanningTree.parents(
                ids.stream()
                        .map(id -> Objects.requireNonNull(positions.get(id)))
                        .toList(),
                SLOPE_METRES);
        Map<String, String> partners = new TreeMap<>();
        IntStream.range(0, parents.length)
                .filter(i -> parents[i] >= 0)
                .forEach(i -> partners.put(ids.get(i), ids.get(parents[i])));
        return Collections.unmodifiableMap(partners);
    }
}
