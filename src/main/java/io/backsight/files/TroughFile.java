package io.backsight.files;

import io.backsight.files.format.Input;
import io.backsight.files.format.Rows;
import io.backsight.files.plan.Flags;
import io.backsight.files.table.Header;
import io.backsight.files.table.RowKinds;
import io.backsight.files.table.ValueColumn;
import io.backsight.files.value.Numbers;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Refused;
import io.backsight.files.value.Remarks;
import io.backsight.files.value.Row;
import io.backsight.files.value.Summary;
import io.backsight.files.value.Text;
import io.backsight.files.value.Unclear;
import io.backsight.files.value.Units;
import io.backsight.files.wording.Account;
import io.backsight.files.wording.Caption;
import io.backsight.files.wording.Heading;
import io.backsight.files.wording.Heading.Role;
import io.backsight.files.wording.Statement;
import io.backsight.files.wording.Subject;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.model.Probe;
import io.backsight.site.FileSettings;
import io.backsight.site.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One surveyed trough: a table of offsets and settlements, which needs no site.
 *
 * @param sign +1 if the file or the options say that positive is down, −1 if up, 0 if neither says
 */
public record TroughFile(List<Sample> samples, int sign, Summary summary) {
    private static final int MOST_ROWS = 5000;

    /** {@code offset} is in metres, and {@code mm} in the file's own sign. */
    public record Sample(String point, double offset, double mm) {}

    public static TroughFile read(Input input, ReadOptions options) {
        try {
            Rows rows = Rows.of(input, options, row -> isHeader(row) || isPair(row));
            return new Reader(rows, options).read(Rows.all(rows, MOST_ROWS, "a trough"), input.name());
        } catch (InvalidInput | IOException e) {
            throw input.error(e.getMessage());
        }
    }

    private static boolean isHeader(Row row) {
        return row.filled() > 1
                && row.cells().stream().noneMatch(Numbers::looksLike)
                && row.cells().stream().anyMatch(cell -> Heading.of(cell).role() == Role.OFFSET);
    }

    private static boolean isPair(Row row) {
        return row.filled() == 2 && Numbers.looksLike(row.cell(0)) && Numbers.looksLike(row.cell(1));
    }

    private static final class Reader {
        private final ReadOptions options;
        private final Numbers numbers;
        private final Remarks notes = new Remarks();
        private final List<Row> data = new ArrayList<>();
        private final List<Caption> captions = new ArrayList<>();
        private final boolean undelimited;

        private final Flags flags = new Flags(new FileSettings(List.of(), List.of(), List.of(), List.of()));

        private boolean headerRepeats;

        Reader(Rows rows, ReadOptions options) {
            this.options = options;
            numbers = new Numbers(options.decimal, rows.delimiter() == ';');
            undelimited = rows.delimiter() == 0;
            notes.add("Read as " + rows.description());
        }

        TroughFile read(List<Row> rows, String name) {
            Header header = split(rows);
            int offset = offsetColumn(header);
            int value = valueColumn(header, offset);
            Heading heading = header.get(value);
            if (heading.subject().form() == Subject.Form.ELEVATION) {
                throw header.first().error(header.name(value) + " holds elevations, and a trough needs settlements");
            }
            String offsetUnit = header.headings().get(offset).unit();
            double metres =
                    offsetUnit.isEmpty() ? 1 : Units.required(offsetUnit).millimetres() / 1000;
            Unit unit = unit(heading);
            notes.add("Offsets are in " + header.name(offset) + " (" + (offsetUnit.isEmpty() ? "m" : offsetUnit)
                    + "), settlements in " + header.name(value) + " (" + Fields.word(unit) + ")");
            refuseSeveralSurveys(header);
            refuseOtherQuantity(heading);
            List<String> markers = Stream.concat(
                            options.missing.stream(), captions.stream().flatMap(caption -> caption.markers().stream()))
                    .toList();
            for (Row row : data) {
                numbers.observe(row.cell(offset), row);
                numbers.observe(Units.without(row.cell(value)), row);
            }
            numbers.refuseDoubt();

            List<Sample> samples = new ArrayList<>();
            List<Summary.RefusedRow> refusals = new ArrayList<>();
            Set<String> ids = new HashSet<>();
            int point = header.find(Role.POINT) < 0 ? header.find(Role.LABEL) : header.find(Role.POINT);
            for (Row row : data) {
                try {
                    if (!undelimited
                            && row.cells().stream().skip(header.width()).anyMatch(Numbers::looksLike)) {
                        throw Refused.shifted();
                    }
                    String cell = row.cell(value);
                    String text = Units.without(cell);
                    double read = Numbers.missing(text)
                                    || markers.stream().anyMatch(marker -> same(marker, text))
                                    || voided(header, row, text)
                            ? Double.NaN
                            : numbers.parse(text);
                    Unit own = text.equals(cell) ? unit : Units.required(cell.substring(text.length()));
                    if (!Double.isNaN(read) && !Numbers.readingSentinel(read)) {
                        String id = Fields.validId(row.cell(point)) && ids.add(row.cell(point))
                                ? row.cell(point)
                                : "row " + row.number();
                        id = point < 0 ? "P" + (samples.size() + 1) : id;
                        samples.add(new Sample(id, numbers.parse(row.cell(offset)) * metres, read * own.millimetres()));
                    }
                } catch (Refused fault) {
                    refusals.add(row.refused(fault));
                }
            }
            int sign = options.sign != 0 ? options.sign : sign(heading);
            int missing = data.size() - samples.size() - refusals.size();
            return new TroughFile(
                    samples,
                    sign,
                    new Summary(
                            name,
                            samples.size(),
                            0,
                            missing,
                            0,
                            refusals.size(),
                            refusals.stream().limit(Summary.MOST_LISTED).toList(),
                            notes.sentences(),
                            List.of(),
                            null,
                            null));
        }

        /** −888 and −888.0 are one marker. */
        private static boolean same(String marker, String cell) {
            return cell.matches(Pattern.quote(marker) + (marker.contains(".") ? "0*" : "([.,]0*)?"));
        }

        private boolean voided(Header header, Row row, String value) {
            return header.all(Role.FLAG).stream()
                            .anyMatch(at -> flags.ofFlag(row.cell(at), header.get(at)) == Flags.Verdict.BAD)
                    || header.all(Role.REMARK).stream().anyMatch(at -> flags.voids(row.cell(at), value));
        }

        /** A prediction may be fitted on purpose, but a day's changes or a sideways movement is no trough. */
        private void refuseOtherQuantity(Heading heading) {
            Subject own = heading.subject();
            if (options.column != null) {
                return;
            }
            for (Caption caption : captions) {
                if (caption.account() == Account.DEFINES) {
                    throw new Unclear(
                            caption.source() + " is not understood, and may say what the values are",
                            "--column " + Text.quoted(heading.text()) + " if they are cumulative settlements");
                } else if (caption.account().compareTo(Account.FOREIGN) >= 0) {
                    notes.add("Not understood, and taken to say nothing of the values", Text.quoted(caption.line()));
                }
                for (Statement<Subject> said : caption.subjects()) {
                    Subject subject = said.get();
                    if (((subject.form() == Subject.Form.CHANGE && own.form() != Subject.Form.CUMULATIVE)
                            || (subject.measure() == Subject.Measure.HORIZONTAL
                                    && own.measure() == Subject.Measure.UNSTATED))) {
                        throw new Unclear(
                                said.source() + " says that these are not cumulative settlements",
                                "--column " + Text.quoted(heading.text()) + " if they are");
                    }
                }
            }
        }

        private Unit unit(Heading heading) {
            Unit named = heading.unit(options);
            return named != null
                    ? named
                    : Statement.agreed(
                                    captions.stream()
                                            .flatMap(caption -> caption.units(false).stream())
                                            .toList(),
                                    "unit",
                                    "--unit mm, cm or m")
                            .map(Statement::get)
                            .orElse(Unit.MM);
        }

        private int sign(Heading heading) {
            Stream<Statement<Integer>> headed = heading.signs("the header " + Text.quoted(heading.text())).stream();
            return Statement.agreed(
                            Stream.concat(headed, captions.stream().flatMap(caption -> caption.signs().stream()))
                                    .toList(),
                            "sign",
                            "--positive up or --positive down")
                    .map(Statement::get)
                    .orElse(0);
        }

        /** Finds the header, and sorts the other rows into data and titles. */
        private Header split(List<Row> rows) {
            if (rows.isEmpty()) {
                throw new InvalidInput("is empty");
            }
            List<Row> header = new ArrayList<>();
            if (isPair(rows.get(0)) && rows.stream().noneMatch(TroughFile::isHeader)) {
                header.add(new Row(rows.get(0).sheet(), 0, List.of("offset", "settlement")));
                notes.add("With no header, the columns are taken for offset and settlement");
            }
            List<String> latest = List.of();
            for (Row row : rows) {
                boolean below = !header.isEmpty()
                        && Objects.equals(row.sheet(), header.get(0).sheet());
                if (isHeader(row)) {
                    if (!data.isEmpty() && !(below && header.get(0).cells().containsAll(row.cells()))) {
                        throw row.error("a second table starts here, and a trough is one"
                                + (below ? "" : "; choose one with --sheet"));
                    } else if (data.isEmpty()) {
                        header.clear();
                        header.add(row);
                    }
                    headerRepeats |= !data.isEmpty() && latest.equals(row.cells());
                    latest = row.cells();
                } else if (below
                        && row.cells().stream().anyMatch(Numbers::looksLike)
                        && !RowKinds.totals(row.cell(0))) {
                    data.add(arranged(row, latest, header.get(0).cells()));
                } else if (below
                        && data.isEmpty()
                        && header.size() == 1
                        && (row.filled() > 1 || row.cell(0).isEmpty())) {
                    header.add(row);
                } else {
                    Caption caption = Caption.of(row, "");
                    captions.add(data.isEmpty() ? caption : caption.asNote());
                    notes.add("Rows taken for titles or notes", String.valueOf(row.number()));
                }
            }
            if (header.isEmpty()) {
                throw new InvalidInput("has no header with offset and settlement. It starts with "
                        + Text.quoted(Caption.line(rows.get(0))));
            }
            return Header.of(header);
        }

        /** JSON's keys may come in any order. */
        private static Row arranged(Row row, List<String> own, List<String> header) {
            return own.isEmpty() || own.equals(header)
                    ? row
                    : new Row(
                            row.sheet(),
                            row.number(),
                            header.stream()
                                    .map(key -> row.cell(own.indexOf(key)))
                                    .toList());
        }

        private static int offsetColumn(Header header) {
            List<Integer> columns = header.all(Role.OFFSET);
            List<Integer> plain = columns.stream()
                    .filter(i -> header.headings().get(i).words().equals("offset"))
                    .toList();
            if (columns.size() != 1 && plain.size() != 1) {
                throw header.first()
                        .error("head one column, and only one, \"offset\"; the columns are " + header.listed());
            }
            return plain.size() == 1 ? plain.get(0) : columns.get(0);
        }

        private int valueColumn(Header header, int offset) {
            Map<Integer, Heading> columns = new TreeMap<>();
            header.where(i -> i != offset).forEach(i -> columns.put(i, header.get(i)));
            int value = ValueColumn.choose(
                    columns, header, data.isEmpty() ? header.first() : data.get(0), Probe.Kind.SETTLEMENT, options);
            if (value < 0
                    && options.column == null
                    && header.width() == 2
                    && header.headings().get(1 - offset).words().matches("[sywz]")) {
                return 1 - offset;
            } else if (value < 0) {
                throw header.first()
                        .error(
                                "no column is known to hold the cumulative settlement; name it with --column. The columns are "
                                        + header.listed());
            }
            return value;
        }

        private void refuseSeveralSurveys(Header header) {
            int offset = offsetColumn(header);
            int date = header.find(Role.DATE) < 0 ? header.find(Role.TIME) : header.find(Role.DATE);
            Map<String, String> dates = new HashMap<>();
            for (Row row : data) {
                String before = dates.putIfAbsent(row.cell(offset), row.cell(date));
                if (before != null && (headerRepeats || !before.equals(row.cell(date)))) {
                    throw row.error("offset " + Text.brief(row.cell(offset))
                            + " is read again; fit takes one survey, and replay takes many");
                }
            }
        }
    }
}
