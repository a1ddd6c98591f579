package io.backsight.files.plan;

import io.backsight.files.plan.ReadingPlan.Decision;
import io.backsight.files.table.Outline;
import io.backsight.files.table.Series;
import io.backsight.files.table.Table;
import io.backsight.files.value.Meaning;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Statement;
import io.backsight.files.wording.Subject;
import io.backsight.files.wording.Term;
import io.backsight.site.Site;
import io.backsight.site.Unit;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles the sign, the unit and the zone. A note on one of them holds for the whole file, wherever it stands. */
final class Conventions {
    static final String SITE_FILE = "the site file";
    private static final String UNIT_OPTION = "--unit mm, cm or m";

    private final Site site;
    private final ReadOptions options;
    private final List<Statement<Integer>> signs;
    private final List<Statement<ZoneId>> zones;
    private final Map<Boolean, List<Statement<Unit>>> units = new HashMap<>();
    private final Map<Boolean, List<Statement<Unit>>> unitsInTitles = new HashMap<>();
    private final Map<Table, List<Caption>> titles = new HashMap<>();

    Conventions(Site site, ReadOptions options, List<Caption> captions, Outline outline, Set<TableSubject> read) {
        List<Caption> elsewhere = outline.elsewhere;
        this.site = site;
        this.options = options;
        // On a sheet that is not read, only a note that is plainly about settlement counts.
        signs = distinct(Stream.concat(
                captions.stream().flatMap(caption -> caption.signs().stream()),
                outline.tables.stream()
                        .flatMap(table -> table.captions.stream())
                        .filter(Caption::note)
                        .flatMap(caption -> caption.signs().stream())
                        .filter(sign -> sign.value() != null)));
        zones = distinct(captions.stream().flatMap(caption -> caption.zones(site.timeZone()).stream()));
        for (boolean elevations : List.of(false, true)) {
            units.put(
                    elevations,
                    distinct(captions.stream()
                            .filter(caption -> caption.note()
                                    && (!elsewhere.contains(caption)
                                            || caption.has(Term.UNIT, Term.READING, Term.SETTLEMENT)))
                            .flatMap(caption -> caption.units(elevations).stream())));
            unitsInTitles.put(
                    elevations,
                    distinct(read.stream()
                            .map(TableSubject::table)
                            .distinct()
                            .flatMap(table -> table.captions.stream())
                            .filter(caption ->
                                    !caption.note() && caption.subjects().isEmpty())
                            .flatMap(caption -> caption.units(elevations).stream())));
        }
    }

    /** The first statement of each value. */
    private static <T> List<Statement<T>> distinct(Stream<Statement<T>> statements) {
        Set<Optional<T>> seen = new HashSet<>();
        return statements
                .filter(one -> seen.add(Optional.ofNullable(one.value())))
                .toList();
    }

    /** A file is in the site's sign. One that says otherwise is stopped, since either it or the site file is wrong. */
    Decision sign(TableSubject subject, Series series, Meaning meaning) {
        if (meaning == Meaning.ELEVATION) {
            return new Decision("sign", "positive is up", "these are elevations");
        } else if (options.sign != 0) {
            return new Decision("sign", "positive is " + direction(options.sign), "--positive");
        }
        List<Statement<Integer>> said =
                new ArrayList<>(series.heading().signs(source(subject.table(), series.column())));
        said.addAll(Heading.of(subject.item()).signs("the item " + Text.quoted(subject.item())));
        said.addAll(signs);
        String option = "--positive up or --positive down, whichever is true of this file";
        Statement<Integer> sign =
                Statement.agreed(said, "sign", option).orElse(new Statement<>(site.sign(), SITE_FILE));
        if (sign.get() != site.sign()) {
            throw new Unclear(
                    sign.source() + " says that positive is " + direction(sign.get()) + ", but site " + site.id()
                            + " has positive: " + direction(site.sign()),
                    option);
        }
        return new Decision("sign", "positive is " + direction(site.sign()), sign.source());
    }

    /** Empty for each point's own. */
    Optional<Statement<Unit>> unit(TableSubject subject, Series series, Meaning meaning) {
        boolean elevations = meaning == Meaning.ELEVATION;
        Table table = subject.table();
        List<Statement<Unit>> titled = titles.computeIfAbsent(table, Conventions::titlesWithUnits).stream()
                .flatMap(title -> title.units(elevations).stream())
                .toList();
        List<Statement<Unit>> noted = units.getOrDefault(elevations, List.of());
        Heading item = Heading.of(subject.item());
        Heading heading = item.unit().isEmpty() ? series.heading() : item;
        Unit own = heading.unit(options);
        if (!heading.unit().isEmpty() || own != null) {
            Statement<Unit> unit = new Statement<>(
                    own, heading.unit().isEmpty() ? "--unit" : "the header " + Text.quoted(heading.text()));
            // A note's unit may be that of another column.
            boolean alone = table.header.headings().stream()
                    .noneMatch(other -> !other.equals(series.heading())
                            && (other.subject().form() == Subject.Form.ELEVATION
                                    || Set.of(Heading.Role.OFFSET, Heading.Role.CHAINAGE, Heading.Role.INITIAL)
                                            .contains(other.role())
                                    || !(other.unit().isEmpty() || other.unit().equals(heading.unit()))));
            if (options.unit == null && alone && !elevations) {
                Statement.agreed(
                        Stream.concat(Stream.of(unit), Stream.concat(titled.stream(), noted.stream()))
                                .toList(),
                        "unit",
                        UNIT_OPTION);
            }
            return Optional.of(unit);
        } else if (!titled.isEmpty()) {
            return Statement.agreed(
                    Stream.concat(
                                    titled.stream(),
                                    table.titles().stream()
                                            .filter(Caption::note)
                                            .flatMap(note -> note.units(elevations).stream()))
                            .toList(),
                    "unit",
                    UNIT_OPTION);
        }
        // "Unit: m" over one table leaves the next in doubt.
        for (Statement<Unit> other :
                noted.isEmpty() ? unitsInTitles.getOrDefault(elevations, List.of()) : List.<Statement<Unit>>of()) {
            if (other.value() != Unit.MM) {
                throw new Unclear(
                        other.source() + " gives the unit of one table, and the table at "
                                + table.header.first().place() + " has none",
                        UNIT_OPTION);
            }
        }
        return Statement.agreed(
                noted.isEmpty() ? unitsInTitles.getOrDefault(elevations, List.of()) : noted, "unit", UNIT_OPTION);
    }

    /** The nearest that name a unit, up to those that say what the table holds, and then the sheet's name. */
    private static List<Caption> titlesWithUnits(Table table) {
        Table titled = TableSubject.titled(table);
        for (Table at = table; at != null; at = at == titled ? null : at.above) {
            List<Caption> found = (at == titled ? at.captions : at.titles())
                    .stream()
                            .filter(title -> !title.note()
                                    && !(title.units(false).isEmpty()
                                            && title.units(true).isEmpty()))
                            .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** {@code needed} is whether any time names no zone of its own. */
    Statement<ZoneId> zone(Table table, Series series, boolean needed) {
        List<Statement<ZoneId>> headed = IntStream.concat(
                        IntStream.of(series.date().column(), series.clock()),
                        series.date().column() < 0 ? IntStream.of(series.name().column()) : IntStream.empty())
                .filter(column -> column >= 0)
                .boxed()
                .flatMap(column -> table.header.get(column).zones(site.timeZone(), source(table, column)).stream())
                .toList();
        List<Statement<ZoneId>> said = headed.isEmpty() ? zones : headed;
        Statement<ZoneId> otherwise = options.zone == null
                ? new Statement<>(site.timeZone(), SITE_FILE)
                : new Statement<>(options.zone, "--zone");
        if (!needed
                || (options.zone != null && (headed.isEmpty() || headed.get(0).value() == null))) {
            return otherwise;
        }
        // "Asia/Shanghai (UTC+8)" says one thing twice, and "UTC or local time" does in Iceland.
        Function<ZoneId, Object> offsets = zone -> Stream.of("2030-01-15T00:00:00Z", "2030-07-15T00:00:00Z")
                .map(time -> zone.getRules().getOffset(Instant.parse(time)))
                .toList();
        Set<Object> seen = new HashSet<>();
        return Statement.agreed(
                        said.stream()
                                .filter(one -> one.value() == null || seen.add(offsets.apply(one.get())))
                                .toList(),
                        "time zone",
                        "--zone, as in --zone UTC or --zone Asia/Shanghai")
                .orElse(otherwise);
    }

    private static String source(Table table, int column) {
        return "the header " + table.header.name(column);
    }

    private static String direction(int sign) {
        return sign > 0 ? "down" : "up";
    }
}
