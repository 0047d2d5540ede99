package ihtnet.linalg.doa;

import ihtnet.linalg.Hankel;
import ihtnet.linalg.HankelShape;
import ihtnet.linalg.Lanczos;
import ihtnet.linalg.LowRank;
import ihtnet.linalg.Operator;
import ihtnet.linalg.lanes.Jacobi;
import ihtnet.linalg.lanes.Kernels;
import ihtnet.linalg.lanes.LaneMatrix;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.ZMatrixRMaj;

/** A workspace that finds the subspaces of up to {@link LaneMatrix#LANES} snapshots at a time. */
interface Subspaces {
  /** Above this, Lanczos with FFT products is faster than rotations in lanes. */
  int LANE_APERTURE = 96;

  /**
   * Decomposes the first {@code count} snapshots, which are interleaved and of a size near 1.
   *
   * @return the subspace of each, valid until the next is asked for
   */
  IntFunction<Subspace> of(double[][] snapshots, int count);

  /**
   * Makes workspaces, given the number of snapshots in a batch.
   *
   * @param rough whether only {@link Subspace#isExact} and the rank that goes with it are needed
   */
  static IntFunction<Subspaces> factory(HankelShape shape, int rank, boolean rough) {
    if (shape.aperture() <= LANE_APERTURE) {
      return count -> inLanes(Kernels.forBatch(count, shape.aperture()), shape, rank, rough);
    }
    Hankel hankel = new Hankel(shape);
    return count -> byLanczos(hankel, shape, rank, rough);
  }

  static Subspaces inLanes(Kernels kernels, HankelShape shape, int rank, boolean rough) {
    LaneMatrix x = new LaneMatrix(shape.aperture(), 1);
    LaneMatrix hankel = x.hankel(shape);
    Jacobi svd = new Jacobi(kernels, shape.rows(), shape.columns(), rank);
    Subspace subspace = new Subspace(shape.rows(), shape.columns(), rank);
    return (snapshots, count) -> {
      for (int lane = 0; lane < count; lane++) {
        x.setColumn(0, lane, snapshots[lane]);
      }
      if (rough) {
        svd.sketch(hankel, count);
      } else {
        svd.decomposeNearlyLowRank(hankel, count);
      }
      return lane -> {
        for (int k = 0; k < rank; k++) {
          svd.vectors().getColumn(k, lane, subspace.vectors[k]);
          subspace.values[k] = svd.value(k, lane);
        }
        subspace.values[rank] = svd.remainder(lane);
        return subspace;
      };
    };
  }

  static Subspaces byLanczos(Hankel hankel, HankelShape shape, int rank, boolean rough) {
    Subspace subspace = new Subspace(shape.rows(), shape.columns(), rank);
    return (snapshots, count) ->
        index -> {
          Operator matrix = hankel.of(new ZMatrixRMaj(shape.aperture(), 1, true, snapshots[index]));
          LowRank svd = rough ? Lanczos.sketch(matrix, rank) : Lanczos.truncate(matrix, rank);
          for (int k = 0; k < rank; k++) {
            for (int i = 0; i < shape.rows(); i++) {
              subspace.vectors[k][2 * i] = svd.left().getReal(i, k);
              subspace.vectors[k][2 * i + 1] = svd.left().getImag(i, k);
            }
          }
          Arrays.setAll(subspace.values, svd::value);
          return subspace;
        };
  }
}
