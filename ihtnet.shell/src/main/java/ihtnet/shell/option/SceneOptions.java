package ihtnet.shell.option;

import ihtnet.api.FieldOfView;
import ihtnet.sim.SceneModel;
import ihtnet.spi.InputException;
import ihtnet.spi.Limits;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which scenes to simulate. */
public final class SceneOptions {
  @Option(names = "--sources", paramLabel = "P", description = "Sources in each scene (default 2).")
  private @Nullable Integer sources;

  @Option(
      names = "--angles",
      paramLabel = "DEG,...",
      description = "Fixed angles, in place of random ones within +-60 degrees or --fov.")
  private @Nullable String angles;

  @Option(
      names = "--separation",
      paramLabel = "DEG",
      description = "Put neighbouring sources exactly this far apart.")
  private @Nullable Double separation;

  @Option(names = "--seed", paramLabel = "K", description = "Chooses the scenes (default 1).")
  private long seed = 1;

  /** The number of sources, if the user gave one. */
  public Optional<Integer> sources() {
    return Optional.ofNullable(sources);
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  /** The scenes, still with the default range of SNRs. */
  public SceneModel model(Optional<FieldOfView> view) {
    if (sources != null && (sources < 1 || sources > Limits.SOURCES)) {
      throw new InputException(
          "--sources must be from 1 to " + Limits.SOURCES + ", not " + sources);
    }
    if (separation != null && (angles != null || !(separation > 0))) {
      throw new InputException("--separation takes degrees above 0, and does not go with --angles");
    }
    try {
      SceneModel model = view.map(SceneModel.DEFAULT::withView).orElse(SceneModel.DEFAULT);
      if (angles != null) {
        return model.withAngles(fixedAngles(angles));
      }
      model = sources == null ? model : model.withSources(sources, sources);
      return separation == null ? model : model.withSeparation(separation);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private List<Double> fixedAngles(String text) {
    List<Double> degrees = Numbers.list("--angles", text);
    if (sources != null && sources != degrees.size()) {
      throw new InputException(
          "--angles lists "
              + degrees.size()
              + " but --sources is "
              + sources
              + "; give --angles alone");
    }
    return degrees;
  }
}
