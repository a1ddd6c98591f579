package io.backsight.files.wording;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.CALENDAR;
import static io.backsight.files.wording.Term.CIRCUMSTANCE;
import static io.backsight.files.wording.Term.CUMULATIVE;
import static io.backsight.files.wording.Term.CURRENT;
import static io.backsight.files.wording.Term.DATE;
import static io.backsight.files.wording.Term.DOWN;
import static io.backsight.files.wording.Term.FINDING;
import static io.backsight.files.wording.Term.INITIAL;
import static io.backsight.files.wording.Term.ITEM;
import static io.backsight.files.wording.Term.LIMIT;
import static io.backsight.files.wording.Term.MEANS;
import static io.backsight.files.wording.Term.MISSING;
import static io.backsight.files.wording.Term.MOVEMENT;
import static io.backsight.files.wording.Term.NUMBER;
import static io.backsight.files.wording.Term.OTHER;
import static io.backsight.files.wording.Term.PLACE;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.REMARK;
import static io.backsight.files.wording.Term.REPORT;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.STATISTIC;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.TIME;
import static io.backsight.files.wording.Term.TOTAL;
import static io.backsight.files.wording.Term.UNIT;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.UP;
import static io.backsight.files.wording.Term.VERTICAL;
import static io.backsight.files.wording.Term.VOID;
import static io.backsight.files.wording.Term.ZONE;

import io.backsight.files.value.Numbers;
import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.value.Times;
import io.backsight.files.value.Units;
import io.backsight.site.Unit;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A title, a note or a sheet's name, and what it says of the tables near it.
 *
 * @param line its cells as one text
 * @param source its place and its words, for a message
 * @param note whether it is a remark, and not a heading
 * @param dates but for those of other occasions, such as the installation
 */
public record Caption(String line, String source, boolean note, List<Clause> clauses, List<Dated> dates) {
    private static final int LONGEST = 1000;
    private static final Pattern SENTENCE = Pattern.compile("。|(?<!\\b[a-z]|\\bno)\\. ");
    private static final Pattern CLAUSE =
            Pattern.compile("[;,]| {2,}| - (?![a-z]* ?(?:level|ve\\b))| (?=\\p{IsHan}{2,8}:)");
    private static final Pattern INITIALS = Pattern.compile("\\(([A-Z]{2,5})s?\\)");
    private static final Pattern NAME = Pattern.compile("\\p{Lu}\\p{L}+(?:[ &,-]+\\p{Lu}\\p{L}+){1,8}");

    /** In "Rue de Rivoli" and "DN 600", these are no movements to the east and north. */
    private static final Pattern NO_AXIS = Pattern.compile("\\b(?:[Dd]e(?= \\p{L})|DN(?= \\d))");

    private static final Pattern CAPITAL = Pattern.compile("\\p{Lu}[\\p{L}\\d]*(?:'s)?");

    /** A run of one digit, or any number that is defined. In "Not read: 3" the number is a count. */
    private static final Pattern MARKER =
            Pattern.compile("(?<![\\w.+-])(?:(?=[-\\d.]{3})-?(\\d)\\1+(?:\\.\\1+)?(?![\\w.])"
                    + "|-?\\d+(?:\\.\\d+)?(?=[\"”]? ?(?:=|means|denotes|indicates|表示|代表) ?(?:no|missing|invalid|[未缺无]))"
                    + "|(?<=(?:missing value|no ?data(?: value)?) ?[:=] ?)-?\\d+(?:\\.\\d+)?(?![\\w.]))");

    /** A date that a caption gives, and how surely it is the survey's. */
    public record Dated(String time, Claim claim, String source) {}

    /** From the weakest claim to the strongest. */
    public enum Claim {
        /** Under a label that is not understood. */
        UNKNOWN,
        /** The date of the report. */
        REPORT,
        PLAIN,
        SURVEY
    }

    public static Caption of(Row row, String siteName) {
        String line = line(row);
        return of(line, row.place() + " (" + Text.quoted(line) + ")", siteName);
    }

    public static Caption of(String line, String source) {
        return of(line, source, "");
    }

    /** The words of {@code siteName} are known to be names. */
    public static Caption of(String line, String source, String siteName) {
        Set<String> capitals = CAPITAL.matcher(line)
                .results()
                .map(word -> Text.fold(word.group()))
                .collect(Collectors.toSet());
        Set<String> known = Set.copyOf(Wording.tokens(Text.fold(siteName)));
        UnaryOperator<Wording> naming = words -> words.withNames(capitals, known);
        String text = DateNotes.masked(
                NO_AXIS.matcher(withoutInitials(line)).replaceAll("").replace('_', ' '));
        List<Clause> clauses = new ArrayList<>();
        for (String sentence : SENTENCE.split(text, -1)) {
            boolean aside = false;
            for (String part : CLAUSE.split(sentence, -1)) {
                Clause clause = Clause.of(part.trim(), naming);
                // A label's value may run on past a comma, but the next cell may be another note.
                if (aside
                        && !part.contains(":")
                        && !clause.defines()
                        && !clause.words().any(Wording.Word::copula)) {
                    clause = new Clause(clause.text(), clause.words(), true, clause.convention(), clause.unit());
                }
                clauses.add(clause);
                aside = clause.aside()
                        || (clause.words().has(LIMIT, STATISTIC)
                                && clause.words().has(NUMBER));
            }
        }
        boolean note = clauses.get(0).words().first(REMARK) == 0 || text.matches("\\*.*|\\(?\\d[.、)] ?\\D.{20,}");
        return new Caption(line, source, note, List.copyOf(clauses), DateNotes.in(line, source, naming));
    }

    /** "Ground Settlement Marker (GSM)" says nothing new in its brackets. */
    private static String withoutInitials(String line) {
        String initials = line.replaceAll("(?<=\\p{L})\\p{L}|\\P{L}", "").toUpperCase(Locale.ROOT);
        return INITIALS.matcher(line).replaceAll(found -> initials.contains(found.group(1)) ? "" : "$0");
    }

    /** A label and its value may stand in two cells. */
    public static String line(Row row) {
        StringBuilder line = new StringBuilder();
        String before = "";
        for (String cell : row.cells()) {
            if (!cell.isEmpty() && line.length() < LONGEST) {
                line.append(before.isEmpty() ? "" : before.endsWith(":") ? " " : labels(before, cell) ? ": " : ", ");
                line.append(cell, 0, Math.min(cell.length(), LONGEST));
                before = cell;
            }
        }
        return line.toString();
    }

    private static boolean labels(String cell, String next) {
        Wording words = Wording.of(Text.fold(cell));
        return !cell.contains(":")
                && !words.has(NUMBER)
                && (Numbers.looksLike(Units.without(next))
                        || Times.written(next) != null
                        || (words.has(UNIT, ZONE, ITEM) && words.only(UNIT, ZONE, ITEM, SURVEY))
                        || (Clause.ofOtherThings(words) && !words.has(UNKNOWN, PLACE)));
    }

    /** The same words under a table, where they are a remark whatever they start with. */
    public Caption asNote() {
        return new Caption(line, source, true, clauses, dates);
    }

    /** That of its least understood clause. In a commentary on the results, only a definition must be understood. */
    public Account account() {
        boolean commentary = note && has(FINDING);
        return clauses.stream()
                .map(clause ->
                        commentary && !clause.defines() && clause.account(true).compareTo(Account.FOREIGN) > 0
                                ? Account.FOREIGN
                                : clause.account(note))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Whether it is a heading that speaks of some quantity, in words that are not understood: "Joint movement", 挠度观测. */
    public boolean namesSomeQuantity() {
        return !note && foreign().anyMatch(Clause::namesSomeQuantity);
    }

    /** Whether what is not understood in it has any word that could bear on the values. */
    public boolean touchesValues() {
        return foreign().anyMatch(Clause::touchesValues);
    }

    /**
     * Whether what is not understood in it is about the job: its places, firms, people and works. A heading that ends in
     * an unknown word may be the name of a quantity, unless the table is {@code named} as settlement elsewhere.
     */
    public boolean isProjectMatter(boolean named) {
        boolean ofJob = clauses.stream().anyMatch(Clause::mentionsJob);
        boolean vouched = named && (ofJob || NAME.matcher(line).matches());
        return account() == Account.FOREIGN
                && !touchesValues()
                // A convention is in the present tense, whatever its words: "The logger is tared daily".
                && foreign().noneMatch(clause -> clause.words().any(word -> word.copula() && !word.han()))
                && foreign()
                        .allMatch(clause -> (note || !clause.heads()) ? ofJob : (vouched || !clause.couldBeQuantity()));
    }

    private Stream<Clause> foreign() {
        return clauses.stream().filter(clause -> clause.account(note) == Account.FOREIGN);
    }

    /** Whether it gives a movement and a span of days, as "Settlement 6 to 13 March" does, and is no report's title. */
    public boolean spansDays() {
        return about().map(Clause::words).anyMatch(Subject::moves)
                && !has(CUMULATIVE, TOTAL, REPORT)
                // "Settlement monitoring" is the job, but "measured settlement" is the amount.
                && clauses.stream()
                        .flatMap(clause -> clause.words().all(SURVEY).stream())
                        .allMatch(word -> word.matches(".*ed|actual|实 测"))
                && DateNotes.spans(line);
    }

    /** Only heights are found by levelling. */
    public boolean ofLevelling() {
        return clauses.stream()
                .flatMap(clause -> clause.words().all(SURVEY).stream())
                .anyMatch(word -> word.matches("level.*|水 准"));
    }

    /** Whether it says in so many words what the values are. */
    public boolean defines() {
        return about().anyMatch(Clause::defines);
    }

    /** What it says that the numbers are, by the words that are understood. */
    public List<Statement<Subject>> subjects() {
        return about().flatMap(clause -> {
                    Wording words = clause.words();
                    Subject subject = Subject.ofTitle(words, Units.perTime(clause.unit()));
                    if (!subject.stated() && !clause.unit().isEmpty() && !Units.length(clause.unit())) {
                        subject = new Subject(Subject.Measure.OTHER, subject.form());
                    }
                    // A remark may mention anything, so it counts only where it speaks of the values or of a movement.
                    boolean counts = !note
                            || (!words.has(UNKNOWN, FINDING)
                                    && (words.has(READING)
                                            || (subject.isOtherMovement()
                                                    && !words.has(OTHER, CIRCUMSTANCE)
                                                    && !words.any(Wording.Word::past))));
                    return subject.stated() && counts ? Stream.of(new Statement<>(subject, source)) : Stream.empty();
                })
                .toList();
    }

    private Stream<Clause> about() {
        return clauses.stream().filter(clause -> !clause.aside() && clause.account(note) != Account.ASIDE);
    }

    /** "Heave (mm)" and "Values are downward" give a sign without naming one. */
    public List<Statement<Integer>> signs() {
        List<Statement<Integer>> said = SignNotes.in(Text.fold(line), source);
        return !said.isEmpty()
                ? said
                : about().map(Clause::words)
                        .filter(words -> words.has(UP) != words.has(DOWN) && (!has(SETTLEMENT) || words.has(MEANS)))
                        .flatMap(words -> words.only(
                                        UP,
                                        DOWN,
                                        MOVEMENT,
                                        CUMULATIVE,
                                        TOTAL,
                                        READING,
                                        SURVEY,
                                        REPORT,
                                        REMARK,
                                        VERTICAL)
                                ? Stream.of(new Statement<>(words.has(UP) ? -1 : 1, source))
                                : words.has(READING, MEANS, ITEM, SURVEY, VERTICAL)
                                        ? Stream.of(new Statement<Integer>(null, source))
                                        : Stream.empty())
                        .toList();
    }

    /** The units that it gives for elevations, or else for movements. */
    public List<Statement<Unit>> units(boolean ofElevations) {
        return clauses.stream()
                .filter(clause -> clause.speaksOfUnit(ofElevations))
                .map(clause -> new Statement<>(clause.lengthUnit(), source))
                .toList();
    }

    /** {@code site} is what "local time" means. A zone that follows a date belongs to that date alone. */
    public List<Statement<ZoneId>> zones(ZoneId site) {
        return clauses.stream()
                .flatMap(clause -> ZoneNotes.in(clause, site, source).stream())
                .toList();
    }

    /** The numbers that it says stand for no reading, as in "−888 = no data" and "Missing value: −1". */
    public List<String> markers() {
        return has(MISSING) || has(VOID)
                ? MARKER.matcher(Text.fold(line))
                        .results()
                        .map(MatchResult::group)
                        .toList()
                : List.of();
    }

    /** The words of a heading but for those that any table may have, so that "Week 10" and "Week 11" are alike. */
    public List<Wording.Word> stem() {
        return about().filter(clause -> !note
                        && !clause.sentence()
                        && !(clause.words().has(INITIAL) && clause.words().has(NUMBER)))
                .flatMap(clause -> clause.words().words().stream())
                .filter(word -> !word.is(NUMBER, CALENDAR, DATE, TIME, CURRENT, SURVEY, REPORT, READING, UNIT))
                .toList();
    }

    public boolean has(Term... terms) {
        return clauses.stream().anyMatch(clause -> clause.words().has(terms));
    }
}
