package org.lightyield.internal.input;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Splits delimited text into rows as they are asked for, and skips the empty ones. */
final class LineScanner implements Iterator<SheetRow> {
  private final String text;
  private final String shownName;
  private final char delimiter;
  private int at;
  private int line = 1;
  private @Nullable SheetRow ahead;

  /** A space as the delimiter stands for any run of spaces and tabs. */
  LineScanner(String text, String shownName, char delimiter) {
    this.text = text;
    this.shownName = shownName;
    this.delimiter = delimiter;
  }

  @Override
  public boolean hasNext() {
    while (ahead == null && at < text.length()) {
      ahead = row();
    }
    return ahead != null;
  }

  @Override
  public SheetRow next() {
    SheetRow next = hasNext() ? ahead : null;
    if (next == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return next;
  }

  private @Nullable SheetRow row() {
    Place place = new Place(shownName, line);
    boolean quoting = peek() != '#';
    List<String> cells = new ArrayList<>();
    int used = 0;
    boolean more = true;
    while (more) {
      String cell = cell(quoting);
      cells.add(cell);
      Limits.COLUMNS.check(cells.size(), place);
      used = cell.isEmpty() ? used : cells.size();
      more = peek() != '\n';
      at++;
    }
    line++;
    return used == 0 ? null : new SheetRow(place, cells.subList(0, used));
  }

  private String cell(boolean quoting) {
    while (blank(peek()) && (delimiter == ' ' || peek() != delimiter)) {
      at++;
    }
    String quoted = quoting && peek() == '"' ? quoted() : "";
    int start = at;
    while (peek() != '\n' && peek() != delimiter && !(delimiter == ' ' && peek() == '\t')) {
      at++;
    }
    String rest = text.substring(start, at);
    return trim(quoted.isEmpty() ? rest : quoted + rest);
  }

  private String quoted() {
    Place opened = new Place(shownName, line);
    StringBuilder cell = new StringBuilder();
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"') {
        at++;
        if (peek() != '"') {
          return cell.toString();
        }
      }
      line += c == '\n' ? 1 : 0;
      cell.append(c);
    }
    throw opened.error("a quote is opened here and never closed");
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\n';
  }

  private static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && blank(cell.charAt(start))) {
      start++;
    }
    while (start < end && blank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean blank(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\u00A0' || c == '\u202F' || c == '\u200B';
  }
}
