package org.lightyield.internal.planner;

import java.util.Locale;

/** Prints a Markdown table row by row, so that a long benchmark shows its progress. */
final class Table {
  private final String format;

  /** Both arguments list their columns with {@code |} between them. */
  Table(String title, String headings, String format) {
    this.format = "| " + format + " |\n";
    String rule = "|---".repeat(headings.split("\\|").length);
    System.out.print("\n### " + title + "\n\n| " + headings + " |\n" + rule + "|\n");
  }

  void row(Object... cells) {
    System.out.printf(Locale.ROOT, format, cells);
  }
}
