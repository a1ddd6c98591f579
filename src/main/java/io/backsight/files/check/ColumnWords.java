package io.backsight.files.check;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.ACTIVITY;
import static io.backsight.files.wording.Term.BENCHMARK;
import static io.backsight.files.wording.Term.CHAINAGE;
import static io.backsight.files.wording.Term.CIRCUMSTANCE;
import static io.backsight.files.wording.Term.COLOUR;
import static io.backsight.files.wording.Term.COMPASS;
import static io.backsight.files.wording.Term.DATE;
import static io.backsight.files.wording.Term.DEPTH;
import static io.backsight.files.wording.Term.DOUBT;
import static io.backsight.files.wording.Term.DOWN;
import static io.backsight.files.wording.Term.FACE;
import static io.backsight.files.wording.Term.FAULT;
import static io.backsight.files.wording.Term.FINDING;
import static io.backsight.files.wording.Term.GOOD;
import static io.backsight.files.wording.Term.HORIZONTAL;
import static io.backsight.files.wording.Term.ID;
import static io.backsight.files.wording.Term.INITIAL;
import static io.backsight.files.wording.Term.INSTALLED;
import static io.backsight.files.wording.Term.INTERVAL;
import static io.backsight.files.wording.Term.ITEM;
import static io.backsight.files.wording.Term.LIMIT;
import static io.backsight.files.wording.Term.NAME;
import static io.backsight.files.wording.Term.NEGATION;
import static io.backsight.files.wording.Term.OFFSET;
import static io.backsight.files.wording.Term.OTHER;
import static io.backsight.files.wording.Term.PLACE;
import static io.backsight.files.wording.Term.POINT;
import static io.backsight.files.wording.Term.PREDICTED;
import static io.backsight.files.wording.Term.PREVIOUS;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.REPLACED;
import static io.backsight.files.wording.Term.RING;
import static io.backsight.files.wording.Term.SCALE;
import static io.backsight.files.wording.Term.SECTION;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.SIGNATURE;
import static io.backsight.files.wording.Term.START;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.TIME;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.UP;
import static io.backsight.files.wording.Term.VALID;
import static io.backsight.files.wording.Term.VOID;

import io.backsight.files.plan.Flags;
import io.backsight.files.table.RowKinds;
import io.backsight.files.table.TableLayout;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.Remarks;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Account;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Heading.Role;
import io.backsight.files.wording.Term;
import io.backsight.files.wording.Wording;
import io.backsight.site.Unit;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Accounts for the words in the columns that a plan ignores. Either the header shows that the column is about something
 * else, or each cell is harmless as a note would be. Any other column is quoted in a warning, or stops the file
 * if its header or its cells speak of which values to use.
 */
final class ColumnWords {
    /** Chosen: a column with more different cells is free text, and the warning says that it was not all read. */
    private static final int MOST_CELLS = 500;

    /** Chosen: flags are few, and a column with more different words describes its rows. */
    private static final int MOST_FLAGS = 5;

    private static final String UNREAD =
            "These are not understood, and every row was read; check that they do not say which values may be used";

    /** A header with one of these is about the place, the works or the limits, and not about the value. */
    private static final Term[] DESCRIBES = {
        CIRCUMSTANCE,
        OTHER,
        NAME,
        PLACE,
        SECTION,
        OFFSET,
        DEPTH,
        CHAINAGE,
        RING,
        FACE,
        ACTIVITY,
        LIMIT,
        COLOUR,
        BENCHMARK
    };

    /** A header with one of these may say which values to use. */
    private static final Term[] JUDGES = {
        Term.FLAG, VALID, GOOD, VOID, FAULT, DOUBT, Term.MISSING, REPLACED, PREDICTED, READING, SURVEY
    };

    /** And so may these, which mean other things outside a header. */
    private static final Pattern VERDICT = Pattern.compile(
            "\\b(use|trust|keep|includ|accept|outlier|spike|reliab|confiden|verdict|skip|supersed|in/out)|可信|可靠|取.?舍|异常|采用|可用");

    private static final Term[] VERDICTS = {VALID, GOOD, VOID, FAULT};

    private final Flags flags;
    private final Remarks warnings;
    private final Map<String, Cells> columns = new LinkedHashMap<>();

    /** The first row that has each of one column's cells. A number other than 0 and 1 is entered as 2. */
    private record Cells(Heading heading, String name, Map<String, String> places, Set<String> besideFigures) {}

    ColumnWords(Flags flags, Remarks warnings) {
        this.flags = flags;
        this.warnings = warnings;
    }

    void see(Taken now, int at, Heading heading) {
        String cell = now.row().cell(at);
        boolean number = RowKinds.numeric(cell) && Character.isDigit(cell.charAt(cell.length() - 1));
        String key = number && !cell.equals("0") && !cell.equals("1") ? "2" : cell;
        Cells column = columns.computeIfAbsent(
                heading.text(),
                text -> new Cells(heading, now.header().name(at), new LinkedHashMap<>(), new HashSet<>()));
        if (column.places.size() < MOST_CELLS && !column.places.containsKey(key) && !flags.listed(cell)) {
            column.places.put(key, now.row().place());
        }
        if (now.mm() != 0 && column.places.containsKey(key)) {
            column.besideFigures.add(key);
        }
    }

    /** Once every row has been seen. */
    void finish() {
        for (Cells column : columns.values()) {
            for (String cell : column.places.keySet()) {
                Wording words = flags.words(cell);
                boolean predicted = words.has(PREDICTED)
                        && words.only(PREDICTED, READING, SETTLEMENT)
                        && !cell.matches("(?i)expected|design");
                // A remark that stands only beside zeros says why there is no reading, whatever its words.
                boolean excuses = !column.besideFigures.isEmpty()
                        && !column.besideFigures.contains(cell)
                        && !Numbers.missing(cell)
                        && !RowKinds.numeric(cell)
                        && !words.has(INITIAL, START, INSTALLED, GOOD, REPLACED, FINDING);
                if (excuses) {
                    warnings.add(
                            "These stand beside a zero, which was read; check that it is a reading",
                            Text.quoted(cell) + " at " + column.places.get(cell));
                }
                if (words.has(DOUBT) || predicted || (excuses && column.heading.role() == Role.REMARK)) {
                    throw unclear(column, cell);
                }
            }
            Wording header = column.heading.wording();
            boolean varies = column.places.size() > 1;
            boolean remarks = column.heading.role() == Role.REMARK
                    || column.heading.text().isEmpty();
            boolean describes = header.has(DESCRIBES) && !header.has(FAULT, DOUBT, VOID, REPLACED, VALID);
            // Only a column that speaks of the values can stop the file for words that are not understood.
            boolean judges = header.has(JUDGES)
                    || VERDICT.matcher(Text.fold(column.heading.text())).find();
            if (varies && column.places.keySet().stream().allMatch(ColumnWords::answer)) {
                // "Listed building" has a subject of its own, but "Use?" and "Approved" speak of the row.
                if (!describes && !header.has(FINDING)) {
                    if (judges
                            || header.has(SIGNATURE)
                            || column.places.keySet().stream().anyMatch(cell -> cell.matches("[×✗✘]"))) {
                        throw unclear(
                                column, List.copyOf(column.places.keySet()).get(1));
                    }
                    warnings.add(UNREAD, column.name);
                }
            } else if (remarks
                    || !(describes || (!header.words().isEmpty() && header.only(COMPASS, DATE, TIME, UP, DOWN)))) {
                boolean free = remarks
                        || !varies
                        || column.places.size() > MOST_FLAGS
                        || header.has(ITEM, SIGNATURE, FINDING, ID)
                        || !(judges
                                || column.places.keySet().stream()
                                        .anyMatch(cell -> flags.words(cell).has(VERDICTS)));
                boolean measured = column.places.keySet().stream()
                        .map(flags::words)
                        .anyMatch(other -> other.has(SURVEY) && other.only(SURVEY, READING));
                column.places.keySet().forEach(cell -> judge(column, cell, free && !measured));
                boolean codes = (header.has(UNKNOWN) || (header.has(ID) && column.places.containsKey("0")))
                        && column.places.containsKey("2");
                if (codes || column.places.size() == MOST_CELLS) {
                    warnings.add(UNREAD, column.name);
                }
            }
        }
    }

    /** Whether it is a yes, a no, a mark or a blank. */
    private static boolean answer(String cell) {
        String text = Text.fold(cell);
        return Flags.YES.contains(text) || Flags.NO.contains(text) || text.matches("[01]|[^\\p{L}\\d↑↓]*");
    }

    /** {@code free} is whether words that say nothing of the value may pass with a warning. */
    private void judge(Cells column, String cell, boolean free) {
        Wording words = flags.words(cell);
        if (answer(cell) || Numbers.missing(cell) || TableLayout.direction(cell) != 0 || Flags.saysReplaced(words)) {
            return;
        }
        Caption note = Caption.of(cell, "").asNote();
        Account account = note.account();
        boolean remark = column.heading.role() != Role.ITEM;
        boolean doubts = words.has(FAULT) && (words.has(READING, POINT) || words.only(FAULT, SURVEY));
        boolean alters = (words.has(PREDICTED, PREVIOUS, INTERVAL, HORIZONTAL, SCALE)
                        && !words.has(FINDING, CIRCUMSTANCE)
                        && !cell.contains("mm")
                        && !cell.equalsIgnoreCase("expected"))
                || !note.zones(ZoneOffset.UTC).isEmpty()
                || note.units(false).stream().anyMatch(unit -> unit.value() != Unit.MM);
        boolean person = column.heading.words().matches(".+ by") && cell.matches("(\\p{Lu}\\.? ?){1,2}\\p{Lu}\\p{Ll}*");
        boolean unread = !person && account.compareTo(Account.FOREIGN) >= 0;
        if (doubts || (remark && alters) || account == Account.DEFINES || (unread && !free)) {
            throw unclear(column, cell);
        } else if (unread || words.has(FAULT, VOID, NEGATION)) {
            warnings.add(UNREAD, Text.quoted(cell) + " at " + column.places.get(cell));
        }
    }

    private static Unclear unclear(Cells column, String cell) {
        return new Unclear(
                column.places.get(cell) + ": " + Text.quoted(cell) + " under " + column.name
                        + " is not understood, and may say that the value is not a reading to use",
                "--ignore " + (column.heading.text().isEmpty() ? Text.quoted(column.name) : column.name)
                        + " if every row is a reading, or list its words as good or bad under flags in the site file");
    }
}
