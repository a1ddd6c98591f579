package io.backsight.files.check;

import io.backsight.files.plan.CellValues;
import io.backsight.files.plan.ReadingPlan;
import io.backsight.files.table.TableLayout;
import io.backsight.files.value.Meaning;
import io.backsight.files.value.Remarks;
import io.backsight.files.value.Row;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Subject;
import io.backsight.files.wording.Term;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A total under a point's readings is the last of them. If it is their sum, they are only changes. */
final class TotalRows {
    /** Chosen: a blank row, a maximum and a mean may stand between a table and its total. */
    private static final int MOST_ROWS_BETWEEN = 3;

    private final CellValues values;
    private final Map<Place, Row> totals = new HashMap<>();
    private final Map<String, Run> runs = new HashMap<>();
    private final Map<Cell, Run> totalled = new LinkedHashMap<>();

    private record Place(@Nullable String sheet, long row) {}

    private record Cell(Row row, int column) {}

    /** A point's values in one table, as they are written. */
    private record Run(ReadingPlan plan, String point, double first, double last, double sum, int count) {}

    TotalRows(List<Row> textRows, CellValues values) {
        this.values = values;
        for (Row row : textRows) {
            // A sum is known by its figure, whatever its label.
            if (row.filled() > 1 && !Caption.of(row, "").has(Term.LIMIT)) {
                totals.put(new Place(row.sheet(), row.number()), row);
            }
        }
    }

    void see(Taken now) {
        Double value = totals.isEmpty() ? null : values.number(now.cell());
        if (value == null
                || now.column().meaning() == Meaning.ELEVATION
                || now.plan().layout().kind() == TableLayout.Kind.DATES_ACROSS
                || now.column().series().heading().subject().form() == Subject.Form.CUMULATIVE) {
            return;
        }
        Run before = runs.get(now.point().id());
        Run run = before == null || before.plan.table() != now.plan().table()
                ? new Run(now.plan(), now.point().id(), value, value, value, 1)
                : new Run(now.plan(), before.point, before.first, value, before.sum + value, before.count + 1);
        runs.put(run.point, run);
        for (int gap = 0; gap <= MOST_ROWS_BETWEEN; gap++) {
            Row total = totals.get(new Place(now.row().sheet(), now.row().number() + 1 + gap));
            if (total != null) {
                totalled.put(new Cell(total, now.column().series().column()), run);
            }
        }
    }

    /** Once every row has been seen. */
    void finish(Remarks warnings) {
        totalled.forEach((cell, run) -> {
            Double total = values.number(cell.row.cell(cell.column));
            if (total == null
                    || run.count < 2
                    || near(total, run.last)
                    || near(total, run.first)
                    || near(Math.abs(total), Math.abs(run.last - run.first))
                    || run.plan.table().titles().stream()
                            .anyMatch(title -> !title.note() && title.has(Term.CUMULATIVE))) {
                return;
            } else if (near(total, run.sum)) {
                throw new Unclear(
                        cell.row.place() + " adds up the values of " + run.point
                                + ", which would make them only changes",
                        "--values cumulative if each is the movement so far");
            } else if (run.plan.layout().kind() == TableLayout.Kind.POINTS_ACROSS
                    && Caption.of(cell.row, "").has(Term.TOTAL, Term.CUMULATIVE)) {
                warnings.add(
                        "These totals are not the last of the values over them; check that those are not changes",
                        cell.row.place());
            }
        });
    }

    /** To within rounding, in whatever unit they are written. */
    private static boolean near(double one, double other) {
        return Math.abs(one - other) <= 0.02 * Math.max(Math.abs(one), Math.abs(other));
    }
}
