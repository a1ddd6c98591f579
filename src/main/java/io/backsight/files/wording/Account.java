package io.backsight.files.wording;

import static io.backsight.files.wording.Clause.QUANTITIES;
import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.BENCHMARK;
import static io.backsight.files.wording.Term.CHAINAGE;
import static io.backsight.files.wording.Term.CHANGE;
import static io.backsight.files.wording.Term.CIRCUMSTANCE;
import static io.backsight.files.wording.Term.COLOUR;
import static io.backsight.files.wording.Term.CUMULATIVE;
import static io.backsight.files.wording.Term.DEPTH;
import static io.backsight.files.wording.Term.DOUBT;
import static io.backsight.files.wording.Term.DOWN;
import static io.backsight.files.wording.Term.FACE;
import static io.backsight.files.wording.Term.FINDING;
import static io.backsight.files.wording.Term.FRACTION;
import static io.backsight.files.wording.Term.HORIZONTAL;
import static io.backsight.files.wording.Term.INITIAL;
import static io.backsight.files.wording.Term.INSTALLED;
import static io.backsight.files.wording.Term.INTERVAL;
import static io.backsight.files.wording.Term.ISSUED;
import static io.backsight.files.wording.Term.LIMIT;
import static io.backsight.files.wording.Term.MEANS;
import static io.backsight.files.wording.Term.MISSING;
import static io.backsight.files.wording.Term.MOVEMENT;
import static io.backsight.files.wording.Term.NUMBER;
import static io.backsight.files.wording.Term.OFFSET;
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
import static io.backsight.files.wording.Term.STATISTIC;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.TOTAL;
import static io.backsight.files.wording.Term.UNIT;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.UP;
import static io.backsight.files.wording.Term.VOID;

import io.backsight.files.wording.Wording.Word;
import java.util.EnumSet;
import java.util.Set;

/**
 * How a clause is accounted for, from the most harmless to the least. A word that the glossary lacks can stop a
 * file only in a clause that speaks of the values.
 */
public enum Account {
    /** A label with its value, a finding, or a convention that its own grammar reads. */
    ASIDE,
    /** Each of its words is understood. */
    UNDERSTOOD,
    /** It is not understood, and does not seem to speak of the values. */
    FOREIGN,
    /** It names a quantity, with words left over. */
    QUALIFIES,
    /** It says what the values are, with words left over. */
    DEFINES;

    /** Words that alter a statement about the values in ways that no rule reads. */
    private static final Set<Term> LEFT_OVER =
            EnumSet.of(UNKNOWN, NEGATION, STATISTIC, COLOUR, END, FRACTION, VOID, FAULT, DOUBT);

    /** {@code prose} is false for a heading. */
    static Account of(Clause clause, boolean prose) {
        Wording words = clause.words();
        if (clause.convention() || clause.givesScale()) {
            return ASIDE;
        } else if (clause.aside()) {
            return ofLabelled(words);
        } else if (isFinding(clause, prose)) {
            return words.has(UNKNOWN) && !words.has(MISSING) ? FOREIGN : ASIDE;
        } else if (clause.defines()) {
            return ofDefinition(words);
        }
        return prose ? ofRemark(clause) : ofHeading(clause);
    }

    /** No label vouches for "Forecast", but "Metro Design Ltd" is a name. */
    private static Account ofLabelled(Wording words) {
        boolean governs = (words.has(PREDICTED, INTERVAL) || Subject.moves(words))
                && !words.has(FINDING, LIMIT, STATISTIC, SURVEY)
                && !words.words().get(words.words().size() - 1).is(PLACE);
        return governs ? FOREIGN : ASIDE;
    }

    /** Whether it tells of a result, a limit or a gap: "P1 settled 3 mm", "All within limits". */
    private static boolean isFinding(Clause clause, boolean prose) {
        Wording words = clause.words();
        String text = clause.text();
        if (words.has(FINDING)) {
            boolean alters = words.has(PREDICTED, HORIZONTAL, INTERVAL, PERIODIC, PREVIOUS, CHANGE, UP, DOWN);
            // A Chinese sentence needs no verb, so it may look like a heading.
            boolean heads = !prose && Subject.moves(words) && !words.any(Word::han) && !words.has(NUMBER);
            // But 裂缝发展情况 ends in the word for a record.
            heads |= !prose
                    && words.has(OTHER, HORIZONTAL, CONVERGENCE, TILT)
                    && words.words().get(words.words().size() - 1).is(FLAG, REPORT, SURVEY, READING);
            return words.has(LIMIT) || !(heads || (clause.defines() && alters));
        }
        boolean ofWorks =
                words.has(OTHER, RATE, CHAINAGE, FACE, RING) && clause.unit().isEmpty();
        return (words.has(MISSING) && (words.has(MEANS) || !words.has(UNKNOWN)))
                || (words.has(LIMIT, STATISTIC, COLOUR) && words.has(NUMBER))
                || (words.has(LIMIT, STATISTIC) && prose && !clause.defines())
                || (ofWorks && words.words().get(words.words().size() - 1).is(GOOD))
                || (ofWorks && text.matches(".*\\d ?[a-z°度%].*"))
                || (prose && words.has(QUANTITIES) && !words.has(READING, MEANS) && text.matches(".*\\d ?(mm|毫米).*"));
    }

    private static Account ofDefinition(Wording words) {
        boolean initial = !words.has(SINCE) && words.first(INITIAL) > words.first(READING, MEANS);
        if (!words.has(LEFT_OVER) && !words.has(CIRCUMSTANCE) && !initial) {
            return UNDERSTOOD;
        }
        // "The data are the property of the client" says nothing of what they are.
        Wording predicate = new Wording(
                words.words().stream().dropWhile(word -> !word.copula()).toList());
        if (predicate.has(CIRCUMSTANCE, ISSUED, REPORT)
                && !predicate.has(SINCE, MEANS)
                && predicate.only(CIRCUMSTANCE, ISSUED, REPORT, SIGNATURE, SITE, UNKNOWN)
                && !words.has(MEANS)
                && predicate.all(UNKNOWN).size() < 3) {
            return FOREIGN;
        }
        // "Amber values are highlighted" may still mean that a colour stands for something else.
        if (words.has(COLOUR) && words.only(COLOUR, READING, LIMIT, MEANS)) {
            return FOREIGN;
        }
        // "Next readings are …" and "The initial value is …" are not about this table's.
        int occasion = words.first(INSTALLED, INITIAL);
        return occasion >= 0 && occasion < words.first(READING) ? FOREIGN : DEFINES;
    }

    private static Account ofRemark(Clause clause) {
        Wording words = clause.words();
        boolean ofValues =
                words.has(QUANTITIES) || words.has(READING) || !clause.unit().isEmpty();
        if (!ofValues || !words.has(LEFT_OVER)) {
            // "Estimated" and "Since last visit" have only known words, and no subject.
            boolean loose = words.has(PREDICTED, INTERVAL, PREVIOUS, VOID, DOUBT)
                    || (words.has(MEANS) && words.has(INITIAL))
                    || (words.has(UP, DOWN) && words.any(Word::copula));
            return words.has(UNKNOWN) || loose ? FOREIGN : UNDERSTOOD;
        }
        // "Readings were delayed by traffic" tells how the survey went. A convention is in the present tense.
        boolean ofSpan =
                words.has(READING) && words.has(PERIODIC, INTERVAL) && !words.any(Word::past) && !words.has(SURVEY);
        boolean story = (words.has(CIRCUMSTANCE, BENCHMARK, MISSING, ISSUED) && !ofSpan)
                || (words.hasPair((verb, how) -> verb.past() && how.is(SURVEY))
                        && words.only(READING, SURVEY, UNKNOWN)
                        && clause.unit().isEmpty())
                || (words.any(Word::past) && (!words.has(READING) || words.has(OTHER, VOID)));
        return story ? FOREIGN : words.has(READING) || words.any(Word::copula) ? DEFINES : QUALIFIES;
    }

    private static Account ofHeading(Clause clause) {
        Wording words = clause.words();
        Subject subject = Subject.ofTitle(words, false);
        boolean ofJob = words.has(SURVEY, REPORT, PLACE);
        if (words.has(INITIAL, PREVIOUS) && !words.has(SINCE) && !clause.numbered()) {
            // "Baseline readings" and "Previous survey" are not this survey's.
            return QUALIFIES;
        } else if (!subject.stated() && clause.unit().isEmpty()) {
            // "Ring 120" and "Zone A" are labels, but "Excavation depth" may be what the table holds.
            boolean thing = words.has(OFFSET, DEPTH, FRACTION) || (words.has(CIRCUMSTANCE, RING, FACE) && !ofJob);
            return words.has(UNKNOWN) || (thing && !clause.numbered()) ? FOREIGN : UNDERSTOOD;
        }
        // "Grouting (m)" and "Construction settlement" have only known words.
        boolean ofWorks = words.has(CIRCUMSTANCE)
                && !ofJob
                && !words.has(READING, UNIT)
                && (!words.has(SETTLEMENT)
                        || words.hasPair((what, noun) -> what.is(CIRCUMSTANCE) && noun.is(SETTLEMENT)));
        if (words.has(LEFT_OVER) || words.has(FINDING) || ofWorks) {
            return QUALIFIES;
        }
        // The ground moves up and down, but a wall or a ring may move any way.
        boolean anyWay = subject.measure() == Subject.Measure.UNSTATED
                && words.hasPair((what, noun) -> noun.is(MOVEMENT)
                        && !what.is(CUMULATIVE, TOTAL, SURVEY, READING, PLACE, NUMBER, REPORT)
                        && !what.text().matches("ground|surface|of|and|地 [表面]"));
        return anyWay ? FOREIGN : UNDERSTOOD;
    }
}
