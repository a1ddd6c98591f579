package io.backsight.alarm;

import org.jspecify.annotations.Nullable;

/** How a reading stands to those of its point that came before it. */
enum Arrival {
    FRESH,
    LATE,
    REPLACES_LATEST,
    REPLACES_EARLIER;

    static Arrival of(@Nullable Track before, long time, boolean replaces) {
        if (before == null || time > before.latest().time()) {
            return FRESH;
        }
        if (time == before.latest().time()) {
            return REPLACES_LATEST;
        }
        return replaces ? REPLACES_EARLIER : LATE;
    }

    boolean newest() {
        return this == FRESH || this == REPLACES_LATEST;
    }
}
