package ihtnet.testkit;

/**
 * The outcome of one check.
 *
 * @param check its name, such as {@code thread safety}
 * @param passed whether the algorithm kept that part of the contract
 * @param detail what went wrong and where; after a pass, a remark or nothing
 */
public record Finding(String check, boolean passed, String detail) {
  /** One line for people to read. */
  @Override
  public String toString() {
    return (passed ? "ok      " : "FAILED  ") + check + (detail.isEmpty() ? "" : ": " + detail);
  }
}
