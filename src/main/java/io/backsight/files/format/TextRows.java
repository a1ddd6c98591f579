package io.backsight.files.format;

import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.model.InvalidInput;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Delimited text. */
final class TextRows implements Rows {
    /** The comma comes after those that a file with decimal commas would use. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', '，', '；', ' ');

    private static final Set<String> INFLUX_ANNOTATIONS = Set.of("#group", "#datatype", "#default");
    private static final Pattern COMMA_IN_HEADER = Pattern.compile(",\\p{L}");
    private static final int LONGEST_ROW = 1 << 20;
    private static final int SAMPLED_LINES = 200;

    private final Input input;
    private final Charset charset;
    private final char delimiter;
    private final boolean toa5;

    /** Whether a whole pass has found no quotation mark, so that each line is a row. */
    private volatile boolean unquoted;

    TextRows(Input input, Charset charset, char delimiter, boolean toa5) {
        this.input = input;
        this.charset = charset;
        this.delimiter = delimiter;
        this.toa5 = toa5;
    }

    Charset charset() {
        return charset;
    }

    @Override
    public char delimiter() {
        return delimiter;
    }

    static TextRows of(Input input, Charset charset, String sample, Predicate<Row> header) {
        if (sample.chars().filter(c -> c > 0 && c < '\t').count() > 8 + sample.length() / 200) {
            throw new InvalidInput("is not text, JSON or a workbook");
        }
        List<String> lines = sample.lines()
                .filter(line -> !line.isBlank())
                .limit(SAMPLED_LINES)
                .toList();
        String first = lines.isEmpty() ? "" : lines.get(0).replace("\"", "");
        boolean toa5 = first.startsWith("TOA5");
        if (first.matches("(?i)sep=[\t;|,].*")) {
            return new TextRows(
                    input,
                    charset,
                    first.charAt(4),
                    lines.size() > 1 && lines.get(1).matches("\"?TOA5.*"));
        }
        List<Character> common = new ArrayList<>();
        List<Character> rare = new ArrayList<>();
        for (char delimiter : DELIMITERS) {
            long using =
                    lines.stream().filter(line -> line.indexOf(delimiter) >= 0).count();
            if (using > 0) {
                (using * 2 > lines.size() && delimiter != ' ' ? common : rare).add(delimiter);
            }
        }
        // Under "Ref,Level,Total", a title that starts "Date of" is no header with spaces between its cells.
        if (common.contains(',')
                && lines.stream().anyMatch(line -> COMMA_IN_HEADER.matcher(line).find())) {
            rare.remove(Character.valueOf(' '));
        }
        common.addAll(rare);
        for (char delimiter : common) {
            TextRows rows = new TextRows(input, charset, delimiter, toa5);
            if (lines.stream().anyMatch(line -> rows.isHeader(line, header))) {
                return rows;
            }
        }
        return new TextRows(input, charset, common.isEmpty() ? ',' : common.get(0), toa5);
    }

    private boolean isHeader(String line, Predicate<Row> header) {
        List<Row> rows = new ArrayList<>();
        try {
            parse(new StringReader(line), rows::add);
        } catch (InvalidInput | IOException openQuote) {
            // A header cell may hold a line break.
            rows.add(new Row(
                    null, 1, List.of(line.replace("\"", "").split(Pattern.quote(String.valueOf(delimiter)), 100))));
        }
        return rows.stream().anyMatch(header);
    }

    @Override
    public String description() {
        String separators = switch (delimiter) {
            case '\t' -> "tabs";
            case ';', '；' -> "semicolons";
            case '|' -> "bars";
            case ' ' -> "spaces";
            default -> "commas";
        };
        return (toa5 ? "a Campbell TOA5 table" : "text separated by " + separators) + ", in " + Encodings.name(charset);
    }

    @Override
    public void forEach(Consumer<Row> out) throws IOException {
        // TOA5's first line names the logger, its program and its table, and says nothing of the values.
        Consumer<Row> rows = row -> {
            String first = row.cell(0);
            if (!(toa5 && first.equals("TOA5")) && !(first.startsWith("#") && INFLUX_ANNOTATIONS.contains(first))) {
                out.accept(row);
            }
        };
        try (BufferedReader reader = Encodings.reader(input, charset)) {
            if (unquoted) {
                split(reader, rows);
            } else {
                unquoted = !parse(reader, rows);
            }
        }
    }

    /** Gives the rows that {@link #parse} would, in a fraction of its time. */
    private void split(BufferedReader reader, Consumer<Row> out) throws IOException {
        long number = 0;
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            List<String> cells = new ArrayList<>();
            for (int from = 0; from <= line.length(); ) {
                int next = line.indexOf(delimiter, from);
                int to = next < 0 ? line.length() : next;
                cells.add(cell(line.substring(from, to)));
                from = to + 1;
            }
            out.accept(new Row(null, ++number, delimiter == ' ' ? aligned(cells) : cells));
        }
    }

    @Override
    public boolean fromLogger() {
        return toa5;
    }

    @Override
    public boolean endsOpen() throws IOException {
        for (byte last : input.tail(charset.name().startsWith("UTF-16") ? 2 : 1)) {
            if (last == '\n' || last == '\r' || last == '"') {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the text has a quotation mark. */
    private boolean parse(Reader reader, Consumer<Row> out) throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                .setTrailingData(true)
                .get();
        Bounded bounded = new Bounded(reader);
        long line = 1;
        try (CSVParser parser = CSVParser.parse(bounded, format)) {
            for (CSVRecord record : parser) {
                Rows.checkSize(line, record.size());
                long next = parser.getCurrentLineNumber() + 1;
                String[] cells = record.values();
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = cell(next > line + 1 ? joined(cells[i], line, cells.length) : cells[i]);
                }
                List<String> list = Arrays.asList(cells);
                out.accept(new Row(null, line, delimiter == ' ' ? aligned(list) : list));
                bounded.unused = 0;
                line = next;
            }
            return bounded.quoted;
        } catch (UncheckedIOException e) {
            if (bounded.unused <= LONGEST_ROW && !(e.getCause() instanceof org.apache.commons.csv.CSVException)) {
                throw e;
            }
            throw new InvalidInput("row " + line + ": "
                    + (bounded.unused > LONGEST_ROW ? "is longer than a million characters, or " : "")
                    + "opens a quotation mark that is never closed");
        }
    }

    /** Runs of spaces are one separator, and a unit in brackets belongs to the word before it. */
    private static List<String> aligned(List<String> words) {
        List<String> cells = new ArrayList<>();
        for (String word : words) {
            if (!cells.isEmpty() && word.matches("[(\\[]\\D+")) {
                cells.add(cells.remove(cells.size() - 1) + " " + word);
            } else if (!word.isEmpty()) {
                cells.add(word);
            }
        }
        return cells;
    }

    /** Exports write ="007" to keep a spreadsheet from changing it. */
    private static String cell(String raw) {
        // A HOBO logger puts its serial numbers in each header.
        String cell = Text.clean(raw.contains("(LGR S/N") ? raw.replaceFirst("\\(LGR S/N.*", "") : raw);
        boolean formula = cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"");
        return formula ? cell.substring(2, cell.length() - 1).trim() : cell;
    }

    /** Two stray quotation marks would otherwise swallow the rows between them. */
    private String joined(String cell, long line, int columns) {
        boolean swallows = cell.lines()
                .skip(1)
                .anyMatch(inner -> inner.chars().filter(c -> c == delimiter).count() >= Math.max(1, columns - 1)
                        && inner.chars().anyMatch(Character::isDigit));
        if (swallows && columns > 1) {
            throw new InvalidInput("row " + line + ": a quotation mark takes in the rows below it; close or remove it");
        }
        return cell.replaceAll("[\r\n]+", " ");
    }

    /** Stops a row that never ends before it fills the memory. */
    private static final class Bounded extends FilterReader {
        private int unused;
        private boolean quoted;

        Bounded(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            unused += Math.max(read, 0);
            for (int i = 0; i < read && !quoted; i++) {
                quoted = buffer[offset + i] == '"';
            }
            if (unused > LONGEST_ROW) {
                throw new IOException("the row is too long");
            }
            return read;
        }
    }
}
