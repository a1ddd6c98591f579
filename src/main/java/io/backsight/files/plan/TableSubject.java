package io.backsight.files.plan;

import io.backsight.files.table.Table;
import io.backsight.files.value.Text;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Statement;
import io.backsight.files.wording.Subject;
import io.backsight.files.wording.Subject.Form;
import io.backsight.files.wording.Subject.Measure;
import io.backsight.model.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a table, or one kind of row in it, is said to hold by its sheet's name, its titles, its notes and its item.
 *
 * @param said from the farthest from the values to the nearest
 * @param overruled whether the user has said what the values are, against these statements
 */
record TableSubject(Table table, String item, List<Statement<Subject>> said, boolean overruled) {
    static final String OPTION = "--values cumulative if these are cumulative readings of the points";

    /** By its titles, and by those of {@code notes} that cannot be about another of its columns. */
    static TableSubject of(Table table, String item, boolean overruled, List<Caption> notes) {
        List<Statement<Subject>> said = new ArrayList<>();
        headings(table).forEach(title -> said.addAll(ofOne(title.subjects())));
        for (Caption note : notes) {
            ofOne(note.subjects()).stream()
                    .filter(one -> table.header.headings().stream().noneMatch(column -> explains(one.get(), column)))
                    .forEach(said::add);
        }
        Subject own = Heading.of(item).subject();
        if (own.stated() || item.matches("(?i)[xyen]")) {
            // A column of items is there to tell the rows apart, so it answers for a title that lists them all.
            said.removeIf(title -> title.get().measure() == Measure.SEVERAL);
            said.add(new Statement<>(own, "the item " + Text.quoted(item)));
        }
        return new TableSubject(table, item, said, overruled);
    }

    private static boolean explains(Subject note, Heading column) {
        return note.form() == Form.CHANGE
                ? column.role() == Heading.Role.CHANGE
                : !note.measure().suits(Probe.Kind.SETTLEMENT)
                        && note.measure() == column.subject().measure();
    }

    /** The sheet's name and the titles that hold for a table. */
    static List<Caption> headings(Table table) {
        Table titled = titled(table);
        return Stream.concat(titled.captions.stream(), titled == table ? Stream.empty() : table.titles().stream())
                .filter(caption -> !caption.note())
                .toList();
    }

    /** The table whose titles say what this one holds: itself, or else one above it. */
    static Table titled(Table table) {
        Table titled = table;
        while (titled.above != null
                && titled.titles().stream()
                        .allMatch(title -> title.note() || title.subjects().isEmpty())) {
            titled = titled.above;
        }
        return titled;
    }

    /** One line that names two quantities does not say which is where. */
    private static List<Statement<Subject>> ofOne(List<Statement<Subject>> line) {
        long measures = line.stream()
                .map(Statement::get)
                .map(Subject::measure)
                .filter(measure -> measure != Measure.UNSTATED)
                .distinct()
                .count();
        return measures > 1
                ? List.of(new Statement<>(
                        new Subject(Measure.SEVERAL, Form.UNSTATED), line.get(0).source()))
                : line;
    }

    /** The header speaks first, except that a title may say that it is only a prediction, or the level of water. */
    Statement<Measure> measure(Heading header) {
        Subject own = header.subject();
        boolean decides = own.measure() != Measure.UNSTATED && own.measure().isMovement();
        Statement<Measure> measure =
                new Statement<>(decides ? own.measure() : Measure.UNSTATED, "the header " + Text.quoted(header.text()));
        for (Statement<Subject> statement : overruled ? List.<Statement<Subject>>of() : said) {
            Measure stated = statement.get().measure();
            if (stated == Measure.UNSTATED
                    || (decides && own.form() != Form.ELEVATION && stated != Measure.PREDICTED)) {
                continue;
            } else if (stated == Measure.SETTLEMENT
                    && !measure.get().suits(Probe.Kind.SETTLEMENT)
                    && measure.get() != Measure.SEVERAL) {
                // A template's title may stand on every sheet.
                return new Statement<>(measure.get().isMovement() ? Measure.SEVERAL : measure.get(), measure.source());
            }
            measure = new Statement<>(stated, statement.source());
        }
        return measure;
    }

    /** "Settlement" alone may be that since last time, so any statement that says so outranks it. */
    Statement<Form> form(Heading header) {
        Form own = header.subject().form();
        Statement<Form> form =
                new Statement<>(own == Form.CHANGE ? Form.UNSTATED : own, "the header " + Text.quoted(header.text()));
        for (Statement<Subject> statement :
                overruled || own == Form.CUMULATIVE || own == Form.ELEVATION ? List.<Statement<Subject>>of() : said) {
            Form stated = statement.get().form();
            boolean ofMovement = own == Form.MOVEMENT && stated == Form.ELEVATION;
            if (stated == Form.CHANGE || stated == Form.CUMULATIVE || (stated == Form.ELEVATION && !ofMovement)) {
                form = new Statement<>(stated, statement.source());
            } else if (stated == Form.MOVEMENT && form.get() == Form.ELEVATION) {
                form = new Statement<>(Form.UNSTATED, statement.source());
            }
        }
        return form;
    }
}
