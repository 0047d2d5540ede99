package ihtnet.core.run;

import ihtnet.api.DeclinedException;
import ihtnet.api.Parameter;
import ihtnet.spi.InputException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm as the user names it: {@code name} or {@code name:key=value,key=value}.
 *
 * @param text all that was typed
 * @param engine the value of the parameter {@code engine}, if the algorithm has it and the text
 *     does not set it
 */
public record Choice(
    String text, String name, Map<String, String> parameters, @Nullable String engine) {
  private static final String ENGINE = "engine";

  /**
   * Reads a choice. A comma starts a new parameter only before {@code key=}, so paths may hold one.
   */
  public static Choice parse(String text) {
    String[] parts = text.strip().split(":", 2);
    Map<String, String> parameters = new LinkedHashMap<>();
    if (parts.length == 2) {
      for (String setting : parts[1].split(",\\s*(?=[A-Za-z][\\w-]*=)", -1)) {
        String[] pair = setting.split("=", 2);
        if (pair.length < 2) {
          throw new InputException(
              "cannot read '"
                  + text
                  + "'; parameters are written "
                  + parts[0]
                  + ":key=value,key=value");
        }
        if (parameters.put(pair[0].strip(), pair[1]) != null) {
          throw new InputException("'" + text + "' sets " + pair[0] + " twice; give it once");
        }
      }
    }
    return new Choice(text.strip(), parts[0], Collections.unmodifiableMap(parameters), null);
  }

  /** This choice on an engine, or on the algorithm's own. */
  public Choice onEngine(@Nullable String other) {
    return new Choice(text, name, parameters, other);
  }

  /** The parameters that the user sets for an algorithm, unchecked. */
  public Map<String, String> parametersFor(Installed algorithm) {
    Map<String, String> all = new LinkedHashMap<>(parameters);
    if (engine != null && algorithm.parameters().stream().anyMatch(p -> p.name().equals(ENGINE))) {
      all.putIfAbsent(ENGINE, engine);
    }
    return all;
  }

  /**
   * The parameters, checked against those that an algorithm declares, with files made absolute.
   *
   * @throws InputException for an unknown key or a value that is not accepted
   */
  public Map<String, String> resolve(Installed algorithm, Path directory) {
    Map<String, String> resolved = new LinkedHashMap<>();
    parametersFor(algorithm)
        .forEach(
            (key, value) -> {
              try {
                Object parsed = declared(algorithm, key).parse(value);
                resolved.put(
                    key, parsed instanceof Path file ? locate(file, directory).toString() : value);
              } catch (DeclinedException e) {
                throw new InputException(algorithm + ": " + e.getMessage(), e);
              }
            });
    return resolved;
  }

  private static Path locate(Path file, Path directory) {
    // A shell does not expand the tilde in model=~/net.ihtm.
    return file.startsWith("~") && file.getNameCount() > 1
        ? Path.of(System.getProperty("user.home")).resolve(file.subpath(1, file.getNameCount()))
        : directory.resolve(file);
  }

  private static Parameter<?> declared(Installed algorithm, String key) {
    for (Parameter<?> parameter : algorithm.parameters()) {
      if (parameter.name().equals(key)) {
        return parameter;
      }
    }
    String known =
        algorithm.parameters().stream().map(Parameter::name).collect(Collectors.joining(", "));
    throw new InputException(
        algorithm
            + " has no parameter '"
            + key
            + "'; it takes "
            + (known.isEmpty() ? "none" : known));
  }

  @Override
  public String toString() {
    return text;
  }
}
