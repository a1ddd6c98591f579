package io.backsight.files.wording;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.CHANGE;
import static io.backsight.files.wording.Term.CONVERGENCE;
import static io.backsight.files.wording.Term.CUMULATIVE;
import static io.backsight.files.wording.Term.CURRENT;
import static io.backsight.files.wording.Term.DOWN;
import static io.backsight.files.wording.Term.ELEVATION;
import static io.backsight.files.wording.Term.FILLER;
import static io.backsight.files.wording.Term.HORIZONTAL;
import static io.backsight.files.wording.Term.ID;
import static io.backsight.files.wording.Term.INITIAL;
import static io.backsight.files.wording.Term.ITEM;
import static io.backsight.files.wording.Term.LIMIT;
import static io.backsight.files.wording.Term.MEANS;
import static io.backsight.files.wording.Term.MINUS;
import static io.backsight.files.wording.Term.MISSING;
import static io.backsight.files.wording.Term.MOVEMENT;
import static io.backsight.files.wording.Term.NUMBER;
import static io.backsight.files.wording.Term.OTHER;
import static io.backsight.files.wording.Term.PLUS;
import static io.backsight.files.wording.Term.POINT;
import static io.backsight.files.wording.Term.PREVIOUS;
import static io.backsight.files.wording.Term.RATE;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.REMARK;
import static io.backsight.files.wording.Term.REPORT;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.SIGN;
import static io.backsight.files.wording.Term.SIGNATURE;
import static io.backsight.files.wording.Term.SINCE;
import static io.backsight.files.wording.Term.STATISTIC;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.THIS;
import static io.backsight.files.wording.Term.TILT;
import static io.backsight.files.wording.Term.TOTAL;
import static io.backsight.files.wording.Term.UNIT;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.UP;
import static io.backsight.files.wording.Term.VERTICAL;

import io.backsight.files.value.Units;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a sign convention in a text such as "+ heave, − settlement" or "负号表示下沉". */
final class SignNotes {
    private static final String SAYS =
            "(?=[\"'“”‘)]| ?(?:=|:|ve\\b|号|值|为|表示|代表|is\\b|means|indicat|denot|for\\b|sign|value))";
    private static final Pattern PLUS_SIGN =
            Pattern.compile("(?<![a-z\\d])\\+" + SAYS + "(?:ve)?|> ?0(?![.\\d])|(?<=为|is )\\+");
    private static final Pattern MINUS_SIGN = Pattern.compile(
            "(?<![a-z\\d] ?)-" + SAYS + "(?:ve)?|-ve\\b|< ?0(?![.\\d])|(?<=为|is )-(?!\\d)|(?<=[\"'“‘(])-(?=[\"'”)])");
    private static final Pattern BARE_PLUS = Pattern.compile("\\+(?! ?\\d)");
    private static final Pattern BARE_MINUS = Pattern.compile("(?<![a-z\\d])-(?! ?\\d)|(?<=[a-z])-(?![a-z\\d])");
    private static final Pattern DASH_IN_BRACKETS =
            Pattern.compile("(?<![-(\\[])- ?[)\\]】]|(?<=[(\\[【;,] ?)- ?[a-z\\p{IsHan}][^(\\[]*[)\\]】]");
    private static final Pattern SIGNED = Pattern.compile("(?<![a-z\\d])[-+](?=\\d)");
    private static final Pattern FORMULA = Pattern.compile("([^=]*?)(?:-|\\bminus\\b|\\bless\\b|减去?)(.*)");

    /** 正 and 负 are in many words, so alone they count only beside a direction. */
    private static final String BESIDE = "(?:(?=[沉隆上下抬升降])|(?<=[沉降隆起升抬上下].)(?![常责线在式值号数]))";

    /** All that a convention may say. With any other word, it is not understood. */
    private static final Term[] OF_A_CONVENTION = {
        PLUS,
        MINUS,
        SIGN,
        MEANS,
        UP,
        DOWN,
        SETTLEMENT,
        VERTICAL,
        MOVEMENT,
        ELEVATION,
        READING,
        CUMULATIVE,
        TOTAL,
        CHANGE,
        RATE,
        THIS,
        SINCE,
        INITIAL,
        POINT,
        ID,
        SURVEY,
        REPORT,
        REMARK,
        UNIT,
        ITEM
    };

    private SignNotes() {}

    /** +1 where positive is down, and −1 where it is up. The text is folded. */
    static List<Statement<Integer>> in(String text, String source) {
        List<Statement<Integer>> said = new ArrayList<>();
        boolean announced = false;
        for (String clause : spelt(text).split("[,;。、]|\\. ", -1)) {
            Wording words = Wording.of(clause.replaceAll("(?<![a-z])(" + Units.WORDS + ")(?![a-z])", " "));
            announced |=
                    words.has(SIGN) && !words.has(SIGNATURE, LIMIT, STATISTIC) && !clause.matches(".*sign(ed)? off.*");
            boolean directed = words.has(UP, DOWN, SETTLEMENT);
            // "− means not read", and "horizontal movement is positive to the east".
            boolean elsewhere = !directed && words.has(MISSING, HORIZONTAL, CONVERGENCE, TILT, OTHER);
            if (words.has(PLUS, MINUS) && !elsewhere && formula(clause) == 0) {
                said.add(new Statement<>(paired(words), source));
            }
            announced &= !elsewhere;
        }
        // "Limits: settlement -30, heave +10" shows the convention by example.
        String example =
                SIGNED.matcher(text).replaceAll(sign -> sign.group().equals("+") ? " positive " : " negative ");
        Wording pairs = new Wording(Wording.of(example).words().stream()
                .filter(word -> word.is(PLUS, MINUS, UP, DOWN, SETTLEMENT))
                .toList());
        if (said.isEmpty() && pairs.words().size() == 4 && pairs.has(PLUS) && pairs.has(MINUS) && pairs.has(UP)) {
            said.add(new Statement<>(paired(pairs), source));
        }
        int formula = formula(text);
        if (formula != 0) {
            said.add(new Statement<>(formula, source));
        }
        // Two levels with no figures are a formula in other words.
        Wording all = Wording.of(text);
        announced |= all.all(ELEVATION).size() > 1
                && all.has(INITIAL, PREVIOUS)
                && all.has(THIS, CURRENT)
                && all.has(UNKNOWN)
                && !all.has(NUMBER);
        return said.isEmpty() && announced ? List.of(new Statement<>(null, source)) : said;
    }

    /** Without the symbols of a convention, which would hide the words around them. */
    private static String spelt(String text) {
        // A dash alone is punctuation, as in "Line 5 - settlement", unless it is in brackets or beside a plus.
        boolean directed = Wording.of(text).has(UP, DOWN, SETTLEMENT) || text.contains("↑") || text.contains("↓");
        String spelt = text.replaceAll("正" + BESIDE, " positive ")
                .replaceAll("负" + BESIDE, " negative ")
                .replace("↑", " up ")
                .replace("↓", " down ");
        spelt = directed
                ? spelt.replace("+/-", " positive negative ")
                        .replace("-/+", " negative positive ")
                        .replaceAll("\\bpos\\b\\.?(?! ?\\d)", "positive")
                        .replaceAll("\\bneg\\b\\.?", "negative")
                : spelt.replace("+/-", " ");
        boolean bare = directed
                && (BARE_PLUS.matcher(spelt).find()
                        || DASH_IN_BRACKETS.matcher(spelt).find());
        spelt = MINUS_SIGN
                .matcher(PLUS_SIGN.matcher(spelt).replaceAll(" positive "))
                .replaceAll(" negative ");
        return bare
                ? BARE_MINUS
                        .matcher(BARE_PLUS.matcher(spelt).replaceAll(" positive "))
                        .replaceAll(" negative ")
                : spelt;
    }

    /** Signs and directions pair off in order. In "settlement is positive upwards", the first word is only the subject. */
    private static @Nullable Integer paired(Wording words) {
        List<Term> signs = new ArrayList<>();
        List<Term> directions = new ArrayList<>();
        Term before = FILLER;
        for (Wording.Word word : words.words()) {
            // "Negative (-)" is one sign.
            if (word.is(PLUS, MINUS) && word.term() != before) {
                signs.add(word.term());
            } else if (word.term() == UP || word.term() == DOWN || word.term() == SETTLEMENT) {
                directions.add(word.term());
            }
            before = word.term();
        }
        while (directions.size() > signs.size() && directions.contains(SETTLEMENT)) {
            directions.remove(SETTLEMENT);
        }
        if (!words.only(OF_A_CONVENTION) || directions.size() != signs.size()) {
            return null;
        }
        Set<Integer> said = new HashSet<>();
        for (int i = 0; i < signs.size(); i++) {
            said.add((signs.get(i) == PLUS) == (directions.get(i) == UP) ? -1 : 1);
        }
        return said.size() == 1 ? said.iterator().next() : null;
    }

    /** As in "settlement = initial level − current level"; 0 if it is no such formula. */
    private static int formula(String text) {
        Matcher parts = FORMULA.matcher(text.substring(text.lastIndexOf('=') + 1));
        if (!parts.matches() || !Wording.of(text).has(ELEVATION)) {
            return 0;
        }
        Wording left = Wording.of(parts.group(1));
        Wording right = Wording.of(parts.group(2));
        boolean earlierFirst = left.has(INITIAL, PREVIOUS) && right.has(THIS, CURRENT, SURVEY);
        boolean laterFirst = right.has(INITIAL, PREVIOUS) && left.has(THIS, CURRENT, SURVEY);
        return earlierFirst == laterFirst ? 0 : earlierFirst ? 1 : -1;
    }
}
