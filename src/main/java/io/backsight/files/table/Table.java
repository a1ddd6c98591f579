package io.backsight.files.table;

import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Clause;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Term;
import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of a file, as it was found: its header, the text around it, and what its rows name. */
public final class Table {
    private static final int SHOWN_ROWS = 8;
    private static final int MOST_ITEMS = 200;
    private static final int MOST_NAMES = 1000;
    private static final String STATION = "[a-z左右]{0,4} ?\\d+\\+\\d{3}(?:\\.\\d+)?";
    private static final Pattern SECTION =
            Pattern.compile("(?:\\bsection|断面(?:里程|编号|桩号)?) ?:? ?([a-z左右]*\\d[\\w+.#-]*|[a-z]\\b)|([\\w+.#-]+) ?号?断面|^("
                    + STATION + ")(?!\\d)");

    public final Header header;

    /** The sheet's name, then the titles over it, then the notes under it. */
    public final List<Caption> captions = new ArrayList<>();

    /** The table over it on the same sheet, whose titles hold until others replace them. */
    public final @Nullable Table above;

    /** The cross-section that its sheet or its titles name, or else its sheet; may be empty. */
    public final String section;

    public final boolean namesSection;
    public final List<Row> firstRows = new ArrayList<>();

    /** The first points that each kind of row names. Most tables have one kind, whose item is empty. */
    public final Map<String, Set<String>> names = new LinkedHashMap<>();

    private final Set<String> asides = new HashSet<>();
    private String lastName = "";
    private long size;
    private @Nullable TableLayout layout;
    private @Nullable InvalidInput fault;

    Table(Header header, List<Caption> captions, @Nullable Table above, Site site) {
        this.header = header;
        this.captions.addAll(captions);
        this.above = above;
        String named = above != null && above.namesSection ? above.section : "";
        for (Caption caption : above == null ? captions : titles()) {
            Matcher found = SECTION.matcher(Text.fold(caption.line()));
            if (!caption.note() && site.sections().containsKey(caption.line())) {
                named = Text.fold(caption.line());
            } else if (!caption.note() && found.find()) {
                named = Stream.of(found.group(1), found.group(2), found.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("");
            }
        }
        namesSection = !named.isEmpty();
        section = namesSection ? named : Objects.requireNonNullElse(sheet(), "");
    }

    public @Nullable String sheet() {
        return header.first().sheet();
    }

    /** Its captions, but for the sheet's name. */
    public List<Caption> titles() {
        return captions.subList(sheet() == null ? 0 : 1, captions.size());
    }

    /** Null if it has none that can be used; {@link #fault} says why. */
    public @Nullable TableLayout layout() {
        return layout;
    }

    public @Nullable InvalidInput fault() {
        return fault;
    }

    /** Whether it is simply not a table of readings, as against one that is ambiguous. */
    public boolean holdsNoReadings() {
        return fault instanceof LayoutFinder.NoReadings;
    }

    void lay(Supplier<TableLayout> finder) {
        try {
            layout = finder.get();
            header.where(i -> Set.of(Heading.Role.OTHER, Heading.Role.REMARK, Heading.Role.CHANGE)
                                    .contains(header.get(i).role())
                            && !header.get(i).text().isEmpty())
                    .forEach(i -> keepIfNote(header.first(), header.get(i).text(), false));
        } catch (InvalidInput e) {
            fault = e;
        }
    }

    /** The one point that its titles or its sheet are named for, if there is one. */
    @Nullable
    String onlyPoint(PointNames points) {
        for (int i = captions.size() - 1; i >= 0; i--) {
            List<String> named = points.namedIn(captions.get(i).line(), section);
            if (!named.isEmpty() && !captions.get(i).note()) {
                return named.size() == 1 ? named.get(0) : null;
            }
        }
        return null;
    }

    /** A note may stand beside the table, or among its remarks. {@code outside} if it is under no header. */
    private void keepIfNote(Row row, String cell, boolean outside) {
        Caption caption =
                Caption.of(cell, row.place() + " (" + Text.quoted(cell) + ")").asNote();
        boolean signs = caption.has(Term.PLUS) || caption.has(Term.MINUS) || cell.contains("+");
        boolean marked = caption.clauses().get(0).words().first(Term.REMARK, Term.UNIT) == 0 && cell.contains(":");
        if ((outside && cell.length() > 12)
                || marked
                || (signs && caption.signs().stream().anyMatch(sign -> sign.value() != null))) {
            captions.add(caption);
        }
    }

    public long size() {
        return size;
    }

    /** Whether it has no room for two readings of a point. */
    public boolean isOneSurvey() {
        TableLayout found = Objects.requireNonNull(layout);
        return switch (found.kind()) {
            case DATES_ACROSS -> found.series().size() == 1;
            case POINTS_ACROSS -> size <= names.size();
            default -> size <= names.values().stream().mapToLong(Set::size).sum();
        };
    }

    void add(Row row) {
        size++;
        if (firstRows.size() < SHOWN_ROWS) {
            firstRows.add(row);
        }
        if (layout != null) {
            Set<String> named = names.computeIfAbsent(layout.item(row), item -> new LinkedHashSet<>());
            if (names.size() > MOST_ITEMS) {
                throw new Unclear(
                        header.first().place() + ": "
                                + header.name(layout.items().get(0)) + " names more than " + MOST_ITEMS
                                + " kinds of row",
                        "--ignore " + header.name(layout.items().get(0)));
            } else if (named.size() < MOST_NAMES) {
                for (Series series : layout.series()) {
                    named.add(series.name().of(row));
                }
                // The second of a point's rows may leave its name blank.
                String name = layout.series().get(0).name().of(row);
                if (name.isEmpty()) {
                    named.add(lastName);
                } else {
                    lastName = name;
                }
            }
            // A column such as "Positive" or "Scale" is a note that is repeated in each row.
            for (int i = 0; size == 1 && i < header.width(); i++) {
                Heading heading = header.get(i);
                if (heading.role() == Heading.Role.OTHER
                        && !row.cell(i).isEmpty()
                        && heading.wording().has(Term.SIGN, Term.PLUS, Term.MINUS, Term.SCALE)
                        && !Clause.ofOtherThings(heading.wording())) {
                    String line = heading.text() + ": " + row.cell(i);
                    captions.add(Caption.of(line, row.place() + " (" + Text.quoted(line) + ")")
                            .asNote());
                }
            }
            for (int i = 0; i < row.cells().size() && asides.size() < MOST_ITEMS; i++) {
                String cell = row.cell(i);
                if (cell.length() > 3 && !RowKinds.numeric(cell) && !named.contains(cell) && asides.add(cell)) {
                    keepIfNote(
                            row,
                            cell,
                            i >= header.width() || header.get(i).text().isEmpty());
                }
            }
        }
    }
}
