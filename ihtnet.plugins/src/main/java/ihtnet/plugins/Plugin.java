package ihtnet.plugins;

import java.util.List;

/**
 * One file of the plug-in folder.
 *
 * @param file its name in the folder
 * @param version the version in service: the bundle's, or the start of a model's SHA-256; empty if
 *     none is
 * @param provides what is in service, such as {@code solver svt} or {@code library}
 * @param problem why the file's present content is not in service, and the cure; empty if it is
 */
public record Plugin(String file, String version, List<String> provides, String problem) {
  public Plugin {
    provides = List.copyOf(provides);
  }

  /** Whether this content, or an earlier one, is in service. */
  public boolean inService() {
    return !version.isEmpty();
  }
}
