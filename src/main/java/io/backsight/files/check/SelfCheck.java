package io.backsight.files.check;

import io.backsight.files.plan.CellValues;
import io.backsight.files.plan.Flags;
import io.backsight.files.plan.ReadingPlan;
import io.backsight.files.plan.ReadingPlan.Column;
import io.backsight.files.table.Header;
import io.backsight.files.table.RowKinds;
import io.backsight.files.table.Table;
import io.backsight.files.table.TableLayout;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Remarks;
import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Heading.Role;
import io.backsight.site.Point;
import io.backsight.site.Reading;
import io.backsight.site.Site;
import io.backsight.site.Unit;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares a file with itself and with the site, as it is read on trial. A file that contradicts its plan is {@link Unclear}. */
public final class SelfCheck {
    /** Chosen: the most by which two columns or two sheets may differ through rounding. */
    static final double ROUNDING_MM = 0.5;

    /** Chosen: a usual limit on a day's movement, and so the most by which one sheet plainly goes on from another. */
    private static final double JOINS_MM = 3;

    private final Site site;
    private final ReadOptions options;
    private final boolean fromLogger;
    private final Set<String> unread;
    private final LevelColumns levels;
    private final IgnoredColumns ignored;
    private final Markers markers;
    private final TotalRows totals;
    private final Remarks warnings = new Remarks();
    private final Map<String, Seen> points = new LinkedHashMap<>();

    private long readings;
    private long conflicts;
    private String firstConflict = "";
    private double largestUnitless;
    private long unitless;
    private boolean thousandths;
    private boolean plainValues;

    /** What is remembered of one point. */
    private static final class Seen {
        final Trace trace = new Trace();

        @Nullable
        Source last;

        @Nullable
        Source other;

        @Nullable
        Taken taken;
    }

    /** A run of a point's rows in one column, with the last of them and the times that they span. */
    private record Source(ReadingPlan plan, Column column, Row row, Instant from, Instant to) {}

    /** A logger's file is a feed, so what only looks odd does not stop it. */
    public SelfCheck(
            Site site,
            ReadOptions options,
            CellValues values,
            Flags flags,
            boolean fromLogger,
            List<Row> textRows,
            Set<String> unread) {
        this.site = site;
        this.options = options;
        this.fromLogger = fromLogger;
        this.unread = unread;
        levels = new LevelColumns(site, options, values);
        ignored = new IgnoredColumns(
                options,
                values,
                new ColumnWords(flags, warnings),
                warnings,
                options.sign == 0 ? site.sign() : options.sign);
        totals = new TotalRows(options.values == null ? textRows : List.of(), values);
        markers = new Markers(!fromLogger, warnings, unread);
    }

    /** {@code earlierMm} is what an earlier row gave for the same point and time, if one did. */
    public void see(
            ReadingPlan plan,
            Column column,
            Row row,
            Point point,
            Reading reading,
            double mm,
            @Nullable Double earlierMm) {
        Seen seen = points.computeIfAbsent(point.id(), id -> new Seen());
        Instant time = reading.time();
        Source last = seen.last;
        boolean sameRun = last != null
                && last.plan.equals(plan)
                && (plan.layout().kind() != TableLayout.Kind.POINTS_ACROSS || last.column.equals(column));
        if (last != null && !sameRun && !origin(last.plan).equals(origin(plan))) {
            seen.other = last;
        }
        boolean conflict = earlierMm != null && Math.abs(earlierMm - mm) > ROUNDING_MM;
        if (last != null && !options.corrects) {
            refuseRivals(last, seen.other, plan, row, point, time, conflict, earlierMm != null);
        }
        readings++;
        if (conflict && conflicts++ == 0) {
            firstConflict = row.place() + " gives " + point.id() + " a second value for one time";
        }
        Taken taken = new Taken(plan, column, row, point, time, mm);
        markers.see(taken);
        if (!fromLogger) {
            ignored.see(taken, seen.taken);
            if (!unread.isEmpty() && seen.taken != null && taken.restarts(seen.taken)) {
                Taken before = seen.taken;
                unread.stream()
                        .filter(note -> note.contains(point.id()))
                        .forEach(note -> ignored.refuseRestart(before, taken, note));
            }
            totals.see(taken);
        }
        levels.see(taken, seen.taken, point.movementMm(reading.value(), reading.unit()));
        if (seen.taken != null && !sameRun) {
            refuseUnjoined(seen.taken, taken);
        }
        seen.taken = taken;
        if (reading.unit() == null
                && point.unit() == Unit.MM
                && point.baseline() == null
                && point.probe().kind().vertical()) {
            unitless += mm == 0 ? 0 : 1;
            largestUnitless = Math.max(largestUnitless, Math.abs(mm));
            thousandths |= largestUnitless < 1 && Math.abs(mm * 100 - Math.rint(mm * 100)) > 0.01;
            plainValues |= column.series().heading().words().equals("value");
        }

        seen.last = sameRun && last != null
                ? new Source(
                        plan,
                        column,
                        row,
                        time.isBefore(last.from) ? time : last.from,
                        time.isAfter(last.to) ? time : last.to)
                : new Source(plan, column, row, time, time);
        seen.trace.add(time, mm, mm != point.movementMm(reading.value(), reading.unit()));
    }

    /** Tables with the same origin are parts of one record, such as a sheet for each day. */
    private static List<Object> origin(ReadingPlan plan) {
        return List.of(
                isDaily(plan) ? "" : String.valueOf(plan.table().sheet()),
                plan.item(),
                plan.columns().get(0).meaning());
    }

    private void refuseRivals(
            Source last,
            @Nullable Source other,
            ReadingPlan plan,
            Row row,
            Point point,
            Instant time,
            boolean conflict,
            boolean again) {
        if (other != null && !origin(other.plan).equals(origin(plan))) {
            boolean overlaps =
                    !again && options.sheets.isEmpty() && time.isAfter(other.from) && time.isBefore(other.to);
            if (conflict || overlaps) {
                throw new Unclear(
                        other.row.place() + " and " + row.place() + " are in different tables, and give " + point.id()
                                + " different values for the same " + (conflict ? "time" : "days"),
                        "--sheet with those that hold its settlement, or --corrects if the later corrects the earlier");
            }
        }
        int section = plan.layout().section();
        Header header = plan.table().header;
        List<Integer> differing = !last.plan.equals(plan)
                ? List.of()
                : section >= 0
                                && !row.cell(section).isEmpty()
                                && !last.row.cell(section).isEmpty()
                                && !row.cell(section).equals(last.row.cell(section))
                                && !row.cell(section).equals(point.section())
                        ? List.of(section)
                        : conflict && last.to.equals(time)
                                ? header.where(i -> header.get(i).role() == Role.OTHER
                                        && !row.cell(i).equals(last.row.cell(i))
                                        && !RowKinds.numeric(row.cell(i)))
                                : List.of();
        if (!differing.isEmpty()) {
            int label = differing.get(0);
            throw new Unclear(
                    row.place() + ": " + header.name(label) + " has both " + Text.quoted(last.row.cell(label)) + " and "
                            + Text.quoted(row.cell(label)) + " for " + point.id()
                            + ", which may be two different things",
                    "a file with only one, or --corrects if they are the same");
        }
    }

    /**
     * A sheet that goes on from another joins it. Sheets with like names, such as "Week 10" and "Week 11", may have a
     * collapse between them, but the ground does not spring back.
     */
    private void refuseUnjoined(Taken before, Taken now) {
        Table one = before.plan().table();
        Table other = now.plan().table();
        if (Objects.equals(one.sheet(), other.sheet())
                || !options.sheets.isEmpty()
                || options.corrects
                || isDaily(before.plan())
                || isDaily(now.plan())) {
            return;
        }
        boolean alike = one.captions.get(0).stem().equals(other.captions.get(0).stem());
        if (now.springsBack(before) || (!alike && Math.abs(now.mm() - before.mm()) > JOINS_MM)) {
            throw new Unclear(
                    now.step(before) + " between sheets " + Text.quoted(String.valueOf(one.sheet())) + " and "
                            + Text.quoted(String.valueOf(other.sheet()))
                            + ", so they may hold two quantities, or two points of one name",
                    "--sheet with each sheet that holds its settlement");
        }
    }

    private static boolean isDaily(ReadingPlan plan) {
        return plan.table().sheet() == null
                || (plan.layout().series().get(0).date().column() < 0
                        && plan.layout().kind() != TableLayout.Kind.DATES_ACROSS)
                || !plan.table().captions.get(0).dates().isEmpty();
    }

    /** Once every row has been seen. Returns what a person should confirm. */
    public List<String> finish() {
        levels.finish();
        ignored.finish();
        totals.finish(warnings);
        markers.finish();
        if (conflicts > 1 && conflicts * 3 > readings && !options.corrects) {
            throw new Unclear(
                    firstConflict + ", as do " + (conflicts - 1) + " more, so the rows may hold two quantities",
                    "a file with only one, or --corrects if the later values correct the earlier");
        }
        boolean metres = unitless > 0 && thousandths && largestUnitless < Math.min(0.1, site.noiseMm() / 3);
        String cause = "no unit is given, and every value is under 0.1, which looks like metres";
        if (metres && !plainValues) {
            throw new Unclear(cause, "--unit m or --unit mm");
        }
        return metres && unitless > 1 ? List.of("Check the unit: " + cause + ".") : List.of();
    }

    /** A warning if every point ends in heave, as a note on the sign that was missed would make it. Ground can do that too. */
    public List<String> allHeave() {
        double[] last = points.entrySet().stream()
                .filter(seen -> Objects.requireNonNull(site.points().get(seen.getKey()))
                        .probe()
                        .kind()
                        .vertical())
                .map(seen -> seen.getValue().trace.samples())
                .mapToDouble(samples -> samples.get(samples.size() - 1).settlementMm())
                .sorted()
                .toArray();
        return last.length > 0 && last[0] <= -Taken.LARGE_HEAVE_MM && last[last.length - 1] <= 2 * ROUNDING_MM
                ? List.of("No point has settled, and the heave reaches " + Math.round(-last[0])
                        + " mm; check --positive.")
                : List.of();
    }

    /** What looks odd, and was read all the same. */
    public List<String> warnings() {
        return warnings.sentences();
    }

    /** By point. */
    public Map<String, Trace> traces() {
        Map<String, Trace> traces = new LinkedHashMap<>();
        points.forEach((id, seen) -> traces.put(id, seen.trace));
        return traces;
    }
}
