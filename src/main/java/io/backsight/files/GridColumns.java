package io.backsight.files;

import io.backsight.files.table.Header;
import io.backsight.files.table.RowKinds;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.value.Units;
import io.backsight.files.wording.Heading;
import io.backsight.model.InvalidInput;
import io.backsight.site.Unit;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Knows the columns that hold coordinates, in a table of points or an alignment's. */
final class GridColumns {
    /** Who did what, a label, a page's number or a sentence. "North pier" and "Stud by door" may be ids. */
    private static final Pattern FOOTER = Pattern.compile("(?i)(\\w+ed|drawn)( (by|on)\\b.*|:.*)|[\\p{L} ]+:( .*)?"
            + "|\\p{IsHan}+:.*|page \\d+( of \\d+)?|end of \\w+|(\\S+ +){6}.*|.*。");

    private static final Pattern IN_METRES = Pattern.compile("(.*\\d) ?m");
    private static final Pattern METRES = Pattern.compile("[(\\[]?m[)\\]]?");

    private GridColumns() {}

    /** Design programs write the unit after each length, as in 2+400.000m. */
    static String withoutMetres(String cell) {
        Matcher length = IN_METRES.matcher(cell);
        return length.matches() ? length.group(1) : cell;
    }

    /** Whether a row only says "m", under columns that are in metres anyway. A row of #N/A alone is a place that is lost. */
    static boolean isUnitsRow(Row row, IntPredicate inMetres) {
        return !row.cells().stream().allMatch(Numbers::missing)
                && IntStream.range(0, row.cells().size())
                        .allMatch(i -> Numbers.missing(row.cell(i))
                                || (inMetres.test(i)
                                        && METRES.matcher(row.cell(i)).matches()));
    }

    /** A header as one word, without its unit. */
    static String spelling(Heading heading) {
        return heading.words().replaceAll("[ ._-]", "");
    }

    /** {@code easting} or {@code northing}; null for any other column. */
    static @Nullable String key(Heading heading) {
        String word = spelling(heading);
        if (word.matches("lat(itude)?|lon(g|gitude)?|lng|经度|纬度")) {
            throw new InvalidInput(Text.quoted(heading.text())
                    + " is in degrees; give eastings and northings in the site's grid, in metres");
        }
        // Chinese surveys call the northing X.
        String key = word.matches("[xy]?east(ings?)?[xy]?|e|东坐标[ye]?|横坐标y?|[ye]坐标|坐标[ye]")
                ? "easting"
                : word.matches("[xy]?north(ings?)?[xy]?|n|北坐标[xn]?|纵坐标x?|[xn]坐标|坐标[xn]") ? "northing" : null;
        if (key != null) {
            requireMetres(heading);
        }
        return key;
    }

    /** Whether a column beside coordinates says nothing that a forecast or an alarm could depend on. */
    static boolean describes(Heading heading) {
        return spelling(heading)
                .matches(
                        "z|h|rl|(ground|point)?(level|elevation)|高程|(feature)?code|(raw|full)?desc(ription)?|location|address|street|building|installed|位置");
    }

    /** Whether a row under the header is a comment or a footer. A spreadsheet's error starts with # too, and is neither. */
    static boolean isNote(Row row) {
        String first =
                row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
        return (row.cell(0).startsWith("#") && (row.filled() == 1 || !first.matches("#(N/A|[A-Z/0]+[!?]|#{2,})")))
                || (row.filled() == 1 && RowKinds.totals(row.cell(0)))
                || (row.cells().stream().noneMatch(Numbers::looksLike)
                        && FOOTER.matcher(first).matches());
    }

    static void requireMetres(Heading heading) {
        if (!heading.unit().isEmpty() && Units.named(heading.unit()) != Unit.M) {
            throw new InvalidInput(Text.quoted(heading.text()) + " must be in metres");
        }
    }

    /** Nothing in a table shows which of X and Y is north, and the wrong guess would mirror the site without a sign. */
    static void refuseXAndY(Header header) {
        if (header.headings().stream().map(GridColumns::spelling).toList().containsAll(List.of("x", "y"))) {
            throw new InvalidInput("X is the easting in some countries and the northing in others, so the axes could be"
                    + " swapped; head the columns easting and northing");
        }
    }
}
