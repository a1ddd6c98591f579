package io.backsight.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.check.HistoryCheck;
import io.backsight.files.check.SelfCheck;
import io.backsight.files.check.Trace;
import io.backsight.files.format.Input;
import io.backsight.files.format.JsonRows;
import io.backsight.files.format.Rows;
import io.backsight.files.plan.CellValues;
import io.backsight.files.plan.FilePlan;
import io.backsight.files.plan.Flags;
import io.backsight.files.plan.ReadingPlan;
import io.backsight.files.plan.SavedPlans;
import io.backsight.files.plan.TableView;
import io.backsight.files.table.Outline;
import io.backsight.files.table.PointNames;
import io.backsight.files.table.RowKinds;
import io.backsight.files.table.Series;
import io.backsight.files.table.Table;
import io.backsight.files.table.TableLayout;
import io.backsight.files.value.DateOrder;
import io.backsight.files.value.Dates;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Remarks;
import io.backsight.files.value.Row;
import io.backsight.files.value.Summary;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.value.Units;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Term;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.site.Event;
import io.backsight.site.FileSettings;
import io.backsight.site.Point;
import io.backsight.site.Site;
import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of readings or progress, in any of the forms in docs/files.md.
 *
 * <p>{@link #open} finds the file's tables, makes a plan for each, and reads by the plans on trial. It throws
 * {@link InvalidInput} if the file is damaged, could be read in two ways, or contradicts itself. {@link #read} then
 * streams the events, and can refuse only single rows.
 */
public final class DataFile {
    final Site site;
    final FileSettings settings;
    final ReadOptions options;
    final PointNames points;
    final Rows rows;
    final Dates dates;
    final CellValues values;

    /** Whether a column headed "site" holds ids of sites, rather than places within this one. */
    boolean namesSites;

    /** Whether it gives some point and time twice. */
    boolean hasRepeats;

    private final Input input;
    private final Numbers numbers;
    private final Outline outline;
    private final FilePlan plan;
    private final FileSettings.@Nullable SavedPlan saved;
    private final Summary summary;
    private final List<String> doubts;
    private final Map<String, Trace> traces;

    /** Is told of each event and each refused row, in the file's order but for times in a repeated hour. */
    public interface Listener {
        /**
         * A {@link Reading} or a {@link Progress}, or the baseline {@link Action} of a replaced point. A point or an
         * activity that the site does not define is taken too.
         */
        void taken(Event event, long row);

        default void refused(Summary.RefusedRow row) {}

        /** What a reading of a defined point stands for, positive down. */
        default void settled(Point point, Instant time, double mm, long row) {}
    }

    private DataFile(Input input, Site site, ReadOptions given, Consumer<List<TableView>> viewer) throws IOException {
        this.input = input;
        this.site = site;
        settings = FileSettings.of(site);
        saved = SavedPlans.choose(settings, given, input.name());
        options = saved == null ? given : given.over(saved.options());
        points = new PointNames(site);
        rows = Rows.of(input, options, new RowKinds(site, points)::isHeader);
        dates = new Dates(options.dateOrder);
        numbers = new Numbers(options.decimal, rows.delimiter() == ';');
        namesSites = rows instanceof JsonRows;
        outline = new Outline(site, points, options, rows, this::observe);
        viewer.accept(TableView.of(outline, null));
        if (saved != null) {
            SavedPlans.refuseLostColumn(saved, options, outline);
        }
        plan = new FilePlan(site, points, options, outline, dates.anyZoneless());
        viewer.accept(TableView.of(outline, plan));
        if (saved != null) {
            SavedPlans.refuseChanged(saved, layout());
        }
        settleDates();
        numbers.refuseDoubt();
        refuseReplacedInNotes();
        refuseVoidedInNotes();
        values = new CellValues(
                site,
                options,
                numbers,
                Stream.of(
                                settings.missing().stream(),
                                options.missing.stream(),
                                plan.captions.stream().flatMap(caption -> caption.markers().stream()))
                        .flatMap(markers -> markers)
                        .toList());
        SelfCheck check = new SelfCheck(
                site, options, values, new Flags(settings), rows.fromLogger(), outline.textRows, plan.unread);
        Summary counts = read((event, row) -> {}, check);
        doubts = check.finish();
        traces = check.traces();
        List<String> heave = plan.signIsAssumed() ? check.allHeave() : List.of();
        List<String> mayGiveSign = plan.doubted.stream()
                .filter(Caption::touchesValues)
                .map(Caption::line)
                .toList();
        if (!heave.isEmpty() && !mayGiveSign.isEmpty() && !rows.fromLogger()) {
            throw new Unclear(
                    "no point has settled, and " + Text.listed(mayGiveSign)
                            + " is not understood and may give the sign",
                    "--positive up or --positive down, whichever is true of this file");
        }
        summary = counts.withWarnings(compare(Map.of(), point -> List.of()).doubts())
                .withWarnings(check.warnings())
                .withWarnings(heave);
    }

    public static DataFile open(Input input, Site site, ReadOptions options) {
        return open(input, site, options, tables -> {});
    }

    /** {@code viewer} is shown the tables as far as they are understood, even if the file is then refused. */
    public static DataFile open(Input input, Site site, ReadOptions options, Consumer<List<TableView>> viewer) {
        try {
            return new DataFile(input, site, options, viewer);
        } catch (InvalidInput | IOException e) {
            throw input.error(e.getMessage());
        }
    }

    /** May be called more than once. What the listener throws passes through. */
    public Summary read(Listener listener) {
        try {
            read(listener, null);
            return summary;
        } catch (IOException e) {
            throw input.error(e.getMessage());
        }
    }

    private Summary read(Listener listener, @Nullable SelfCheck check) throws IOException {
        RowReader reader = new RowReader(this, plan, listener, check);
        outline.forEachRow(rows, reader);
        return reader.finish(input.name(), notes());
    }

    /** What {@link #read} will return. */
    public Summary summary() {
        return summary;
    }

    /** The latest readings of each point that the site defines. */
    public Map<String, Trace> traces() {
        return traces;
    }

    /** The sections that it has readings of. */
    public List<String> sections() {
        return traces.keySet().stream()
                .map(id -> Objects.requireNonNull(site.points().get(id)).section())
                .distinct()
                .toList();
    }

    /** Compares it with what is {@linkplain HistoryCheck#of known of its points}, which may be nothing. */
    public HistoryCheck compare(Map<String, HistoryCheck.Known> history, Function<String, List<Double>> recent) {
        return HistoryCheck.of(site, traces, history, recent, doubts);
    }

    /** Whether it comes from a feed, which has nobody to put a doubt to. */
    public boolean live(Instant now) {
        return rows.fromLogger() || HistoryCheck.live(summary.to(), now);
    }

    /** How it was read, as an item of a site's {@code plans}, without its id. */
    public ObjectNode planToSave() {
        ObjectNode json = Json.MAPPER.createObjectNode();
        FileSettings.SAVED_OPTIONS.stream()
                .filter(options.given()::containsKey)
                .forEach(name -> json.put(name, options.given().get(name)));
        DateOrder order = dates.order();
        if (order != null) {
            // Early in the next month, the report's own dates will not show it.
            json.put("date-order", Fields.word(order));
        }
        layout().forEach(json.putArray("layout")::add);
        return json;
    }

    /** The id of the saved plan that it was read by. */
    public @Nullable String savedPlan() {
        return saved == null ? null : saved.id();
    }

    private List<String> layout() {
        return SavedPlans.layout(plan, site, points);
    }

    private void observe(Table table, Row row) {
        TableLayout layout = Objects.requireNonNull(table.layout());
        namesSites = namesSites || (layout.site() >= 0 && isSite(row.cell(layout.site())));
        for (Series series : layout.series()) {
            dates.observe(
                    series.time(row),
                    row,
                    table.header.dateOrders().get(series.date().column()));
            numbers.observe(Units.without(row.cell(series.column())), row);
        }
    }

    private void settleDates() {
        for (ReadingPlan one : plan.plans) {
            one.columns()
                    .forEach(column -> dates.observe(
                            column.series().date().fixed(), one.table().header.first(), null));
        }
        dates.settle();
    }

    /** A note does not say in which row, so nothing can be carried over by it. */
    private void refuseReplacedInNotes() {
        if (options.replaced != null) {
            return;
        }
        // In a wide table, a second row of initial levels is such a note too.
        Stream<Caption> initials = plan.plans.stream()
                .filter(one -> one.layout().kind() == TableLayout.Kind.POINTS_ACROSS)
                .map(ReadingPlan::table)
                .filter(table -> table.above != null
                        && table.above.size() > 0
                        && table.above.header.rows().equals(table.header.rows()))
                .flatMap(table -> table.titles().stream())
                .filter(title -> title.has(Term.INITIAL) && title.has(Term.NUMBER));
        Stream<Caption> notes = plan.captions.stream()
                .filter(caption -> caption.clauses().stream().anyMatch(clause -> Flags.saysReplaced(clause.words())))
                .filter(caption -> caption.has(Term.POINT, Term.INITIAL)
                        || !caption.has(Term.UNKNOWN, Term.CIRCUMSTANCE)
                        || !points.namedIn(caption.line(), "").isEmpty());
        Stream.concat(initials, notes).findFirst().ifPresent(caption -> {
            throw new Unclear(
                    caption.source() + " says that a point was replaced",
                    "--replaced ignore if its figures carry on, or once it has had a baseline action");
        });
    }

    /** Nor does a note say which of a point's values it voids. */
    private void refuseVoidedInNotes() {
        for (Caption caption : plan.captions) {
            if (caption.has(Term.VOID, Term.DOUBT)
                    && !caption.has(Term.NEGATION, Term.PREVIOUS, Term.MISSING)
                    && caption.markers().isEmpty()
                    && !(points.namedIn(caption.line(), "").isEmpty()
                            && caption.has(Term.READING, Term.REPORT, Term.CIRCUMSTANCE, Term.SIGNATURE))) {
                throw new Unclear(
                        caption.source() + " says that a point's value is not to be used",
                        "--ignore with some words of that note, once the value is out of the file");
            }
        }
    }

    boolean isSite(String cell) {
        return cell.equalsIgnoreCase(Text.clean(site.id())) || cell.equalsIgnoreCase(Text.clean(site.name()));
    }

    /** How the file was understood, a sentence each. */
    private List<String> notes() {
        Remarks notes = new Remarks();
        notes.add("Read as " + rows.description() + (saved == null ? "" : ", by plan " + saved.id()));
        Set<List<String>> described = new HashSet<>();
        for (ReadingPlan one : plan.plans) {
            List<ReadingPlan.Decision> decisions = one.decisions();
            if (described.size() < 5
                    && described.add(decisions.stream()
                            .filter(each -> !each.matter().equals("date"))
                            .map(ReadingPlan.Decision::choice)
                            .toList())) {
                notes.add("From " + one.table().header.first().place() + ": "
                        + decisions.get(0).choice());
                decisions.stream()
                        .skip(1)
                        .forEach(each -> notes.add(StringUtils.capitalize(each.matter()) + ": " + each.choice() + " ("
                                + each.evidence() + ")"));
            }
            List<String> uses = TableView.uses(one.table(), List.of(one));
            one.table()
                    .header
                    .where(i -> uses.get(i).isEmpty()
                            && !one.table().header.get(i).text().isEmpty())
                    .forEach(
                            i -> notes.add("Ignored columns", one.table().header.name(i)));
        }
        Set<String> withTables = outline.tables.stream()
                .map(table -> String.valueOf(table.sheet()))
                .collect(Collectors.toSet());
        for (Row row : outline.textRows) {
            if (row.sheet() == null || withTables.contains(row.sheet())) {
                notes.add(
                        "Rows taken for titles or notes",
                        (row.sheet() == null ? "" : Text.brief(row.sheet()) + "!") + row.number());
            } else {
                notes.add("Sheets with no table", Text.quoted(row.sheet()));
            }
        }
        rows.skipped().forEach(sheet -> notes.add("Sheets that are hidden or were not asked for", Text.quoted(sheet)));
        DateOrder order = dates.order();
        if (order != null) {
            notes.add("Dates have the " + (order == DateOrder.DMY ? "day" : order == DateOrder.MDY ? "month" : "year")
                    + " first");
        }
        if (numbers.usesDecimalComma()) {
            notes.add("Numbers have decimal commas");
        }
        return notes.sentences();
    }
}
