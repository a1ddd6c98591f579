package io.backsight.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.files.format.Input;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.hssf.usermodel.HSSFClientAnchor;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file shows that is in no cell's value: comments, margins, number formats, and JSON's other keys. */
class BesideTheCellsTest {
    private static SampleFiles.Result read(Consumer<Worksheet> mark) {
        return SampleFiles.read(
                SampleFiles.SITE,
                SampleFiles.workbook(book -> mark.accept(SampleFiles.sheet(
                        book, "Sheet1", List.of(List.of("Date", "P1", "P2"), List.of("2026-03-13", -26, -8))))));
    }

    @Test
    void aCommentOrAMarginIsANote() {
        assertThatThrownBy(() -> read(sheet -> sheet.comment(0, 1, "Jo:\nPositive is down")))
                .hasMessageContaining("--positive");
        assertThatThrownBy(() -> read(sheet -> sheet.comment(1, 2, "张三:\n此值有误")))
                .hasMessageContaining("此值有误");
        assertThatThrownBy(() ->
                        read(sheet -> sheet.header("Horizontal displacement", org.dhatim.fastexcel.Position.CENTER)))
                .hasMessageContaining("horizontal movement");
        assertThat(read(sheet -> sheet.comment(1, 1, "Jo:\nchecked twice")).byDay())
                .isEqualTo("P1 13 26, P2 13 8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"-\"0.0", "0.0\"↓\"", "0.0,", "0.0;+0.0"})
    void aFormatThatShowsAnotherNumberIsRefused(String format) {
        SampleFiles.Result result =
                read(sheet -> sheet.style(1, 2).format(format).set());
        assertThat(result.byDay()).isEqualTo("P1 13 26");
        assertThat(result.refusals()).containsExactly("2 bad-value");
    }

    @ParameterizedTest
    @ValueSource(strings = {"+0.0;-0.0;0.0", "0.0_ ;[Red]\\-0.0\\ ", "#,##0.00_);(#,##0.00)", "0.00E+00"})
    void anOrdinaryFormatChangesNothing(String format) {
        assertThat(read(sheet -> sheet.style(1, 2).format(format).set()).byDay())
                .isEqualTo("P1 13 26, P2 13 8");
    }

    @Test
    void hiddenValuesAreReadWithAWarningButCorrectNothing() {
        List<List<String>> rows = List.of(
                List.of("Date", "P1", "P2"), List.of("2026-03-13", "-2", "-3"), List.of("2026-03-14", "-4", "-5"));
        SampleFiles.Result row = SampleFiles.read(
                SampleFiles.SITE,
                SampleFiles.workbook(
                        book -> SampleFiles.sheet(book, "Data", rows).hideRow(2)));
        assertThat(row.events()).hasSize(4);
        assertThat(row.summary().warnings()).singleElement().asString().contains("hidden", "row 3");
        SampleFiles.Result column = SampleFiles.read(
                SampleFiles.SITE,
                SampleFiles.workbook(
                        book -> SampleFiles.sheet(book, "Data", rows).hideColumn(2)));
        assertThat(column.summary().warnings()).singleElement().asString().contains("hidden");
        List<List<String>> twice = List.of(rows.get(0), rows.get(1), List.of("2026-03-13", "-9", "-3"));
        assertThatThrownBy(() -> SampleFiles.read(
                        SampleFiles.SITE,
                        SampleFiles.workbook(
                                book -> SampleFiles.sheet(book, "Data", twice).hideRow(2))))
                .hasMessageContaining("row 3 is hidden")
                .hasMessageContaining("--corrects");
    }

    @Test
    void anOldWorkbookHasCommentsAndStruckValuesToo() throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            var sheet = book.createSheet("Sheet1");
            var header = sheet.createRow(0);
            header.createCell(0).setCellValue("Date");
            header.createCell(1).setCellValue("P1");
            header.createCell(2).setCellValue("P2");
            var row = sheet.createRow(1);
            row.createCell(0).setCellValue("2026-03-13");
            row.createCell(1).setCellValue(-2.6);
            row.createCell(2).setCellValue(-8);
            row.setZeroHeight(true);
            var font = book.createFont();
            font.setStrikeout(true);
            var struck = book.createCellStyle();
            struck.setFont(font);
            row.getCell(2).setCellStyle(struck);
            var comment = sheet.createDrawingPatriarch().createCellComment(new HSSFClientAnchor());
            comment.setString(new HSSFRichTextString("All values in cm"));
            header.getCell(1).setCellComment(comment);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            SampleFiles.Result result = SampleFiles.read(SampleFiles.SITE, Input.of(bytes.toByteArray(), "f.xls"));
            assertThat(result.byDay()).isEqualTo("P1 13 26");
            assertThat(result.refusals()).containsExactly("2 bad-value");
            assertThat(result.summary().warnings()).anyMatch(warning -> warning.contains("hidden"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"meta\": {\"positive\": \"down\"}, %s}",
                "{\"positive\": \"down\", %s}",
                "{%s, \"positive\": \"down\"}"
            })
    void aKeyOfJsonIsANoteWhereverItStands(String form) {
        String json = form.formatted("\"readings\": [{\"point\": \"P1\", \"time\": \"2026-03-13\", \"value\": 6}]");
        assertThatThrownBy(() -> SampleFiles.read(json)).hasMessageContaining("--positive");
        assertThat(SampleFiles.read(json, "positive", "down").byDay()).isEqualTo("P1 13 6");
    }
}
