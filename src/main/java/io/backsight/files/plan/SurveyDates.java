package io.backsight.files.plan;

import io.backsight.files.table.Outline;
import io.backsight.files.table.Series;
import io.backsight.files.table.Table;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Text;
import io.backsight.files.value.Times;
import io.backsight.files.value.Unclear;
import io.backsight.files.value.WrittenTime;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Caption.Claim;
import io.backsight.files.wording.Caption.Dated;
import io.backsight.files.wording.Statement;
import io.backsight.files.wording.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds when a table with no column of dates was read, in its titles, its notes or its sheet's name. */
final class SurveyDates {
    private static final String OPTION = "--time with the date of the survey";
    private static final Pattern YEAR = Pattern.compile("(?<![\\w+.-])20\\d\\d(?![\\d+])");
    private static final Pattern MONTH_DAY = Pattern.compile("\\d{1,2}月\\d{1,2}[日号]?");

    private final ReadOptions options;
    private final Outline outline;
    private final Map<Table, Table> below = new HashMap<>();
    private final Map<Table, Statement<String>> found = new HashMap<>();

    SurveyDates(ReadOptions options, Outline outline) {
        this.options = options;
        this.outline = outline;
        outline.tables.stream()
                .filter(table -> table.above != null)
                .forEach(table -> below.putIfAbsent(table.above, table));
    }

    Statement<String> of(Table table) {
        return options.time != null
                ? new Statement<>(options.time, "--time")
                : found.computeIfAbsent(table, this::search);
    }

    /** Under the date of a survey, a column with one other date for each point is not when they were read. */
    void refuseRival(Table table, Series series) {
        if (series.name().column() < 0
                || !table.isOneSurvey()
                || options.timeColumn != null
                || table.header.get(series.date().column()).wording().has(Term.SURVEY, Term.READING, Term.THIS)) {
            return;
        }
        List<String> own = table.firstRows.stream()
                .map(series.date()::of)
                .filter(time -> Times.parse(time) != null)
                .toList();
        for (Dated titled : dated(table, false)) {
            // A date with no label may be that of the report, some days after its readings.
            int days = titled.claim() == Claim.SURVEY ? 1 : 31;
            if (titled.claim().compareTo(Claim.PLAIN) >= 0
                    && !own.isEmpty()
                    && own.stream()
                            .allMatch(time -> (titled.claim() == Claim.SURVEY || isBefore(time, titled.time()))
                                    && daysApart(time, titled.time()) > days)
                    && dated(table, false).size() == 1) {
                String name = table.header.name(series.date().column());
                throw new Unclear(
                        titled.source() + " and the column " + name + " give different dates",
                        "--time-column " + name + " if the column is right, or else --ignore " + name);
            }
        }
    }

    private Statement<String> search(Table table) {
        Table top = table;
        while (top.above != null) {
            top = top.above;
        }
        List<Dated> dates = new ArrayList<>();
        Table next = below.get(table);
        if (next != null
                && dated(top, false).isEmpty()
                && !dated(last(table), true).isEmpty()) {
            // Each table has its date under it, where it looks like a title of the next.
            dates.addAll(dated(next, false));
        } else if (table.above == null
                || !dated(top, false).isEmpty()
                || dated(table, true).isEmpty()) {
            for (Table at = table; at != null && dates.isEmpty(); at = at.above) {
                dates.addAll(dated(at, false));
            }
        }
        // A plain date under a table is as likely that of a signature.
        boolean titled = dates.stream().anyMatch(date -> date.claim() != Claim.UNKNOWN);
        dated(table, true).stream()
                .filter(date -> !titled || date.claim() == Claim.SURVEY)
                .forEach(dates::add);
        Dated ofSheet = sheetDate(table);
        Claim best =
                dates.stream().map(Dated::claim).max(Comparator.naturalOrder()).orElse(Claim.UNKNOWN);
        if (ofSheet != null && best.compareTo(Claim.PLAIN) < 0) {
            return new Statement<>(ofSheet.time(), ofSheet.source());
        } else if (dates.isEmpty()) {
            throw new Unclear(
                    table.header.first().place() + ": no column or title gives the date of the survey",
                    "--time, or head a column \"time\""
                            + (table.sheet() == null ? "" : ", or choose another sheet with --sheet"));
        } else if (best == Claim.UNKNOWN) {
            throw new Unclear(dates.get(0).source() + " has a date that may not be the survey's", OPTION);
        }
        List<Dated> rivals = new ArrayList<>(
                dates.stream().filter(date -> date.claim() == best).toList());
        if (ofSheet != null && table.above == null && next == null) {
            rivals.add(ofSheet);
        }
        Dated chosen = rivals.stream()
                .filter(date -> date.time().contains(":"))
                .findFirst()
                .orElse(rivals.get(0));
        for (Dated other : rivals) {
            if (!agree(chosen.time(), other.time())) {
                throw new Unclear(
                        chosen.source() + " gives " + chosen.time() + ", and " + other.source() + " gives "
                                + other.time(),
                        OPTION);
            }
        }
        return new Statement<>(chosen.time(), chosen.source());
    }

    private Table last(Table table) {
        Table last = table;
        for (Table next = table; next != null; next = below.get(next)) {
            last = next;
        }
        return last;
    }

    private static List<Dated> dated(Table table, boolean notes) {
        return table.titles().stream()
                .filter(caption -> caption.note() == notes)
                .flatMap(caption -> caption.dates().stream())
                .toList();
    }

    /** The same day, at the same time of day if both have one. */
    private static boolean agree(String one, String other) {
        long clock = Objects.requireNonNull(Times.parse(other)).nanos();
        return daysApart(one, other) == 0
                && (clock == 0
                        || clock == Objects.requireNonNull(Times.parse(one)).nanos());
    }

    /** The fewest, in any order of day and month. */
    private static long daysApart(String one, String other) {
        return days(one)
                .flatMap(a -> days(other).map(b -> Math.abs(a - b)))
                .min(Long::compare)
                .orElseThrow();
    }

    private static boolean isBefore(String one, String other) {
        return days(one).allMatch(a -> days(other).allMatch(b -> a < b));
    }

    private static Stream<Long> days(String time) {
        WrittenTime written = Objects.requireNonNull(Times.parse(time));
        return written.orders().stream()
                .map(order -> written.local(order).toLocalDate().toEpochDay());
    }

    /** A sheet may be called 20260313, or 3月13日 or 13 Mar with the year in a title. */
    private @Nullable Dated sheetDate(Table table) {
        if (table.sheet() == null) {
            return null;
        }
        Caption name = table.captions.get(0);
        String text = Text.fold(name.line());
        List<String> years = Stream.concat(table.titles().stream(), outline.elsewhere.stream())
                .filter(caption -> !caption.has(Term.INSTALLED, Term.INITIAL, Term.START, Term.PREVIOUS))
                .flatMap(caption -> YEAR.matcher(caption.line()).results())
                .map(MatchResult::group)
                .distinct()
                .toList();
        String whole = text.matches("20\\d{6}")
                ? text
                : years.size() != 1
                        ? ""
                        : MONTH_DAY.matcher(text).matches()
                                ? years.get(0) + "年" + text
                                : text.matches("\\d{1,2}[ -]?[a-z]{3,9}|[a-z]{3,9}[ -]?\\d{1,2}")
                                        ? text + " " + years.get(0)
                                        : "";
        return Times.parse(whole) != null
                ? new Dated(whole, Claim.PLAIN, name.source())
                : name.dates().size() == 1 ? name.dates().get(0) : null;
    }
}
