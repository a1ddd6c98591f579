package io.backsight.files;

import io.backsight.files.check.SelfCheck;
import io.backsight.files.plan.FilePlan;
import io.backsight.files.plan.Flags;
import io.backsight.files.plan.ReadingPlan;
import io.backsight.files.plan.ReadingPlan.Column;
import io.backsight.files.plan.ReplacedPoints;
import io.backsight.files.table.Outline;
import io.backsight.files.table.RowKinds;
import io.backsight.files.table.RowShapes;
import io.backsight.files.table.Series;
import io.backsight.files.table.Table;
import io.backsight.files.table.TableLayout;
import io.backsight.files.table.TableLayout.Kind;
import io.backsight.files.value.Meaning;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.Refused;
import io.backsight.files.value.Refused.Code;
import io.backsight.files.value.Remarks;
import io.backsight.files.value.Row;
import io.backsight.files.value.Summary;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Heading.Role;
import io.backsight.files.wording.Subject;
import io.backsight.model.Fields;
import io.backsight.model.Probe;
import io.backsight.site.Action;
import io.backsight.site.Event;
import io.backsight.site.Point;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Site;
import io.backsight.site.Unit;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns rows into events by their plans, and keeps count. */
final class RowReader implements Outline.Visitor {
    /** The engine refuses more; a file that has them is more likely misread than true. */
    private static final double ABSURD_MM = 5000;

    private static final Set<Role> REMARKS = Set.of(Role.REMARK, Role.FLAG, Role.OTHER);

    private final DataFile file;
    private final Site site;
    private final DataFile.Listener listener;
    private final @Nullable SelfCheck check;
    private final Map<Table, Map<String, ReadingPlan>> plans = new HashMap<>();
    private final RowShapes shapes;
    private final ReplacedPoints replaced;
    private final Flags flags;
    private final Remarks warnings = new Remarks();
    private final @Nullable Repeats repeats;
    private final RepeatedHour repeatedHour = new RepeatedHour();
    private final RowCounts counts;

    /** {@code check} is given on the trial, which alone can find the file {@link Unclear}. */
    RowReader(DataFile file, FilePlan plan, DataFile.Listener listener, @Nullable SelfCheck check) throws IOException {
        this.file = file;
        this.site = file.site;
        this.listener = listener;
        this.check = check;
        // Where the trial found no point and time twice, there is no need to look again.
        repeats = check != null || file.hasRepeats ? new Repeats() : null;
        plan.plans.forEach(one ->
                plans.computeIfAbsent(one.table(), table -> new HashMap<>()).put(one.item(), one));
        shapes = new RowShapes(file.rows, warnings);
        replaced = new ReplacedPoints(site, file.options);
        flags = new Flags(file.settings);
        counts = new RowCounts(listener);
        plan.doubted.forEach(text -> warnings.add(
                "These are not understood; check that they say nothing of the quantity, sign, unit or date",
                Text.quoted(text.line())));
        plan.leftOut.forEach(out -> warnings.add(
                (out.item().isEmpty() ? "The table at " : "What is marked " + Text.quoted(out.item()) + " under ")
                        + out.table().header.first().place() + " was not read: " + out.why()));
    }

    @Override
    public void row(@Nullable Table table, Row written, boolean last) {
        TableLayout layout = table == null ? null : table.layout();
        if (table == null) {
            counts.refuse(written, new Refused(Code.BAD_ROW, "it stands under no header"));
        }
        if (table == null || layout == null || !plans.containsKey(table)) {
            return;
        }
        Row row = shapes.filledDown(table, layout, written);
        ReadingPlan plan = plans.get(table).get(layout.item(row));
        Refused fault = plan == null ? null : wrongSite(row.cell(layout.site()));
        fault = plan == null || fault != null ? fault : shapes.fault(table, layout, row, last);
        if (fault != null) {
            counts.refuse(row, fault);
        } else if (plan != null) {
            plan.columns().forEach(column -> counts.refusing(row, () -> cell(plan, column, row)));
        }
    }

    private @Nullable Refused wrongSite(String named) {
        if (named.isEmpty() || file.isSite(named)) {
            return null;
        } else if (file.namesSites) {
            return new Refused(Code.WRONG_SITE, "it is for site " + Text.quoted(named) + ", not " + site.id());
        }
        warnings.add("Taken for site " + site.id() + ", although the site column says", Text.quoted(named));
        return null;
    }

    private void cell(ReadingPlan plan, Column column, Row row) {
        Series series = column.series();
        TableLayout layout = plan.layout();
        boolean progress = layout.kind() == Kind.PROGRESS;
        String name = series.name().of(row);
        String time = series.time(row);
        boolean blank = file.values.missing(row.cell(series.column()));
        // In a table with both, a drive leaves the fraction blank and a load the chainage.
        if (blank
                && (name.isEmpty()
                        || (progress
                                && layout.series().stream()
                                        .anyMatch(one -> !Numbers.missing(row.cell(one.column())))))) {
            return;
        } else if (blank && time.isEmpty()) {
            counts.missing++;
            return;
        } else if (!site.points().containsKey(name) && !Fields.validId(name)) {
            String what = progress ? "activity" : "point";
            throw name.isEmpty()
                    ? new Refused(Code.MISSING_FIELD, "the " + what + " is missing")
                    : new Refused(Code.BAD_VALUE, Text.quoted(name) + " cannot be the id of a " + what);
        }
        Point point = progress
                ? null
                : file.points.find(name, layout.section() < 0 ? plan.table().section : row.cell(layout.section()));
        if (point == null && (layout.kind() == Kind.DATES_ACROSS || file.rows.listsOtherPoints())) {
            warnings.add("Ignored rows that name no point of the site", Text.quoted(name));
        } else if (point != null
                && !column.measure().suits(point.probe().kind())
                && !(column.measure() == Subject.Measure.SETTLEMENT
                        && point.probe().kind() == Probe.Kind.TILT)) {
            if (plans.size() == 1 && plan.item().isEmpty()) {
                throw new Refused(
                        Code.BAD_VALUE,
                        "this is " + column.measure().description + ", and point " + point.id() + " is not a "
                                + Fields.word(column.measure()) + " point");
            }
            warnings.add(
                    "Left out " + column.measure().description + " at points that measure something else",
                    Text.quoted(point.id()));
        } else {
            String id = point == null ? name : point.id();
            String zoned = row.cell(layout.zone()).isEmpty()
                    ? time
                    : time + (time.contains(":") ? " " : " 00:00 ") + row.cell(layout.zone());
            repeatedHour.place(
                    id,
                    zoned,
                    file.dates.moment(zoned, plan.zone()),
                    warnings,
                    instant -> counts.refusing(row, () -> take(plan, column, row, id, point, instant.get())));
        }
    }

    private void take(ReadingPlan plan, Column column, Row row, String id, @Nullable Point point, Instant time) {
        String cell = row.cell(column.series().column());
        Event event = plan.layout().kind() == Kind.PROGRESS
                ? file.values.progress(id, time, cell, column.series().heading())
                : flaggedBad(column.series(), row, id)
                        ? null
                        : file.values.reading(
                                id, point, time, cell, row.cell(plan.layout().unit()), column);
        if (event == null) {
            counts.missing++;
            return;
        }
        double size = size(event, point);
        Double earlier = repeats == null ? null : repeats.add(event instanceof Progress ? "\n" + id : id, time, size);
        file.hasRepeats |= earlier != null;
        if (earlier != null && Math.abs(earlier - size) < 1e-9) {
            counts.repeated++;
            return;
        } else if (check != null && file.rows.hidden(row, column.series().column())) {
            // People hide old surveys to save room, and also values that they have withdrawn.
            if (earlier != null && !file.options.corrects) {
                throw new Unclear(
                        row.place() + " is hidden, and gives " + id + " a second value for one time",
                        "--corrects if the hidden value is the right one, or a file without it");
            }
            warnings.add("These have hidden values, which were read; check that they are to be used", row.place());
        }
        if (earlier != null) {
            warnings.add("These give a second value for one point and time, which corrects the first", row.place());
        }
        if (event instanceof Progress report && !site.activities().containsKey(report.activity())) {
            warnings.add(
                    "The site does not define these activities, so their progress will be rejected", Text.quoted(id));
        } else if (event instanceof Reading && point == null) {
            warnings.add(
                    "The site does not define these points, so their readings are held until it does", Text.quoted(id));
        } else if (event instanceof Reading reading && point != null) {
            follow(plan, column, row, point, reading, earlier);
        }
        counts.take(event, row);
    }

    private void follow(
            ReadingPlan plan, Column column, Row row, Point point, Reading reading, @Nullable Double earlier) {
        Series series = column.series();
        Double initial = null;
        boolean remarked = false;
        if (!series.beside().isEmpty()) {
            Unit unit = column.meaning() == Meaning.CUMULATIVE
                    ? Unit.M
                    : Objects.requireNonNullElse(reading.unit(), point.unit());
            initial = file.values.lengthMm(series, series.beside(Role.INITIAL), row, unit);
            for (Map.Entry<Integer, Heading> other : series.beside().entrySet()) {
                String remark = row.cell(other.getKey());
                remarked |= REMARKS.contains(other.getValue().role())
                        && !RowKinds.numeric(remark)
                        && flags.saysReplaced(remark)
                        && isAbout(remark, point.id());
            }
        }
        Action action = replaced.follow(point, reading, column.meaning(), initial, remarked, row);
        if (action != null) {
            warnings.add(
                    "These points were replaced, and a baseline action carries their settlement over",
                    point.id() + " at " + row.place());
            listener.taken(action, row.number());
        }
        double mm = replaced.settlementMm(point);
        double read = point.movementMm(reading.value(), reading.unit());
        if (Math.abs(mm) > ABSURD_MM) {
            warnings.add(
                    "These stand for more than 5 m of movement and will be rejected; check --unit, --values and the baselines",
                    row.place());
        }
        if (column.meaning() == Meaning.RAW
                && point.baseline() != null
                && point.unit() == Unit.M
                && point.probe().kind().vertical()
                && point.sign() > 0) {
            warnings.add(
                    "The site says that positive is down, so a falling value is heave; if these are elevations, give --values elevation");
        }
        if (check != null) {
            check.see(plan, column, row, point, reading, mm, earlier == null ? null : earlier + mm - read);
        }
        listener.settled(point, reading.time(), mm, row.number());
    }

    private boolean flaggedBad(Series series, Row row, String id) {
        for (Map.Entry<Integer, Heading> other : series.beside().entrySet()) {
            String cell = row.cell(other.getKey());
            Role role = other.getValue().role();
            Flags.Verdict verdict = role == Role.FLAG
                    ? flags.ofFlag(cell, other.getValue())
                    : (role == Role.REMARK && flags.voids(cell, row.cell(series.column())) && isAbout(cell, id))
                                    || (role == Role.OTHER && flags.saysOnlyVoid(cell, other.getValue()))
                            ? Flags.Verdict.BAD
                            : Flags.Verdict.GOOD;
            if (verdict == Flags.Verdict.GOOD || file.values.missing(row.cell(series.column()))) {
                continue;
            } else if (verdict == Flags.Verdict.BAD) {
                warnings.add("Values flagged " + Text.quoted(cell) + " count as missing", row.place());
                return true;
            } else if (!file.rows.fromLogger()) {
                throw new Unclear(
                        row.place() + ": the flag " + Text.quoted(cell) + " is not understood",
                        "--ignore " + Text.quoted(other.getValue().text())
                                + ", or list it as good or bad under flags in the site file");
            }
            warnings.add(
                    "Values were taken under flags that are not understood; list them under flags in the site file",
                    Text.quoted(cell));
        }
        return false;
    }

    /** A remark that names points is about those alone. */
    private boolean isAbout(String remark, String id) {
        List<String> named = file.points.namedIn(remark, "");
        return named.isEmpty() || named.contains(id);
    }

    private static double size(Event event, @Nullable Point point) {
        if (event instanceof Reading reading) {
            Unit unit = reading.unit();
            return point != null
                    ? point.movementMm(reading.value(), unit)
                    : reading.value() * (unit == null ? 1 : unit.millimetres());
        }
        Progress report = (Progress) event;
        return Objects.requireNonNullElse(report.chainage() == null ? report.fraction() : report.chainage(), 0.0);
    }

    Summary finish(String name, List<String> notes) {
        repeatedHour.finish();
        return counts.summary(name, notes, warnings);
    }
}
