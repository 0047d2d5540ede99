package ihtnet.shell.option;

import ihtnet.core.run.Choice;
import ihtnet.core.run.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Sets the parameter {@code engine} of every solver that has one. */
public final class EngineOption {
  @Option(
      names = "--engine",
      paramLabel = "E",
      description = "What does the networks' matrix operations: simd (the default) or nd4j.")
  private @Nullable String engine;

  /** The engine, if one was named. */
  public @Nullable String name() {
    return engine;
  }

  /** The solver that the user named, or else the default one, on this engine. */
  public Choice solver(@Nullable String text) {
    return Role.SOLVER.choose(text).onEngine(engine);
  }
}
