package io.backsight.files.wording;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.ACTIVITY;
import static io.backsight.files.wording.Term.CHAINAGE;
import static io.backsight.files.wording.Term.CHANGE;
import static io.backsight.files.wording.Term.CIRCUMSTANCE;
import static io.backsight.files.wording.Term.COMPASS;
import static io.backsight.files.wording.Term.CONVERGENCE;
import static io.backsight.files.wording.Term.CUMULATIVE;
import static io.backsight.files.wording.Term.CURRENT;
import static io.backsight.files.wording.Term.DATE;
import static io.backsight.files.wording.Term.DEPTH;
import static io.backsight.files.wording.Term.DOWN;
import static io.backsight.files.wording.Term.ELEVATION;
import static io.backsight.files.wording.Term.END;
import static io.backsight.files.wording.Term.FACE;
import static io.backsight.files.wording.Term.FLAG;
import static io.backsight.files.wording.Term.FRACTION;
import static io.backsight.files.wording.Term.GOOD;
import static io.backsight.files.wording.Term.HORIZONTAL;
import static io.backsight.files.wording.Term.ID;
import static io.backsight.files.wording.Term.INITIAL;
import static io.backsight.files.wording.Term.INSTALLED;
import static io.backsight.files.wording.Term.ISSUED;
import static io.backsight.files.wording.Term.MINUS;
import static io.backsight.files.wording.Term.MOVEMENT;
import static io.backsight.files.wording.Term.NAME;
import static io.backsight.files.wording.Term.NUMBER;
import static io.backsight.files.wording.Term.OFFSET;
import static io.backsight.files.wording.Term.PLACE;
import static io.backsight.files.wording.Term.PLUS;
import static io.backsight.files.wording.Term.POINT;
import static io.backsight.files.wording.Term.PREDICTED;
import static io.backsight.files.wording.Term.PREVIOUS;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.REMARK;
import static io.backsight.files.wording.Term.REPLACED;
import static io.backsight.files.wording.Term.RING;
import static io.backsight.files.wording.Term.SECTION;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.SIGNATURE;
import static io.backsight.files.wording.Term.SINCE;
import static io.backsight.files.wording.Term.SITE;
import static io.backsight.files.wording.Term.START;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.THIS;
import static io.backsight.files.wording.Term.TILT;
import static io.backsight.files.wording.Term.TIME;
import static io.backsight.files.wording.Term.TOTAL;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.UP;
import static io.backsight.files.wording.Term.VALID;
import static io.backsight.files.wording.Term.VERTICAL;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.backsight.files.value.DateOrder;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.value.Units;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.site.Unit;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a column's header says of it.
 *
 * @param words folded, and without the unit and whatever else is in brackets
 * @param unit as written, whether or not it is a length; empty if there is none
 */
public record Heading(String text, String words, Wording wording, Role role, Subject subject, String unit) {
    /** What a column is for. */
    public enum Role {
        POINT,
        /** A word such as "id", which names points only if its cells do. */
        LABEL,
        SECTION,
        ACTIVITY,
        SITE,
        DATE,
        TIME,
        ZONE,
        UNIT,
        /** Says what each row holds, as "dZ" or "cumulative". */
        ITEM,
        FLAG,
        REMARK,
        OFFSET,
        CHAINAGE,
        RING,
        FRACTION,
        VALUE,
        /** The level or the reading that movement is counted from. */
        INITIAL,
        PREVIOUS,
        CHANGE,
        OTHER
    }

    private static final Pattern CAMEL = Pattern.compile("(?<=[a-z]{2})(?=[A-Z])|_");
    private static final Pattern BRACKET = Pattern.compile("[(\\[【]([^()\\[\\]【】]*)[)\\]】]");
    private static final Pattern IN_BRACKETS =
            Pattern.compile("(?:units? ?: ?|单位 ?: ?|in )?((?:[x×*]? ?[\\d.^/-]+ ?)?(?:" + Units.WORDS + "|in|%|"
                    + Units.FOREIGN + ")(?: ?[/·] ?[\\w天-]+)?)(?: ?(?:a?od|atd|asl|pd))?");
    private static final Pattern TRAILING_UNIT = Pattern.compile("(?:^|(?<!\\d) |[/,] ?|(?<=\\p{IsHan}))(?:in )?((?:"
            + Units.WORDS + "|in|inch(?:es)?|ft|feet|[uμ]m|km|%|°[cf]|kpa)(?:/[\\w天]+)?)$");
    private static final Pattern DATE_FORM =
            Pattern.compile("\\b([dmy])+[-/.]([dm])+[-/.]([dy])+(?:t|\\b)|\\bh+:mm(?::ss)?\\b");
    private static final int LONGEST = 200;

    /** All that the header of a reading may say. With any other word, it is not understood. */
    private static final Term[] OF_A_READING = {
        SETTLEMENT, VERTICAL, UP, DOWN, MOVEMENT, ELEVATION, READING, CUMULATIVE, TOTAL, CHANGE, THIS, CURRENT, SURVEY,
        POINT, SINCE, INITIAL, START, INSTALLED, HORIZONTAL, COMPASS, CONVERGENCE, TILT, PLUS, MINUS, SECTION, GOOD
    };

    /** A report repeats its headers on every page. */
    private static final Cache<String, Heading> PARSED =
            Caffeine.newBuilder().maximumSize(5000).executor(Runnable::run).build();

    public static Heading of(String text) {
        return PARSED.get(text.length() > LONGEST ? text.substring(0, LONGEST) : text, Heading::parse);
    }

    private static Heading parse(String text) {
        String folded = Text.fold(CAMEL.matcher(text).replaceAll(" "));
        String unit = "";
        StringBuilder asides = new StringBuilder();
        for (Matcher bracket = BRACKET.matcher(folded); bracket.find(); ) {
            for (String part : bracket.group(1).split("[,;]", -1)) {
                Matcher named = IN_BRACKETS.matcher(part.trim());
                if (named.matches()) {
                    unit = named.group(1);
                } else if (SignNotes.in(part, "").isEmpty()) {
                    asides.append(" (").append(part).append(')');
                }
            }
        }
        String words =
                BRACKET.matcher(folded).replaceAll(" ").replaceAll("\\s+", " ").trim();
        Matcher trailing = TRAILING_UNIT.matcher(words);
        if (trailing.find()) {
            unit = trailing.group(1);
            words = words.substring(0, trailing.start()).trim();
        }
        words = words.replaceAll("^[#'] ?|[.*,]+$", "");
        Wording wording =
                Wording.of(DATE_FORM.matcher(ZoneNotes.without(words + asides)).replaceAll(" "));
        Subject subject = Subject.ofHeader(
                wording,
                Units.perTime(unit)
                        || (!wording.has(CUMULATIVE, TOTAL)
                                && wording.has(NUMBER, Term.CALENDAR)
                                && DateNotes.spans(text)));
        if (words.equals("datum") && Units.named(unit) != null) {
            // A date in German, but with a length it is what levels are counted from.
            return new Heading(text, words, wording, Role.INITIAL, subject, unit);
        }
        Role role = role(wording, subject, unit);
        // An aside does not change what a column of points or times is: "Time (s)", "Point (as built)".
        Role bare = role == Role.OTHER || role == Role.CHANGE
                ? role(Wording.of(ZoneNotes.without(words)), Subject.UNSTATED, "")
                : role;
        boolean key = bare == Role.POINT || bare == Role.DATE || bare == Role.TIME;
        // "Date: 13 March" is a title, and "Day 3" a label.
        boolean filledIn = key
                && (ZoneNotes.without(words).matches(".*(: ?\\S|\\d[-/.年]\\d|\\d{4}|(day|epoch) ?\\d).*")
                        && !DATE_FORM.matcher(words).find());
        return new Heading(
                text,
                words,
                wording,
                filledIn ? Role.OTHER : key && !otherOccasion(wording) ? bare : role,
                subject,
                unit);
    }

    private static Role role(Wording words, Subject subject, String unit) {
        if (words.has(POINT)
                && words.only(POINT, ID, NAME, SURVEY, SETTLEMENT)
                && unit.isEmpty()
                && !words.has(NUMBER)
                && words.first(POINT) > words.first(SETTLEMENT)) {
            return Role.POINT;
        } else if (words.has(DATE, TIME) && words.only(DATE, TIME, SURVEY, READING, THIS, CURRENT)) {
            return words.has(TIME) ? Role.TIME : Role.DATE;
        } else if (words.has(FLAG, VALID) && words.only(FLAG, VALID, READING, POINT, SURVEY, ID)) {
            return Role.FLAG;
        } else if (words.has(RING) && words.only(RING, ID, FACE, FRACTION, CURRENT, CUMULATIVE, TOTAL, END)) {
            // "Rings" and 环数 may be the day's count.
            boolean count = !Collections.disjoint(words.all(RING), List.of("rings", "环 数"));
            return count && !words.has(CUMULATIVE, TOTAL) ? Role.OTHER : Role.RING;
        } else if (words.has(CHAINAGE, FACE)
                && words.only(CHAINAGE, FACE, ACTIVITY, OFFSET, CURRENT, THIS, END)
                && (words.has(CHAINAGE) || words.all(OFFSET).stream().allMatch("position"::equals))) {
            return Role.CHAINAGE;
        }
        for (Role role : List.of(
                Role.SECTION, Role.ACTIVITY, Role.SITE, Role.ZONE, Role.UNIT, Role.ITEM, Role.REMARK, Role.FRACTION)) {
            Term term = Term.valueOf(role.name());
            if (words.has(term) && words.only(term, ID, NAME, SURVEY, READING)) {
                return role;
            }
        }
        if (words.has(ID, NAME)
                && words.only(ID, NAME)
                && !words.all(ID).contains("no")
                && !words.all(ID).contains("序 号")) {
            return Role.LABEL;
        } else if ((words.has(OFFSET) && !words.has(SETTLEMENT, MOVEMENT, VERTICAL))
                || words.words().equals(List.of(new Wording.Word(COMPASS, "x")))) {
            return Role.OFFSET;
        }
        return ofNumbers(words, subject, unit);
    }

    private static Role ofNumbers(Wording words, Subject subject, String unit) {
        if (subject.form() == Subject.Form.CHANGE) {
            return Role.CHANGE;
        } else if (!subject.measure().isMovement() || words.has(DATE, TIME, REMARK, FLAG, DEPTH)) {
            return Role.OTHER;
        } else if (words.has(PREVIOUS)) {
            return subject.form() == Subject.Form.ELEVATION ? Role.PREVIOUS : Role.OTHER;
        } else if (words.has(INITIAL) && !words.has(SINCE)) {
            return words.only(INITIAL, ELEVATION, READING, SURVEY, CURRENT) ? Role.INITIAL : Role.OTHER;
        }
        boolean plain = (words.has(READING) && words.only(READING, SURVEY, THIS, CURRENT, POINT))
                || (words.words().isEmpty() && Units.named(unit) != null);
        return plain || subject.form() != Subject.Form.UNSTATED ? Role.VALUE : Role.OTHER;
    }

    /** Whether a label is that of some occasion other than the survey. */
    static boolean otherOccasion(Wording words) {
        return words.has(PREVIOUS, INITIAL, INSTALLED, ISSUED, START, SIGNATURE, REPLACED, PREDICTED);
    }

    public boolean otherOccasion() {
        return otherOccasion(wording);
    }

    /** The words that keep this from being understood as the header of a reading. */
    public List<String> strangeWords() {
        return wording.besides(OF_A_READING);
    }

    /** The unit of this header, or else that of the options; null if neither names one. */
    public @Nullable Unit unit(ReadOptions options) {
        Unit named = Units.named(unit.replace(" ", "").replace("mm/m", "mm"));
        if (named == null && options.unit == null && !unit.isEmpty()) {
            throw new Unclear(
                    "the values of " + Text.quoted(text) + " are in " + Text.quoted(unit)
                            + ", which is not mm, cm or m",
                    "--unit if the header is wrong, or else convert them");
        } else if (named != null && options.unit != null && named != options.unit) {
            throw new InvalidInput("the header " + Text.quoted(text) + " says " + unit + ", but --unit says "
                    + Fields.word(options.unit) + "; mend one of them");
        }
        return named == null ? options.unit : named;
    }

    /** As "6 to 13 March 2026" does, which is no date of a survey. */
    public boolean spansDays() {
        return role == Role.CHANGE && DateNotes.spans(text);
    }

    /** Whether it can mark a row as a header. */
    public boolean key() {
        return role == Role.POINT || role == Role.ACTIVITY || role == Role.DATE || role == Role.TIME;
    }

    public boolean bearsOnValues() {
        return key() || role == Role.UNIT || role == Role.SITE || role == Role.ZONE;
    }

    /** The same meaning, for the header that this one is the rest of. */
    public Heading within(String header) {
        boolean alone = wording.only(SURVEY, POINT, SECTION)
                || key()
                || (words.isEmpty()
                        && wording.only(UNKNOWN, CIRCUMSTANCE, OFFSET, DEPTH, CHAINAGE, COMPASS, NAME, ID, SITE)
                        && !wording.only(COMPASS));
        return new Heading(
                header,
                words,
                alone ? Wording.of("") : wording,
                alone && role != Role.CHANGE ? Role.VALUE : role,
                alone && role != Role.CHANGE ? Subject.UNSTATED : subject,
                unit);
    }

    /** +1 where positive is down, and −1 where it is up. Heave, and a change in Z, are upward by their names. */
    public List<Statement<Integer>> signs(String source) {
        List<Statement<Integer>> said = SignNotes.in(Text.fold(text), source);
        boolean up = wording.has(UP) || wording.all(VERTICAL).stream().anyMatch(word -> word.endsWith("z"));
        boolean named = said.isEmpty() && !wording.has(SETTLEMENT) && up != wording.has(DOWN);
        return named ? List.of(new Statement<>(up ? -1 : 1, source)) : said;
    }

    /** As in "Time (UTC+8)". */
    public List<Statement<ZoneId>> zones(ZoneId site, String source) {
        List<Statement<ZoneId>> said = ZoneNotes.named(Text.fold(text), site, source);
        // Whatever else stands beside "Time" may be the name of a clock.
        boolean strange = key()
                && role != Role.POINT
                && wording.has(UNKNOWN, PLACE, CIRCUMSTANCE)
                && !text.matches("(?i).*\\((s|ms|sec|iso.*|[ymdhs/:. -]+)\\)");
        return said.isEmpty() && strange ? List.of(new Statement<>(null, source)) : said;
    }

    /** As in "Date (dd/mm/yyyy)". */
    public static @Nullable DateOrder dateOrder(String text) {
        return DATE_FORM
                .matcher(Text.fold(text))
                .results()
                .flatMap(form -> Stream.of(DateOrder.values())
                        .filter(order -> Fields.word(order).equals(form.group(1) + form.group(2) + form.group(3))))
                .findFirst()
                .orElse(null);
    }
}
