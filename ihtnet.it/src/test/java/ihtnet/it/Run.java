package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** How a command line ended, and what it printed. */
record Run(int status, String out, String err) {
  /** Asserts success. */
  Run ok() {
    assertEquals(0, status, this::toString);
    return this;
  }

  /** Asserts a failure with this status, these words on standard error, and no stack trace. */
  Run failed(int expected, String... words) {
    assertEquals(expected, status, this::toString);
    for (String word : words) {
      assertTrue(err.contains(word), () -> "no '" + word + "' in " + this);
    }
    assertFalse(err.contains("\tat "), this::toString);
    return this;
  }

  /** Asserts these words on standard output. */
  Run printed(String... words) {
    for (String word : words) {
      assertTrue(out.contains(word), () -> "no '" + word + "' in " + this);
    }
    return this;
  }
}
