package org.lightyield.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lightyield.plugin.InputException;

class DocumentsTest {
  private static Object plain(Value value) {
    if (value instanceof Value.Mapping mapping) {
      Map<String, Object> entries = new LinkedHashMap<>();
      mapping.entries().forEach((key, entry) -> entries.put(key, plain(entry)));
      return entries;
    }
    if (value instanceof Value.Sequence list) {
      return list.items().stream().map(DocumentsTest::plain).toList();
    }
    return value instanceof Value.Scalar scalar ? scalar.text() : "(nothing)";
  }

  private static String parsed(String text) {
    return plain(Documents.parse(text, "f")).toString();
  }

  private static void refused(String text, String message) {
    assertThatThrownBy(() -> Documents.parse(text, "f"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void scalarsStayAsWritten() {
    assertThat(parsed("[NO, 007, 1e3, 1:30, never, ~, 'null']"))
        .isEqualTo("[NO, 007, 1e3, 1:30, never, (nothing), null]");
    assertThat(parsed("{\n\t\"a\": [1.50, 1e3, true,],\n}")).isEqualTo("{a=[1.50, 1e3, true]}");
    assertThat(parsed("{a: 1}")).isEqualTo("{a=1}");
    assertThat(parsed("a:\u00A01")).isEqualTo("{a=1}");
    assertThat(parsed("")).isEqualTo("(nothing)");
  }

  @Test
  void ownKeysWinOverMergedOnes() {
    assertThat(parsed("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}"))
        .isEqualTo("{a={p=1, q=2}, b={q=3, p=1}}");
  }

  @Test
  void keyGivenTwiceNamesBothLines() {
    refused("a: 1\nb: 2\na: 3", "f:3: the key \"a\" is given twice (first on line 1)");
    refused("{\"a\": 1,\n\"a\": 1}", "f:2: the key \"a\" is given twice");
  }

  @Test
  void syntaxErrorsNameTheLineAndTheFix() {
    refused("a:\n\tb: 1", "f:2: not valid YAML: found a tab; use spaces");
    refused("a: 1\nb:2\nc: 3", "f:2: not valid YAML: write key: value");
    refused("a: [1, 2\nb: 3", "bracket or quote on line 1");
    refused("a: 1\n---\nb: 2", "f:2: a second YAML document");
    refused("{\"a\": 1\n\"b\": 2}", "f:2: not valid JSON");
    refused("{\"a\": [1,", "ends early");
  }

  @Test
  void nestingAndAliasesAreBounded() {
    refused("[".repeat(100_000), "levels of nesting");
    refused("a: " + "[".repeat(100_000), "levels of nesting");
    refused("a: &a [*a]", "levels of nesting");
    StringBuilder bomb = new StringBuilder("k0: &k0 [x, x]\n");
    for (int level = 1; level < 60; level++) {
      bomb.append(
          "k" + level + ": &k" + level + " [*k" + (level - 1) + ", *k" + (level - 1) + "]\n");
    }
    refused(bomb.toString(), "repeated through aliases");
  }

  @Test
  void nearMissesAreSuggested() {
    List<String> known = List.of("wavelengths", "routes", "km");
    assertThat(Suggestions.didYouMean("wavelenghts", known))
        .isEqualTo("did you mean \"wavelengths\"?");
    assertThat(Suggestions.didYouMean("KM", known)).isEqualTo("did you mean \"km\"?");
    assertThat(Suggestions.didYouMean("colour", known))
        .isEqualTo("expected one of wavelengths, routes, km");
  }
}
