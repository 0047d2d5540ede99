package ihtnet.solver.net;

import static java.util.stream.Collectors.joining;

import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.spi.FileStamp;
import ihtnet.spi.InputException;
import ihtnet.spi.training.NetworkService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * Finds models. The shipped ones come first, so that no file in the plug-in folder can change what
 * {@code ihtnet} means on the standard arrays.
 */
@Component(service = ModelStore.class)
public final class ModelStore {
  private final ModelCache cache = new ModelCache();
  private final Map<String, LoadedModel> registered = new ConcurrentHashMap<>();
  private final Path folder;

  @Activate
  public ModelStore(BundleContext context) {
    this(Path.of(Optional.ofNullable(context.getProperty("ihtnet.plugins")).orElse("plugins")));
  }

  /** A store with this plug-in folder, which need not exist. */
  public ModelStore(Path folder) {
    this.folder = folder;
  }

  /** The model for a setup's array. */
  LoadedModel choose(ModelFamily family, Setup setup) {
    LinearArray array = setup.array();
    Map<LinearArray, String> shipped = shipped(family);
    if (shipped.containsKey(array)) {
      return cache.shipped(family.solver() + "-" + shipped.get(array));
    }
    Map<String, LoadedModel> own = own();
    own.values().removeIf(model -> !family.includes(model.model().recipe()));
    List<LinearArray> served = new ArrayList<>(shipped.keySet());
    own.values().forEach(model -> served.add(model.architecture().array()));
    own.values().removeIf(model -> !model.architecture().array().equals(array));
    if (own.isEmpty()) {
      String names = shipped.values().stream().sorted().collect(joining(" and "));
      String reason = "it has no model for this array, and ships with one only for " + names;
      throw Refusal.of(reason, family, array, setup.sources(), served);
    }
    String first = own.keySet().iterator().next();
    if (own.size() > 1) {
      setup.warn(
          "the models "
              + String.join(", ", own.keySet())
              + " all fit this array; "
              + family.solver()
              + " takes "
              + first
              + " unless you add :model=NAME");
    }
    return own.values().iterator().next();
  }

  /** The arrays that a family has models for in this bundle, with their names. */
  private static Map<LinearArray, String> shipped(ModelFamily family) {
    return family == ModelFamily.PAPER
        ? Map.of(LinearArray.SLA18, "sla18")
        : Map.of(LinearArray.SLA18, "sla18", LinearArray.SLA10, "sla10");
  }

  /** The model in a file, or else the one named as the path's last part. */
  LoadedModel load(Path file) {
    if (Files.exists(file)) {
      return cache.file(file);
    }
    String name = String.valueOf(file.getFileName());
    Path withEnding = file.resolveSibling(name + NetworkService.EXTENSION);
    if (Files.exists(withEnding)) {
      return cache.file(withEnding);
    }
    // A mistyped folder must not lead to another model that happens to have the same name.
    boolean mayBeName = file.getParent() == null || Files.isDirectory(file.getParent());
    Path installed = folder.resolve(name + NetworkService.EXTENSION);
    if (mayBeName && Files.exists(installed)) {
      return cache.file(installed);
    }
    LoadedModel model = mayBeName ? registered.get(name) : null;
    if (model == null) {
      throw new InputException(
          "there is no model file "
              + file
              + ", nor a model of that name in "
              + folder
              + "; check the path, or make one with 'ihtnet train'");
    }
    return model;
  }

  /** Makes a model known by a name until the workbench stops. */
  void register(String name, LoadedModel model) {
    registered.put(name, model);
  }

  /** Undoes {@link #register}. */
  void forget(String name) {
    registered.remove(name);
  }

  /** The user's own models, by name. */
  private Map<String, LoadedModel> own() {
    Map<String, LoadedModel> models = new TreeMap<>(registered);
    for (Path file : installed()) {
      readable(file).ifPresent(model -> models.put(stem(file), model));
    }
    return models;
  }

  private List<Path> installed() {
    try {
      return FileStamp.ofFolder(folder).keySet().stream()
          .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(NetworkService.EXTENSION))
          .map(folder::resolve)
          .toList();
    } catch (IOException unreadable) {
      return List.of();
    }
  }

  /** A damaged file is passed over here, as the plug-in folder reports it. */
  private Optional<LoadedModel> readable(Path file) {
    try {
      return Optional.of(cache.file(file));
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }

  /** A file's name without its ending. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
