package io.backsight.files.table;

import io.backsight.files.table.Series.Where;
import io.backsight.files.table.TableLayout.Kind;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.value.Times;
import io.backsight.files.value.Unclear;
import io.backsight.files.value.Units;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Heading.Role;
import io.backsight.files.wording.Subject;
import io.backsight.files.wording.Term;
import io.backsight.model.InvalidInput;
import io.backsight.model.Probe;
import io.backsight.site.Point;
import io.backsight.site.Site;
import io.backsight.site.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Works out a table's layout from its header and its first row. An ambiguous one is {@link Unclear}. */
final class LayoutFinder {
    /** Chosen: in a wider table, to compare each series with every column of numbers would cost too much. */
    private static final int FEW_COLUMNS = 6;

    private final Site site;
    private final PointNames points;
    private final ReadOptions options;
    private final Table table;
    private final Header header;
    private final Row first;

    /** A table that holds no readings. Another in the same file may. */
    static final class NoReadings extends InvalidInput {
        private static final long serialVersionUID = 1L;

        NoReadings(String why) {
            super(why);
        }
    }

    LayoutFinder(Site site, PointNames points, ReadOptions options, Table table, Row first) {
        this.site = site;
        this.points = points;
        this.options = options;
        this.table = table;
        this.header = table.header;
        this.first = first;
    }

    TableLayout layout() {
        Map<String, Map<Integer, Heading>> byPoint = new LinkedHashMap<>();
        Map<String, Map<Integer, Heading>> byDate = new LinkedHashMap<>();
        Map<Integer, Heading> others = new TreeMap<>();
        for (int i : header.where(this::kept)) {
            String text = header.get(i).text();
            Map.Entry<String, Heading> named =
                    header.get(i).key() && !points.mayBe(text) ? null : points.inHeader(text);
            Point point = named == null ? null : points.find(named.getKey(), table.section);
            List<Map.Entry<String, String>> dates =
                    Times.parse(text) == null ? Times.within(text) : List.of(Map.entry("", text));
            if (named != null && point != null) {
                byPoint.computeIfAbsent(point.id(), id -> new TreeMap<>()).put(i, named.getValue());
            } else if (dates.size() == 1
                    && !header.get(i).wording().has(Term.SINCE)
                    && !header.get(i).spansDays()) {
                String date = dates.get(0).getValue();
                Heading rest =
                        Heading.of(Text.fold(text).replace(Text.fold(date), "")).within(text);
                byDate.computeIfAbsent(date, id -> new TreeMap<>()).put(i, rest);
            } else {
                others.put(i, header.get(i));
            }
        }
        // The corner of a wide table may be labelled for the row of headers rather than for its own column.
        int headed = header.find(Role.POINT);
        if (!byPoint.isEmpty()
                && options.pointColumn == null
                && (headed < 0 || Times.written(first.cell(headed)) != null)) {
            return pointsAcross(byPoint, others);
        }
        int point = pointColumn();
        String only = table.onlyPoint(points);
        if (point < 0
                && only != null
                && others.values().stream()
                        .anyMatch(heading -> heading.role() == Role.VALUE || options.column != null)) {
            return layout(
                    Kind.READING_A_ROW,
                    series(others, Map.of(), Where.always(only), column -> times(0, header.width(), true)));
        } else if (point < 0) {
            return progress();
        }
        List<Series> series = new ArrayList<>();
        others.remove(point);
        byDate.forEach((date, columns) -> series.addAll(
                series(columns, others, Where.in(point), column -> new TimeColumns(Where.always(date), -1))));
        // A date may also be part of one header, as in "Initial level (5 Jan 2026)".
        return series.isEmpty() ? readingARow(point) : layout(Kind.DATES_ACROSS, series);
    }

    private boolean kept(int column) {
        return !options.ignores(header.get(column).text()) && !options.ignores("column " + (column + 1));
    }

    /** None if no column holds a reading. {@code shared} are the columns that speak of every series in the row. */
    private List<Series> series(
            Map<Integer, Heading> own, Map<Integer, Heading> shared, Where name, Function<Integer, TimeColumns> times) {
        Point point = site.points().get(name.fixed());
        int column = ValueColumn.choose(
                own,
                header,
                first,
                point == null ? Probe.Kind.SETTLEMENT : point.probe().kind(),
                options);
        if (column < 0) {
            return List.of();
        }
        Map<Integer, Heading> beside = new TreeMap<>(own);
        shared.forEach((i, heading) -> {
            if (heading.role() == Role.REMARK
                    || heading.role() == Role.FLAG
                    || (heading.role() == Role.OTHER && (header.width() <= FEW_COLUMNS || isWord(first.cell(i))))
                    || (heading.role() == Role.INITIAL && name.column() >= 0)) {
                beside.put(i, heading);
            }
        });
        Heading heading = Objects.requireNonNull(beside.remove(column));
        beside.values().removeIf(Heading::key);
        TimeColumns when = times.apply(column);
        return List.of(new Series(column, heading, name, when.date(), when.clock(), beside));
    }

    private static boolean isWord(String cell) {
        return !RowKinds.numeric(cell) && !Numbers.missing(cell);
    }

    /** Each run of points has the dates that stand before it, or after it if the table starts with a point. */
    private TableLayout pointsAcross(Map<String, Map<Integer, Heading>> byPoint, Map<Integer, Heading> others) {
        TreeSet<Integer> values = new TreeSet<>();
        byPoint.values().forEach(columns -> values.addAll(columns.keySet()));
        TreeMap<Integer, TimeColumns> dates = new TreeMap<>();
        int from = 0;
        for (int to : Stream.concat(values.stream(), Stream.of(header.width())).toList()) {
            TimeColumns found = to > from ? times(from, to, false) : TimeColumns.NONE;
            if (!found.equals(TimeColumns.NONE)) {
                dates.put(from, found);
            }
            from = to + 1;
        }
        boolean before = dates.isEmpty() || dates.firstKey() < values.first();
        List<Series> series = new ArrayList<>();
        byPoint.forEach((id, columns) -> series.addAll(series(columns, others, Where.always(id), column -> {
            Map.Entry<Integer, TimeColumns> nearest = before ? dates.floorEntry(column) : dates.ceilingEntry(column);
            nearest = nearest == null ? dates.lastEntry() : nearest;
            return nearest == null
                    ? TimeColumns.NONE
                    : nearest.getValue().after(dates.firstEntry().getValue());
        })));
        // A point must not drop out because its header has a word that is not understood.
        byPoint.forEach((id, columns) -> columns.forEach((i, rest) -> {
            if (options.column == null
                    && !series.isEmpty()
                    && rest.role() == Role.OTHER
                    && !rest.subject().stated()
                    && rest.wording().has(Term.UNKNOWN, Term.CIRCUMSTANCE, Term.FINDING)
                    && RowKinds.numeric(first.cell(i))
                    && series.stream().noneMatch(one -> one.name().fixed().equals(id))) {
                throw new Unclear(
                        "the header " + header.name(i) + " names point " + id
                                + ", and the rest of it is not understood",
                        "--ignore " + header.name(i) + ", or rename it");
            }
        }));
        return layout(Kind.POINTS_ACROSS, series);
    }

    /** Printed reports set two or three such tables side by side. */
    private TableLayout readingARow(int point) {
        List<Integer> starts = header.where(i -> i == point
                || (i > point
                        && !header.get(i).text().isEmpty()
                        && header.get(i).text().equals(header.get(point).text())));
        List<Series> series = new ArrayList<>();
        for (int k = 0; k < starts.size(); k++) {
            int from = k == 0 ? 0 : starts.get(k) - lead(point, starts.get(k));
            int to = k + 1 < starts.size() ? starts.get(k + 1) - lead(point, starts.get(k + 1)) : header.width();
            Map<Integer, Heading> columns = new TreeMap<>();
            header.where(i -> i >= from && i < to && kept(i) && !starts.contains(i))
                    .forEach(i -> columns.put(i, header.get(i)));
            int end = starts.size() > 1 ? starts.get(1) - lead(point, starts.get(1)) : to;
            series.addAll(series(
                    columns,
                    Map.of(),
                    Where.in(starts.get(k)),
                    column -> times(from, to, true).after(times(0, end, true))));
        }
        return layout(Kind.READING_A_ROW, series);
    }

    /** How many columns before a later point column repeat those before the first. */
    private int lead(int first, int later) {
        int lead = 0;
        while (lead < first
                && later - lead - 1 > first
                && header.get(first - lead - 1)
                        .text()
                        .equals(header.get(later - lead - 1).text())) {
            lead++;
        }
        return lead;
    }

    private TableLayout progress() {
        List<Integer> drive = header.where(i -> kept(i) && header.get(i).role() == Role.CHAINAGE);
        drive = drive.isEmpty() ? header.where(i -> kept(i) && header.get(i).role() == Role.RING) : drive;
        List<Integer> load = header.where(i -> kept(i) && header.get(i).role() == Role.FRACTION);
        int activity = header.find(Role.ACTIVITY);
        if (drive.isEmpty() && load.isEmpty()) {
            throw new NoReadings(
                    "no column is headed point, chainage, ring or fraction, and none is a point of site " + site.id()
                            + "; name the column of points with --point-column. The columns are " + header.listed());
        } else if (drive.size() > 1 || load.size() > 1) {
            throw new Unclear(
                    "more than one of " + header.listed() + " could hold the progress",
                    "--ignore with the header of the other");
        } else if (activity < 0 && site.activities().size() != 1) {
            throw new NoReadings("this looks like progress, but site " + site.id() + " has "
                    + site.activities().size() + " activities, so it needs a column headed activity");
        }
        Where name = activity < 0
                ? Where.always(site.activities().keySet().iterator().next())
                : Where.in(activity);
        TimeColumns when = times(0, header.width(), false);
        List<Series> series = new ArrayList<>();
        for (int column : Stream.concat(drive.stream(), load.stream()).toList()) {
            Heading heading = header.get(column);
            if (!heading.unit().isEmpty()
                    && (load.contains(column) ? !heading.unit().equals("%") : Units.named(heading.unit()) != Unit.M)) {
                throw new InvalidInput(header.name(column) + " must be "
                        + (load.contains(column) ? "a fraction or a percentage" : "a chainage in metres"));
            }
            series.add(new Series(column, heading, name, when.date(), when.clock(), Map.of()));
        }
        return new TableLayout(
                Kind.PROGRESS, series, List.of(), -1, header.find(Role.ZONE), header.find(Role.SITE), -1);
    }

    private TableLayout layout(Kind kind, List<Series> series) {
        if (series.isEmpty()) {
            int change = header.find(Role.CHANGE);
            throw new NoReadings((options.column != null
                            ? "no column is called " + Text.quoted(options.column)
                            : change < 0
                                    ? "no column is known to hold a value, a cumulative movement or an elevation"
                                    : header.name(change)
                                            + " is a change or a rate, and the reading must be cumulative")
                    + "; name the column with --column. The columns are " + header.listed());
        }
        Set<Integer> used = new HashSet<>();
        series.forEach(one -> used.addAll(
                List.of(one.column(), one.name().column(), one.date().column())));
        return new TableLayout(
                kind,
                series,
                header.where(i -> kept(i) && !used.contains(i) && isItem(i)),
                unitColumn(series),
                column(Role.ZONE),
                column(Role.SITE),
                column(Role.SECTION));
    }

    /** By its header, or because it has a unit right after the value. */
    private int unitColumn(List<Series> series) {
        int next = series.get(0).column() + 1;
        boolean unheaded = series.size() == 1
                && first.cell(next).matches("mm|cm|m")
                && next < header.width()
                && kept(next)
                && header.get(next).role() == Role.OTHER;
        return column(Role.UNIT) < 0 && unheaded ? next : column(Role.UNIT);
    }

    private int column(Role role) {
        return header.all(role).stream().filter(this::kept).findFirst().orElse(-1);
    }

    /** By its header, or because its first cell names a quantity. */
    private boolean isItem(int column) {
        Heading cell = Heading.of(first.cell(column));
        return switch (header.get(column).role()) {
            case ITEM -> !RowKinds.numeric(first.cell(column));
            case POINT, REMARK, FLAG, UNIT, SECTION, SITE -> false;
            default ->
                (cell.subject().stated()
                                && !cell.wording().has(Term.UNKNOWN, Term.CIRCUMSTANCE, Term.FINDING, Term.NUMBER)
                                && cell.subject().form() != Subject.Form.UNSTATED
                                && !cell.words().equals("level"))
                        || cell.words().matches("d[xyen]|measured|observed|predicted|temperature|实测值?|预测值?|本次|温度");
        };
    }

    /** By its header if that is plain, and otherwise by what the first row holds. */
    private int pointColumn() {
        if (options.pointColumn != null) {
            return header.called(options.pointColumn).stream().findFirst().orElse(-1);
        }
        IntPredicate names = i -> points.find(first.cell(i), table.section) != null;
        List<Integer> headed = header.where(i -> kept(i) && header.get(i).role() == Role.POINT);
        if (!headed.isEmpty() || header.find(Role.ACTIVITY) >= 0) {
            return headed.stream()
                    .min(Comparator.comparing(i -> !names.test(i)))
                    .orElse(-1);
        }
        boolean progress = Stream.of(Role.CHAINAGE, Role.RING, Role.FRACTION).anyMatch(role -> header.find(role) >= 0);
        List<Integer> others = header.where(i -> !Numbers.looksLike(first.cell(i))
                || header.get(i).text().isEmpty()
                || header.get(i).key());
        return Stream.concat(header.all(Role.LABEL).stream(), others.stream())
                .filter(i -> kept(i) && names.test(i) && header.get(i).role() != Role.REMARK)
                .findFirst()
                .orElse(progress ? -1 : header.find(Role.LABEL));
    }

    private TimeColumns times(int from, int to, boolean strict) {
        return TimeColumns.among(header.where(i -> i >= from && i < to && kept(i)), header, first, strict, options);
    }
}
