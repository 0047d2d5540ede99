package ihtnet.api;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Everything that an algorithm is told before it sees data. */
public final class Setup {
  private final LinearArray array;
  private final int sources;
  private final FieldOfView fieldOfView;
  private final Map<String, String> parameters;
  private final Consumer<String> warnings;

  private Setup(
      LinearArray array,
      int sources,
      FieldOfView fieldOfView,
      Map<String, String> parameters,
      Consumer<String> warnings) {
    this.array = array;
    this.sources = sources;
    this.fieldOfView = fieldOfView;
    this.parameters = parameters;
    this.warnings = warnings;
  }

  /** A setup with the full field of view and default parameters, which drops warnings. */
  public static Setup of(LinearArray array, int sources) {
    if (sources < 1) {
      throw new IllegalArgumentException("there must be at least one source, not " + sources);
    }
    return new Setup(array, sources, FieldOfView.FULL, Map.of(), warning -> {});
  }

  /** This setup with another field of view. */
  public Setup withFieldOfView(FieldOfView view) {
    return new Setup(array, sources, view, parameters, warnings);
  }

  /** This setup with the given parameter values, as a user would type them, for its own. */
  public Setup withParameters(Map<String, String> values) {
    return new Setup(array, sources, fieldOfView, Map.copyOf(values), warnings);
  }

  /** This setup with a receiver for {@link #warn}, which may be called on any thread. */
  public Setup withWarnings(Consumer<String> receiver) {
    return new Setup(array, sources, fieldOfView, parameters, receiver);
  }

  /** Where the signal was observed. */
  public LinearArray array() {
    return array;
  }

  /** The number of sources in each snapshot; for a {@link SourceCounter}, the most to report. */
  public int sources() {
    return sources;
  }

  /** Where sources are sought. An estimator reports none outside it; a solver may ignore it. */
  public FieldOfView fieldOfView() {
    return fieldOfView;
  }

  /**
   * The value that the user gave, or else the parameter's default.
   *
   * @throws DeclinedException if there is neither, or the user's value is not accepted
   */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(
            () ->
                new DeclinedException(
                    "add " + parameter.name() + "=VALUE (" + parameter.description() + ")"));
  }

  /**
   * Like {@link #get}, but empty where there is no value: for defaults that depend on the array.
   */
  public <T> Optional<T> find(Parameter<T> parameter) {
    String text = parameters.get(parameter.name());
    return text == null ? parameter.defaultValue() : Optional.of(parameter.parse(text));
  }

  /** Tells the user of a doubt that does not stop the run. Repeats are shown once. */
  public void warn(String message) {
    warnings.accept(message);
  }
}
