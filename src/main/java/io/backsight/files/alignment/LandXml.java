package io.backsight.files.alignment;

import io.backsight.files.value.Text;
import io.backsight.geometry.Alignment;
import io.backsight.geometry.Clothoid;
import io.backsight.geometry.PlanPosition;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one alignment of a LandXML file into the rows of an alignment's table. Faults are {@link InvalidInput}. */
public final class LandXml {
    /** Metres between rows. Derived: arcs through them follow a railway's clothoid to under a millimetre. */
    private static final double STEP = 5;

    /** Rows nearer than this, in metres, would add only their rounding. */
    private static final double LEAST_STEP = 0.5;

    private static final double LONGEST = 120_000;

    private static final Map<String, Double> UNITS = Map.of(
            "meter", 1.0,
            "millimeter", 0.001,
            "centimeter", 0.01,
            "kilometer", 1000.0,
            "foot", 0.3048,
            "USSurveyFoot", 1200 / 3937.0);

    /**
     * What a site file may say of the file. Each name may be empty where the file has only one to choose from.
     *
     * @param drive the activity's id, which serves as the name if none is given
     * @param profile the profile of the tunnel
     * @param ground the profile of the ground
     * @param groundLevel for level ground, in place of that
     * @param axisAboveProfile for a profile at rail or invert level
     */
    public record Choice(
            String drive,
            String name,
            String profile,
            String ground,
            @Nullable Double groundLevel,
            double axisAboveProfile) {}

    private final double metres;
    private final XmlNode alignment;
    private final Choice choice;

    /** By the station at which each starts. */
    private final TreeMap<Double, Clothoid> elements = new TreeMap<>();

    private LandXml(XmlNode file, Choice choice) {
        this.choice = choice;
        metres = unit(file);
        List<XmlNode> all = file.all("Alignment");
        boolean byDrive = choice.name.isEmpty()
                && all.stream().anyMatch(one -> one.attribute("name").equalsIgnoreCase(choice.drive));
        alignment = chosen(file, all, byDrive ? choice.drive : choice.name, "name", "alignment");
        double station = alignment.attribute("staStart").isEmpty() ? 0 : metres * alignment.number("staStart");
        for (Clothoid element : new HorizontalElements(file, metres).of(alignment)) {
            elements.put(station, element);
            station += element.length();
        }
    }

    /** Whether a file starts as XML does, in UTF-8 or UTF-16. */
    public static boolean recognises(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).matches("(?s)[\\x00\\xEF\\xBB\\xBF\\xFE\\xFF\\s]*<.*");
    }

    /** The rows; each depth is NaN if the alignment has no profile. {@code warn} is told of a length that is left out. */
    public static List<Alignment.Vertex> read(byte[] bytes, Choice choice, Consumer<String> warn) {
        XmlNode file = XmlNode.parse(bytes, Set.of("Units", "Alignments", "CgPoints"));
        if (!file.name().equals("LandXML")) {
            throw new InvalidInput("is XML, but not LandXML: it starts with " + Text.quoted(file.name()));
        }
        return new LandXml(file, choice).rows(warn);
    }

    private static double unit(XmlNode file) {
        for (XmlNode units : file.all("Units")) {
            for (XmlNode system : units.children()) {
                Double unit = UNITS.get(system.attribute("linearUnit"));
                if (unit == null) {
                    throw system.error("linearUnit must be one of " + new TreeSet<>(UNITS.keySet()));
                }
                return unit;
            }
        }
        return 1;
    }

    private static XmlNode chosen(XmlNode owner, List<XmlNode> nodes, String name, String key, String what) {
        List<XmlNode> named = nodes.stream()
                .filter(node -> name.isEmpty() || node.attribute("name").equalsIgnoreCase(name))
                .toList();
        if (named.size() == 1) {
            return named.get(0);
        }
        throw owner.error(
                nodes.isEmpty()
                        ? "it has no " + what
                        : "say which " + what + " is meant, as in \"alignment: {file: …, " + key + ": …}\"; it has "
                                + Text.listed(nodes.stream()
                                        .map(node -> node.attribute("name"))
                                        .toList()));
    }

    private List<Alignment.Vertex> rows(Consumer<String> warn) {
        double start = elements.firstKey();
        double end = elements.lastKey() + elements.lastEntry().getValue().length();
        if (!(end - start <= LONGEST) || Math.abs(start) > 1e9) {
            throw alignment.error("it is too long to be read; export only where the drive goes");
        }
        NavigableMap<Double, Double> breaks = breaks(start);
        VerticalProfile axis = alignment.all("ProfAlign").isEmpty() ? null : axis();
        VerticalProfile ground = axis == null || choice.groundLevel != null ? null : ground();

        // Most important first, since a station too near one that is already taken is left out.
        List<double[]> wanted = new ArrayList<>(List.of(new double[] {start, end}, keys(breaks), keys(elements)));
        Stream.of(axis, ground).filter(Objects::nonNull).forEach(profile -> wanted.add(profile.stations()));
        wanted.add(DoubleStream.iterate(STEP * Math.ceil(start / STEP), at -> at < end, at -> at + STEP)
                .toArray());
        TreeSet<Double> stations = new TreeSet<>();
        wanted.stream().flatMapToDouble(Arrays::stream).forEach(station -> {
            if (station >= start
                    && station <= end
                    && (breaks.containsKey(station)
                            || stations.subSet(station - LEAST_STEP, station + LEAST_STEP)
                                    .isEmpty())) {
                stations.add(station);
            }
        });

        List<Alignment.Vertex> rows = new ArrayList<>();
        for (double station : stations) {
            if ((axis == null || axis.covers(station)) && (ground == null || ground.covers(station))) {
                Map.Entry<Double, Clothoid> element = elements.floorEntry(station);
                PlanPosition position = element.getValue().at(station - element.getKey());
                double depth = axis == null
                        ? Double.NaN
                        : groundLevel(ground, station) - axis.level(station) - choice.axisAboveProfile;
                if (breaks.containsKey(station) && station > start && !rows.isEmpty()) {
                    rows.add(new Alignment.Vertex(
                            station + breaks.lowerEntry(station).getValue(), position, depth));
                }
                rows.add(new Alignment.Vertex(
                        station + breaks.floorEntry(station).getValue(), position, depth));
            }
        }
        if (rows.size() < 2) {
            throw alignment.error("its profiles do not cover its stations, from " + Fields.plain(start) + " to "
                    + Fields.plain(end) + " m");
        }
        warnIfShort(axis, "tunnel's", start, end, breaks, warn);
        warnIfShort(ground, "ground's", start, end, breaks, warn);
        return rows;
    }

    private void warnIfShort(
            @Nullable VerticalProfile profile,
            String whose,
            double start,
            double end,
            NavigableMap<Double, Double> breaks,
            Consumer<String> warn) {
        double[] stations = profile == null ? new double[] {start, end} : profile.stations();
        double from = Math.max(start, stations[0]);
        double to = Math.min(end, stations[stations.length - 1]);
        if (from > start + STEP || to < end - STEP) {
            warn.accept(
                    "The alignment of " + choice.drive + " runs " + between(start, end, breaks) + ", but the " + whose
                            + " profile only " + between(from, to, breaks)
                            + ". The rest is left out of the drive, so no settlement is forecast from it.");
        }
    }

    private static String between(double from, double to, NavigableMap<Double, Double> breaks) {
        DoubleFunction<String> chainage = station -> Fields.plain(
                Math.rint(10 * (station + breaks.floorEntry(station).getValue())) / 10);
        return "from " + chainage.apply(from) + " to " + chainage.apply(Math.max(from, to));
    }

    private double groundLevel(@Nullable VerticalProfile ground, double station) {
        return ground == null ? Objects.requireNonNull(choice.groundLevel) : ground.level(station);
    }

    private static double[] keys(Map<Double, ?> map) {
        return map.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** From each station on, the chainage less the station. */
    private NavigableMap<Double, Double> breaks(double start) {
        TreeMap<Double, Double> shifts = new TreeMap<>(Map.of(start, 0.0));
        for (XmlNode equation : alignment.all("StaEquation")) {
            if (equation.attribute("staIncrement").equals("decreasing")) {
                throw equation.error("a chainage that falls along the alignment is not read; give it as a table");
            }
            double station = equation.attribute("staInternal").isEmpty()
                    ? metres * equation.number("staBack") - shifts.lastEntry().getValue()
                    : metres * equation.number("staInternal");
            shifts.put(station, metres * equation.number("staAhead") - station);
        }
        return shifts;
    }

    private VerticalProfile axis() {
        List<XmlNode> designed = alignment.all("ProfAlign").stream()
                .filter(node ->
                        choice.ground.isEmpty() || !node.attribute("name").equalsIgnoreCase(choice.ground))
                .toList();
        return new VerticalProfile(chosen(alignment, designed, choice.profile, "profile", "profile"), metres);
    }

    private VerticalProfile ground() {
        List<XmlNode> surfaces = new ArrayList<>(alignment.all("ProfSurf"));
        if (!choice.ground.isEmpty()) {
            surfaces.addAll(alignment.all("ProfAlign"));
        } else if (surfaces.isEmpty()) {
            throw alignment.error(
                    "it has a profile but no ground level (ProfSurf), so the depth is not known. Export the ground's"
                            + " profile too, or write \"alignment: {file: …, groundLevel: 12.5}\"");
        }
        return new VerticalProfile(chosen(alignment, surfaces, choice.ground, "ground", "ground profile"), metres);
    }
}
