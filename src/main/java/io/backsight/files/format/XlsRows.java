package io.backsight.files.format;

import io.backsight.files.value.Row;
import io.backsight.model.InvalidInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFShape;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFTextbox;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.SheetVisibility;

/** An .xls workbook, of Excel 97 to 2003. Apache POI reads it whole. */
final class XlsRows extends WorkbookRows {
    /** POI's objects take many times the size of the file. */
    private static final int MOST_BYTES = 8 << 20;

    private static final int COLUMNS = 256;
    private static final int MOST_CELLS = 5_000_000;

    private final List<Row> rows = new ArrayList<>();
    private final Map<Short, Sheets.CellFormat> formats = new HashMap<>();
    private long size;

    XlsRows(Input input, Sheets sheets) throws IOException {
        super(sheets);

        byte[] bytes = input.all(MOST_BYTES);
        try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(bytes))) {
            Map<String, Boolean> visible = new LinkedHashMap<>();
            for (int i = 0; i < book.getNumberOfSheets(); i++) {
                visible.put(book.getSheetName(i), book.getSheetVisibility(i) == SheetVisibility.VISIBLE);
            }
            sheets.chosen(visible)
                    .forEach(name -> read(
                            name,
                            book.getSheet(name),
                            book.getInternalWorkbook().isUsing1904DateWindowing()));
        } catch (InvalidInput e) {
            throw e;
        } catch (EncryptedDocumentException e) {
            throw new InvalidInput("is a workbook with a password; save it without one");
        } catch (OldExcelFormatException e) {
            throw new InvalidInput("is an Excel 5 or 95 workbook; save it as .xlsx or CSV");
        } catch (IOException | RuntimeException e) {
            // The library meets a broken file with whatever exception comes first.
            throw new InvalidInput(
                    "is a damaged old .xls workbook, or another kind of Office file; save it as .xlsx or CSV");
        }
    }

    private void read(String name, HSSFSheet sheet, boolean from1904) {
        sheet.getMergedRegions()
                .forEach(merged -> sheets.merge(
                        name, merged.getFirstColumn(), merged.getFirstRow() + 1L, merged.getLastRow() + 1L));
        sheet.forEach(row -> {
            List<String> cells = new ArrayList<>(Collections.nCopies(Math.max(0, row.getLastCellNum()), ""));
            size += cells.size();
            if (size > MOST_CELLS) {
                throw new InvalidInput("has more than " + MOST_CELLS + " cells; save it as .xlsx or CSV");
            }
            row.forEach(cell -> cells.set(cell.getColumnIndex(), text(cell, from1904)));
            rows.add(new Row(name, row.getRowNum() + 1L, cells));
            if (row.getZeroHeight()) {
                sheets.hideRow(name, row.getRowNum() + 1L);
            }
        });
        IntStream.range(0, COLUMNS).filter(sheet::isColumnHidden).forEach(i -> sheets.hideColumns(name, i, i));
        Set<String> notes = new LinkedHashSet<>();
        Stream.of(sheet.getHeader(), sheet.getFooter())
                .flatMap(margin -> Stream.of(margin.getLeft(), margin.getCenter(), margin.getRight()))
                .forEach(margin -> notes.addAll(Sheets.printed(margin)));
        if (sheet.getDrawingPatriarch() != null) {
            for (HSSFShape shape : sheet.getDrawingPatriarch()) {
                // A comment is a kind of text box.
                if (shape instanceof HSSFTextbox box && notes.size() < Sheets.MOST_NOTES) {
                    notes.add(Sheets.withoutAuthor(box.getString().getString()));
                }
            }
        }
        rows.addAll(Sheets.asRows(notes, name, sheet.getLastRowNum() + 1L));
    }

    private String text(Cell cell, boolean from1904) {
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                formats.computeIfAbsent(
                                cell.getCellStyle().getDataFormat(),
                                id -> Sheets.CellFormat.of(
                                        id,
                                        Objects.requireNonNullElse(
                                                cell.getCellStyle().getDataFormatString(), "")))
                        .struck(((HSSFCell) cell)
                                .getCellStyle()
                                .getFont(cell.getSheet().getWorkbook())
                                .getStrikeout())
                        .show(BigDecimal.valueOf(cell.getNumericCellValue()), from1904);
            case STRING -> Sheets.text(cell.getStringCellValue());
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }

    @Override
    public String description() {
        return "an .xls workbook";
    }

    @Override
    public void forEach(Consumer<Row> out) {
        rows.forEach(out);
    }
}
