package ihtnet.it.gain;

import org.osgi.framework.FrameworkUtil;

/** The one class of a library that tests pack as a bundle, or into a plug-in. */
public final class Gain {
  private Gain() {}

  /** The major version of the bundle that this class was loaded from. */
  public static int value() {
    return FrameworkUtil.getBundle(Gain.class).getVersion().getMajor();
  }
}
