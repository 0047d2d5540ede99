package ihtnet.testkit;

import ihtnet.api.Status;
import java.util.Arrays;

/** Any algorithm's answer to one snapshot, as numbers that can be compared. */
final class Answer {
  private final Status status;
  private final double[] values;

  Answer(Status status, double... values) {
    this.status = status;
    this.values = status.isFailed() ? new double[0] : values;
  }

  Status status() {
    return status;
  }

  /** The numbers, not to be changed; none where the status is failed. */
  double[] values() {
    return values;
  }

  boolean isOk() {
    return status.kind() == Status.Kind.OK;
  }

  boolean isFinite() {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  /** Whether the outcomes agree, and the numbers to within a share of the largest. */
  boolean matches(Answer other, double tolerance) {
    if (status.kind() != other.status.kind() || values.length != other.values.length) {
      return false;
    }
    double allowed = tolerance * peak(values);
    for (int k = 0; k < values.length; k++) {
      boolean identical = Double.compare(values[k], other.values[k]) == 0;
      if (!identical && !(Math.abs(values[k] - other.values[k]) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  static double peak(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
  }
}
