package io.backsight.files.format;

import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Row;
import io.backsight.model.InvalidInput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A file of any format as rows of text, which can be gone through more than once. */
public interface Rows {
    int MOST_ROWS = 20_000_000;
    int MOST_COLUMNS = 16_384;

    /** {@code header} tells a header row, which helps to choose between delimiters. */
    static Rows of(Input input, ReadOptions options, Predicate<Row> header) throws IOException {
        byte[] head = input.head(8);
        if (Encodings.starts(head, 'P', 'K', 3, 4)) {
            return new XlsxRows(input, new Sheets(options));
        } else if (Encodings.starts(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            return new XlsRows(input, new Sheets(options));
        }
        Charset charset = Encodings.of(input, options.encoding);
        String sample = Encodings.sample(input, charset);
        OtherFormats.refuseText(sample);
        if (JsonRows.recognises(sample)) {
            return new JsonRows(input, charset);
        } else if (AgsRows.recognises(sample)) {
            return new AgsRows(input, charset);
        }
        return GsiRows.recognises(sample) ? new GsiRows(input, charset) : TextRows.of(input, charset, sample, header);
    }

    /** Such as "CSV in UTF-8". */
    String description();

    /** What separates cells, or 0 where nothing does. */
    default char delimiter() {
        return 0;
    }

    /** The sheets that are not read. */
    default List<String> skipped() {
        return List.of();
    }

    /** Whether a cell is the lower part of a merged one. This is known once the rows have been gone through. */
    default boolean mergedFromAbove(Row row, int column) {
        return false;
    }

    /** Whether a workbook hides a cell's row or its column. This too is known once the rows have been gone through. */
    default boolean hidden(Row row, int column) {
        return false;
    }

    /** Whether a logger wrote it, which it does unattended. */
    default boolean fromLogger() {
        return false;
    }

    /** Whether the last row has no end of line, and so may have been cut. */
    default boolean endsOpen() throws IOException {
        return false;
    }

    /** Whether the format lists a survey's other points too, such as its benchmarks. */
    default boolean listsOtherPoints() {
        return false;
    }

    void forEach(Consumer<Row> out) throws IOException;

    /** The rows that hold anything, of a table that is small by nature. */
    static List<Row> all(Rows rows, int most, String what) throws IOException {
        List<Row> all = new ArrayList<>();
        long[] size = {0};
        rows.forEach(row -> {
            if (row.filled() > 0) {
                all.add(row);
                size[0] += row.cells().stream()
                        .mapToLong(cell -> 8 + cell.length())
                        .sum();
            }
            if (all.size() > most || size[0] > 500L * most) {
                throw new InvalidInput("is too large for " + what + ", which has at most " + most + " short rows");
            }
        });
        return all;
    }

    static void checkSize(long row, int columns) {
        if (row > MOST_ROWS) {
            throw new InvalidInput("has more than " + MOST_ROWS + " rows; split it");
        } else if (columns > MOST_COLUMNS) {
            throw new InvalidInput("row " + row + " has more than " + MOST_COLUMNS + " columns");
        }
    }
}
