package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What a command prints: its finding, and then the main figures on one screen, or all of them. */
public final class Outline {
  private final List<String> findings;
  private final List<TextTable> tables;
  private final Supplier<String> rest;

  /**
   * Findings and tables come with the most telling first; {@code rest} takes the tables' place in
   * full.
   */
  Outline(List<String> findings, List<TextTable> tables, Supplier<String> rest) {
    this.findings = findings.stream().map(TextTable::printable).toList();
    this.tables = tables;
    this.rest = rest;
  }

  /** Of a command that has only a sentence to say. */
  public static Outline of(String finding) {
    return new Outline(List.of(finding), List.of(), () -> "");
  }

  /** Whether there is more than the findings. */
  public boolean hasMore() {
    return !tables.isEmpty();
  }

  /** Whether a screen has every word of it, however they are folded. */
  public boolean isWholeOn(Screen screen) {
    return String.join("", screen.results())
        .replaceAll("\\s", "")
        .equals(full().replaceAll("\\s", ""));
  }

  /** With nothing left out or folded. */
  public String full() {
    String more = rest.get();
    return String.join("\n", findings) + "\n" + (more.isEmpty() ? "" : "\n" + more);
  }

  /** The first finding, and as many whole others as keep it to so many lines. */
  List<String> opening(int most) {
    List<String> lines = new ArrayList<>(Screen.wrapped(findings.get(0), most));
    for (String finding : findings.subList(1, findings.size())) {
      List<String> next = Screen.wrapped(finding, Integer.MAX_VALUE);
      if (lines.size() + next.size() <= most) {
        lines.addAll(next);
      }
    }
    return lines;
  }

  /** As much of the tables as fits, each after an empty line. */
  List<String> figures(int most) {
    List<String> lines = new ArrayList<>();
    for (TextTable table : tables) {
      lines.addAll(table.fitted(Screen.COLUMNS, most - lines.size()));
    }
    return lines;
  }
}
