package io.backsight.files.wording;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.BENCHMARK;
import static io.backsight.files.wording.Term.CHAINAGE;
import static io.backsight.files.wording.Term.CHANGE;
import static io.backsight.files.wording.Term.COMPASS;
import static io.backsight.files.wording.Term.CONVERGENCE;
import static io.backsight.files.wording.Term.CUMULATIVE;
import static io.backsight.files.wording.Term.CURRENT;
import static io.backsight.files.wording.Term.DATE;
import static io.backsight.files.wording.Term.ELEVATION;
import static io.backsight.files.wording.Term.HORIZONTAL;
import static io.backsight.files.wording.Term.INITIAL;
import static io.backsight.files.wording.Term.INSTALLED;
import static io.backsight.files.wording.Term.INTERVAL;
import static io.backsight.files.wording.Term.ITEM;
import static io.backsight.files.wording.Term.LIMIT;
import static io.backsight.files.wording.Term.MOVEMENT;
import static io.backsight.files.wording.Term.NUMBER;
import static io.backsight.files.wording.Term.OTHER;
import static io.backsight.files.wording.Term.PERIODIC;
import static io.backsight.files.wording.Term.PLACE;
import static io.backsight.files.wording.Term.PREDICTED;
import static io.backsight.files.wording.Term.PREVIOUS;
import static io.backsight.files.wording.Term.RATE;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.REPORT;
import static io.backsight.files.wording.Term.RING;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.SINCE;
import static io.backsight.files.wording.Term.START;
import static io.backsight.files.wording.Term.STATISTIC;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.THIS;
import static io.backsight.files.wording.Term.TILT;
import static io.backsight.files.wording.Term.TIME;
import static io.backsight.files.wording.Term.TOTAL;
import static io.backsight.files.wording.Term.UP;
import static io.backsight.files.wording.Term.VERTICAL;

import io.backsight.model.Probe;
import java.util.ArrayList;
import java.util.List;

/** What a header, a title or a row's label says that its numbers are. */
public record Subject(Measure measure, Form form) {
    public static final Subject UNSTATED = new Subject(Measure.UNSTATED, Form.UNSTATED);

    /** The quantity that was measured. */
    public enum Measure {
        UNSTATED("movement"),
        SETTLEMENT("settlement"),
        HORIZONTAL("horizontal movement"),
        CONVERGENCE("convergence"),
        TILT("tilt"),
        OTHER("something other than a movement"),
        PREDICTED("predictions or limits"),
        SEVERAL("more than one quantity");

        public final String description;

        Measure(String description) {
            this.description = description;
        }

        public boolean isMovement() {
            return this != OTHER && this != PREDICTED;
        }

        public boolean suits(Probe.Kind kind) {
            return switch (this) {
                case UNSTATED -> true;
                case SETTLEMENT -> kind.vertical();
                case HORIZONTAL -> kind == Probe.Kind.HORIZONTAL;
                case CONVERGENCE -> kind == Probe.Kind.CONVERGENCE;
                case TILT -> kind == Probe.Kind.TILT;
                case OTHER, PREDICTED, SEVERAL -> false;
            };
        }
    }

    /** What the numbers are counted from. */
    public enum Form {
        UNSTATED,
        /** A movement, not said to be cumulative. */
        MOVEMENT,
        CUMULATIVE,
        ELEVATION,
        /** A change since last time, or a rate: never the reading. */
        CHANGE
    }

    public boolean stated() {
        return !equals(UNSTATED);
    }

    /** In a header, every word counts. */
    static Subject ofHeader(Wording words, boolean perTime) {
        boolean moves = moves(words);
        boolean sinceStart = sinceStart(words);
        boolean cumulative = sinceStart || words.has(CUMULATIVE, TOTAL);
        boolean change = perTime
                || words.has(RATE, INTERVAL, PERIODIC)
                || (words.has(SINCE) && !sinceStart && (moves || words.has(CHANGE, PREVIOUS)))
                || (!cumulative && moves && withinPeriod(words))
                || (!cumulative
                        && (words.has(CHANGE)
                                || (words.has(THIS) && !words.has(ELEVATION, READING))
                                || (words.has(THIS) && moves)));
        Measure measure = words.has(PREDICTED, LIMIT)
                ? Measure.PREDICTED
                : words.has(OTHER, STATISTIC)
                        ? Measure.OTHER
                        : words.has(COMPASS) && !words.has(SETTLEMENT, VERTICAL, CONVERGENCE, TILT)
                                ? Measure.HORIZONTAL
                                : measure(words);
        return new Subject(measure, change ? Form.CHANGE : form(words, cumulative));
    }

    /** "Week 12" is a name, and a week with no number is a period. */
    private static boolean barePeriod(Wording words) {
        return !words.has(NUMBER) && words.any(word -> word.text().matches("day|week|month|year|[日周月年]"));
    }

    private static boolean withinPeriod(Wording words) {
        return barePeriod(words) || words.hasPair((in, when) -> in.text().equals("in") && when.is(Term.CALENDAR));
    }

    /** A title may describe the report and not its numbers, as "Daily settlement report" does. */
    static Subject ofTitle(Wording words, boolean perTime) {
        boolean moves = moves(words);
        boolean cumulative = sinceStart(words)
                || words.has(CUMULATIVE)
                || (words.has(TOTAL) && (moves || words.only(TOTAL, CHANGE)));
        // "Level 2" is a floor, and "Level survey" a method.
        boolean floor =
                words.all(ELEVATION).equals(List.of("level")) && (words.has(NUMBER) || !words.only(ELEVATION, CURRENT));
        Form form = floor && !moves && !cumulative ? Form.UNSTATED : form(words, cumulative);
        Measure measure = titledMeasure(words);
        return new Subject(
                floor && !moves && measure == Measure.SETTLEMENT ? Measure.UNSTATED : measure,
                perTime || titlesChange(words, cumulative) ? Form.CHANGE : form);
    }

    /** Whether it is plainly a movement, and plainly not the measured total of settlement. */
    boolean isOtherMovement() {
        return form == Form.CHANGE
                || (form != Form.UNSTATED
                        && measure != Measure.UNSTATED
                        && measure != Measure.SETTLEMENT
                        && measure != Measure.OTHER);
    }

    private static boolean titlesChange(Wording words, boolean cumulative) {
        boolean moves = moves(words);
        // "Daily settlement report" is a report, but "Summary of daily settlements" and 每日沉降量统计表 list amounts.
        boolean ofReport = words.has(REPORT, SURVEY)
                && !words.hasPair((a, b) -> (a.text().equals("of") && b.is(PERIODIC))
                        || (a.is(SETTLEMENT) && b.text().equals("量")));
        boolean fromElsewhere = words.has(SINCE)
                && !cumulative
                && !words.has(BENCHMARK, CHAINAGE, RING)
                && !(words.has(PLACE) && words.all(SINCE).contains("from"));
        boolean span = fromElsewhere || (words.has(PREVIOUS) && !words.has(DATE, TIME));
        boolean period = words.has(PERIODIC, THIS) || barePeriod(words);
        return words.has(RATE, INTERVAL)
                || (span && (moves || words.has(CHANGE, CUMULATIVE) || (words.has(READING) && words.has(SINCE))))
                || (!cumulative && words.has(CHANGE) && !ofWorks(words))
                || (period && moves && !ofReport && !words.has(CUMULATIVE));
    }

    /** "Shield stopped for cutter change" and "Wind SW force 4" tell of the day, and are only quoted in a warning. */
    private static boolean ofWorks(Wording words) {
        return words.has(Term.CIRCUMSTANCE)
                && words.has(Term.UNKNOWN)
                && !moves(words)
                && !words.has(READING, ELEVATION);
    }

    private static Measure titledMeasure(Wording words) {
        Measure measure = measure(words);
        if (words.has(PREDICTED, LIMIT)) {
            // "Measured and predicted settlement" has both.
            return words.has(SURVEY) && words.first(SURVEY) < words.first(PREDICTED, LIMIT)
                    ? Measure.SEVERAL
                    : Measure.PREDICTED;
        } else if (words.has(OTHER)
                && !(ofWorks(words) && words.hasPair((what, size) -> what.is(OTHER) && size.is(NUMBER)))) {
            return words.has(SETTLEMENT) ? Measure.SEVERAL : Measure.OTHER;
        }
        // East is also a place, so it is an axis only beside a movement.
        boolean axis = words.has(COMPASS)
                && measure == Measure.UNSTATED
                && (words.hasPair((a, b) -> a.is(COMPASS) && b.is(MOVEMENT, ITEM, CUMULATIVE))
                        || words.all(COMPASS).get(0).matches("[xy]")
                        || (words.has(MOVEMENT) && words.first(MOVEMENT) < words.first(COMPASS)));
        return axis ? Measure.HORIZONTAL : measure;
    }

    static boolean moves(Wording words) {
        return words.has(SETTLEMENT, MOVEMENT, CONVERGENCE, TILT, HORIZONTAL, UP)
                || (words.has(VERTICAL) && !words.all(VERTICAL).equals(List.of("z")));
    }

    private static boolean sinceStart(Wording words) {
        return words.has(SINCE) && words.has(INITIAL, START, INSTALLED) && !words.has(PREVIOUS);
    }

    private static Form form(Wording words, boolean cumulative) {
        return cumulative
                ? Form.CUMULATIVE
                : moves(words) ? Form.MOVEMENT : words.has(ELEVATION) ? Form.ELEVATION : Form.UNSTATED;
    }

    private static Measure measure(Wording words) {
        List<Measure> named = new ArrayList<>();
        if (words.has(SETTLEMENT, VERTICAL, ELEVATION, UP)) {
            named.add(Measure.SETTLEMENT);
        }
        if (words.has(CONVERGENCE)) {
            // A convergence is itself vertical or horizontal.
            return words.has(SETTLEMENT) ? Measure.SEVERAL : Measure.CONVERGENCE;
        } else if (words.has(TILT)) {
            named.add(Measure.TILT);
        } else if (words.has(HORIZONTAL) && (!words.has(SETTLEMENT) || words.has(MOVEMENT))) {
            // But a "transverse settlement trough" is vertical.
            named.add(Measure.HORIZONTAL);
        }
        return named.isEmpty() ? Measure.UNSTATED : named.size() > 1 ? Measure.SEVERAL : named.get(0);
    }
}
