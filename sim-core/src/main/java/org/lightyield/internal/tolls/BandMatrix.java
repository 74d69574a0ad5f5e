package org.lightyield.internal.tolls;

/**
 * A diagonally dominant matrix whose entries lie near the diagonal. Commons Math has only dense
 * solvers, which take the cube of the size.
 */
final class BandMatrix {
  private final int band;
  private final double[][] rows;

  /** No entry lies more than {@code band} columns from the diagonal. */
  BandMatrix(int size, int band) {
    this.band = band;
    rows = new double[size][2 * band + 1];
  }

  void add(int row, int column, double value) {
    rows[row][column - row + band] += value;
  }

  /** Solves for a right-hand side by Gaussian elimination, which uses up both. */
  double[] solve(double[] right) {
    for (int pivot = 0; pivot < rows.length; pivot++) {
      double[] upper = rows[pivot];
      for (int below = 1; below <= band && pivot + below < rows.length; below++) {
        double[] lower = rows[pivot + below];
        double factor = lower[band - below] / upper[band];
        for (int column = band + 1; factor != 0 && column < upper.length; column++) {
          lower[column - below] -= factor * upper[column];
        }
        right[pivot + below] -= factor * right[pivot];
      }
    }
    for (int row = rows.length - 1; row >= 0; row--) {
      for (int further = 1; further <= band && row + further < rows.length; further++) {
        right[row] -= rows[row][band + further] * right[row + further];
      }
      right[row] /= rows[row][band];
    }
    return right;
  }
}
