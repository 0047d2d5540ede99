package ihtnet.shell.option;

import ihtnet.spi.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * The pipelines that the user has wired. Each is a set of option values by option name, so it holds
 * names and never an algorithm.
 */
@Component(service = Pipelines.class, immediate = true)
public final class Pipelines {
  private final Map<String, Map<String, Object>> wired = new LinkedHashMap<>();
  private @Nullable String current;

  /** Stores a pipeline, and makes it the one that commands default to. */
  public synchronized void wire(String name, Map<String, Object> options) {
    wired.put(name, Collections.unmodifiableMap(new LinkedHashMap<>(options)));
    current = name;
  }

  /** Forgets a pipeline. */
  public synchronized void remove(String name) {
    get(name);
    wired.remove(name);
    current = name.equals(current) ? null : current;
  }

  /** The name of the one that commands default to. */
  public synchronized Optional<String> current() {
    return Optional.ofNullable(current);
  }

  /** All of them, in the order of their wiring. */
  public synchronized Map<String, Map<String, Object>> all() {
    return new LinkedHashMap<>(wired);
  }

  /** The options of a pipeline that must exist. */
  public synchronized Map<String, Object> get(String name) {
    Map<String, Object> options = wired.get(name);
    if (options == null) {
      throw new InputException(
          "unknown pipeline '"
              + name
              + "'; "
              + (wired.isEmpty()
                  ? "a pipeline lasts for one prompt or script, so wire it there: pipeline "
                      + name
                      + " --array sla18"
                  : "choose from " + String.join(", ", wired.keySet())));
    }
    return options;
  }
}
