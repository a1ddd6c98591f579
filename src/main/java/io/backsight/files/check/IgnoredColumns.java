package io.backsight.files.check;

import io.backsight.files.plan.CellValues;
import io.backsight.files.table.Header;
import io.backsight.files.table.RowKinds;
import io.backsight.files.table.Series;
import io.backsight.files.table.TableLayout;
import io.backsight.files.value.Meaning;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Remarks;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Clause;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Heading.Role;
import io.backsight.files.wording.Subject;
import io.backsight.files.wording.Term;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Judges the columns that a plan ignores by what they hold, since no glossary has every header. One that behaves like
 * a flag, a kind of row, an initial level or a running total makes the file {@link Unclear}.
 */
final class IgnoredColumns {
    /** Derived: two figures that are each rounded to 0.1 mm. */
    private static final double ROUNDED = 0.11;

    private static final double EXACT = 1e-6;

    static final String REPLACED_OPTION =
            "the row the remark \"replaced\", or --replaced ignore if it has had its baseline action";

    private final ReadOptions options;
    private final CellValues values;
    private final ColumnWords flags;
    private final Remarks warnings;
    private final int sign;
    private final Map<String, Totals> totals = new LinkedHashMap<>();

    /** Whether the values have always been the steps of one other column. */
    private static final class Totals {
        int exact;
        int rounded;
        boolean contradicted;

        void step(double step, double value) {
            double miss = Math.abs(step - value);
            contradicted |= miss > ROUNDED;
            // A column that counts the rows steps by 1.
            if (Math.abs(value) > 2 * ROUNDED && Math.abs(step) != 1) {
                exact += miss < EXACT ? 1 : 0;
                rounded++;
            }
        }

        boolean shown() {
            return !contradicted && (exact > 0 || rounded > 2);
        }
    }

    /** {@code sign} is the file's: +1 where positive is down. */
    IgnoredColumns(ReadOptions options, CellValues values, ColumnWords flags, Remarks warnings, int sign) {
        this.sign = sign;
        this.warnings = warnings;
        this.options = options;
        this.values = values;
        this.flags = flags;
    }

    /** {@code before} is the point's last reading in the file. */
    void see(Taken now, @Nullable Taken before) {
        now.plan().layout().items().forEach(at -> refuseDirection(now, at));
        Series series = now.column().series();
        Taken above = before != null && before.underSameHeader(now) ? before : null;
        for (Map.Entry<Integer, Heading> beside : series.beside().entrySet()) {
            int at = beside.getKey();
            Heading heading = beside.getValue();
            String cell = now.row().cell(at);
            boolean figure = RowKinds.numeric(cell);
            boolean unknown = heading.role() == Role.OTHER || heading.role() == Role.LABEL;
            if ((unknown || heading.role() == Role.REMARK || heading.role() == Role.ITEM)
                    && at != now.plan().layout().unit()) {
                flags.see(now, at, heading);
            }
            if (unknown && above != null && !cell.equals(above.row().cell(at))) {
                refuseKinds(above, now, at, heading);
                if (figure) {
                    refuseNewInitial(above, now, at, heading);
                }
            }
            if (heading.role() == Role.REMARK && above != null && !values.missing(cell)) {
                refuseRestart(above, now, cell);
            }
            if (figure && (unknown || heading.role() == Role.VALUE) && mayBeChanges(now)) {
                followTotal(above, now, at);
                refuseRival(now, at, heading);
            }
        }
        if (now.plan().layout().kind() == TableLayout.Kind.DATES_ACROSS && mayBeChanges(now)) {
            followTotalAcross(now);
        }
    }

    /** Ground does not spring back to zero just where a label changes. Two quantities, or two points of one name, do. */
    private void refuseKinds(Taken above, Taken now, int at, Heading heading) {
        String was = above.row().cell(at);
        String is = now.row().cell(at);
        if (now.springsBack(above)
                && Math.min(now.mm(), above.mm()) < HistoryCheck.NEAR_ZERO_SHARE * Math.max(now.mm(), above.mm())
                && !(RowKinds.numeric(was) || RowKinds.numeric(is) || values.missing(was) || values.missing(is))
                && !heading.wording().has(Term.SIGNATURE)
                && !options.corrects) {
            if (heading.wording().has(Term.CIRCUMSTANCE) && !heading.wording().has(Term.PLACE)) {
                warnings.add(
                        "These spring back to near zero; check them",
                        now.step(above) + " at " + now.row().place());
                return;
            }
            throw new Unclear(
                    now.row().place() + ": " + now.step(above) + " where "
                            + now.header().name(at) + " goes from " + Text.quoted(was) + " to " + Text.quoted(is)
                            + ", so these may be two different things",
                    "--ignore " + now.header().name(at) + " if they are the same, or a file with only one");
        }
    }

    /** A remark beside a total that is back at zero tells of a new point, whatever its words. */
    void refuseRestart(Taken above, Taken now, String remark) {
        if (now.restarts(above) && options.replaced == null) {
            throw new Unclear(
                    now.row().place() + ": " + now.step(above) + " beside " + Text.quoted(remark)
                            + ", as if it had been replaced",
                    REPLACED_OPTION);
        }
    }

    /** A column that held the point's baseline, or the date of its installation, changes only if the point is new. */
    private void refuseNewInitial(Taken above, Taken now, int at, Heading heading) {
        Double baseline = now.point().baseline();
        Double was = values.number(above.row().cell(at));
        Double is = values.number(now.row().cell(at));
        boolean level = baseline != null
                && baseline != 0
                && now.column().meaning() != Meaning.CUMULATIVE
                && was != null
                && is != null
                && Math.abs(was - baseline) < EXACT
                // Or else it is the previous level, or a copy of this one.
                && !is.equals(value(above))
                && !was.equals(value(above));
        boolean installed =
                heading.wording().all(Term.INSTALLED).stream().anyMatch(word -> word.matches("install.*|埋 .|安 装"))
                        && RowKinds.numeric(above.row().cell(at))
                        && RowKinds.numeric(now.row().cell(at))
                        && heading.wording().only(Term.INSTALLED, Term.DATE, Term.TIME, Term.POINT)
                        && now.springsBack(above);
        if ((level || installed) && options.replaced == null) {
            throw new Unclear(
                    now.row().place() + ": " + now.header().name(at) + " changes for "
                            + now.point().id() + ", as if the point had been replaced",
                    REPLACED_OPTION);
        }
    }

    /** Beside "Settlement (mm)", figures in mm under words that are not understood may be the total. */
    private void refuseRival(Taken now, int at, Heading heading) {
        Heading chosen = now.column().series().heading();
        if (chosen.subject().form() == Subject.Form.MOVEMENT
                && now.plan().layout().kind() == TableLayout.Kind.READING_A_ROW
                && (heading.role() == Role.VALUE
                        ? heading.subject().form() == Subject.Form.CUMULATIVE
                                && !heading.strangeWords().isEmpty()
                        : !heading.subject().stated()
                                && heading.wording().has(Term.UNKNOWN)
                                && !Clause.ofOtherThings(heading.wording()))
                && heading.unit().equals(chosen.unit())
                && values.number(now.row().cell(at)) != null) {
            throw new Unclear(
                    now.header().name(at) + " is not understood, and could hold the reading as well as "
                            + Text.quoted(chosen.text()),
                    "--column with the header of the cumulative settlement");
        }
    }

    /** "Down" beside a signed value repeats its sign. Beside a bare size, or among other axes, it gives one. */
    private void refuseDirection(Taken now, int at) {
        int direction = TableLayout.direction(now.row().cell(at));
        if (direction != -sign || now.column().meaning() == Meaning.ELEVATION) {
            return;
        }
        Double value = values.number(now.cell());
        boolean axis = options.sign == 0 && now.plan().table().names.size() > 1;
        if (axis || (value != null && value > 0)) {
            String name = now.header().name(at);
            throw new Unclear(
                    now.row().place() + ": " + name + " says "
                            + Text.quoted(now.row().cell(at)) + " beside " + Text.brief(now.cell())
                            + ", though positive is " + (sign > 0 ? "down" : "up"),
                    "--positive " + (sign > 0 ? "up" : "down") + " if that is true of every row, or --ignore " + name
                            + " if the values carry their own signs");
        }
    }

    private boolean mayBeChanges(Taken now) {
        Subject.Form form = now.column().series().heading().subject().form();
        return options.values == null
                && options.column == null
                && form != Subject.Form.CUMULATIVE
                && now.column().meaning() != Meaning.ELEVATION;
    }

    /** From the row above, or from a column of previous totals. */
    private void followTotal(@Nullable Taken above, Taken now, int at) {
        Totals found = totals.computeIfAbsent(now.header().name(at), name -> new Totals());
        if (found.contradicted) {
            return;
        }
        Double total = values.number(now.row().cell(at));
        Double earlier = above == null ? null : values.number(above.row().cell(at));
        Double value = value(now);
        if (above != null && earlier != null && total != null && above.time().isAfter(now.time())) {
            // The newest row is first.
            Double later = value(above);
            value = later == null ? null : -later;
        }
        for (Map.Entry<Integer, Heading> beside : now.column().series().beside().entrySet()) {
            if (beside.getKey() != at
                    && beside.getValue().wording().has(Term.PREVIOUS)
                    && beside.getValue().subject().form() == Subject.Form.CUMULATIVE) {
                earlier = values.number(now.row().cell(beside.getKey()));
                value = value(now);
            }
        }

        if (earlier != null && total != null && value != null) {
            found.step(total - earlier, value);
        }
    }

    /** After dates across, a total is the last of them, or the last less the first. Any other total makes them changes. */
    private void followTotalAcross(Taken now) {
        var columns = now.plan().columns();
        if (columns.size() < 2 || !now.column().equals(columns.get(columns.size() - 1))) {
            return;
        }
        Header header = now.header();
        Double last = value(now);
        Double first = values.number(now.row().cell(columns.get(0).series().column()));
        for (int at = now.column().series().column() + 1; at < header.width(); at++) {
            Heading heading = header.get(at);
            Double total = values.number(now.row().cell(at));
            if (heading.role() == Role.VALUE
                    && heading.subject().form() == Subject.Form.CUMULATIVE
                    && heading.strangeWords().isEmpty()
                    && !options.ignores(heading.text())
                    && now.point().baseline() == null
                    && total != null
                    && last != null
                    && first != null) {
                Totals found = totals.computeIfAbsent(header.name(at), name -> new Totals());
                boolean agrees = Math.abs(total - last) <= ROUNDED
                        || Math.abs(total - first) <= ROUNDED
                        || Math.abs(Math.abs(total) - Math.abs(last - first)) <= ROUNDED;
                found.exact += agrees ? 0 : 1;
                found.contradicted |= agrees && Math.abs(total) > 3;
            }
        }
    }

    private @Nullable Double value(Taken taken) {
        return values.number(taken.cell());
    }

    /** Once every row has been seen. */
    void finish() {
        flags.finish();
        totals.forEach((name, found) -> {
            if (found.shown()) {
                throw new Unclear(
                        name + " looks like a running total, which would make the values only changes",
                        "--column " + name + " if it is, or else --values cumulative");
            }
        });
    }
}
