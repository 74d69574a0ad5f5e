package org.lightyield.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.lightyield.plugin.InputException;

/** Excel's binary workbooks. A formula counts as the value that was saved with it. */
final class XlsWorkbook {
  private XlsWorkbook() {}

  static List<Page> read(byte[] bytes, String shownName) {
    Place file = new Place(shownName, 0);
    try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(bytes))) {
      List<Page> pages = new ArrayList<>();
      long size = 0;
      for (int index = 0; index < book.getNumberOfSheets(); index++) {
        HSSFSheet sheet = book.getSheetAt(index);
        WorksheetText text =
            new WorksheetText(
                shownName,
                sheet.getSheetName(),
                book.getInternalWorkbook().isUsing1904DateWindowing());
        sheet.forEach(row -> row.forEach(cell -> add(cell, text)));
        pages.add(text.page());
        size += pages.get(index).text().length();
        Limits.UNPACKED_BYTES.check(size, file);
      }
      return pages;
    } catch (InputException e) {
      throw e;
    } catch (EncryptedDocumentException e) {
      throw file.error("this workbook has a password; save it without one");
    } catch (IOException | RuntimeException e) {
      // POI answers damage with unchecked exceptions of many kinds.
      throw file.error(
          "this is no workbook that can be read: it is damaged, has a password, or is older than Excel 97; save it as .xlsx or CSV");
    }
  }

  private static void add(Cell cell, WorksheetText text) {
    int row = cell.getRowIndex();
    int column = cell.getColumnIndex();
    CellStyle style = cell.getCellStyle();
    switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC ->
          text.add(
              row,
              column,
              cell.getNumericCellValue(),
              style.getDataFormat(),
              String.valueOf(style.getDataFormatString()));
      case STRING -> text.add(row, column, cell.getStringCellValue());
      case BOOLEAN -> text.add(row, column, String.valueOf(cell.getBooleanCellValue()));
      case ERROR ->
          text.add(row, column, FormulaError.forInt(cell.getErrorCellValue()).getString());
      default -> {}
    }
  }
}
