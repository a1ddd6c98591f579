package io.backsight.files.format;

import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.value.Times;
import io.backsight.files.value.Units;
import io.backsight.model.InvalidInput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What both kinds of workbook share: which sheets are read, their merged cells, and numbers as their formats show them. */
final class Sheets {
    static final int MOST_NOTES = 1000;
    private static final int DAYS_TO_1904 = 1462;
    private static final int LAST_ROW = 1 << 20;
    private static final int MOST_MERGES = 1_000_000;
    private static final MathContext SHOWN_DIGITS = new MathContext(15);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)|G/通用格式");
    private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[ydh]|mmm|:s");
    private static final Pattern UNIT = Pattern.compile("(?:" + Units.WORDS + "|in|" + Units.FOREIGN + ")(?:/.+)?");

    private final ReadOptions options;
    private final Set<String> skipped = new LinkedHashSet<>();

    /** By sheet and column, the last row of each merged cell by its first. */
    private final Map<List<Object>, NavigableMap<Long, Long>> merges = new HashMap<>();

    private final Map<String, BitSet> hiddenRows = new HashMap<>();
    private final Map<String, BitSet> hiddenColumns = new HashMap<>();
    private int mergeCount;

    /**
     * How a cell's format shows a number.
     *
     * @param suffix a percent sign or a unit, which is part of what the cell says
     */
    record CellFormat(boolean date, String suffix) {
        static final CellFormat GENERAL = new CellFormat(false, "");

        static CellFormat of(int id, String code) {
            // The built-in dates and times, Western and East Asian, have no format text in the file.
            boolean builtIn = (id >= 14 && id <= 22)
                    || (id >= 27 && id <= 36)
                    || (id >= 45 && id <= 47)
                    || (id >= 50 && id <= 58);
            String letters = LITERALS.matcher(code).replaceAll("");
            String after = Text.fold(code.replaceFirst(";.*", "")
                    .replaceAll("[_*].", "")
                    .replaceFirst(".*([0#?]|(?i:general))", "")
                    .replaceAll("[\"\\\\()]", ""));
            if (builtIn || DATE_LETTERS.matcher(letters).find()) {
                return new CellFormat(true, "");
            }
            return new CellFormat(
                    false,
                    id == 9 || id == 10 || letters.contains("%")
                            ? "%"
                            : UNIT.matcher(after).matches()
                                    ? " " + after
                                    : altersNumber(code) ? " shown as " + Text.brief(code) : "");
        }

        /** Whether it adds words or arrows to a number, scales it, or shows its sign the other way round. */
        private static boolean altersNumber(String code) {
            String[] parts = code.replaceAll("\\[[^]]*]|[_*].|(?i:general|e[-+])|G/通用格式|[\"\\\\]", "")
                    .split(";", 3);
            return !code.matches(".*\\[[<>=].*")
                    && (parts[0].matches(".*([\\p{L}↑↓-]|[0#],+(?![0#,])).*")
                            || (parts.length > 1 && parts[1].contains("+")));
        }

        /** A number that is struck out is no longer a number, so its row is refused. */
        CellFormat struck(boolean out) {
            return out && !date ? new CellFormat(false, " (struck out)") : this;
        }

        String show(BigDecimal number, boolean from1904) {
            if (Math.abs(number.scale()) > 400) {
                return number.toString();
            }
            double days = date ? number.doubleValue() : -1;
            if (days >= 0 && days < 110_000) {
                LocalDateTime time = Times.serial(from1904 ? days + DAYS_TO_1904 : days);
                return days < 1
                        ? DateTimeFormatter.ISO_LOCAL_TIME.format(time)
                        : time.toLocalTime().equals(LocalTime.MIDNIGHT)
                                ? time.toLocalDate().toString()
                                : time.toString();
            }
            BigDecimal shown = (suffix.equals("%") ? number.movePointRight(2) : number).round(SHOWN_DIGITS);
            return shown.setScale(Math.min(shown.scale(), 15), RoundingMode.HALF_EVEN)
                            .stripTrailingZeros()
                            .toPlainString()
                    + suffix;
        }
    }

    Sheets(ReadOptions options) {
        this.options = options;
    }

    /** The sheets to read, given whether each is visible. */
    List<String> chosen(Map<String, Boolean> visible) {
        List<String> wanted = options.sheets.stream().map(Text::fold).toList();
        for (String name : options.sheets) {
            if (visible.keySet().stream().map(Text::fold).noneMatch(Text.fold(name)::equals)) {
                throw new InvalidInput(
                        "has no sheet called " + Text.quoted(name) + "; it has " + Text.listed(visible.keySet()));
            }
        }
        List<String> chosen = new ArrayList<>();
        visible.forEach((name, shown) -> {
            boolean read = (wanted.isEmpty() ? shown : wanted.contains(Text.fold(name))) && !options.ignores(name);
            (read ? chosen : skipped).add(name);
        });
        return chosen;
    }

    List<String> skipped() {
        return List.copyOf(skipped);
    }

    /** Rows count from 1, and columns from 0. */
    void merge(String sheet, int column, long firstRow, long lastRow) {
        if (lastRow > firstRow && mergeCount < MOST_MERGES) {
            mergeCount += merges.computeIfAbsent(List.of(sheet, column), key -> new TreeMap<>())
                                    .put(firstRow, lastRow)
                            == null
                    ? 1
                    : 0;
        }
    }

    boolean mergedFromAbove(Row row, int column) {
        NavigableMap<Long, Long> spans = merges.get(List.of(String.valueOf(row.sheet()), column));
        Map.Entry<Long, Long> span = spans == null ? null : spans.lowerEntry(row.number());
        return span != null && span.getValue() >= row.number();
    }

    void hideRow(String sheet, long row) {
        if (row > 0 && row <= LAST_ROW) {
            hiddenRows.computeIfAbsent(sheet, key -> new BitSet()).set((int) row);
        }
    }

    void hideColumns(String sheet, int first, int last) {
        if (first >= 0 && first <= last && last < Rows.MOST_COLUMNS) {
            hiddenColumns.computeIfAbsent(sheet, key -> new BitSet()).set(first, last + 1);
        }
    }

    boolean hidden(Row row, int column) {
        BitSet rows = hiddenRows.get(row.sheet());
        BitSet columns = hiddenColumns.get(row.sheet());
        return (rows != null && row.number() > 0 && row.number() <= LAST_ROW && rows.get((int) row.number()))
                || (columns != null && columns.get(column));
    }

    /** The texts of a page's header or footer, without the codes for fonts and page numbers. */
    static List<String> printed(String margin) {
        return Stream.of(margin.split("&[LCR]", -1))
                .map(part -> part.replaceAll("&(\"[^\"]*\"|\\d+|K\\w{6}|[A-Z])", " "))
                .toList();
    }

    /** A spreadsheet starts a comment with a line that names who wrote it. */
    static String withoutAuthor(String comment) {
        return comment.replaceFirst("^[^:\\n]{1,40}:\\r?\\n", "");
    }

    /** Comments, text boxes and margins are read as notes under a sheet's last row. */
    static List<Row> asRows(Collection<String> notes, String sheet, long lastRow) {
        return notes.stream()
                .filter(note -> !note.isBlank())
                .map(note -> new Row(sheet, lastRow + 1, List.of("* " + text(note))))
                .toList();
    }

    static String text(String cell) {
        return Text.clean(cell.replace('\n', ' ').replace('\r', ' '));
    }

    static InvalidInput damaged() {
        return new InvalidInput("is a damaged or incomplete workbook; open it in a spreadsheet and save it again");
    }
}
