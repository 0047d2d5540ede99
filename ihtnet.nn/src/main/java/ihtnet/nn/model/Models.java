package ihtnet.nn.model;

import ihtnet.api.DeclinedException;
import ihtnet.api.LinearArray;
import ihtnet.nn.Architecture;
import ihtnet.spi.InputException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;

/** The service that knows where models are: shipped, in the plug-in folder, or just trained. */
public interface Models {
  /**
   * The model that a solver uses for an array when none is named.
   *
   * @throws DeclinedException if there is none, with the command that would make one
   */
  Model forArray(Architecture.Kind kind, LinearArray array);

  /**
   * The model in a file. Where there is no such file, the path's last part is taken as a model's
   * name.
   *
   * @throws InputException if there is neither, or the file is faulty
   */
  Model at(Path file);

  /**
   * Makes a model a solver named after its file, until the workbench stops. It takes the place of
   * one adopted earlier under that name.
   *
   * @param taken whether a solver has a name already
   * @return the name, or empty if it is taken or cannot be typed
   */
  Optional<String> adopt(Path file, Predicate<String> taken);
}
