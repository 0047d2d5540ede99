package ihtnet.linalg.lanes;

import static ihtnet.linalg.lanes.LaneMatrix.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API; {@link ScalarKernels} is easier to read. No vector crosses a call
 * to a method of ours, and each method is short: where C2 on JDK 17 stops inlining, it puts vectors
 * on the heap.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  static boolean suitsHardware() {
    return WIDTH >= 2 && LANES % WIDTH == 0;
  }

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
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      int paired = add ? 0 : c.columns - c.columns % 2;
      for (int j = 0; j < paired; j += 2) {
        twoColumns(a, b, c, j, lane);
      }
      for (int j = paired; j < c.columns; j++) {
        if (add && a.columns == 1 && a.sign == 1) {
          addRankOne(factor, a, b, c, j, lane);
        } else if (add && a.columns == 2 && a.sign == 1) {
          addRankTwo(factor, a, b, c, j, lane);
        } else {
          column(add, factor, a, b, c, j, lane);
        }
      }
    }
  }

  private static void addRankOne(
      double factor, LaneMatrix a, LaneMatrix b, LaneMatrix c, int j, int lane) {
    DoubleVector bRe = DoubleVector.fromArray(SPECIES, b.data, b.at(0, j) + lane);
    DoubleVector bIm =
        DoubleVector.fromArray(SPECIES, b.data, b.at(0, j) + lane + LANES).mul(b.sign);
    DoubleVector scale = DoubleVector.broadcast(SPECIES, factor);
    double[] left = a.data;
    double[] sum = c.data;
    int from = a.at(0, 0) + lane;
    for (int to = c.at(0, j) + lane, end = to + c.rows * c.rowStride;
        to != end;
        to += c.rowStride) {
      DoubleVector aRe = DoubleVector.fromArray(SPECIES, left, from);
      DoubleVector aIm = DoubleVector.fromArray(SPECIES, left, from + LANES);
      DoubleVector re = aRe.mul(bRe).sub(aIm.mul(bIm)).mul(scale);
      DoubleVector im = aRe.mul(bIm).add(aIm.mul(bRe)).mul(scale);
      re.add(DoubleVector.fromArray(SPECIES, sum, to)).intoArray(sum, to);
      im.add(DoubleVector.fromArray(SPECIES, sum, to + LANES)).intoArray(sum, to + LANES);
      from += a.rowStride;
    }
  }

  /** Sums of two terms are most of the work at rank 2. Here B's column stays in registers. */
  private static void addRankTwo(
      double factor, LaneMatrix a, LaneMatrix b, LaneMatrix c, int j, int lane) {
    DoubleVector b0Re = DoubleVector.fromArray(SPECIES, b.data, b.at(0, j) + lane);
    DoubleVector b0Im =
        DoubleVector.fromArray(SPECIES, b.data, b.at(0, j) + lane + LANES).mul(b.sign);
    DoubleVector b1Re = DoubleVector.fromArray(SPECIES, b.data, b.at(1, j) + lane);
    DoubleVector b1Im =
        DoubleVector.fromArray(SPECIES, b.data, b.at(1, j) + lane + LANES).mul(b.sign);
    DoubleVector scale = DoubleVector.broadcast(SPECIES, factor);
    double[] left = a.data;
    double[] sum = c.data;
    int from = a.at(0, 0) + lane;
    for (int to = c.at(0, j) + lane, end = to + c.rows * c.rowStride;
        to != end;
        to += c.rowStride) {
      DoubleVector a0Re = DoubleVector.fromArray(SPECIES, left, from);
      DoubleVector a0Im = DoubleVector.fromArray(SPECIES, left, from + LANES);
      DoubleVector a1Re = DoubleVector.fromArray(SPECIES, left, from + a.columnStride);
      DoubleVector a1Im = DoubleVector.fromArray(SPECIES, left, from + a.columnStride + LANES);
      DoubleVector re = a0Re.mul(b0Re).sub(a0Im.mul(b0Im)).add(a1Re.mul(b1Re).sub(a1Im.mul(b1Im)));
      DoubleVector im = a0Re.mul(b0Im).add(a0Im.mul(b0Re)).add(a1Re.mul(b1Im).add(a1Im.mul(b1Re)));
      re.mul(scale).add(DoubleVector.fromArray(SPECIES, sum, to)).intoArray(sum, to);
      im.mul(scale)
          .add(DoubleVector.fromArray(SPECIES, sum, to + LANES))
          .intoArray(sum, to + LANES);
      from += a.rowStride;
    }
  }

  /** Each entry of A is loaded once for columns j and j + 1. */
  private static void twoColumns(LaneMatrix a, LaneMatrix b, LaneMatrix c, int j, int lane) {
    double[] left = a.data;
    double[] right = b.data;
    int gap = b.columnStride;
    DoubleVector sign = DoubleVector.broadcast(SPECIES, a.sign * b.sign);
    for (int i = 0; i < c.rows; i++) {
      DoubleVector firstRe = DoubleVector.zero(SPECIES);
      DoubleVector firstIm = firstRe;
      DoubleVector nextRe = firstRe;
      DoubleVector nextIm = firstRe;
      int atA = a.at(i, 0) + lane;
      int atB = b.at(0, j) + lane;
      for (int end = atB + b.rows * b.rowStride; atB != end; atB += b.rowStride) {
        DoubleVector aRe = DoubleVector.fromArray(SPECIES, left, atA);
        DoubleVector aIm = DoubleVector.fromArray(SPECIES, left, atA + LANES).mul(sign);
        DoubleVector bRe = DoubleVector.fromArray(SPECIES, right, atB);
        DoubleVector bIm = DoubleVector.fromArray(SPECIES, right, atB + LANES);
        firstRe = firstRe.add(aRe.mul(bRe).sub(aIm.mul(bIm)));
        firstIm = firstIm.add(aRe.mul(bIm).add(aIm.mul(bRe)));
        bRe = DoubleVector.fromArray(SPECIES, right, atB + gap);
        bIm = DoubleVector.fromArray(SPECIES, right, atB + gap + LANES);
        nextRe = nextRe.add(aRe.mul(bRe).sub(aIm.mul(bIm)));
        nextIm = nextIm.add(aRe.mul(bIm).add(aIm.mul(bRe)));
        atA += a.columnStride;
      }
      int to = c.at(i, j) + lane;
      firstRe.intoArray(c.data, to);
      firstIm.mul(b.sign).intoArray(c.data, to + LANES);
      nextRe.intoArray(c.data, to + c.columnStride);
      nextIm.mul(b.sign).intoArray(c.data, to + c.columnStride + LANES);
    }
  }

  private static void column(
      boolean add, double factor, LaneMatrix a, LaneMatrix b, LaneMatrix c, int j, int lane) {
    double[] left = a.data;
    double[] right = b.data;
    DoubleVector sign = DoubleVector.broadcast(SPECIES, a.sign * b.sign);
    for (int i = 0; i < c.rows; i++) {
      DoubleVector sumRe = DoubleVector.zero(SPECIES);
      DoubleVector sumIm = sumRe;
      int atA = a.at(i, 0) + lane;
      int atB = b.at(0, j) + lane;
      for (int end = atB + b.rows * b.rowStride; atB != end; atB += b.rowStride) {
        DoubleVector aRe = DoubleVector.fromArray(SPECIES, left, atA);
        DoubleVector aIm = DoubleVector.fromArray(SPECIES, left, atA + LANES).mul(sign);
        DoubleVector bRe = DoubleVector.fromArray(SPECIES, right, atB);
        DoubleVector bIm = DoubleVector.fromArray(SPECIES, right, atB + LANES);
        sumRe = sumRe.add(aRe.mul(bRe).sub(aIm.mul(bIm)));
        sumIm = sumIm.add(aRe.mul(bIm).add(aIm.mul(bRe)));
        atA += a.columnStride;
      }
      DoubleVector re = sumRe.mul(factor);
      DoubleVector im = sumIm.mul(factor * b.sign);
      int to = c.at(i, j) + lane;
      if (add) {
        re.add(DoubleVector.fromArray(SPECIES, c.data, to)).intoArray(c.data, to);
        im.add(DoubleVector.fromArray(SPECIES, c.data, to + LANES)).intoArray(c.data, to + LANES);
      } else {
        re.intoArray(c.data, to);
        im.intoArray(c.data, to + LANES);
      }
    }
  }

  @Override
  public void mix(double[] a, LaneMatrix x, double[] b, LaneMatrix y, LaneMatrix z, int lanes) {
    for (int i = 0; i < z.rows; i++) {
      mixEntry(a[i], x.data, x.at(i, 0), b[i], y.data, y.at(i, 0), z.data, z.at(i, 0));
    }
  }

  private static void mixEntry(
      double a, double[] x, int atX, double b, double[] y, int atY, double[] z, int to) {
    for (int k = 0; k < LaneMatrix.ENTRY; k += WIDTH) {
      DoubleVector first = DoubleVector.fromArray(SPECIES, x, atX + k);
      DoubleVector second = DoubleVector.fromArray(SPECIES, y, atY + k);
      first.mul(a).add(second.mul(b)).intoArray(z, to + k);
    }
  }

  @Override
  public void replace(
      double[] a, LaneMatrix z, LaneMatrix x, double[] sizes, double[] changes, int lanes) {
    double[] source = z.data;
    double[] target = x.data;
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      DoubleVector size = DoubleVector.zero(SPECIES);
      DoubleVector change = size;
      int from = z.at(0, 0) + lane;
      int to = x.at(0, 0) + lane;
      for (int i = 0; i != x.rows; i++, from += z.rowStride, to += x.rowStride) {
        DoubleVector oldRe = DoubleVector.fromArray(SPECIES, target, to);
        DoubleVector oldIm = DoubleVector.fromArray(SPECIES, target, to + LANES);
        DoubleVector re = DoubleVector.fromArray(SPECIES, source, from).mul(a[i]);
        DoubleVector im = DoubleVector.fromArray(SPECIES, source, from + LANES).mul(a[i]);
        re.intoArray(target, to);
        im.intoArray(target, to + LANES);
        size = size.add(oldRe.mul(oldRe).add(oldIm.mul(oldIm)));
        DoubleVector stepRe = re.sub(oldRe);
        DoubleVector stepIm = im.sub(oldIm);
        change = change.add(stepRe.mul(stepRe).add(stepIm.mul(stepIm)));
      }
      size.intoArray(sizes, lane);
      change.intoArray(changes, lane);
    }
  }

  @Override
  public void energy(LaneMatrix a, int column, double[] energies, int lanes) {
    energy(a, column, energies, 0, lanes);
  }

  private static void energy(LaneMatrix a, int column, double[] target, int to, int lanes) {
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int at = a.at(0, column) + lane, end = at + a.rows * a.rowStride;
          at != end;
          at += a.rowStride) {
        DoubleVector re = DoubleVector.fromArray(SPECIES, a.data, at);
        DoubleVector im = DoubleVector.fromArray(SPECIES, a.data, at + LANES);
        sum = sum.add(re.mul(re).add(im.mul(im)));
      }
      sum.intoArray(target, to + lane);
    }
  }

  @Override
  public void normalize(LaneMatrix a, int column, LaneMatrix r, int lanes) {
    int diagonal = r.at(column, column);
    energy(a, column, r.data, diagonal, lanes);
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      DoubleVector length = DoubleVector.fromArray(SPECIES, r.data, diagonal + lane).sqrt();
      length.intoArray(r.data, diagonal + lane);
      DoubleVector scale =
          DoubleVector.broadcast(SPECIES, 1.0).div(length).blend(0.0, length.lt(NEGLIGIBLE));
      for (int at = a.at(0, column) + lane, end = at + a.rows * a.rowStride;
          at != end;
          at += a.rowStride) {
        DoubleVector.fromArray(SPECIES, a.data, at).mul(scale).intoArray(a.data, at);
        DoubleVector.fromArray(SPECIES, a.data, at + LANES)
            .mul(scale)
            .intoArray(a.data, at + LANES);
      }
    }
  }

  @Override
  public void rotate(LaneMatrix a, int p, int q, Rotation rotation, int lanes) {
    int gap = (q - p) * a.columnStride;
    // Three passes, so that the roots and quotients of one vector overlap with those of the next.
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      measure(a, a.at(0, p) + lane, gap, rotation, lane);
    }
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      solve(rotation, lane);
    }
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      apply(a, a.at(0, p) + lane, gap, rotation, lane);
    }
  }

  private static void measure(LaneMatrix a, int start, int gap, Rotation rotation, int lane) {
    DoubleVector first = DoubleVector.zero(SPECIES);
    DoubleVector second = first;
    DoubleVector crossRe = first;
    DoubleVector crossIm = first;
    for (int at = start, end = at + a.rows * a.rowStride; at != end; at += a.rowStride) {
      DoubleVector pRe = DoubleVector.fromArray(SPECIES, a.data, at);
      DoubleVector pIm = DoubleVector.fromArray(SPECIES, a.data, at + LANES);
      DoubleVector qRe = DoubleVector.fromArray(SPECIES, a.data, at + gap);
      DoubleVector qIm = DoubleVector.fromArray(SPECIES, a.data, at + gap + LANES);
      first = first.add(pRe.mul(pRe).add(pIm.mul(pIm)));
      second = second.add(qRe.mul(qRe).add(qIm.mul(qIm)));
      crossRe = crossRe.add(pRe.mul(qRe).add(pIm.mul(qIm)));
      crossIm = crossIm.add(pIm.mul(qRe).sub(pRe.mul(qIm)));
    }
    first.intoArray(rotation.first, lane);
    second.intoArray(rotation.second, lane);
    crossRe.intoArray(rotation.sineRe, lane);
    crossIm.intoArray(rotation.sineIm, lane);
  }

  private static void solve(Rotation rotation, int lane) {
    DoubleVector first = DoubleVector.fromArray(SPECIES, rotation.first, lane);
    DoubleVector second = DoubleVector.fromArray(SPECIES, rotation.second, lane);
    DoubleVector active = DoubleVector.fromArray(SPECIES, rotation.active, lane);
    DoubleVector crossRe = DoubleVector.fromArray(SPECIES, rotation.sineRe, lane).mul(active);
    DoubleVector crossIm = DoubleVector.fromArray(SPECIES, rotation.sineIm, lane).mul(active);
    DoubleVector cross = crossRe.mul(crossRe).add(crossIm.mul(crossIm));
    DoubleVector excess = first.sub(second);
    DoubleVector half = excess.abs().mul(0.5).add(Jacobi.TINY);
    DoubleVector lead = half.add(half.mul(half).add(cross).sqrt());
    DoubleVector scale = DoubleVector.broadcast(SPECIES, 1.0).div(lead.mul(lead).add(cross).sqrt());
    lead.mul(scale).blend(1.0, active.lt(0.5)).intoArray(rotation.cosine, lane);
    crossRe.mul(scale).intoArray(rotation.sineRe, lane);
    crossIm.blend(crossIm.neg(), excess.lt(0.0)).mul(scale).intoArray(rotation.sineIm, lane);
    excess.mul(active).intoArray(rotation.first, lane);
    DoubleVector floored = first.add(Jacobi.FLOOR);
    DoubleVector allowed = floored.mul(second.add(Jacobi.FLOOR)).mul(Jacobi.COSINE_SQUARED);
    DoubleVector.fromArray(SPECIES, rotation.unsettled, lane)
        .blend(1.0, allowed.lt(cross))
        .blend(1.0, floored.mul(Jacobi.OUT_OF_ORDER).lt(second))
        .intoArray(rotation.unsettled, lane);
  }

  private static void apply(LaneMatrix a, int start, int gap, Rotation rotation, int lane) {
    DoubleVector c = DoubleVector.fromArray(SPECIES, rotation.cosine, lane);
    DoubleVector sRe = DoubleVector.fromArray(SPECIES, rotation.sineRe, lane);
    DoubleVector sIm = DoubleVector.fromArray(SPECIES, rotation.sineIm, lane);
    VectorMask<Double> swap = DoubleVector.fromArray(SPECIES, rotation.first, lane).lt(0.0);
    for (int at = start, end = at + a.rows * a.rowStride; at != end; at += a.rowStride) {
      DoubleVector firstRe = DoubleVector.fromArray(SPECIES, a.data, at);
      DoubleVector firstIm = DoubleVector.fromArray(SPECIES, a.data, at + LANES);
      DoubleVector secondRe = DoubleVector.fromArray(SPECIES, a.data, at + gap);
      DoubleVector secondIm = DoubleVector.fromArray(SPECIES, a.data, at + gap + LANES);
      DoubleVector pRe = firstRe.blend(secondRe, swap);
      DoubleVector pIm = firstIm.blend(secondIm, swap);
      DoubleVector qRe = secondRe.blend(firstRe, swap);
      DoubleVector qIm = secondIm.blend(firstIm, swap);
      c.mul(pRe).add(sRe.mul(qRe).sub(sIm.mul(qIm))).intoArray(a.data, at);
      c.mul(pIm).add(sRe.mul(qIm).add(sIm.mul(qRe))).intoArray(a.data, at + LANES);
      c.mul(qRe).sub(sRe.mul(pRe).add(sIm.mul(pIm))).intoArray(a.data, at + gap);
      c.mul(qIm).sub(sRe.mul(pIm).sub(sIm.mul(pRe))).intoArray(a.data, at + gap + LANES);
    }
  }
}
