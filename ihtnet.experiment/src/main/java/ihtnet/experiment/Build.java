package ihtnet.experiment;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Exactly which algorithm answered.
 *
 * @param choice as the user typed it
 * @param sha256 of its bundle's content, which tells builds of one version apart
 * @param parameters the values given, and the defaults of the others
 * @param provenance what it says of itself, such as its model's hash, and the hash of each file
 *     among its parameters
 */
public record Build(
    String choice,
    String bundle,
    String version,
    String sha256,
    Map<String, String> parameters,
    Map<String, String> provenance) {
  /** Sorts the maps, so that records read alike. */
  public Build {
    Objects.requireNonNull(choice, "choice");
    Objects.requireNonNull(bundle, "bundle");
    Objects.requireNonNull(version, "version");
    Objects.requireNonNull(sha256, "sha256");
    parameters = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(parameters)));
    provenance = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(provenance)));
  }

  /** Every fact about it, by a name that a user can read. */
  public Map<String, String> facts() {
    Map<String, String> facts = new TreeMap<>(provenance);
    parameters.forEach((key, value) -> facts.put("parameter " + key, value));
    facts.put("bundle", bundle + " " + version);
    facts.put("bundle sha256", sha256);
    return facts;
  }
}
