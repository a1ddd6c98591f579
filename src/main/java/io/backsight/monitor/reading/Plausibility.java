package io.backsight.monitor.reading;

import io.backsight.model.Fields;
import io.backsight.site.Activity;
import io.backsight.site.Point;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Refusal;
import io.backsight.survey.PointHistory;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Refuses times and values that are physically impossible, such as a slip of the unit or of a clock gives. */
public final class Plausibility {
    /** Chosen: no ground that is still being surveyed has moved five metres, but a slip of the unit often gives that. */
    private static final double MOST_MM = 5000;
    /** Above any level on earth, in millimetres. */
    private static final double MOST_READS = 1e8;

    private static final double MOST_CHAINAGE = 1e8;

    /** More than any mistake of time zone. */
    private static final Duration MOST_AHEAD = Duration.ofHours(24);

    /** A logger that has lost its clock starts again from 1970. */
    private static final Instant EARLIEST = Instant.parse("1980-01-01T00:00:00Z");

    private Plausibility() {}

    public static @Nullable Refusal ofTime(Instant time, Instant now) {
        if (time.isAfter(now.plus(MOST_AHEAD))) {
            return new Refusal(
                    "future-time",
                    "time " + time + " is more than " + MOST_AHEAD.toHours()
                            + " hours in the future; check the logger's clock");
        }
        return time.isBefore(EARLIEST)
                ? new Refusal("bad-time", "time " + time + " is before 1980; check the logger's clock")
                : null;
    }

    /** {@code point} is null where it is not yet defined. */
    public static @Nullable Refusal of(Reading reading, @Nullable Point point, PointHistory history) {
        if (!Double.isFinite(reading.value())) {
            return new Refusal(
                    "bad-value", "value " + reading.value() + " is not a number that an instrument can read");
        }
        if (point == null) {
            return Fields.validId(reading.point())
                    ? null
                    : new Refusal(
                            "bad-value", "point is not a usable id: it is empty, very long, or has control characters");
        }
        double mm = history.settlementMm(point, reading.time().toEpochMilli(), reading.value(), reading.unit());
        return Math.abs(mm) <= MOST_MM
                ? null
                : new Refusal(
                        "absurd-value",
                        "value " + reading.value() + " at point " + point.id() + " would be a movement of more than "
                                + Fields.plain(MOST_MM) + " mm; check its unit and baseline");
    }

    /** One that is accepted gives its meaning to every later reading, so an absurd one would have them all refused. */
    public static @Nullable Refusal ofBaseline(double reads, double settlementMm) {
        return Math.abs(reads) <= MOST_READS && Math.abs(settlementMm) <= MOST_MM
                ? null
                : new Refusal(
                        "absurd-value",
                        "baseline " + reads + " with settlementMm " + settlementMm
                                + " is nothing that a point could read; check their units");
    }

    public static @Nullable Refusal of(Progress progress, Activity activity) {
        boolean drive = activity.type() == Activity.Type.DRIVE;
        Double value = drive ? progress.chainage() : progress.fraction();
        if (value == null) {
            return new Refusal(
                    "missing-field",
                    "activity " + activity.id() + " is a " + Fields.word(activity.type()) + ", so its progress needs a "
                            + (drive ? "chainage, or a ring once the site file gives it rings" : "fraction"));
        }
        if (drive) {
            return Math.abs(value) <= MOST_CHAINAGE
                    ? null
                    : new Refusal("absurd-value", "chainage " + value + " is not a distance in metres");
        }
        return value >= 0 && value <= 1
                ? null
                : new Refusal("absurd-value", "fraction " + value + " is not from 0 to 1");
    }
}
