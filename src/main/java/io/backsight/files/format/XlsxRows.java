package io.backsight.files.format;

import static io.backsight.files.format.XlsxArchive.attribute;

import io.backsight.files.value.Row;
import io.backsight.files.value.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An .xlsx workbook (ECMA-376), transitional or strict, streamed. It is read here because fastexcel refuses strict
 * workbooks, ISO dates and workbooks with no styles, and does not report merged cells.
 */
final class XlsxRows extends WorkbookRows {
    private final Input input;

    private final Map<String, String> parts = new LinkedHashMap<>();
    private final List<String> chosen;
    private final List<String> strings = new ArrayList<>();
    private final List<Sheets.CellFormat> formats = new ArrayList<>();
    private boolean from1904;

    XlsxRows(Input input, Sheets sheets) throws IOException {
        super(sheets);
        this.input = input;

        try (XlsxArchive archive = new XlsxArchive(input)) {
            archive.verify();
            String book = Stream.concat(
                            archive.relationships("").stream()
                                    .filter(to -> to.type().endsWith("/officeDocument"))
                                    .map(XlsxArchive.Relationship::part),
                            Stream.of("xl/workbook.xml"))
                    .filter(part ->
                            archive.names().contains(part) && part.endsWith(".xml") && !part.startsWith("word/"))
                    .findFirst()
                    .orElseThrow(() -> OtherFormats.archive(archive.names()));
            Map<String, String> targets = new HashMap<>();
            for (XlsxArchive.Relationship to : archive.relationships(book)) {
                targets.put(to.id(), to.part());
                if (to.type().endsWith("/sharedStrings") && archive.names().contains(to.part())) {
                    archive.read(to.part(), (name, xml) -> {
                        if (name.equals("si")) {
                            strings.add(Sheets.text(XlsxArchive.text(xml)));
                        }
                    });
                } else if (to.type().endsWith("/styles") && archive.names().contains(to.part())) {
                    readStyles(archive, to.part());
                }
            }
            Map<String, Boolean> visible = new LinkedHashMap<>();
            archive.read(book, (name, xml) -> {
                if (name.equals("workbookPr")) {
                    from1904 |= attribute(xml, "date1904").matches("1|true");
                } else if (name.equals("sheet")) {
                    parts.put(attribute(xml, "name"), targets.getOrDefault(attribute(xml, "id"), ""));
                    visible.put(attribute(xml, "name"), attribute(xml, "state").matches("|visible"));
                }
            });
            chosen = sheets.chosen(visible);
        }
    }

    private void readStyles(XlsxArchive archive, String part) {
        Map<String, String> codes = new HashMap<>();
        Map<String, Sheets.CellFormat> known = new HashMap<>();
        boolean[] ofCells = {false};
        List<Boolean> struck = new ArrayList<>();
        archive.read(part, (name, xml) -> {
            String id = attribute(xml, "numFmtId");
            if (name.equals("numFmt") && attribute(xml, "formatCode").length() <= 255) {
                codes.putIfAbsent(id, attribute(xml, "formatCode"));
            } else if (name.equals("font")) {
                struck.add(false);
            } else if (name.equals("strike") && !struck.isEmpty()) {
                struck.set(struck.size() - 1, !attribute(xml, "val").matches("0|false"));
            } else if (name.endsWith("Xfs")) {
                ofCells[0] = name.equals("cellXfs");
            } else if (name.equals("xf") && ofCells[0]) {
                Sheets.CellFormat format = known.computeIfAbsent(
                        id,
                        key -> Sheets.CellFormat.of(
                                key.isEmpty() ? 0 : Integer.parseInt(key), codes.getOrDefault(key, "")));
                int font = Integer.parseInt("0" + attribute(xml, "fontId"));
                formats.add(format.struck(font < struck.size() && struck.get(font)));
            }
        });
    }

    @Override
    public String description() {
        return "an .xlsx workbook";
    }

    @Override
    public void forEach(Consumer<Row> out) throws IOException {
        try (XlsxArchive archive = new XlsxArchive(input)) {
            for (String sheet : chosen) {
                long[] number = {0};
                Set<String> notes = new LinkedHashSet<>();
                archive.read(parts.getOrDefault(sheet, ""), (name, xml) -> {
                    if (name.equals("row")) {
                        String stated = attribute(xml, "r");
                        number[0] = stated.isEmpty() ? number[0] + 1 : Long.parseLong(stated);
                        if (isHidden(xml)) {
                            sheets.hideRow(sheet, number[0]);
                        }
                        out.accept(new Row(sheet, number[0], cells(xml, number[0])));
                    } else if (name.equals("col") && isHidden(xml)) {
                        sheets.hideColumns(
                                sheet,
                                Integer.parseInt(attribute(xml, "min")) - 1,
                                Integer.parseInt(attribute(xml, "max")) - 1);
                    } else if (name.equals("mergeCell")) {
                        String[] corners = attribute(xml, "ref").split(":", 2);
                        sheets.merge(sheet, column(corners[0]), row(corners[0]), row(corners[corners.length - 1]));
                    } else if (name.equals("oddHeader") || name.equals("oddFooter")) {
                        notes.addAll(Sheets.printed(XlsxArchive.text(xml)));
                    }
                });
                for (XlsxArchive.Relationship to : archive.relationships(parts.getOrDefault(sheet, ""))) {
                    if (to.type().matches(".*/(comments|drawing)")
                            && archive.names().contains(to.part())) {
                        archive.read(to.part(), (name, xml) -> {
                            if ((name.equals("text") || name.equals("p")) && notes.size() < Sheets.MOST_NOTES) {
                                notes.add(Sheets.withoutAuthor(XlsxArchive.text(xml)));
                            }
                        });
                    }
                }
                Sheets.asRows(notes, sheet, number[0]).forEach(out);
            }
        }
    }

    private static boolean isHidden(XMLStreamReader xml) {
        String hidden = attribute(xml, "hidden");
        return hidden.equals("1") || hidden.equals("true");
    }

    private List<String> cells(XMLStreamReader xml, long row) throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        int column = -1;
        while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals("row")) {
            if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                String place = attribute(xml, "r");
                column = place.isEmpty() ? column + 1 : column(place);
                Rows.checkSize(row, column + 1);
                String text = cell(xml);
                while (cells.size() <= column && !text.isEmpty()) {
                    cells.add("");
                }
                if (!text.isEmpty()) {
                    cells.set(column, text);
                }
            }
        }
        return cells;
    }

    private String cell(XMLStreamReader xml) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        String value = null;
        String formula = null;
        while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals("c")) {
            if (xml.isStartElement() && xml.getLocalName().equals("f")) {
                formula = XlsxArchive.text(xml);
            } else if (xml.isStartElement()) {
                boolean holdsValue =
                        xml.getLocalName().equals("v") || xml.getLocalName().equals("is");
                String text = XlsxArchive.text(xml);
                value = holdsValue ? text.trim() : value;
            }
        }
        if (value == null || (value.isEmpty() && !type.equals("str"))) {
            // A formula that was never worked out is a value lost, not a blank.
            return formula == null ? "" : Sheets.text("=" + formula);
        } else if (type.equals("s")) {
            int index = Integer.parseInt(value);
            if (index < 0 || index >= strings.size()) {
                throw Sheets.damaged();
            }
            return strings.get(index);
        } else if (type.equals("b")) {
            return String.valueOf(!value.equals("0"));
        } else if (type.equals("d")) {
            // A spreadsheet's time is the one on the wall, whatever its writer put after it.
            return value.replaceFirst("Z$", "")
                    .replaceFirst("^(1899-12-3\\d)?T", "")
                    .replaceFirst("T00:00:00(\\.0+)?$", "");
        } else if ((type.isEmpty() || type.equals("n"))
                && value.length() < 100
                && Text.digit(value.charAt(value.length() - 1))) {
            int index = style.isEmpty() ? 0 : Integer.parseInt(style);
            return (index >= 0 && index < formats.size() ? formats.get(index) : Sheets.CellFormat.GENERAL)
                    .show(new BigDecimal(value), from1904);
        }
        return Sheets.text(value);
    }

    /** Of a reference such as B7, from 0. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && i < 4 && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        if (column < 1) {
            throw Sheets.damaged();
        }
        return column - 1;
    }

    private static long row(String reference) {
        return Long.parseLong(reference.replaceAll("\\D", ""));
    }
}
