package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The exact Markov chain of first fit on one fibre. A state has a letter for each slot: "." if
 * free, else the width of a block that begins there, or "-".
 */
final class FirstFitChain {
  private final List<String> states = new ArrayList<>();
  private final RealVector probabilities;

  /** Each width is offered the same load. */
  FirstFitChain(int slots, double erlangsEach, int... widths) {
    states.add(".".repeat(slots));
    List<Map<String, Double>> moves = new ArrayList<>();
    for (int index = 0; index < states.size(); index++) {
      String state = states.get(index);
      Map<String, Double> rates = new TreeMap<>();
      for (int width : widths) {
        rates.merge(
            state.replaceFirst("\\.{" + width + "}", width + "-".repeat(width - 1)),
            erlangsEach,
            Double::sum);
      }
      Pattern.compile("\\d-*")
          .matcher(state)
          .results()
          .forEach(
              block ->
                  rates.put(
                      state.substring(0, block.start())
                          + ".".repeat(block.group().length())
                          + state.substring(block.end()),
                      1.0));
      rates.keySet().stream().filter(next -> !states.contains(next)).toList().forEach(states::add);
      moves.add(rates);
    }
    RealMatrix balance = new Array2DRowRealMatrix(states.size(), states.size());
    for (int from = 0; from < states.size(); from++) {
      for (Map.Entry<String, Double> move : moves.get(from).entrySet()) {
        balance.addToEntry(states.indexOf(move.getKey()), from, move.getValue());
        balance.addToEntry(from, from, -move.getValue());
      }
    }
    balance.setRowVector(0, new ArrayRealVector(states.size(), 1));
    RealVector total = new ArrayRealVector(states.size());
    total.setEntry(0, 1);
    probabilities = new LUDecomposition(balance).getSolver().solve(total);
  }

  double blocking(int width) {
    return mean(state -> state.contains(".".repeat(width)) ? 0 : 1);
  }

  double fragmentation() {
    return mean(
        state -> {
          IntSummaryStatistics gaps =
              Stream.of(state.split("[^.]")).mapToInt(String::length).summaryStatistics();
          return gaps.getSum() == 0 ? 0 : 1 - (double) gaps.getMax() / gaps.getSum();
        });
  }

  private double mean(ToDoubleFunction<String> value) {
    return IntStream.range(0, states.size())
        .mapToDouble(at -> probabilities.getEntry(at) * value.applyAsDouble(states.get(at)))
        .sum();
  }
}
