package org.lightyield.internal.input;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.NumberToTextConverter;

/** Gathers a worksheet's cells, in reading order, into a {@link Page}. */
final class WorksheetText {
  private static final int MOST_ROWS = 1 << 20;
  private static final double SECONDS_A_DAY = 86_400;
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cntrl}\\uFEFF]");

  /** What a number format shows, apart from its colours, conditions and literal text. */
  private static final Pattern DECORATION = Pattern.compile("\\[[^]]*+]|\"[^\"]*+\"|\\\\.");

  private final String name;
  private final String sheet;
  private final boolean since1904;
  private final StringBuilder text = new StringBuilder();
  private int row;
  private int column;
  private int margin = Integer.MAX_VALUE;

  WorksheetText(String file, String sheet, boolean since1904) {
    name = file + " (sheet " + sheet + ")";
    this.sheet = sheet;
    this.since1904 = since1904;
  }

  /** Adds a cell. Rows and columns count from 0. */
  void add(int atRow, int atColumn, String value) {
    String cell = INVISIBLE.matcher(value).replaceAll(" ").strip();
    if (cell.isEmpty()) {
      return;
    }
    Place place = new Place(name, atRow + 1);
    if (atRow < row || atRow >= MOST_ROWS || (atRow == row && atColumn < column)) {
      throw place.error("the cells of this sheet are out of order; save the workbook again");
    }
    Limits.COLUMNS.check(atColumn + 1L, place);
    text.append("\n".repeat(atRow - row))
        .append("\t".repeat(atColumn - (atRow == row ? column : 0)));
    text.append(cell.startsWith("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
    Limits.UNPACKED_BYTES.check(text.length(), place);
    row = atRow;
    column = atColumn;
    margin = Math.min(margin, atColumn);
  }

  /** Adds a number as it is stored, not as it is rounded for show; a date or a time as such. */
  void add(int atRow, int atColumn, double value, int formatId, String format) {
    if (!DateUtil.isADateFormat(formatId, format) || !(value >= 0 && value < 1e6)) {
      String digits = NumberToTextConverter.toText(value);
      // Three decimals could be taken for a group of thousands.
      add(
          atRow,
          atColumn,
          digits.lastIndexOf('.') == digits.length() - 4
                  && digits.contains(".")
                  && !digits.contains("E")
              ? digits + "0"
              : digits);
    } else if (DECORATION.matcher(format).replaceAll("").matches("(?i)[^dy]*[hs:][^dy]*")) {
      add(atRow, atColumn, Math.round(value * SECONDS_A_DAY * 1000) + "ms");
    } else {
      LocalDateTime time = DateUtil.getLocalDateTime(value, since1904);
      add(atRow, atColumn, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
    }
  }

  /** The page, without the empty columns to the left of everything. */
  Page page() {
    String all =
        margin == 0 || text.isEmpty()
            ? text.toString()
            : text.toString().replaceAll("(?m)^\t{" + margin + "}", "");
    return new Page(name, sheet, TextFiles.composed(all));
  }
}
