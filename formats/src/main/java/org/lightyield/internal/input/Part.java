package org.lightyield.internal.input;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sheet, line, column, element or key of a file; the same key of every record is one part.
 * Parsers note what it holds, readers what they use, and the {@link Account} reports the rest.
 */
public final class Part {
  private static final int FEW = 8;

  final Map<String, Part> parts = new LinkedHashMap<>();
  final String name;
  final @Nullable Part parent;
  final boolean ignored;

  /** The meaning that the user gives it, if any. */
  final String told;

  /** The column's number from 0, or -1. */
  public final int position;

  private final Hints hints;
  private final String key;

  /** Where it first has a value; null if it never does. */
  @Nullable Place place;

  /** Its first few values, enough to show whether all are neutral. */
  final Set<String> values = new HashSet<>();

  String meaning = "";
  boolean used;
  boolean whole;
  boolean harmless;
  boolean loud;
  boolean mentioned;
  boolean nameable;

  Part(String name, int position, @Nullable Part parent, Hints hints) {
    this.name = name;
    this.position = position;
    this.parent = parent;
    this.hints = hints;
    ignored = hints.ignores(name);
    told =
        hints.columns().entrySet().stream()
            .filter(
                said ->
                    Hints.names(said.getValue(), name)
                        || (position >= 0
                            && said.getValue().equals(Integer.toString(position + 1))))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse("");
    String folded = Suggestions.fold(name);
    key = !told.isEmpty() ? told : hints.columns().containsKey(folded) ? "" : folded;
  }

  public Part part(String inner) {
    return part(inner, -1);
  }

  public Part part(String inner, int column) {
    return parts.computeIfAbsent(inner, first -> new Part(inner, column, this, hints));
  }

  public String name() {
    return name;
  }

  /** What readers know it by: the meaning that the user gives it, or else its folded name. */
  public String key() {
    return key;
  }

  /** Whether it is spelled as asked for, and so goes before another part with its key. */
  public boolean exact() {
    return key.equals(name) || Hints.spells(hints.columns().getOrDefault(told, ""), name);
  }

  public boolean ignored() {
    return ignored;
  }

  public boolean nested() {
    return !parts.isEmpty();
  }

  /** Notes one of its values. */
  public Part holds(String text, Place where) {
    if (!text.isBlank()) {
      if (values.size() < FEW) {
        values.add(text);
      }
      for (Part outer = this; outer != null && outer.place == null; outer = outer.parent) {
        outer.place = where;
      }
    }
    return this;
  }

  /** Marks it as read. With a meaning, users are shown that. */
  public void use(String as) {
    meaning =
        as.isEmpty() ? meaning : told.isEmpty() || hints.columns().containsKey(as) ? as : told;
    for (Part outer = this; outer != null && !outer.used; outer = outer.parent) {
      outer.used = true;
    }
  }

  /** Marks it as read, with all that is in it. */
  public void useAll() {
    use("");
    whole = true;
  }

  /** Says that leaving it changes nothing that the reader has not warned of itself. */
  public void excuse() {
    harmless = true;
    mentioned();
  }

  /** Says that it needs no further warning. */
  public void mentioned() {
    mentioned = true;
  }

  /** Asks for a warning, if it or a part of it is left. */
  public Part loud() {
    loud = true;
    return this;
  }

  /** Says that {@code columns} can give it, or its parts, a meaning. */
  public Part nameable() {
    nameable = true;
    return this;
  }

  /** Its name and its meaning. Miles that are read "as km" would look like a mistake. */
  String described() {
    String as = meaning.equals("km") ? "length" : meaning;
    return name.equalsIgnoreCase(meaning) || name.equalsIgnoreCase(as) ? name : name + " as " + as;
  }

  Stream<Part> all() {
    return whole
        ? Stream.empty()
        : Stream.concat(Stream.of(this), parts.values().stream().flatMap(Part::all));
  }
}
