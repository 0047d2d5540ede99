package ihtnet.solver.net;

import ihtnet.api.Algorithm;
import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.solver.net.model.Model;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.solver.net.model.ModelFile;
import ihtnet.solver.net.model.Recipe;
import ihtnet.solver.net.network.Engines;
import ihtnet.solver.net.onnx.OnnxExport;
import ihtnet.solver.net.train.Trainer;
import ihtnet.spi.InputException;
import ihtnet.spi.ModelLoader;
import ihtnet.spi.training.NetworkService;
import ihtnet.spi.training.TrainingJob;
import ihtnet.spi.training.TrainingListener;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Offers models to the commands and to the plug-in folder. It is immediate so that registered
 * models outlast the command that trained them.
 */
@Component(immediate = true)
public final class NetworkComponent implements NetworkService, ModelLoader {
  private final BundleContext context;
  private final ModelStore store;
  private final Engines engines;
  private final Map<String, ServiceRegistration<Solver>> registered = new HashMap<>();

  @Activate
  public NetworkComponent(
      BundleContext context, @Reference ModelStore store, @Reference Engines engines) {
    this.context = context;
    this.store = store;
    this.engines = engines;
  }

  @Override
  public String extension() {
    return NetworkService.EXTENSION;
  }

  /** A model that is installed takes over its name from one that was only registered. */
  @Override
  public synchronized Solver load(String name, Path file) {
    LoadedModel model = new LoadedModel(ModelFile.read(file));
    store.forget(name);
    Optional.ofNullable(registered.remove(name)).ifPresent(ServiceRegistration::unregister);
    return new ModelSolver(name, model, engines);
  }

  @Override
  public Trained train(TrainingJob job, TrainingListener listener) throws InterruptedException {
    Model model = new Trainer(engines).train(job, listener);
    return new Trained(
        model.recipe().architecture().kind().solver(), model.sha256(), model.curve());
  }

  @Override
  public boolean needsArray(String name) {
    return ModelFamily.ofSolver(name).isPresent();
  }

  @Override
  public String export(String name, Path directory, @Nullable LinearArray array, Path out) {
    LoadedModel model =
        ModelFamily.ofSolver(name)
            .map(family -> store.choose(family, Setup.of(Objects.requireNonNull(array), 1)))
            .orElseGet(() -> store.load(directory.resolve(name)));
    LinearArray own = model.architecture().array();
    if (array != null && !array.equals(own)) {
      throw new InputException(
          name
              + " is for "
              + Recipe.arrayOptions(own)
              + "; leave out --array, as a model has its own");
    }
    OnnxExport.write(model.model(), out);
    return model + ", float32 [batch, 2, " + own.aperture() + "] in and out";
  }

  @Override
  public synchronized Optional<String> register(Path file, Predicate<String> taken) {
    String name = ModelStore.stem(file);
    if (!Algorithm.isValidName(name) || (!registered.containsKey(name) && taken.test(name))) {
      return Optional.empty();
    }
    LoadedModel model = store.load(file);
    store.register(name, model);
    Solver solver = new ModelSolver(name, model, engines);
    Optional.ofNullable(registered.put(name, context.registerService(Solver.class, solver, null)))
        .ifPresent(ServiceRegistration::unregister);
    return Optional.of(name);
  }
}
