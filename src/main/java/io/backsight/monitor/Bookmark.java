package io.backsight.monitor;

import io.backsight.forecast.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * Where one section stands. Times are in epoch milliseconds, and the least long means never.
 *
 * @param newest the time of its newest row
 * @param fitted the time of the newest reading in its last fit
 * @param foreseen the time of its last forecast from the sections behind alone
 */
record Bookmark(
        long newest,
        long fitted,
        long foreseen,
        Debt debt,
        @Nullable WarmStart warm) {
    static final Bookmark NEW = new Bookmark(Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE, Debt.NONE, null);

    /** What the section is owed, in rising order. */
    enum Debt {
        NONE,
        /** Its latest survey has changed, or what that was fitted under. */
        FIT,
        /** Its earlier history has changed too, so nothing of the last fit can be reused. */
        FRESH_FIT
    }

    Bookmark owing(Debt owed, long row) {
        return new Bookmark(Math.max(newest, row), fitted, foreseen, owed.compareTo(debt) > 0 ? owed : debt, warm);
    }
}
