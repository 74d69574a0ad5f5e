package org.lightyield.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Value;
import org.lightyield.internal.keys.Field;
import org.lightyield.internal.keys.Overrides;
import org.lightyield.internal.keys.Section;
import org.lightyield.internal.keys.Trees;
import org.lightyield.internal.keys.YamlText;

/**
 * The parameters of every point: the product of the swept values, then any baselines that are not
 * among them.
 *
 * @param baselines for each point, the index of the point that it is compared with
 */
record Sweep(List<Map<String, Value>> points, List<Integer> baselines) {
  static final Sweep NONE = new Sweep(List.of(Map.of()), List.of(0));

  private static final int MOST_POINTS = 10_000;
  private static final Pattern WHOLE_STUDY =
      Pattern.compile(
          "run|(version|name|sweep|baseline|cases|files|run\\.replications|run\\.precision)(\\..*)?");

  static Sweep read(Section root) {
    List<Map<String, Value>> points =
        new ArrayList<>(root.optional("sweep", Sweep::product).orElse(NONE.points()));
    Optional<Map<String, Field>> baseline = root.optional("baseline", Sweep::byKey);
    if (baseline.isEmpty()) {
      return new Sweep(points, Collections.nCopies(points.size(), 0));
    }
    Map<String, Integer> indices = new HashMap<>();
    points.forEach(point -> indices.put(text(point), indices.size()));
    List<Integer> baselines = new ArrayList<>();
    for (int index = 0; index < points.size(); index++) {
      Map<String, Value> wanted = baselineOf(points.get(index), baseline.get(), indices.keySet());
      if (indices.putIfAbsent(text(wanted), points.size()) == null) {
        points.add(wanted);
      }
      baselines.add(requireNonNull(indices.get(text(wanted))));
    }
    return new Sweep(points, baselines);
  }

  private static Map<String, Value> baselineOf(
      Map<String, Value> point, Map<String, Field> baseline, Set<String> known) {
    Map<String, Value> wanted = new LinkedHashMap<>(point);
    baseline.forEach((key, field) -> wanted.put(key, field.value()));
    Field planner = baseline.get("planner.name");
    if (planner != null && planner.is(Catalog.NO_PLANNER) && !known.contains(text(wanted))) {
      // Without a planner these change nothing, so one baseline serves all their values.
      wanted
          .keySet()
          .removeIf(
              key ->
                  !baseline.containsKey(key)
                      && (key.equals("pricing.beta") || key.startsWith("planner.")));
    }
    return wanted;
  }

  private static String text(Map<String, Value> point) {
    return YamlText.canonical(Trees.mapping(new Place("", 0), point));
  }

  static Map<String, Field> byKey(Field field) {
    Map<String, Field> byKey = new LinkedHashMap<>();
    field
        .entries()
        .forEach(
            (written, each) -> {
              String key = Overrides.normal(written);
              if (WHOLE_STUDY.matcher(key).matches()) {
                throw each.place()
                    .error(
                        key
                            + " belongs to the study as a whole and cannot vary; set it outside "
                            + field.key());
              }
              for (String earlier : byKey.keySet()) {
                if ((earlier + ".").startsWith(key + ".")) {
                  throw each.place()
                      .error(
                          key + " would undo " + earlier + "; keep one, or list " + key + " first");
                }
              }
              byKey.put(key, each);
            });
    return byKey;
  }

  private static List<Map<String, Value>> product(Field sweep) {
    List<Map<String, Value>> points = NONE.points();
    for (Map.Entry<String, Field> axis : byKey(sweep).entrySet()) {
      List<Value> values = axis.getValue().nonEmptyList(Field::value);
      if (values.stream().map(YamlText::canonical).distinct().count() < values.size()) {
        throw axis.getValue().error("lists a value twice; keep one");
      }
      if ((long) points.size() * values.size() > MOST_POINTS) {
        throw sweep.error(
            "is past the limit of " + MOST_POINTS + " points; split it into several studies");
      }
      List<Map<String, Value>> longer = new ArrayList<>();
      for (Map<String, Value> point : points) {
        for (Value value : values) {
          Map<String, Value> next = new LinkedHashMap<>(point);
          next.put(axis.getKey(), value);
          longer.add(next);
        }
      }
      points = longer;
    }
    return points;
  }
}
