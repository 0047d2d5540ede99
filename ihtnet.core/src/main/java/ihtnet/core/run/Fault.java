package ihtnet.core.run;

import ihtnet.api.DeclinedException;
import ihtnet.api.Status;
import ihtnet.spi.InputException;
import ihtnet.spi.RunException;
import ihtnet.spi.Text;

/**
 * Why a call of an algorithm gave no answer. It keeps words only, so it pins no plug-in's classes.
 */
final class Fault extends Exception {
  private static final long serialVersionUID = 1;

  enum Cause {
    /** The algorithm will not serve the setup. */
    DECLINED,
    /** It could not be prepared or called, so trying fewer snapshots is of no use. */
    UNAVAILABLE,
    /** It threw on this batch, perhaps because of one snapshot. */
    THREW
  }

  private final Cause reason;
  private final String words;

  Fault(Cause reason, String words) {
    super(words, null, false, false);
    this.reason = reason;
    this.words = words;
  }

  static Fault of(Installed algorithm, Throwable thrown, Cause unlessDeclined) {
    if (thrown instanceof DeclinedException || thrown instanceof InputException) {
      Cause cause = unlessDeclined == Cause.THREW ? Cause.THREW : Cause.DECLINED;
      return new Fault(cause, algorithm + ": " + thrown.getMessage());
    }
    if (thrown instanceof RunException) {
      return new Fault(unlessDeclined, algorithm + ": " + thrown.getMessage());
    }
    String message = thrown.getMessage() == null ? "" : ": " + thrown.getMessage();
    return new Fault(
        unlessDeclined, algorithm + " threw " + thrown.getClass().getSimpleName() + message);
  }

  Cause reason() {
    return reason;
  }

  String words() {
    return words;
  }

  /** A refusal's later lines give its cure, which is too long to repeat in every row. */
  Status status() {
    return Status.failed(Text.oneLine(reason == Cause.DECLINED ? words.split("\n", 2)[0] : words));
  }
}
