package io.backsight.files.check;

import io.backsight.files.plan.CellValues;
import io.backsight.files.plan.ReadingPlan;
import io.backsight.files.table.Table;
import io.backsight.files.table.TableLayout;
import io.backsight.files.value.Meaning;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Remarks;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Term;
import io.backsight.files.wording.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Labels that can be judged only with the rows under them: a direction, and "Previous survey". */
final class RowLabels {
    private final ReadOptions options;
    private final CellValues values;
    private final Remarks warnings;
    private final int sign;
    private @Nullable ReadingPlan judged;

    /** {@code sign} is the file's: +1 where positive is down. */
    RowLabels(ReadOptions options, CellValues values, Remarks warnings, int sign) {
        this.options = options;
        this.values = values;
        this.warnings = warnings;
        this.sign = sign;
    }

    @SuppressWarnings("ReferenceEquality") // To compare two plans in full would cost more than to judge one again.
    void see(Taken now) {
        if (judged != now.plan()) {
            judged = now.plan();
            judgeOccasion(now);
        }
        for (int at : now.plan().layout().items()) {
            judgeDirection(now, at);
        }
    }

    /** "Down" beside a signed value repeats its sign. Beside a bare size, or among other axes, it gives one. */
    private void judgeDirection(Taken now, int at) {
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

    /** A table headed "Previous survey" must not take the date of this one. */
    private void judgeOccasion(Taken now) {
        Table table = now.plan().table();
        List<Caption> captions = table.captions;
        for (int i = 0; i < captions.size() && options.time == null; i++) {
            Caption caption = captions.get(i);
            if (caption.note() || caption.clauses().size() != 1 || !earlier(caption)) {
                continue;
            }
            boolean dated = now.column().series().date().column() >= 0
                    || now.plan().layout().kind() == TableLayout.Kind.DATES_ACROSS
                    || captions.stream()
                            .skip(i + 1L)
                            .anyMatch(below -> !below.note() && !below.dates().isEmpty());
            if (!dated) {
                throw new Unclear(
                        caption.source() + " says that these values are of an earlier survey, and gives no date for it",
                        "--time with that date, or a file without that table");
            }
            warnings.add("These say that the values are of an earlier survey; check their dates", caption.source());
        }
    }

    private static boolean earlier(Caption caption) {
        Wording words = caption.clauses().get(0).words();
        return words.has(Term.PREVIOUS)
                && !words.has(Term.NUMBER)
                && !caption.clauses().get(0).text().contains("@")
                && words.only(
                        Term.PREVIOUS,
                        Term.SURVEY,
                        Term.READING,
                        Term.REPORT,
                        Term.SETTLEMENT,
                        Term.CUMULATIVE,
                        Term.ELEVATION);
    }
}
