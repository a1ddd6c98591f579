package io.backsight.files.format;

import io.backsight.files.value.Row;
import java.util.List;

/** A workbook of either kind. */
abstract class WorkbookRows implements Rows {
    final Sheets sheets;

    WorkbookRows(Sheets sheets) {
        this.sheets = sheets;
    }

    @Override
    public List<String> skipped() {
        return sheets.skipped();
    }

    @Override
    public boolean mergedFromAbove(Row row, int column) {
        return sheets.mergedFromAbove(row, column);
    }

    @Override
    public boolean hidden(Row row, int column) {
        return sheets.hidden(row, column);
    }
}
