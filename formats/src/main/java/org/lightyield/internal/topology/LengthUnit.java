package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lightyield.internal.input.Numbers;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Sheet;
import org.lightyield.internal.input.Suggestions;

/** The units of length that files use, and the names under which they state lengths. */
enum LengthUnit {
  KILOMETRE(1, 1, "km", "kms", "kilometres", "kilometers"),
  METRE(1, 1000, "m", "metres", "meters"),
  MILE(1.609344, 1, "mi", "miles");

  private static final List<String> WORDS =
      List.of(
          "length",
          "distance",
          "dist",
          "len",
          "linklength",
          "fiberlength",
          "fibrelength",
          "spanlength");
  private static final Map<LengthUnit, List<String>> KEYS =
      Stream.of(values()).collect(Collectors.toMap(unit -> unit, LengthUnit::spellings));
  private static final Pattern SUFFIXED = Pattern.compile("(.*[\\d.])\\h?([A-Za-z]{1,10})");

  private final double times;
  private final double over;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> symbols;

  LengthUnit(double times, double over, String... symbols) {
    this.times = times;
    this.over = over;
    this.symbols = List.of(symbols);
  }

  /** The folded names of a length in this unit. One that names no unit is in kilometres. */
  List<String> keys() {
    return KEYS.getOrDefault(this, List.of());
  }

  private List<String> spellings() {
    List<String> names = new ArrayList<>();
    for (String symbol : symbols) {
      // A lone m could be anything.
      if (symbol.length() > 1) {
        names.add(symbol);
      }
      WORDS.forEach(word -> names.addAll(List.of(word + symbol, word + "in" + symbol)));
    }
    if (this == KILOMETRE) {
      names.addAll(WORDS);
    }
    return List.copyOf(names);
  }

  static LengthUnit named(String symbol, Place place) {
    return withSymbol(symbol)
        .orElseThrow(
            () ->
                place.error(
                    "unknown unit of length " + Suggestions.quote(symbol) + "; use km, m or mi"));
  }

  private static Optional<LengthUnit> withSymbol(String symbol) {
    String folded = Suggestions.fold(symbol);
    return Stream.of(values()).filter(unit -> unit.symbols.contains(folded)).findFirst();
  }

  /** The kilometres in text such as {@code 80} or {@code 80 km}, which is in this unit if bare. */
  double km(String text, Place place) {
    return km(text, place, number -> Numbers.require(number, "a length", place));
  }

  /** The same for a cell, whose number is spelled as its sheet spells them. */
  double km(String text, Sheet sheet, Place place) {
    return km(text, place, number -> sheet.number(number, "the length", place));
  }

  private double km(String text, Place place, ToDoubleFunction<String> number) {
    Matcher suffixed = SUFFIXED.matcher(text);
    Optional<LengthUnit> stated =
        suffixed.matches() ? withSymbol(suffixed.group(2)) : Optional.empty();
    LengthUnit unit = stated.orElse(this);
    double km =
        number.applyAsDouble(stated.isPresent() ? suffixed.group(1) : text)
            * unit.times
            / unit.over;
    if (km < 0 || km > 1e12) {
      throw place.error(
          "a length must be between 0 and 1e12 km, but is " + Suggestions.quote(text));
    }
    return km;
  }
}
