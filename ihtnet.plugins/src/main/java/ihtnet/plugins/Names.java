package ihtnet.plugins;

import org.jspecify.annotations.Nullable;

/** The rule for the names of algorithms. */
public final class Names {
  /** The rule, in words. */
  public static final String RULE =
      "a name is a letter or digit, then letters, digits, dots, - or _";

  private Names() {}

  /** Whether users can type it before the colon of {@code name:key=value}. */
  public static boolean isValid(@Nullable String name) {
    return name != null && name.matches("[A-Za-z0-9][A-Za-z0-9._-]*");
  }
}
