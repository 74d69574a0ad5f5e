package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Aligned columns: text on the left, then figures on the right. */
final class TextTable {
  private final int textColumns;
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(int textColumns, List<String> header) {
    this.textColumns = textColumns;
    add(header);
  }

  /** A user's text without the characters that could steer a terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  void add(List<String> cells) {
    rows.add(cells.stream().map(TextTable::printable).toList());
  }

  void addGap() {
    rows.add(List.of());
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(
          widths,
          column -> Math.max(widths[column], column < row.size() ? row.get(column).length() : 0));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < row.size(); column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.add(column < textColumns ? row.get(column) + padding : padding + row.get(column));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
