package io.backsight.files.table;

import io.backsight.files.table.Series.Where;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Row;
import io.backsight.files.value.Times;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Heading.Role;
import io.backsight.files.wording.Term;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns that say when a row was read: a date, and a time of day or −1. */
record TimeColumns(Where date, int clock) {
    static final TimeColumns NONE = new TimeColumns(Where.always(""), -1);
    private static final String OPTION = "--time-column with the header of the survey's date, or --time";

    /**
     * @param strict whether the rows are points, so that a date beside one may be that of its installation
     * @throws Unclear if two columns could be the date, or the only one has a header that is not understood
     */
    static TimeColumns among(List<Integer> columns, Header header, Row first, boolean strict, ReadOptions options) {
        List<Integer> headed = columns.stream()
                .filter(i -> header.get(i).role() == Role.DATE || header.get(i).role() == Role.TIME)
                .toList();
        List<Integer> clocks = headed.stream()
                .filter(i -> isClock(header.get(i), first.cell(i), headed.size() > 1))
                .toList();
        int clock = clocks.isEmpty() ? -1 : clocks.get(0);
        if (options.timeColumn != null) {
            List<Integer> named = header.called(options.timeColumn).stream()
                    .filter(columns::contains)
                    .toList();
            if (!named.isEmpty()) {
                return new TimeColumns(Where.in(named.get(0)), named.get(0) == clock ? -1 : clock);
            }
        }
        List<Integer> dates = headed.stream().filter(i -> !clocks.contains(i)).toList();
        dates = preferred(dates, i -> Times.parse(first.cell(i)) != null);
        if (dates.stream().allMatch(i -> header.get(i).words().equals("day") && Times.parse(first.cell(i)) == null)) {
            dates = unheaded(columns, header, first, strict, options);
        }
        // A date beside a whole time is only its date again.
        dates = dates.stream().anyMatch(i -> header.get(i).role() == Role.TIME) && sameDay(dates, first)
                ? preferred(dates, i -> first.cell(i).contains(":"))
                : dates;
        dates = preferred(dates, i -> header.get(i).wording().has(Term.SURVEY, Term.READING, Term.THIS));
        if (dates.size() == 1 && !header.get(dates.get(0)).wording().has(Term.SURVEY, Term.READING, Term.THIS)) {
            // Beside a bare "Date", any dates that are not said to be of another occasion are its rivals.
            Stream<Integer> rivals = columns.stream()
                    .filter(i -> !headed.contains(i) && Times.written(first.cell(i)) != null)
                    .filter(i -> !header.get(i).otherOccasion() && header.get(i).role() != Role.REMARK);
            int bare = dates.get(0);
            dates = Stream.concat(dates.stream(), rivals.filter(i -> !sameDay(List.of(bare, i), first)))
                    .toList();
        }
        dates = preferred(dates, i -> !header.get(i).zones(ZoneOffset.UTC, "").isEmpty());
        boolean agree = dates.stream().map(first::cell).distinct().count() <= 1
                || dates.stream()
                        .allMatch(i -> !header.get(i).zones(ZoneOffset.UTC, "").isEmpty());
        if (!agree) {
            throw new Unclear(
                    dates.stream().map(header::name).collect(Collectors.joining(" and "))
                            + " could each be the date of the reading",
                    OPTION.replace(", or --time", ""));
        }
        return new TimeColumns(dates.isEmpty() ? NONE.date : Where.in(dates.get(0)), clock);
    }

    private static boolean isClock(Heading heading, String cell, boolean besideAnother) {
        // An epoch is the number of a survey, if it is not a whole time.
        boolean rest =
                besideAnother && Times.parse(cell) == null && !heading.words().equals("epoch");
        return heading.role() == Role.TIME && (Times.clock(cell) || rest);
    }

    private static boolean sameDay(List<Integer> dates, Row first) {
        return dates.stream()
                        .map(i -> Times.parse(first.cell(i)))
                        .map(time -> time == null ? List.of() : List.of(time.first(), time.second(), time.third()))
                        .distinct()
                        .count()
                == 1;
    }

    private static List<Integer> unheaded(
            List<Integer> columns, Header header, Row first, boolean strict, ReadOptions options) {
        List<Integer> dated = columns.stream()
                .filter(i -> Times.written(first.cell(i)) != null
                        && !header.get(i).otherOccasion()
                        && header.get(i).role() != Role.REMARK)
                .toList();
        List<Integer> understood = dated.stream()
                .filter(i -> header.get(i)
                        .wording()
                        .only(Term.SURVEY, Term.READING, Term.DATE, Term.TIME, Term.REPORT, Term.END, Term.POINT))
                .toList();
        if (strict && understood.isEmpty() && !dated.isEmpty() && options.time == null) {
            throw new Unclear(
                    header.name(dated.get(0)) + " holds dates, and may not be when the points were read",
                    "--time-column " + header.name(dated.get(0)) + " if it is, or else --ignore "
                            + header.name(dated.get(0)));
        }
        return strict || !understood.isEmpty() ? understood : dated;
    }

    private static List<Integer> preferred(List<Integer> columns, IntPredicate better) {
        List<Integer> chosen = columns.stream().filter(better::test).toList();
        return chosen.isEmpty() ? columns : chosen;
    }

    /** These columns, with the date of the block to the left where they have none. */
    TimeColumns after(TimeColumns left) {
        return date.column() >= 0 ? this : new TimeColumns(left.date, clock < 0 ? left.clock : clock);
    }
}
