package ihtnet.solver.net;

import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.nn.Architecture;
import ihtnet.nn.Engines;
import ihtnet.nn.model.Model;
import ihtnet.nn.model.ModelFile;
import ihtnet.nn.model.Models;
import ihtnet.spi.ModelLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Offers models to the commands and to the plug-in folder. It is immediate so that it outlives the
 * command that had a model adopted.
 */
@Component(immediate = true)
public final class ModelServices implements Models, ModelLoader {
  private final BundleContext context;
  private final ModelStore store;
  private final Engines engines;
  private final Map<String, ServiceRegistration<Solver>> adopted = new HashMap<>();

  @Activate
  public ModelServices(
      BundleContext context, @Reference ModelStore store, @Reference Engines engines) {
    this.context = context;
    this.store = store;
    this.engines = engines;
  }

  @Override
  public String extension() {
    return ModelFile.EXTENSION;
  }

  /** A model that is installed takes over its name from one that was only adopted. */
  @Override
  public synchronized Solver load(String name, Path file) {
    LoadedModel model = new LoadedModel(ModelFile.read(file));
    store.forget(name);
    Optional.ofNullable(adopted.remove(name)).ifPresent(ServiceRegistration::unregister);
    return new ModelSolver(name, model, engines);
  }

  @Override
  public Model forArray(Architecture.Kind kind, LinearArray array) {
    return store.choose(kind, Setup.of(array, 1)).model();
  }

  @Override
  public Model at(Path file) {
    return store.load(file).model();
  }

  @Override
  public synchronized Optional<String> adopt(Path file, Predicate<String> taken) {
    String name = ModelStore.stem(file);
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]*")
        || (!adopted.containsKey(name) && taken.test(name))) {
      return Optional.empty();
    }
    LoadedModel model = store.load(file);
    store.adopt(name, model);
    Solver solver = new ModelSolver(name, model, engines);
    Optional.ofNullable(adopted.put(name, context.registerService(Solver.class, solver, null)))
        .ifPresent(ServiceRegistration::unregister);
    return Optional.of(name);
  }
}
