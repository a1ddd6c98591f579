package io.backsight.alarm;

import io.backsight.message.Alarm;
import java.util.Locale;

/** An alarm's level, or none. */
enum Grade {
    NONE,
    YELLOW,
    ORANGE,
    RED;

    boolean above(Grade other) {
        return compareTo(other) > 0;
    }

    Grade max(Grade other) {
        return above(other) ? this : other;
    }

    Grade min(Grade other) {
        return above(other) ? other : this;
    }

    static Grade of(Alarm.Level level) {
        return valueOf(level.name());
    }

    Alarm.Level level() {
        return Alarm.Level.valueOf(name());
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
