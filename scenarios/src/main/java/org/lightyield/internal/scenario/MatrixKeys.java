package org.lightyield.internal.scenario;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.matrix.Matrices;
import org.lightyield.internal.matrix.Matrix;
import org.lightyield.internal.topology.Topology;
import org.lightyield.internal.workload.Cycle;
import org.lightyield.internal.workload.PairWeight;
import org.lightyield.network.Network;

/** Reads a traffic entry's {@code matrix} as weighted pairs, one list for each step of a series. */
final class MatrixKeys {
  private MatrixKeys() {}

  static Cycle<List<PairWeight>> read(Field field) {
    Topology topology = field.reading().topology();
    if (field.isText()) {
      Matrix matrix;
      if (field.is("gravity")) {
        matrix = Matrices.gravity(topology, Map.of(), field.place());
      } else {
        matrix = field.is("topology") ? Matrices.of(topology, field.place()) : file(field);
      }
      return Cycle.constant(weights(matrix, field, Optional.empty()));
    }
    Section section = field.section("file", "series", "gravity", "topology", "mirror", "every");
    Optional<Boolean> mirror = section.optional("mirror", Field::flag);
    String source = section.exactlyOne("file", "series", "gravity", "topology");
    Field given = section.find(source).orElseThrow();
    if (source.equals("series")) {
      List<Matrix> series = given.nonEmptyList(MatrixKeys::file);
      double step =
          section.has("every")
              ? Section.need(section.optional("every", Field::period))
              : step(series, field);
      return new Cycle<>(
          series.stream().map(matrix -> weights(matrix, field, mirror)).toList(), step);
    }
    section.noEffect("without a series", "every");
    if (source.equals("topology") && !given.flag()) {
      throw given.error("can only be true; leave matrix out for uniform traffic");
    }
    Matrix matrix =
        switch (source) {
          case "file" -> file(given);
          case "gravity" -> Matrices.gravity(topology, nodeWeights(given), given.place());
          default -> Matrices.of(topology, given.place());
        };
    return Cycle.constant(weights(matrix, field, mirror));
  }

  private static Matrix file(Field field) {
    Path path = field.file();
    Network network = field.reading().network();
    return field
        .reading()
        .inputs
        .cached(
            List.of("matrix", path, network),
            Matrix.class,
            () -> Matrices.read(path, field.text(), network));
  }

  private static Map<Integer, Double> nodeWeights(Field field) {
    Map<Integer, Double> weights = new HashMap<>();
    field
        .entries()
        .forEach(
            (name, weight) ->
                weights.put(
                    Suggestions.node(field.reading().network(), name, weight.place()),
                    weight.amount()));
    return weights;
  }

  /** The spacing of the matrices' own time stamps, or else their granularity. */
  private static double step(List<Matrix> series, Field field) {
    Set<Duration> gaps = new HashSet<>();
    for (int index = 1; index < series.size(); index++) {
      Matrix after = series.get(index);
      series
          .get(index - 1)
          .time()
          .ifPresent(
              start -> after.time().ifPresent(end -> gaps.add(Duration.between(start, end))));
    }
    if (gaps.isEmpty()) {
      series.get(0).granularity().ifPresent(gaps::add);
    }
    if (gaps.size() != 1 || gaps.iterator().next().toSeconds() <= 0) {
      throw field.error(
          "needs the key every, such as every: 1h, since its files are not stamped at even, rising times");
    }
    return (double) gaps.iterator().next().toSeconds();
  }

  private static List<PairWeight> weights(Matrix matrix, Field field, Optional<Boolean> mirror) {
    field.reading().warnings.addAll(matrix.warnings());
    Matrix mirrored = Matrices.mirrored(matrix);
    if (mirror.isEmpty() && mirrored.demands().size() > matrix.demands().size()) {
      field.warn(
          matrix.undirected()
              ? "lists demands in one direction, which its format means for both: they are mirrored (mirror: false keeps them one-way)"
              : "has one-way demands: they are not mirrored (mirror: true adds their opposites)");
    }
    return (mirror.orElse(matrix.undirected()) ? mirrored : matrix)
        .demands().stream()
            .map(demand -> new PairWeight(demand.from(), demand.to(), demand.value()))
            .toList();
  }
}
