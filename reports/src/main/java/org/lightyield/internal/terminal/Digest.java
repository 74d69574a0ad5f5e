package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.text.WordUtils;
import org.lightyield.internal.input.Coverage;

/** Headings with their texts, which fit on one screen unless all is asked for. */
final class Digest {
  private static final int COLUMNS = 100;
  private static final int INDENT = 15;
  private static final int WIDTH = COLUMNS - INDENT;

  /** The lines for what was read, and again for what was left. */
  private static final int FILE_LINES = 8;

  private final boolean full;
  private final StringBuilder text = new StringBuilder();
  private boolean cut;

  Digest(boolean full) {
    this.full = full;
  }

  void add(String heading, String finding) {
    add(heading, List.of(finding), 1);
  }

  /** A start, and as many names as fit. */
  void add(String heading, String start, List<String> names) {
    int shown = full ? names.size() : Math.min(names.size(), WIDTH);
    while (!full && shown > 1 && listed(start, names, shown).length() > WIDTH) {
      shown--;
    }
    cut |= shown < names.size();
    add(heading, listed(start, names, shown));
  }

  private static String listed(String start, List<String> names, int shown) {
    return start
        + Figures.count(names.size())
        + (names.isEmpty() ? "" : ": ")
        + String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + Figures.count(names.size() - shown) + " more" : "");
  }

  /**
   * What was taken from each file and what was left. Files that are read alike share their lines.
   */
  void addFiles(Map<String, Coverage> files) {
    add("Read", grouped(files, coverage -> String.join("; ", coverage.taken())), FILE_LINES);
    List<String> left = grouped(files, coverage -> String.join(", ", coverage.left()));
    add("Left unread", left.isEmpty() && !files.isEmpty() ? List.of("nothing") : left, FILE_LINES);
  }

  private static List<String> grouped(
      Map<String, Coverage> files, Function<Coverage, String> words) {
    Map<String, List<String>> alike = new LinkedHashMap<>();
    files.forEach(
        (name, coverage) ->
            alike.computeIfAbsent(words.apply(coverage), first -> new ArrayList<>()).add(name));
    alike.remove("");
    return alike.entrySet().stream()
        .map(
            each -> {
              List<String> names = each.getValue();
              return (names.get(0).isEmpty()
                      ? ""
                      : names.get(0)
                          + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "")
                          + ": ")
                  + each.getKey();
            })
        .toList();
  }

  /** Each text gets its share of the lines, so that a long one hides no other. */
  private void add(String heading, List<String> texts, int most) {
    List<String> lines =
        texts.stream()
            .flatMap(each -> cut(wrapped(each), Math.max(1, most / texts.size())).stream())
            .toList();
    String start = heading;
    for (String line : cut(lines, most)) {
      text.append(start).append(" ".repeat(INDENT - start.length())).append(line).append('\n');
      start = "";
    }
  }

  private List<String> cut(List<String> lines, int most) {
    if (full || lines.size() <= most) {
      return lines;
    }
    cut = true;
    List<String> kept = new ArrayList<>(lines.subList(0, most - 1));
    String last = lines.get(most - 1);
    kept.add(last.substring(0, Math.min(last.length(), WIDTH - 4)) + " ...");
    return kept;
  }

  private static List<String> wrapped(String finding) {
    return WordUtils.wrap(TextTable.printable(finding), WIDTH, "\n", true).lines().toList();
  }

  @Override
  public String toString() {
    return text + (cut ? "--full prints the rest.\n" : "");
  }
}
