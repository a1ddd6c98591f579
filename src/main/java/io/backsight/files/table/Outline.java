package io.backsight.files.table;

import io.backsight.files.format.Rows;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.wording.Caption;
import io.backsight.site.Site;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A file's rows sorted into tables, titles and notes. One file may hold many tables. */
public final class Outline {
    private static final int MOST_HEADER_ROWS = 4;
    private static final int MOST_CAPTIONS = 50_000;
    private static final int MOST_RUNS = 2_000_000;

    public final List<Table> tables = new ArrayList<>();

    /** The text of sheets that have no table, such as a cover. */
    public final List<Caption> elsewhere = new ArrayList<>();

    /** The rows that are titles or notes. */
    public final List<Row> textRows = new ArrayList<>();

    private final Site site;
    private final PointNames points;
    private final ReadOptions options;
    private final RowKinds kinds;
    private final BiConsumer<Table, Row> observer;
    private final List<Run> runs = new ArrayList<>();
    private long count;

    // Where the search stands on the present sheet.
    private final List<Row> pending = new ArrayList<>();
    private final List<Row> text = new ArrayList<>();
    private final Map<List<List<String>>, Table> sinceText = new HashMap<>();
    private @Nullable String sheet;
    private @Nullable Table table;
    private boolean begun;

    /** Rows that follow each other in one table, counted through the whole file. With no table, they are under no header. */
    private static final class Run {
        final @Nullable Table table;
        final long from;
        long to;

        Run(@Nullable Table table, long from) {
            this.table = table;
            this.from = from;
        }
    }

    /** Is given each row of data again. */
    public interface Visitor {
        /** {@code table} is null for readings that stand under no header. */
        void row(@Nullable Table table, Row row, boolean last);
    }

    /** {@code observer} sees each row of each table that has a layout. */
    public Outline(Site site, PointNames points, ReadOptions options, Rows rows, BiConsumer<Table, Row> observer)
            throws IOException {
        this.site = site;
        this.points = points;
        this.options = options;
        this.observer = observer;
        kinds = new RowKinds(site, points);
        rows.forEach(this::accept);
        endSheet();
    }

    public void forEachRow(Rows rows, Visitor visitor) throws IOException {
        long[] index = {0};
        int[] run = {0};
        rows.forEach(row -> {
            index[0]++;
            while (run[0] < runs.size() && runs.get(run[0]).to < index[0]) {
                run[0]++;
            }
            if (run[0] < runs.size() && runs.get(run[0]).from <= index[0]) {
                visitor.row(runs.get(run[0]).table, row, index[0] == count);
            }
        });
    }

    private void accept(Row row) {
        count++;
        if (!Objects.equals(row.sheet(), sheet)) {
            endSheet();
            sheet = row.sheet();
        }
        TableLayout layout = table == null ? null : table.layout();
        if (layout != null && pending.isEmpty() && text.isEmpty() && kinds.plainlyData(layout, row)) {
            data(table, row);
        } else if (row.filled() > 0) {
            classify(row, layout);
            begun = true;
        }
    }

    private void classify(Row row, @Nullable TableLayout layout) {
        if (kinds.isHeader(row)) {
            pending.stream().filter(above -> !above.cells().equals(row.cells())).forEach(this::text);
            pending.clear();
            pending.add(row);
        } else if (!pending.isEmpty() && kinds.hasData(row)) {
            start(row);
        } else if (!pending.isEmpty()) {
            boolean under = pending.size() < MOST_HEADER_ROWS
                    && pending.get(pending.size() - 1).number() + 2 >= row.number()
                    && (row.filled() > 1 || row.cell(0).isEmpty())
                    && !kinds.labelled(row);
            if (under) {
                pending.add(row);
            } else {
                text(row);
            }
        } else if (table != null && (layout == null ? kinds.isRecord(row) : kinds.holds(layout, row))) {
            if (text.isEmpty()) {
                data(table, row);
            } else {
                // A date between two runs of rows is the date of the second.
                pending.addAll(table.header.rows());
                start(row);
            }
        } else if (table == null && kinds.hasData(row)) {
            withoutHeader(row);
        } else {
            text(row);
        }
    }

    private void withoutHeader(Row row) {
        if (!begun && kinds.headless(row)) {
            pending.add(new Row(sheet, row.number(), List.of("point", "time", "value")));
            start(row);
        } else if (kinds.names(row) > 0
                && !text.isEmpty()
                && (RowKinds.namesValues(text.get(text.size() - 1)) || options.pointColumn != null)) {
            // A header with no known word for the point or the time is known by what stands under it.
            pending.add(text.remove(text.size() - 1));
            textRows.remove(textRows.size() - 1);
            start(row);
        } else if (kinds.names(row) > 0 && row.cells().stream().anyMatch(RowKinds::numeric)) {
            data(null, row);
        } else {
            text(row);
        }
    }

    private void text(Row row) {
        text.add(row);
        textRows.add(row);
        sinceText.clear();
        if (textRows.size() + tables.size() > MOST_CAPTIONS) {
            throw row.error("the file has more than " + MOST_CAPTIONS
                    + " rows that are in no table; check its header, or split it");
        }
    }

    /** Begins a table under the pending header. */
    private void start(Row first) {
        if (!text.isEmpty() && kinds.spansColumns(text.get(text.size() - 1), pending.get(0))) {
            pending.add(0, text.remove(text.size() - 1));
        }
        List<Row> rows = List.copyOf(pending);
        pending.clear();
        Table above = table;
        Table next = sinceText.computeIfAbsent(rows.stream().map(Row::cells).toList(), key -> {
            List<Caption> captions = new ArrayList<>(sheetName());
            for (Caption caption : captions(text)) {
                (caption.note() && above != null ? above.captions : captions).add(caption);
            }
            Table found = new Table(Header.of(rows), captions, above, site);
            found.lay(new LayoutFinder(site, points, options, found, first)::layout);
            tables.add(found);
            return found;
        });
        text.clear();
        table = next;
        TableLayout layout = next.layout();
        if (layout == null ? kinds.isRecord(first) : kinds.holds(layout, first)) {
            data(next, first);
        } else if (first.filled() > 0) {
            text(first);
        }
    }

    private void data(@Nullable Table owner, Row row) {
        if (runs.isEmpty() || runs.get(runs.size() - 1).table != owner || runs.get(runs.size() - 1).to != count - 1) {
            runs.add(new Run(owner, count));
        }
        runs.get(runs.size() - 1).to = count;
        if (runs.size() > MOST_RUNS || tables.size() > MOST_CAPTIONS) {
            throw row.error("the file has too many tables, or breaks in them; split it");
        } else if (owner != null) {
            owner.add(row);
            if (owner.layout() != null) {
                observer.accept(owner, row);
            }
        }
    }

    /** A header with nothing under it is an empty table; below a table, it is a line for signatures. */
    private void endSheet() {
        if (!pending.isEmpty() && table == null) {
            start(new Row(sheet, 0, List.of()));
        }
        pending.forEach(this::text);
        List<Caption> owner = table == null ? elsewhere : table.captions;
        captions(text).forEach(caption -> owner.add(caption.asNote()));
        pending.clear();
        text.clear();
        sinceText.clear();
        table = null;
        begun = false;
    }

    private List<Caption> sheetName() {
        return sheet == null
                ? List.of()
                : List.of(Caption.of(
                        Text.clean(sheet), "the name of sheet " + Text.quoted(sheet), site.name() + " " + site.id()));
    }

    private List<Caption> captions(List<Row> rows) {
        return rows.stream()
                .map(row -> Caption.of(row, site.name() + " " + site.id()))
                .filter(caption -> !options.ignoresCaption(caption.line()))
                .toList();
    }
}
