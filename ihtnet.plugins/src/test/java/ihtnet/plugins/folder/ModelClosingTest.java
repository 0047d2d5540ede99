package ihtnet.plugins.folder;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.spi.ModelLoader;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;

/** Models follow their loader. What it returns is closed, once, after it has been withdrawn. */
class ModelClosingTest {
  @TempDir Path plugins;
  @TempDir Path storage;
  private final List<String> events = new ArrayList<>();
  private final List<Solver> registered = new ArrayList<>();
  private ModelLoader loader = new Loader();
  private int loads;

  private class Loader implements ModelLoader {
    @Override
    public String extension() {
      return ".model";
    }

    @Override
    public Solver load(String name, Path file) {
      return new Model(name, ++loads, events);
    }
  }

  private record Model(String name, int number, List<String> events)
      implements Solver, AutoCloseable {
    @Override
    public String description() {
      return "A model that notes its closing";
    }

    @Override
    public Prepared prepare(Setup setup) {
      throw new AssertionError("the folder does not prepare");
    }

    @Override
    public void close() {
      events.add("closed " + number);
    }
  }

  @Test
  void onUpdateRemovalAChangeOfLoaderAndTheEnd() throws IOException {
    Folder folder = new Folder(plugins, new PluginValidator(context()));
    Path file = plugins.resolve("lab.model");
    Files.writeString(file, "first");
    folder.sync();
    assertEquals(List.of(), events);
    Files.writeString(file, "the second");
    folder.sync();
    loader = new Loader();
    folder.sync();
    Files.delete(file);
    folder.sync();
    Files.writeString(file, "fourth");
    folder.sync();
    folder.closeModels();
    assertEquals(
        "withdrawn 1, closed 1, withdrawn 2, closed 2, withdrawn 3, closed 3, withdrawn 4, closed 4",
        String.join(", ", events));
  }

  @Test
  void aModelThatOneLoaderFailedOnIsOfferedToTheNext() throws IOException {
    loader =
        new Loader() {
          @Override
          public Solver load(String name, Path file) {
            throw new IllegalStateException("its bundle is stopping");
          }
        };
    Folder folder = new Folder(plugins, new PluginValidator(context()));
    Files.writeString(plugins.resolve("lab.model"), "first");
    folder.sync();
    assertEquals(List.of(), folder.list().get(0).provides());
    loader = new Loader();
    folder.sync();
    assertEquals(List.of("solver lab"), folder.list().get(0).provides());
  }

  @Test
  void aModelWhoseLoaderLeavesDuringTheScanGetsNoPlaceholder() throws IOException {
    loader =
        new Loader() {
          @Override
          public String extension() {
            loader = null;
            return super.extension();
          }
        };
    Folder folder = new Folder(plugins, new PluginValidator(context()));
    Files.writeString(plugins.resolve("lab.model"), "first");
    folder.sync();
    loader = new Loader();
    folder.sync();
    assertEquals(List.of(new Model("lab", 1, events)), registered);
  }

  /** A registry that holds the loader alone. */
  private BundleContext context() {
    return fake(
        BundleContext.class,
        (self, method, arguments) ->
            switch (method.getName()) {
              case "getDataFile" -> storage.toFile();
              case "getServiceReferences" ->
                  arguments[0] == ModelLoader.class
                      ? List.of(fake(ServiceReference.class, (r, m, a) -> null))
                      : List.of();
              case "getBundle" -> fake(Bundle.class, (b, m, a) -> null);
              case "getService" -> loader;
              case "registerService" -> registration((Solver) arguments[1]);
              default -> throw new AssertionError(method);
            });
  }

  private Object registration(Solver solver) {
    registered.add(solver);
    return fake(
        ServiceRegistration.class,
        (self, method, arguments) ->
            method.getName().equals("unregister")
                ? events.add("withdrawn " + ((Model) solver).number())
                : self == arguments[0]);
  }

  private static <T> T fake(Class<T> type, InvocationHandler calls) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
  }
}
