package io.backsight.files.plan;

import io.backsight.files.table.PointNames;
import io.backsight.files.table.Series;
import io.backsight.files.table.Table;
import io.backsight.files.table.ValueColumn;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Subject;
import io.backsight.files.wording.Term;
import io.backsight.files.wording.Wording;
import io.backsight.site.Point;
import io.backsight.site.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Two tables that both give a point may be two runs of its readings, or two quantities, or two sections that use the
 * same names. The file is read only if they can be told apart.
 */
record RivalTables(Site site, PointNames points, ReadOptions options) {
    private static final String SHEET_OPTION =
            "--sheet with the sheets that hold measured settlement, or --values cumulative if all the tables do";

    /** Takes the kinds of row that another outranks out of {@code readable}. */
    void settle(Map<TableSubject, List<Series>> readable, List<TableSubject> changes, List<FilePlan.LeftOut> leftOut) {
        Map<String, TableSubject> holders = new HashMap<>();
        Set<List<Table>> compared = new HashSet<>();
        for (TableSubject subject : List.copyOf(readable.keySet())) {
            for (String point : names(subject, readable.getOrDefault(subject, List.of()))) {
                TableSubject other = holders.get(point);
                if (other == null || !readable.containsKey(other)) {
                    holders.put(point, subject);
                } else if (other.table() == subject.table() && readable.containsKey(subject)) {
                    TableSubject loser = lesserItem(other, subject);
                    readable.remove(loser);
                    leftOut.add(new FilePlan.LeftOut(loser.table(), loser.item(), "other rows hold the reading"));
                    holders.put(point, loser.equals(other) ? subject : other);
                } else if (other.table() != subject.table() && compared.add(List.of(other.table(), subject.table()))) {
                    refuseSections(other.table(), subject.table(), point);
                    refuseUnlike(other, subject, point);
                }
            }
        }
        // Changes beside the totals are left out. Changes in place of them are readings lost.
        for (TableSubject subject :
                options.sheets.isEmpty() && options.values == null ? changes : List.<TableSubject>of()) {
            List<Series> series =
                    Objects.requireNonNull(subject.table().layout()).series();
            Set<String> named = names(subject, series);
            if (!named.isEmpty() && named.stream().noneMatch(holders::containsKey)) {
                throw new Unclear(
                        subject.form(series.get(0).heading()).source()
                                + " says that these are changes or rates, and no table has the totals of "
                                + Text.listed(named),
                        "--sheet with the sheets to read, or --values cumulative to read the rest");
            }
        }
    }

    /** The site's points that it gives readings of. */
    private Set<String> names(TableSubject subject, List<Series> series) {
        Set<String> named = new LinkedHashSet<>();
        for (Series one : series.isEmpty() || series.get(0).name().column() < 0 ? series : series.subList(0, 1)) {
            Subject.Measure measure = subject.measure(one.heading()).get();
            for (String name : one.name().column() < 0
                    ? Set.of(one.name().fixed())
                    : subject.table().names.getOrDefault(subject.item(), Set.of())) {
                Point point = points.find(name, subject.table().section);
                if (point != null && (measure.suits(point.probe().kind()) || measure == Subject.Measure.SEVERAL)) {
                    named.add(point.id());
                }
            }
        }
        return named;
    }

    private TableSubject lesserItem(TableSubject one, TableSubject other) {
        List<Heading> items = List.of(Heading.of(one.item()), Heading.of(other.item()));
        List<Heading> best = ValueColumn.highest(items, items);
        if (one.overruled() != other.overruled()) {
            return one.overruled() ? other : one;
        } else if (best.size() > 1
                || items.stream().anyMatch(item -> item.role() != Heading.Role.VALUE)
                || !best.get(0).strangeWords().isEmpty()) {
            throw new Unclear(
                    one.table().header.first().place() + ": the rows marked " + Text.quoted(one.item()) + " and "
                            + Text.quoted(other.item()) + " could each hold the reading",
                    "--ignore with the one that does not, or with the header of their column if both do");
        }
        return best.get(0).equals(items.get(0)) ? other : one;
    }

    private void refuseSections(Table one, Table other, String point) {
        if (one.namesSection && other.namesSection && !one.section.equals(other.section) && options.sheets.isEmpty()) {
            throw new Unclear(
                    "sections " + Text.quoted(one.section.toUpperCase(Locale.ROOT)) + " and "
                            + Text.quoted(other.section.toUpperCase(Locale.ROOT)) + " both have a point " + point
                            + ", and site " + site.id() + " has only one",
                    "the points ids such as " + other.section.toUpperCase(Locale.ROOT) + "/" + point
                            + " in the site file, or choose with --sheet");
        }
    }

    /** One table goes on from another only if they are called the same, or both plainly hold settlement. */
    private void refuseUnlike(TableSubject one, TableSubject other, String point) {
        Set<Wording.Word> words = stem(one.table());
        Set<Wording.Word> others = stem(other.table());
        Wording differing = new Wording(Stream.concat(words.stream(), others.stream())
                .filter(word -> !(words.contains(word) && others.contains(word)))
                .toList());
        boolean alike = measure(one) == measure(other)
                && (measure(one) == Subject.Measure.UNSTATED
                        ? differing.words().isEmpty()
                        : differing.only(
                                Term.SETTLEMENT,
                                Term.VERTICAL,
                                Term.MOVEMENT,
                                Term.ELEVATION,
                                Term.CUMULATIVE,
                                Term.TOTAL,
                                Term.PERIODIC,
                                Term.POINT));
        if (!alike && options.sheets.isEmpty() && options.values == null) {
            throw new Unclear(
                    "the tables at " + one.table().header.first().place() + " and "
                            + other.table().header.first().place() + " both have " + point
                            + ", under different names, and may hold different things",
                    SHEET_OPTION);
        }
    }

    private static Set<Wording.Word> stem(Table table) {
        // A later page may leave off the titles of the first.
        Table titled = table;
        while (titled.above != null
                && titled.titles().stream().allMatch(title -> title.stem().isEmpty())) {
            titled = titled.above;
        }
        return TableSubject.headings(titled).stream()
                .flatMap(title -> title.stem().stream())
                .collect(Collectors.toSet());
    }

    private static Subject.Measure measure(TableSubject subject) {
        return subject.measure(Objects.requireNonNull(subject.table().layout())
                        .series()
                        .get(0)
                        .heading())
                .get();
    }
}
