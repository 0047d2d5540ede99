package ihtnet.experiment.run;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** The inventory of the running framework. */
record BundleInventory(BundleContext context) implements Inventory {
  private static final String GONE = "unknown";

  @Override
  public Map<String, String> bundles() {
    Map<String, String> versions = new HashMap<>();
    for (Bundle bundle : context.getBundles()) {
      String name = Objects.toString(bundle.getSymbolicName(), "unnamed");
      // Solvers run on the code that these export, and a rebuild changes it under one version.
      boolean shared =
          name.startsWith("ihtnet.") && bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) != null;
      versions.put(name, bundle.getVersion() + (shared ? " " + hash(bundle.getBundleId()) : ""));
    }
    return versions;
  }

  /** A bundle that leaves while it is read has no hash; the row that asked for it starts again. */
  @Override
  public String hash(long bundleId) {
    Bundle bundle = context.getBundle(bundleId);
    try {
      return bundle == null || bundleId == Constants.SYSTEM_BUNDLE_ID ? GONE : Hashes.of(bundle);
    } catch (IOException | RuntimeException e) {
      return GONE;
    }
  }

  @Override
  public String version() {
    return Objects.toString(
        context.getProperty("ihtnet.version"), context.getBundle().getVersion().toString());
  }
}
