package io.backsight.files.plan;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.COLOUR;
import static io.backsight.files.wording.Term.DOUBT;
import static io.backsight.files.wording.Term.ELEVATION;
import static io.backsight.files.wording.Term.FAULT;
import static io.backsight.files.wording.Term.FINDING;
import static io.backsight.files.wording.Term.GOOD;
import static io.backsight.files.wording.Term.ID;
import static io.backsight.files.wording.Term.LIMIT;
import static io.backsight.files.wording.Term.MISSING;
import static io.backsight.files.wording.Term.MOVEMENT;
import static io.backsight.files.wording.Term.NAME;
import static io.backsight.files.wording.Term.NEGATION;
import static io.backsight.files.wording.Term.OFFSET;
import static io.backsight.files.wording.Term.OTHER;
import static io.backsight.files.wording.Term.POINT;
import static io.backsight.files.wording.Term.PREVIOUS;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.REPLACED;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.SIGNATURE;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.VALID;
import static io.backsight.files.wording.Term.VOID;

import io.backsight.files.table.RowKinds;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.Text;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Wording;
import io.backsight.site.FileSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a row's flags and remarks say of its value. */
public final class Flags {
    private static final int MOST_REMEMBERED = 10_000;
    public static final Set<String> YES = Set.of("y", "yes", "true", "是", "√", "✓", "✔");
    public static final Set<String> NO = Set.of("n", "no", "false", "否", "x", "×", "✗", "✘");

    private final List<String> good;
    private final List<String> bad;
    private final Map<String, Wording> seen = new HashMap<>();

    /** What a flag says. */
    public enum Verdict {
        GOOD,
        BAD,
        NOT_UNDERSTOOD
    }

    public Flags(FileSettings site) {
        good = site.goodFlags().stream().map(Text::fold).toList();
        bad = site.badFlags().stream().map(Text::fold).toList();
    }

    /** A level of alarm is no fault of the reading. "Fail" may be either, so it is not understood. */
    public Verdict ofFlag(String cell, Heading header) {
        String flag = Text.fold(cell);
        if (bad.contains(flag) || good.contains(flag) || Numbers.missing(cell)) {
            return bad.contains(flag) ? Verdict.BAD : Verdict.GOOD;
        } else if (header.wording().has(VALID) && (YES.contains(flag) || NO.contains(flag) || flag.matches("[01]"))) {
            return YES.contains(flag) || flag.equals("1") ? Verdict.GOOD : Verdict.BAD;
        }
        Wording words = words(cell);
        if ((words.has(VOID, FAULT, MISSING) || flag.matches("error|错误")) && !words.has(NEGATION, GOOD, FINDING)) {
            return Verdict.BAD;
        }
        boolean fine = words.has(GOOD, VALID, COLOUR, SURVEY, READING, SIGNATURE, REPLACED)
                && words.only(GOOD, VALID, COLOUR, SURVEY, READING, SIGNATURE, REPLACED, ELEVATION, POINT);
        // "Above amber trigger" speaks of the ground, whatever its other words.
        return fine
                        || ((words.has(LIMIT) || (words.has(FINDING) && !words.has(UNKNOWN)))
                                && !words.has(VOID, FAULT, DOUBT, MISSING))
                        || flag.equals("0")
                ? Verdict.GOOD
                : Verdict.NOT_UNDERSTOOD;
    }

    /** A remark is free text, so it must plainly void a value. Beside a zero, "not read" or "faulty" is enough. */
    public boolean voids(String remark, String value) {
        if (remark.isEmpty()) {
            return false;
        }
        Wording words = words(remark);
        boolean noReading = words.has(MISSING, FAULT) && !words.has(REPLACED) && value.matches("-?0([.,]0*)?");
        return bad.contains(Text.fold(remark)) || ((words.has(VOID) || noReading) && !words.has(PREVIOUS, NEGATION));
    }

    /** Under a header that is not understood, a cell counts only if it says "invalid" and no more, or the site lists it. */
    public boolean saysOnlyVoid(String cell, Heading header) {
        if (cell.isEmpty() || RowKinds.numeric(cell)) {
            return false;
        }
        // A lone letter that is no yes or no may be the name of an array.
        boolean listed = !bad.isEmpty()
                && bad.contains(Text.fold(cell))
                && !header.wording().has(LIMIT, FINDING, COLOUR, OTHER, SETTLEMENT, MOVEMENT, NAME, ID, OFFSET)
                && (cell.length() > 1 || YES.contains(Text.fold(cell)) || NO.contains(Text.fold(cell)));
        return listed || (words(cell).has(VOID) && words(cell).only(VOID));
    }

    /** Whether the site file names it as a good or a bad flag. */
    public boolean listed(String cell) {
        return !(good.isEmpty() && bad.isEmpty()) && (good.contains(Text.fold(cell)) || bad.contains(Text.fold(cell)));
    }

    public boolean saysReplaced(String remark) {
        return !remark.isEmpty() && saysReplaced(words(remark));
    }

    /** Of the point, and not of its battery; and done, not planned. */
    public static boolean saysReplaced(Wording words) {
        return words.has(REPLACED) && !words.has(OTHER, NEGATION);
    }

    /** Remembered, since a column repeats its flags. */
    public Wording words(String cell) {
        if (seen.size() > MOST_REMEMBERED) {
            seen.clear();
        }
        return seen.computeIfAbsent(
                cell.length() > 200 ? cell.substring(0, 200) : cell, text -> Wording.of(Text.fold(text)));
    }
}
