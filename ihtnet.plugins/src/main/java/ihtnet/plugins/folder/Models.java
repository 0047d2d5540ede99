package ihtnet.plugins.folder;

import ihtnet.api.DeclinedException;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.spi.Extras;
import ihtnet.spi.InputException;
import ihtnet.spi.ModelLoader;
import ihtnet.spi.RunException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes solvers of model files, named after the file. A kind of file whose loader comes with a
 * heavy bundle ends in the name under which that bundle is on offer, as {@code .onnx} does.
 */
final class Models {
  private record Loaded(ModelLoader loader, Solver solver) {}

  private final Registry registry;

  Models(Registry registry) {
    this.registry = registry;
  }

  boolean reads(String file) {
    return loader(file).isPresent() || hasHeavyLoader(file);
  }

  private boolean hasHeavyLoader(String file) {
    return registry.isOnOffer(new Provided(Provided.Kind.SOLVER, ending(file)));
  }

  /**
   * Registers a model's solver, which then owns the copy.
   *
   * @param prove whether to fetch a heavy engine now, rather than when the solver is first used
   */
  ActiveModel start(Copy copy, boolean prove) throws Rejection {
    String name = ActiveModel.name(copy);
    // Any other loader is missing only while its bundle is updated, and the file is tried again.
    if (!prove && loader(copy.name()).isEmpty() && hasHeavyLoader(copy.name())) {
      Deferred deferred = new Deferred(name, copy);
      return ActiveModel.register(
          registry.context(), deferred, copy, false, deferred::loaderInService);
    }
    Loaded loaded = load(name, copy);
    return ActiveModel.register(
        registry.context(), loaded.solver(), copy, false, () -> isInService(loaded));
  }

  private boolean isInService(Loaded loaded) {
    return registry.all(ModelLoader.class).contains(loaded.loader());
  }

  private Loaded load(String name, Copy copy) throws Rejection {
    try {
      if (loader(copy.name()).isEmpty()) {
        for (Extras extras : registry.all(Extras.class)) {
          extras.load(Provided.Kind.SOLVER.word(), ending(copy.name()));
        }
      }
      ModelLoader loader =
          loader(copy.name())
              .orElseThrow(() -> new Rejection("nothing here reads this kind of model"));
      return new Loaded(loader, loader.load(name, copy.path()));
    } catch (InputException | DeclinedException | RunException e) {
      throw new Rejection(
          String.valueOf(e.getMessage()).replace(copy.path().toString(), copy.name()));
    }
  }

  private Optional<ModelLoader> loader(String file) {
    return registry.all(ModelLoader.class).stream()
        .filter(loader -> loader.extension().equals("." + ending(file)))
        .findFirst();
  }

  /** What follows the last dot, in lower case; empty if there is none. */
  static String ending(String file) {
    int dot = file.lastIndexOf('.');
    return dot < 0 ? "" : file.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** A placeholder for a model, so that commands that do not use it never wait for its engine. */
  private final class Deferred implements Solver, AutoCloseable {
    private final String name;
    private final Copy copy;
    private volatile @Nullable Loaded loaded;

    Deferred(String name, Copy copy) {
      this.name = name;
      this.copy = copy;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public String description() {
      return "The model " + copy.name() + ", read on first use";
    }

    @Override
    public Prepared prepare(Setup setup) {
      return loaded().prepare(setup);
    }

    private synchronized Solver loaded() {
      if (loaded == null) {
        try {
          loaded = load(name, copy);
        } catch (Rejection e) {
          throw new DeclinedException(e.explanation());
        }
      }
      return loaded.solver();
    }

    boolean loaderInService() {
      Loaded present = loaded;
      return present == null || isInService(present);
    }

    @Override
    public synchronized void close() {
      if (loaded != null) {
        ActiveModel.close(loaded.solver(), copy.name());
      }
    }
  }
}
