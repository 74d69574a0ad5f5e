package org.lightyield.internal.planner.ilp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Integer columns, each from 0 to an upper bound, and linear rows over them. */
final class LinearModel {
  /**
   * A sum that is at most, or exactly, {@code limit}.
   *
   * @param kind says what the row is for, in exported models
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(String kind, int[] columns, double[] weights, boolean exact, double limit) {}

  private final List<Row> rows = new ArrayList<>();
  private int[] uppers = new int[64];
  private int columns;

  // The row that is being written.
  private int[] termColumns = new int[64];
  private double[] termWeights = new double[64];
  private int terms;

  int addColumn(int upper) {
    if (columns == uppers.length) {
      uppers = Arrays.copyOf(uppers, 2 * columns);
    }
    uppers[columns] = upper;
    return columns++;
  }

  /** Adds a term to the next row. */
  void term(int column, double weight) {
    if (terms == termColumns.length) {
      termColumns = Arrays.copyOf(termColumns, 2 * terms);
      termWeights = Arrays.copyOf(termWeights, 2 * terms);
    }
    termColumns[terms] = column;
    termWeights[terms++] = weight;
  }

  /** Ends a row. It is left out if the columns' own bounds imply it. */
  void atMost(String kind, double limit) {
    double most = 0;
    for (int term = 0; term < terms; term++) {
      most += Math.max(0, termWeights[term]) * uppers[termColumns[term]];
    }
    if (most > limit) {
      endRow(kind, false, limit);
    }
    terms = 0;
  }

  /** Ends a row. */
  void exactly(String kind, double limit) {
    endRow(kind, true, limit);
    terms = 0;
  }

  private void endRow(String kind, boolean exact, double limit) {
    if (terms > 0) {
      rows.add(
          new Row(
              kind,
              Arrays.copyOf(termColumns, terms),
              Arrays.copyOf(termWeights, terms),
              exact,
              limit));
    }
  }

  int columns() {
    return columns;
  }

  int upper(int column) {
    return uppers[column];
  }

  List<Row> rows() {
    return rows;
  }
}
