package io.backsight.files.check;

import io.backsight.files.plan.ReadingPlan;
import io.backsight.files.table.Header;
import io.backsight.files.value.Row;
import io.backsight.site.Point;
import java.time.Instant;

/** One reading, with where it stands in its file. {@code mm} is its settlement, positive down. */
record Taken(ReadingPlan plan, ReadingPlan.Column column, Row row, Point point, Instant time, double mm) {
    /** Chosen: well clear of a survey's noise, and of the small heave ahead of a shield. */
    static final double LARGE_HEAVE_MM = 10;

    Header header() {
        return plan.table().header;
    }

    String cell() {
        return row.cell(column.series().column());
    }

    /** Whether its row's cells can be compared with the other's, column by column. */
    boolean underSameHeader(Taken other) {
        return column.series().column() == other.column.series().column()
                && header().headings().equals(other.header().headings());
    }

    /** Whether the later of the two is much the higher. A collapse never is. */
    boolean springsBack(Taken other) {
        return (time.isBefore(other.time) ? mm - other.mm : other.mm - mm) >= LARGE_HEAVE_MM;
    }

    /** Whether it is back at about zero, from further than a survey's noise. */
    boolean restarts(Taken before) {
        return before.time.isBefore(time) && Math.abs(before.mm) >= 3 && Math.abs(mm) < Math.abs(before.mm) / 10;
    }

    String step(Taken from) {
        return point.id() + " goes from " + Math.round(from.mm) + " to " + Math.round(mm) + " mm";
    }
}
