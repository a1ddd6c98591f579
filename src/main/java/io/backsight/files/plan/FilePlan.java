package io.backsight.files.plan;

import io.backsight.files.plan.ReadingPlan.Column;
import io.backsight.files.plan.ReadingPlan.Decision;
import io.backsight.files.table.Header;
import io.backsight.files.table.Outline;
import io.backsight.files.table.PointNames;
import io.backsight.files.table.Series;
import io.backsight.files.table.Table;
import io.backsight.files.table.TableLayout;
import io.backsight.files.value.Meaning;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Account;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Statement;
import io.backsight.files.wording.Subject.Form;
import io.backsight.files.wording.Subject.Measure;
import io.backsight.files.wording.Term;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.model.Probe;
import io.backsight.site.Point;
import io.backsight.site.Site;
import io.backsight.site.Unit;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan for each table of a file that holds readings, and a reason for each that is left out. Whatever speaks of the
 * quantity, the sign, the unit, the zone or the date must be understood, or the file is {@link Unclear}.
 */
public final class FilePlan {
    public final List<ReadingPlan> plans = new ArrayList<>();
    public final List<LeftOut> leftOut = new ArrayList<>();

    /** The titles and notes that bear on what is read, wherever they stand. */
    public final List<Caption> captions = new ArrayList<>();

    /** The text that is not understood, and was taken to say nothing of the values. */
    public final Set<String> unread = new LinkedHashSet<>();

    /** The text that a warning quotes: what is not understood, unless it is plainly about the job. */
    public final List<Caption> doubted = new ArrayList<>();

    private final Site site;
    private final PointNames points;
    private final ReadOptions options;
    private final Map<TableSubject, List<Series>> readable = new LinkedHashMap<>();
    private final List<Caption> covers;
    private final List<TableSubject> changes = new ArrayList<>();

    /** A table, or one kind of row in it, that holds no readings. */
    public record LeftOut(Table table, String item, String why) {}

    /** {@code zoneless} is whether any time in a column names no zone. */
    public FilePlan(Site site, PointNames points, ReadOptions options, Outline outline, boolean zoneless) {
        this.site = site;
        this.points = points;
        this.options = options;
        covers = outline.elsewhere;
        outline.tables.forEach(table -> sort(table, false));
        if (readable.isEmpty()
                && options.values != null
                && (outline.tables.size() == 1 || !options.sheets.isEmpty() || !changes.isEmpty())) {
            List<Table> meant = changes.isEmpty()
                    ? outline.tables
                    : changes.stream().map(TableSubject::table).distinct().toList();
            leftOut.removeIf(out -> meant.contains(out.table));
            changes.clear();
            meant.forEach(table -> sort(table, true));
        }
        if (readable.isEmpty()) {
            throw nothingToRead(outline);
        }
        new RivalTables(site, points, options).settle(readable, changes, leftOut);
        Set<Optional<String>> sheets = readable.keySet().stream()
                .map(one -> Optional.ofNullable(one.table().sheet()))
                .collect(Collectors.toSet());
        captions.addAll(outline.elsewhere);
        outline.tables.stream()
                .filter(table -> sheets.contains(Optional.ofNullable(table.sheet())))
                .forEach(table -> captions.addAll(table.captions));
        Conventions conventions = new Conventions(site, options, captions, outline, readable.keySet());
        SurveyDates dates = new SurveyDates(options, outline);
        readable.forEach((subject, series) -> plans.add(plan(subject, series, conventions, dates, zoneless)));
        Set<Table> seen = new HashSet<>();
        readable.forEach((subject, series) -> {
            if (seen.add(subject.table())) {
                account(subject, series.get(0));
            }
        });
        covers.forEach(text -> account(text, text.defines() && text.account() == Account.DEFINES, true));
    }

    /** The less a table says of itself, the more of the text around it must be understood. */
    private void account(TableSubject subject, Series series) {
        Table table = subject.table();
        Heading header = series.heading();
        TableLayout.Kind kind = Objects.requireNonNull(table.layout()).kind();
        // A plain "value" is the key of a message, so whoever wrote it meant a reading.
        boolean named = header.text().equals("value")
                || subject.measure(header).get() != Measure.UNSTATED
                || options.column != null
                || table.captions.stream().anyMatch(Caption::ofLevelling);
        boolean total =
                header.subject().form() == Form.CUMULATIVE || header.subject().form() == Form.ELEVATION;
        for (Caption caption : table.captions) {
            boolean mayQualify = named
                    && total
                    && (caption.note()
                            || (caption.has(Term.SURVEY, Term.REPORT) && !caption.has(Term.INITIAL, Term.PREVIOUS)));
            // With no other sheet to tell it from, "Building movement" is as good a name as any.
            boolean lone = readable.size() == 1 && table.sheet() != null && caption.equals(table.captions.get(0));
            // Over many surveys, a span of days is more likely the time that the table covers.
            boolean span = !total && caption.spansDays();
            boolean stops = caption.account().compareTo(mayQualify ? Account.DEFINES : Account.QUALIFIES) >= 0
                    || (!named && caption.namesSomeQuantity() && !(lone && caption.has(Term.MOVEMENT)))
                    || (span && table.isOneSurvey());
            account(caption, stops && kind != TableLayout.Kind.PROGRESS, named);
            if (span) {
                doubted.add(caption);
            }
        }
    }

    private void account(Caption caption, boolean stops, boolean named) {
        if (stops && options.values == null) {
            throw new Unclear(
                    caption.source() + " is not understood, and may say what the values are",
                    TableSubject.OPTION + ", with their unit, sign, zone or date if it gives one");
        } else if (caption.account().compareTo(Account.FOREIGN) >= 0) {
            unread.add(caption.line());
            if (!caption.isProjectMatter(named)
                    || (caption.note() && !points.namedIn(caption.line(), "").isEmpty())) {
                doubted.add(caption);
            }
        }
    }

    /** Whether only the site file speaks of the sign. */
    public boolean signIsAssumed() {
        return plans.stream()
                .flatMap(plan -> plan.decisions().stream())
                .anyMatch(decision ->
                        decision.matter().equals("sign") && decision.evidence().equals(Conventions.SITE_FILE));
    }

    private void sort(Table table, boolean overruled) {
        TableLayout layout = table.layout();
        if (layout == null) {
            String why = String.valueOf(Objects.requireNonNull(table.fault()).getMessage());
            Statement<Measure> measure =
                    TableSubject.of(table, "", overruled, List.of()).measure(Heading.of(""));
            if (!table.holdsNoReadings() && (wanted(measure.get()) || measure.get() == Measure.SEVERAL)) {
                throw table.header.first().error(why);
            }
            leftOut.add(new LeftOut(table, "", why));
            return;
        }
        if (!overruled && options.time == null && listsPositions(table, layout)) {
            leftOut.add(new LeftOut(
                    table, "", "it gives the points' positions, and no date; give --time if it is a survey"));
            return;
        }
        for (String item : table.names.isEmpty() ? Set.of("") : table.names.keySet()) {
            boolean named =
                    options.column != null && !item.isEmpty() && Text.fold(item).equals(Text.fold(options.column));
            TableSubject subject = TableSubject.of(table, item, overruled || named, List.of());
            List<Series> series = layout.series().stream()
                    .filter(one -> whyNot(subject, layout, one) == null)
                    .toList();
            if (options.ignores(item)) {
                leftOut.add(new LeftOut(table, item, "--ignore names it"));
            } else if (series.isEmpty()) {
                Series first = layout.series().get(0);
                leftOut.add(new LeftOut(table, item, Objects.requireNonNull(whyNot(subject, layout, first))));
                if (subject.form(first.heading()).get() == Form.CHANGE
                        && wanted(subject.measure(first.heading()).get())) {
                    changes.add(subject);
                }
            } else {
                // A note may hold for the tables over it too, so it stops the file where a title would leave one out.
                List<Caption> notes = Stream.concat(
                                table.captions.stream().filter(Caption::note),
                                covers.stream().filter(Caption::defines))
                        .toList();
                TableSubject noted = TableSubject.of(table, item, overruled || named, notes);
                String why = whyNot(noted, layout, series.get(0));
                if (why != null && options.values == null) {
                    throw table.header.first().error(why);
                }
                readable.put(why == null ? noted : subject, series);
            }
        }
    }

    /** A sheet of coordinates and levels that has no date anywhere says where the points are. */
    private static boolean listsPositions(Table table, TableLayout layout) {
        Series first = layout.series().get(0);
        return table.sheet() != null
                && table.above == null
                && first.date().column() < 0
                && first.date().fixed().isEmpty()
                && first.heading().subject().form() == Form.ELEVATION
                && table.header.headings().stream()
                        .anyMatch(heading -> heading.subject().measure() == Measure.HORIZONTAL)
                && table.captions.stream()
                        .allMatch(caption ->
                                caption.dates().isEmpty() && !caption.line().matches(".*\\d.*"));
    }

    /** Why a column is not to be read; null if it is. */
    private @Nullable String whyNot(TableSubject subject, TableLayout layout, Series series) {
        if (layout.kind() == TableLayout.Kind.PROGRESS) {
            Statement<Measure> measure = subject.measure(Heading.of(""));
            return measure.get() == Measure.PREDICTED
                    ? measure.source() + " says that this is a plan; if it is the progress made, give --values raw"
                    : null;
        }
        Statement<Measure> measure = subject.measure(series.heading());
        Statement<Form> form = subject.form(series.heading());
        Point point = site.points().get(series.name().fixed());
        boolean chosen = options.column != null && measure.source().startsWith("the header");
        if (measure.get() == Measure.SEVERAL && options.values == null) {
            throw new Unclear(
                    measure.source() + " may name a quantity other than settlement",
                    TableSubject.OPTION + ", or leave the sheet out with --ignore");
        } else if (measure.get() != Measure.SEVERAL
                && !chosen
                && !((point == null || measure.get() == Measure.SETTLEMENT)
                        ? wanted(measure.get())
                        : measure.get().suits(point.probe().kind()))) {
            return measure.source() + " says that these are " + measure.get().description + "; give "
                    + (measure.source().startsWith("the header")
                            ? "--column if they are the readings"
                            : TableSubject.OPTION);
        }
        return form.get() == Form.CHANGE
                ? form.source() + " says that these are changes or rates; give " + TableSubject.OPTION
                : null;
    }

    /** Whether the site has points that measure it. Settlement may be for points that are still to be defined. */
    private boolean wanted(Measure measure) {
        return measure.suits(Probe.Kind.SETTLEMENT)
                || (measure.isMovement()
                        && site.points().values().stream()
                                .anyMatch(point -> measure.suits(point.probe().kind())));
    }

    private InvalidInput nothingToRead(Outline outline) {
        if (!leftOut.isEmpty()) {
            LeftOut first = leftOut.stream()
                    .min(Comparator.comparing(out -> out.table.layout() == null))
                    .orElseThrow();
            return first.table.header.first().error(first.why);
        }
        return new InvalidInput(
                outline.textRows.isEmpty()
                        ? "is empty"
                        : "has no header that is understood: expected columns such as point, time and value, or a time and the points of site "
                                + site.id() + ". It starts with " + Text.quoted(Caption.line(outline.textRows.get(0))));
    }

    private ReadingPlan plan(
            TableSubject subject, List<Series> all, Conventions conventions, SurveyDates dates, boolean zoneless) {
        Table table = subject.table();
        TableLayout layout = Objects.requireNonNull(table.layout());
        Set<Decision> decisions = new LinkedHashSet<>();
        Series first = all.get(0);
        decisions.add(new Decision(
                "columns",
                columns(table.header, layout, all, subject.item()),
                options.column == null ? "the header" : "--column"));
        List<Column> columns = new ArrayList<>();
        for (Series given : all) {
            Series series = given;
            if (given.date().column() < 0 && given.date().fixed().isEmpty()) {
                Statement<String> date = dates.of(table);
                series = given.at(date.get());
                decisions.add(new Decision("date", date.get(), date.source()));
            } else if (given.date().column() < 0) {
                decisions.add(new Decision("date", "one for each column", "the header"));
            } else {
                dates.refuseRival(table, given);
                decisions.add(new Decision(
                        "date",
                        "in " + table.header.name(given.date().column())
                                + (given.clock() < 0 ? "" : " and " + table.header.name(given.clock())),
                        options.timeColumn == null ? "the header" : "--time-column"));
            }
            columns.add(
                    layout.kind() == TableLayout.Kind.PROGRESS
                            ? new Column(series, Measure.UNSTATED, Meaning.RAW, null)
                            : column(subject, series, conventions, decisions));
        }
        Statement<ZoneId> zone =
                conventions.zone(table, first, zoneless || first.date().column() < 0);
        decisions.add(new Decision(
                "zone", zone.get().equals(ZoneOffset.UTC) ? "UTC" : zone.get().toString(), zone.source()));
        return new ReadingPlan(table, layout, subject.item(), columns, zone.get(), List.copyOf(decisions));
    }

    private Column column(TableSubject subject, Series series, Conventions conventions, Set<Decision> decisions) {
        Statement<Form> form = subject.form(series.heading());
        Statement<Measure> stated = subject.measure(series.heading());
        Meaning meaning = options.values != null
                ? options.values
                : switch (form.get()) {
                    case CUMULATIVE, MOVEMENT -> Meaning.CUMULATIVE;
                    case ELEVATION -> Meaning.ELEVATION;
                    default -> Meaning.RAW;
                };
        // A title that says "settlement" is often loose, and stands over a site's other instruments too.
        boolean loose = stated.get() == Measure.SETTLEMENT && !stated.source().matches("the (header|item).*");
        Measure measure =
                loose || options.column != null || stated.get() == Measure.SEVERAL ? Measure.UNSTATED : stated.get();
        Statement<Unit> unit = conventions.unit(subject, series, meaning).orElse(null);
        boolean wide = series.name().column() < 0 || series.date().column() < 0;
        decisions.add(new Decision(
                "quantity",
                meaning.description,
                options.values != null
                        ? "--values"
                        : form.get() == Form.UNSTATED ? "nothing says otherwise" : brief(form.source(), wide)));
        decisions.add(new Decision(
                "unit",
                unit == null ? "each point's own" : Fields.word(unit.get()),
                unit == null ? "nothing names one" : brief(unit.source(), wide)));
        decisions.add(conventions.sign(subject, series, meaning));
        return new Column(series, measure, meaning, unit == null ? null : unit.get());
    }

    /** A wide table would quote each of its headers. */
    private static String brief(String source, boolean wide) {
        return wide && source.startsWith("the header") ? "the header" : source;
    }

    private static String columns(Header header, TableLayout layout, List<Series> series, String item) {
        Series first = series.get(0);
        String names = first.name().column() < 0
                ? first.name().fixed()
                : "those in " + header.name(first.name().column());
        return switch (layout.kind()) {
                    case POINTS_ACROSS -> series.size() + " points across";
                    case DATES_ACROSS -> series.size() + " dates across, for " + names;
                    case READING_A_ROW -> "values in " + header.name(first.column()) + ", for " + names;
                    case PROGRESS -> "progress in " + header.name(first.column()) + ", for " + names;
                }
                + (item.isEmpty() ? "" : ", in the rows marked " + Text.quoted(item));
    }
}
