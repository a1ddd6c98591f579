package io.backsight.files.wording;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.ACTIVITY;
import static io.backsight.files.wording.Term.BENCHMARK;
import static io.backsight.files.wording.Term.CHAINAGE;
import static io.backsight.files.wording.Term.CHANGE;
import static io.backsight.files.wording.Term.CIRCUMSTANCE;
import static io.backsight.files.wording.Term.COLOUR;
import static io.backsight.files.wording.Term.CONVERGENCE;
import static io.backsight.files.wording.Term.CUMULATIVE;
import static io.backsight.files.wording.Term.DATE;
import static io.backsight.files.wording.Term.DEPTH;
import static io.backsight.files.wording.Term.DOWN;
import static io.backsight.files.wording.Term.ELEVATION;
import static io.backsight.files.wording.Term.FACE;
import static io.backsight.files.wording.Term.FINDING;
import static io.backsight.files.wording.Term.FRACTION;
import static io.backsight.files.wording.Term.HORIZONTAL;
import static io.backsight.files.wording.Term.ID;
import static io.backsight.files.wording.Term.INSTALLED;
import static io.backsight.files.wording.Term.INTERVAL;
import static io.backsight.files.wording.Term.ISSUED;
import static io.backsight.files.wording.Term.LIMIT;
import static io.backsight.files.wording.Term.MEANS;
import static io.backsight.files.wording.Term.MISSING;
import static io.backsight.files.wording.Term.MOVEMENT;
import static io.backsight.files.wording.Term.NAME;
import static io.backsight.files.wording.Term.NEGATION;
import static io.backsight.files.wording.Term.NUMBER;
import static io.backsight.files.wording.Term.OFFSET;
import static io.backsight.files.wording.Term.OTHER;
import static io.backsight.files.wording.Term.PLACE;
import static io.backsight.files.wording.Term.POINT;
import static io.backsight.files.wording.Term.PREDICTED;
import static io.backsight.files.wording.Term.RATE;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.RING;
import static io.backsight.files.wording.Term.SCALE;
import static io.backsight.files.wording.Term.SECTION;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.SIGN;
import static io.backsight.files.wording.Term.SIGNATURE;
import static io.backsight.files.wording.Term.SITE;
import static io.backsight.files.wording.Term.STATISTIC;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.TILT;
import static io.backsight.files.wording.Term.TIME;
import static io.backsight.files.wording.Term.UNIT;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.UP;
import static io.backsight.files.wording.Term.VERTICAL;
import static io.backsight.files.wording.Term.ZONE;

import io.backsight.files.value.Units;
import io.backsight.files.wording.Wording.Word;
import io.backsight.site.Unit;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Part of a caption.
 *
 * @param text folded, with @ for each date
 * @param words without the unit
 * @param aside whether it stands under a label about something else, such as "Limit" or "Weather"
 * @param convention whether it gives a sign or a zone, which have grammars of their own
 * @param unit the one that it names; empty if none
 */
public record Clause(String text, Wording words, boolean aside, boolean convention, String unit) {
    private static final Pattern UNIT_WORD = Pattern.compile("(?<![a-z\\d.])((?:[x×*] ?)?\\d[\\d.^/-]* ?)?("
            + Units.WORDS + "|in(?=\\))|" + Units.FOREIGN + ")( ?/ ?(?:[a-z]+|天|日))?(?![a-z\\d])");
    private static final Pattern BEFORE_A_UNIT =
            Pattern.compile("(?s).*(?:[(\\[/【]|\\b(?:in|of|is|are)|\\bunits?\\b.{0,12}|单位.{0,4}|[以为:=]) ?");
    private static final Pattern CODE = Pattern.compile("(?<![a-z])[a-z]{1,3}-\\d+");
    private static final Pattern LABEL_END = Pattern.compile(":(?!\\d\\d\\b)|(?<!\\d):");
    private static final Set<Term> OF_OTHER_THINGS = EnumSet.of(
            CIRCUMSTANCE,
            FINDING,
            COLOUR,
            BENCHMARK,
            SIGNATURE,
            ISSUED,
            INSTALLED,
            LIMIT,
            STATISTIC,
            MISSING,
            OTHER,
            PLACE,
            NAME,
            ID,
            SITE,
            SECTION,
            POINT,
            CHAINAGE,
            RING,
            FACE,
            ACTIVITY,
            OFFSET,
            DEPTH,
            FRACTION);
    static final Set<Term> QUANTITIES = EnumSet.of(
            SETTLEMENT,
            VERTICAL,
            UP,
            DOWN,
            MOVEMENT,
            ELEVATION,
            CUMULATIVE,
            CHANGE,
            INTERVAL,
            RATE,
            HORIZONTAL,
            CONVERGENCE,
            TILT,
            PREDICTED);

    /** With {@link #QUANTITIES}, the words by which a text may say what the values are or which to use. */
    private static final Set<Term> OF_VALUES = EnumSet.of(
            READING,
            MEANS,
            Term.TOTAL,
            Term.INITIAL,
            Term.PREVIOUS,
            Term.REPLACED,
            MISSING,
            Term.VOID,
            Term.FAULT,
            Term.DOUBT,
            UNIT,
            ZONE,
            DEPTH,
            FRACTION,
            OTHER);

    /** {@code naming} finds the names among its words. */
    static Clause of(String text, UnaryOperator<Wording> naming) {
        String unit = "";
        StringBuilder rest = new StringBuilder();
        Matcher named = UNIT_WORD.matcher(text);
        while (named.find()) {
            boolean given = namesUnit(text, named);
            unit = given ? named.group() : unit;
            named.appendReplacement(rest, given ? " " : named.group(1) == null ? "$0" : " 0 ");
        }
        String[] parts = LABEL_END.split(named.appendTail(rest), 2);
        Wording words = naming.apply(Wording.of(CODE.matcher(rest).replaceAll("0")));
        boolean convention = !SignNotes.in(text, "").isEmpty()
                || !ZoneNotes.named(text, ZoneOffset.UTC, "").isEmpty();
        if (parts.length == 1) {
            return new Clause(text, words, false, convention, unit);
        }
        Wording label = naming.apply(Wording.of(parts[0]));
        Wording value = naming.apply(Wording.of(parts[1]));
        // "North wall: horizontal movement" counts whatever its label, and 单位 may be a firm.
        boolean movement = !value.has(UNKNOWN, NUMBER, FINDING, LIMIT, PLACE, CIRCUMSTANCE)
                && (Subject.moves(value) || value.has(INTERVAL, PREDICTED));
        boolean aside = (ofOtherThings(label) && !(label.has(TIME, ZONE) && !value.has(NUMBER) && !text.contains("@")))
                || (label.has(UNIT) && value.has(PLACE))
                || (label.has(DATE, TIME) && value.only(DATE, TIME))
                || (label.has(QUANTITIES) && value.has(NUMBER) && value.only());
        // A label vouches for a name or a figure, and only "Conclusion" for a sentence.
        boolean prose = value.any(Word::copula) && !label.has(FINDING);
        return new Clause(text, words, aside && !movement && !prose, convention, unit);
    }

    /** Whether a label or a header shows that it is not about what the values are. */
    public static boolean ofOtherThings(Wording label) {
        return label.has(OF_OTHER_THINGS) && !label.has(SCALE, SIGN);
    }

    /** "30 mm" is an amount, and "0.1 mm" where a unit is due is a scale. A lone M may be a name. */
    private static boolean namesUnit(String text, Matcher named) {
        boolean due = BEFORE_A_UNIT.matcher(text.substring(0, named.start())).matches();
        if (named.group(1) != null) {
            return due && named.group(1).matches("(?:[x×*].*|0\\.0*1|1/10+|10\\^?-\\d) ?");
        }
        boolean endsTitle = named.end() == text.length() && Wording.of(text).has(QUANTITIES);
        return due || (Units.named(named.group(2)) != null && (named.group(2).length() > 1 || endsTitle));
    }

    /** {@code note} is whether it is part of a remark, and not of a heading. */
    Account account(boolean note) {
        return Account.of(this, note || sentence());
    }

    /** As "Values are …" and 表中所列为… do. "Readings were taken …" does not. */
    boolean defines() {
        boolean equated = words.has(READING)
                && words.words().stream().skip(words.first(READING) + 1L).anyMatch(Word::copula)
                && !words.hasPair((verb, how) -> verb.copula() && how.is(SURVEY, ISSUED, SIGNATURE));
        return equated || (words.has(MEANS) && !(words.has(POINT) && !words.has(READING) && !words.has(QUANTITIES)));
    }

    /** A line with a verb is no heading, wherever it stands. */
    boolean sentence() {
        return words.any(word -> word.copula() || word.past())
                || words.has(NEGATION)
                || (words.has(SIGNATURE, ISSUED) && !words.has(QUANTITIES));
    }

    /** Whether it could be a table's heading, and is no sentence, finding or label with its value. */
    boolean heads() {
        return !sentence()
                && (!text.contains(":") || words.has(Term.ITEM, Term.REPORT))
                && !words.has(FINDING, LIMIT, STATISTIC);
    }

    /** The words for quantities are few and those of names are not, so an unknown word alone names no quantity. */
    boolean namesSomeQuantity() {
        return heads()
                && (words.has(QUANTITIES)
                        || words.head().is(OFFSET, DEPTH)
                        || (words.has(DEPTH) && !words.has(NUMBER, PLACE))
                        || (words.head().is(FRACTION) && !words.has(Term.REPORT))
                        || (words.has(Term.ITEM) && text.matches("(?!项目|project).*:.*"))
                        || words.hasPair((what, noun) -> what.is(UNKNOWN)
                                && (noun.text().matches("readings?|values?|measurements?|[量值]")
                                        || (noun.han()
                                                && noun.is(SURVEY)
                                                && !words.has(PLACE)
                                                && words.all(UNKNOWN).size() <= 3))));
    }

    /** Whether it is a heading whose noun could be a quantity, as in "Wall wander" and "Face advance". */
    boolean couldBeQuantity() {
        Word head = words.head();
        return head.is(UNKNOWN)
                // What ends a name follows one, as in "Northern Line Extension" and not in "Anchor rod extension".
                || (head.is(PLACE) && words.hasPair((what, noun) -> what.is(UNKNOWN) && noun.equals(head)))
                || (head.is(CIRCUMSTANCE, RING, FACE) && !numbered() && !words.has(PLACE, SURVEY, Term.REPORT));
    }

    boolean mentionsJob() {
        return words.has(
                CIRCUMSTANCE,
                PLACE,
                SIGNATURE,
                ISSUED,
                Term.REPORT,
                SURVEY,
                SITE,
                ACTIVITY,
                RING,
                FACE,
                BENCHMARK,
                FINDING,
                LIMIT,
                ID);
    }

    /** Whether it has a number, a date or a letter, as a label has. */
    boolean numbered() {
        return words.has(NUMBER) || text.matches(".*(@.*| [a-z])");
    }

    boolean touchesValues() {
        return words.has(QUANTITIES) || words.has(OF_VALUES) || !unit.isEmpty();
    }

    boolean givesScale() {
        return !aside
                && (words.has(SCALE)
                        || (words.has(UNIT) && !words.has(POINT) && (text.contains(":") || words.has(READING))))
                && (words.has(SCALE) || unit.isEmpty());
    }

    /** Whether it gives the unit of elevations, or else of movements, and not that of a chainage or a limit. */
    boolean speaksOfUnit(boolean ofElevations) {
        boolean moves = words.has(SETTLEMENT, MOVEMENT, VERTICAL, CUMULATIVE, CHANGE);
        boolean ofSomethingElse = words.has(RATE, LIMIT, STATISTIC)
                || Units.perTime(unit)
                || (aside
                        && !words.has(READING, UNIT)
                        && (lengthUnit() == null || !words.has(POINT))
                        && !words.has(QUANTITIES))
                || (words.has(CHAINAGE, OFFSET, DEPTH, OTHER, BENCHMARK) && (!moves || unit.matches("m|米")))
                || (ofElevations ? moves && !words.has(ELEVATION) : words.has(ELEVATION) && !moves);
        return !ofSomethingElse && (!unit.isEmpty() || givesScale());
    }

    /** Null if it is not understood. */
    @Nullable
    Unit lengthUnit() {
        return words.has(SCALE, NEGATION) ? null : Units.named(unit.replace("mm/m", "mm"));
    }
}
