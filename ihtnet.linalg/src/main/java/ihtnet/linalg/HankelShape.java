package ihtnet.linalg;

import java.util.Arrays;

/** The size of the Hankel matrix H(x), whose entry (i, j) is x[i + j]. */
public record HankelShape(int rows, int columns) {
  /** The squarest shape for M values: n₁ = ⌈M/2⌉ rows and n₂ = M + 1 − n₁ columns. */
  public static HankelShape of(int aperture) {
    int rows = (aperture + 1) / 2;
    return new HankelShape(rows, aperture + 1 - rows);
  }

  /** M, the length of x. */
  public int aperture() {
    return rows + columns - 1;
  }

  /** For each value of x, one over the length of its anti-diagonal: the weights of H†. */
  public double[] averagingWeights() {
    double[] weights = new double[aperture()];
    int longest = Math.min(rows, columns);
    Arrays.setAll(weights, p -> 1.0 / Math.min(longest, Math.min(p + 1, weights.length - p)));
    return weights;
  }
}
