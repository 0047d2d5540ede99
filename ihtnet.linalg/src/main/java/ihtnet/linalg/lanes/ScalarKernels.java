package ihtnet.linalg.lanes;

import static ihtnet.linalg.lanes.LaneMatrix.LANES;

/** The kernels as plain loops: the twin of {@link VectorKernels}. */
final class ScalarKernels implements Kernels {
  static final Kernels INSTANCE = new ScalarKernels();

  private ScalarKernels() {}

  @Override
  public void multiply(LaneMatrix a, LaneMatrix b, LaneMatrix c, int lanes) {
    product(false, 1, a, b, c, lanes);
  }

  @Override
  public void multiplyAdd(double factor, LaneMatrix a, LaneMatrix b, LaneMatrix c, int lanes) {
    product(true, factor, a, b, c, lanes);
  }

  private static void product(
      boolean add, double factor, LaneMatrix a, LaneMatrix b, LaneMatrix c, int lanes) {
    for (int j = 0; j < c.columns; j++) {
      for (int i = 0; i < c.rows; i++) {
        for (int lane = 0; lane < lanes; lane++) {
          entry(add, factor, a, a.at(i, 0) + lane, b, b.at(0, j) + lane, c.data, c.at(i, j) + lane);
        }
      }
    }
  }

  private static void entry(
      boolean add,
      double factor,
      LaneMatrix a,
      int atA,
      LaneMatrix b,
      int atB,
      double[] c,
      int to) {
    // A·conj(B) is the conjugate of conj(A)·B, so only one factor needs a sign.
    double sign = a.sign * b.sign;
    double sumRe = 0;
    double sumIm = 0;
    for (int k = 0; k < a.columns; k++, atA += a.columnStride, atB += b.rowStride) {
      double aIm = a.data[atA + LANES] * sign;
      sumRe += a.data[atA] * b.data[atB] - aIm * b.data[atB + LANES];
      sumIm += a.data[atA] * b.data[atB + LANES] + aIm * b.data[atB];
    }
    double re = sumRe * factor;
    double im = sumIm * (factor * b.sign);
    c[to] = add ? re + c[to] : re;
    c[to + LANES] = add ? im + c[to + LANES] : im;
  }

  @Override
  public void mix(double[] a, LaneMatrix x, double[] b, LaneMatrix y, LaneMatrix z, int lanes) {
    for (int i = 0; i < z.rows; i++) {
      for (int part = 0; part <= LANES; part += LANES) {
        for (int k = part; k < part + lanes; k++) {
          z.data[z.at(i, 0) + k] = x.data[x.at(i, 0) + k] * a[i] + y.data[y.at(i, 0) + k] * b[i];
        }
      }
    }
  }

  @Override
  public void replace(
      double[] a, LaneMatrix z, LaneMatrix x, double[] sizes, double[] changes, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      sizes[lane] = energy(x, x.at(0, 0) + lane);
      double change = 0;
      for (int i = 0; i < x.rows; i++) {
        int to = x.at(i, 0) + lane;
        double re = z.data[z.at(i, 0) + lane] * a[i];
        double im = z.data[z.at(i, 0) + lane + LANES] * a[i];
        double stepRe = re - x.data[to];
        double stepIm = im - x.data[to + LANES];
        change += stepRe * stepRe + stepIm * stepIm;
        x.data[to] = re;
        x.data[to + LANES] = im;
      }
      changes[lane] = change;
    }
  }

  @Override
  public void energy(LaneMatrix a, int column, double[] energies, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      energies[lane] = energy(a, a.at(0, column) + lane);
    }
  }

  private static double energy(LaneMatrix a, int at) {
    double sum = 0;
    for (int i = 0; i < a.rows; i++, at += a.rowStride) {
      sum += a.data[at] * a.data[at] + a.data[at + LANES] * a.data[at + LANES];
    }
    return sum;
  }

  @Override
  public void normalize(LaneMatrix a, int column, LaneMatrix r, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int at = a.at(0, column) + lane;
      double length = Math.sqrt(energy(a, at));
      r.data[r.at(column, column) + lane] = length;
      double scale = length < NEGLIGIBLE ? 0 : 1 / length;
      for (int i = 0; i < a.rows; i++, at += a.rowStride) {
        a.data[at] *= scale;
        a.data[at + LANES] *= scale;
      }
    }
  }

  @Override
  public void rotate(LaneMatrix a, int p, int q, Rotation rotation, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      if (rotation.active[lane] != 0 && rotate(a, a.at(0, p) + lane, (q - p) * a.columnStride)) {
        rotation.unsettled[lane] = 1;
      }
    }
  }

  private static boolean rotate(LaneMatrix a, int start, int gap) {
    double[] data = a.data;
    double first = 0;
    double second = 0;
    double crossRe = 0;
    double crossIm = 0;
    for (int i = 0, at = start; i < a.rows; i++, at += a.rowStride) {
      double pRe = data[at];
      double pIm = data[at + LANES];
      double qRe = data[at + gap];
      double qIm = data[at + gap + LANES];
      first += pRe * pRe + pIm * pIm;
      second += qRe * qRe + qIm * qIm;
      crossRe += pRe * qRe + pIm * qIm;
      crossIm += pIm * qRe - pRe * qIm;
    }
    // The longer column becomes c·longer + s·shorter, with (c, s) the dominant eigenvector of the
    // pair's Gram matrix, in the form that cancels nothing.
    double cross = crossRe * crossRe + crossIm * crossIm;
    double half = Math.abs(first - second) * 0.5 + Jacobi.TINY;
    double lead = half + Math.sqrt(half * half + cross);
    double scale = 1 / Math.sqrt(lead * lead + cross);
    boolean swap = first < second;
    double c = lead * scale;
    double sRe = crossRe * scale;
    double sIm = (swap ? -crossIm : crossIm) * scale;
    int longer = swap ? gap : 0;
    int shorter = gap - longer;
    for (int i = 0, at = start; i < a.rows; i++, at += a.rowStride) {
      double pRe = data[at + longer];
      double pIm = data[at + longer + LANES];
      double qRe = data[at + shorter];
      double qIm = data[at + shorter + LANES];
      data[at] = c * pRe + (sRe * qRe - sIm * qIm);
      data[at + LANES] = c * pIm + (sRe * qIm + sIm * qRe);
      data[at + gap] = c * qRe - (sRe * pRe + sIm * pIm);
      data[at + gap + LANES] = c * qIm - (sRe * pIm - sIm * pRe);
    }
    return cross > (first + Jacobi.FLOOR) * (second + Jacobi.FLOOR) * Jacobi.COSINE_SQUARED
        || second > (first + Jacobi.FLOOR) * Jacobi.OUT_OF_ORDER;
  }
}
