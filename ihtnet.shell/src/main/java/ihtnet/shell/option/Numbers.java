package ihtnet.shell.option;

import ihtnet.spi.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Numbers, lists and ranges in the values of options. */
public final class Numbers {
  private static final int LONGEST_LIST = 10_000;

  private Numbers() {}

  /** One finite number. */
  public static double one(String option, String text) {
    return decimal(option, text).doubleValue();
  }

  /** {@code 10,20}, or MATLAB's {@code 10:5:30} and {@code 10:12}, or a mix of them. */
  public static List<Double> list(String option, String text) {
    List<Double> values = new ArrayList<>();
    for (String item : text.replaceAll("^\\[|\\]$", "").strip().split("\\s*,\\s*|\\s+", -1)) {
      String[] parts = item.split(":", -1);
      BigDecimal first = decimal(option, parts[0]);
      BigDecimal step = parts.length == 3 ? decimal(option, parts[1]) : BigDecimal.ONE;
      BigDecimal span = decimal(option, parts[parts.length - 1]).subtract(first);
      if (parts.length > 3 || step.signum() == 0 || span.signum() * step.signum() < 0) {
        throw new InputException(
            option + " " + item + " is no range; write FIRST:STEP:LAST, as in 10:5:30");
      }
      double steps = span.divide(step, 0, RoundingMode.DOWN).doubleValue();
      if (values.size() + steps >= LONGEST_LIST) {
        throw new InputException(
            option + " lists more than " + LONGEST_LIST + " values; take a larger step");
      }
      for (int k = 0; k <= steps; k++) {
        values.add(first.add(step.multiply(BigDecimal.valueOf(k))).doubleValue());
      }
    }
    return List.copyOf(values);
  }

  private static BigDecimal decimal(String option, String text) {
    if (!text.strip().matches("[+-]?([0-9]{1,40}(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]{1,2})?")) {
      throw new InputException(option + " takes numbers, and '" + text + "' is not one");
    }
    return new BigDecimal(text.strip());
  }
}
