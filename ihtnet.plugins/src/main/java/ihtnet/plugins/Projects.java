package ihtnet.plugins;

import ihtnet.spi.InputException;
import java.nio.file.Path;

/** Writes Maven projects for new plug-ins, which build anywhere with {@code mvn package}. */
public interface Projects {
  /** What a project provides. */
  enum Kind {
    SOLVER,
    ESTIMATOR
  }

  /**
   * A project that has been written.
   *
   * @param source the class to edit
   * @param jar where the build puts the plug-in
   */
  record Project(Path source, Path jar) {}

  /**
   * Writes a project with one working class and a test of its contract.
   *
   * @throws InputException if the name cannot be typed, or the folder holds visible files
   */
  Project create(Kind kind, String name, Path folder);
}
