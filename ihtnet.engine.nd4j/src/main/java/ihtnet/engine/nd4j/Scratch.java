package ihtnet.engine.nd4j;

import java.util.HashMap;
import java.util.Map;

/** One thread's native matrices for operands and results. Making one costs more than a product. */
final class Scratch {
  /** Several times the number of shapes in a network; passed only as batch sizes come and go. */
  private static final int MOST_KEPT = 256;

  /** Keeps the matrices of one product apart where their shapes are equal. */
  enum Role {
    LEFT,
    RIGHT,
    RESULT
  }

  private record Key(Role role, int rows, int stride) {}

  private final Map<Key, NativeMatrix> kept = new HashMap<>();

  /** A matrix with the values of its last use. */
  NativeMatrix matrix(Role role, int rows, int stride) {
    if (kept.size() > MOST_KEPT) {
      kept.clear();
    }
    return kept.computeIfAbsent(new Key(role, rows, stride), key -> new NativeMatrix(rows, stride));
  }
}
