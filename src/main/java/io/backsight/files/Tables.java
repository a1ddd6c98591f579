package io.backsight.files;

import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Goes down a file's rows, and tells titles, headers, data and notes apart. One file may hold many tables. */
final class Tables {
    private static final Pattern TOTALS = Pattern.compile(
            "(max|min|maximum|minimum|mean|average|avg|sum|total|count|limits?|"
                    + "offset|baseline|initial( .*)?|notes?|remarks?)\\b[^0-9]*|(最大|最小|平均|合计|总计|控制|报警|预警|初始|备注|说明|注).*");
    private static final int MOST_HEADER_ROWS = 4;
    private static final int MOST_REMEMBERED = 1000;

    /** What is found, in the file's order. */
    interface Visitor {
        void data(Table table, Row row);

        /** Readings that stand under no header that could be used. */
        default void stray(Row row) {}

        default void table(Table table, Row header) {}

        default void skipped(Row header, String why) {}

        /** A title or a note. */
        default void text(Row row) {}
    }

    private final Site site;
    private final PointNames points;
    private final ReadOptions options;
    private final Visitor visitor;
    private final List<Row> pending = new ArrayList<>();
    private final Map<List<Object>, Table> known = new HashMap<>();
    private final Map<String, Boolean> keys = new HashMap<>();
    private @Nullable String sheet;
    private List<Row> header = List.of();
    private Titles titles = Titles.NONE;
    private Titles beforeLastTitle = Titles.NONE;
    private @Nullable Row lastTitle;
    private @Nullable Table table;
    private boolean settled;
    private boolean begun;

    Tables(Site site, PointNames points, ReadOptions options, Visitor visitor) {
        this.site = site;
        this.points = points;
        this.options = options;
        this.visitor = visitor;
    }

    void read(Rows rows) throws IOException {
        rows.forEach(this::accept);
        endSheet();
    }

    private void accept(Row row) {
        if (!Objects.equals(row.sheet(), sheet)) {
            endSheet();
            sheet = row.sheet();
            titles = Titles.NONE
                    .with(new Row(sheet, 0, List.of(Text.clean(String.valueOf(sheet)))))
                    .used();
        }
        if (settled && table != null && plainlyData(table, row)) {
            visitor.data(table, row);
        } else if (row.filled() > 0) {
            classify(row);
            begun = true;
        }
    }

    private void classify(Row row) {
        if (isHeader(row)) {
            pending.forEach(this::title);
            pending.clear();
            pending.add(row);
        } else if (!hasData(row)) {
            boolean under = !pending.isEmpty()
                    && pending.size() < MOST_HEADER_ROWS
                    && pending.get(pending.size() - 1).number() + 1 >= row.number() - 1
                    && (row.filled() > 1 || row.cell(0).isEmpty())
                    && !labelled(row);
            if (under) {
                pending.add(row);
            } else if (pending.isEmpty() && table != null && settled && holds(table, row)) {
                visitor.data(table, row);
            } else {
                title(row);
            }
        } else {
            if (!begun && headless(row)) {
                pending.add(new Row(sheet, row.number(), List.of("point", "time", "value")));
            } else if (header.isEmpty()
                    && pending.isEmpty()
                    && lastTitle != null
                    && names(row) > 0
                    && namesValues(lastTitle)) {
                // A header with no known word for the point or the time is known by what stands under it.
                pending.add(lastTitle);
                titles = beforeLastTitle;
            }
            settle(row);
            if (table != null && holds(table, row)) {
                visitor.data(table, row);
            } else if (header.isEmpty()
                    && names(row) > 0
                    && row.cells().stream().anyMatch(Tables::numeric)) {
                visitor.stray(row);
            } else {
                title(row);
            }
        }
    }

    private void title(Row row) {
        visitor.text(row);
        lastTitle = row;
        beforeLastTitle = titles;
        Titles next = titles.with(row);
        // A date between two runs of rows is the date of the second.
        settled &= next.equals(titles);
        titles = next;
    }

    private void settle(Row sample) {
        if (!pending.isEmpty()) {
            header = List.copyOf(pending);
            pending.clear();
        } else if (settled || header.isEmpty()) {
            return;
        }
        settled = true;
        titles = titles.used();
        List<Object> key = List.of(header.stream().map(Row::cells).toList(), titles);
        try {
            if (known.size() > MOST_REMEMBERED) {
                known.clear();
            }
            table = known.computeIfAbsent(
                    key, ignored -> new Layouts(site, points, options, Header.of(header), titles, sample).table());
            visitor.table(table, header.get(0));
        } catch (Layouts.NoReadings e) {
            table = null;
            visitor.skipped(header.get(0), String.valueOf(e.getMessage()));
        } catch (InvalidInput e) {
            throw header.get(0).error(String.valueOf(e.getMessage()));
        }
    }

    /** A header with nothing under it is an empty table; below a table, it is a line for signatures. */
    private void endSheet() {
        if (!pending.isEmpty() && header.isEmpty()) {
            settle(new Row(sheet, 0, List.of()));
        }
        pending.forEach(visitor::text);
        pending.clear();
        header = List.of();
        table = null;
        settled = false;
        begun = false;
        lastTitle = null;
    }

    /** The usual row, told without any pattern. */
    private boolean plainlyData(Table current, Row row) {
        Table.Series first = current.series().get(0);
        String time = first.date().of(row);
        return pending.isEmpty()
                && numeric(row.cell(first.column()))
                && !time.isEmpty()
                && Text.digit(time.charAt(0))
                && (first.name().column() < 0 || named(first.name().of(row)));
    }

    /** Whether a row under a table is one of its rows, however faulty, rather than a note. */
    private boolean holds(Table current, Row row) {
        for (Table.Series series : current.series()) {
            boolean byName = series.name().column() >= 0;
            String label = byName ? series.name().of(row) : series.date().of(row);
            if (byName && named(label)) {
                return true;
            } else if (totals(label.isEmpty() ? row.cell(0) : label) || labelled(row)) {
                return false;
            }
            boolean dated =
                    series.date().column() >= 0 && Times.parse(series.date().of(row)) != null;
            if (numeric(row.cell(series.column())) || (dated && !label.isEmpty())) {
                return true;
            }
        }
        return false;
    }

    /** Whether a row has a key word, two points or two dates, and no readings. */
    boolean isHeader(Row row) {
        if (row.filled() < 2 || labelled(row)) {
            return false;
        }
        int words = 0;
        int named = 0;
        int dates = 0;
        int numbers = 0;
        for (String cell : row.cells().stream().filter(text -> !text.isEmpty()).toList()) {
            if (points.find(cell) != null) {
                named++;
            } else if (Times.parse(cell) != null) {
                dates++;
            } else if (Numbers.looksLike(cell)) {
                numbers++;
            } else if (key(cell)) {
                words++;
            } else if (numbers + dates == 0 && points.inHeader(cell) != null) {
                named++;
            }
        }
        if (words > 0) {
            // "P1, 2026-03-01, 3.2, sensor" is a reading with a remark.
            return key(firstFilled(row))
                    ? numbers == 0 || dates + named > numbers || dates == 0
                    : numbers == 0 && (named == 0 || dates == 0);
        }
        return numbers == 0
                && (named == 0
                        ? dates > 1
                        : named > 1
                                && dates == 0
                                && row.cells().stream().noneMatch(cell -> !cell.isEmpty() && Numbers.missing(cell)));
    }

    /** As in "Date:, 2026-03-01, Weather:, dry". */
    private boolean labelled(Row row) {
        String first = firstFilled(row);
        if (first.endsWith(":")) {
            return true;
        }
        for (int i = 0; i + 1 < row.cells().size() && i < 20; i++) {
            if (!row.cell(i).isEmpty() && key(row.cell(i)) && Times.written(row.cell(i + 1)) != null) {
                Heading.Role role = Heading.of(row.cell(i)).role();
                return (role == Heading.Role.DATE || role == Heading.Role.TIME)
                        && Times.written(row.cell(i + 2)) == null;
            }
        }
        return false;
    }

    private boolean hasData(Row row) {
        return !labelled(row)
                && (names(row) > 0
                        || (row.filled() > 1
                                && row.cells().stream()
                                        .anyMatch(cell -> Numbers.looksLike(cell) || Times.parse(cell) != null)));
    }

    private static boolean namesValues(Row row) {
        return row.filled() > 1
                && row.cells().stream().anyMatch(cell -> Heading.of(cell).role() == Heading.Role.VALUE);
    }

    private boolean headless(Row row) {
        return row.cells().size() == 3 && points.find(row.cell(0)) != null && Times.parse(row.cell(1)) != null;
    }

    private long names(Row row) {
        return row.cells().stream().filter(this::named).count();
    }

    private boolean named(String cell) {
        return points.find(cell) != null || site.activities().containsKey(cell);
    }

    private boolean key(String cell) {
        if (keys.size() > MOST_REMEMBERED) {
            keys.clear();
        }
        return cell.length() < 100
                && keys.computeIfAbsent(cell, text -> Heading.of(text).key());
    }

    /** Whether a row's label is that of a total or a remark. */
    static boolean totals(String label) {
        return TOTALS.matcher(Text.fold(label)).matches();
    }

    private static String firstFilled(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    }

    /** Whether it starts as a number does. */
    private static boolean numeric(String cell) {
        int i = 0;
        while (i < cell.length() && i < 3 && "+-.,' ".indexOf(cell.charAt(i)) >= 0) {
            i++;
        }
        return i < cell.length() && Text.digit(cell.charAt(i));
    }
}
