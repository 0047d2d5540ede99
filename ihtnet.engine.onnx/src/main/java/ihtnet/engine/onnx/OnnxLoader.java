package ihtnet.engine.onnx;

import ihtnet.api.DeclinedException;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.spi.InputException;
import ihtnet.spi.ModelLoader;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Makes a solver of each ONNX file in the plug-in folder. */
@Component
public final class OnnxLoader implements ModelLoader {
  @Override
  public String extension() {
    return ".onnx";
  }

  @Override
  public Solver load(String name, Path file) {
    try {
      return new Loaded(name, Session.open(file));
    } catch (DeclinedException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private record Loaded(String name, Session session) implements Solver {
    @Override
    public String description() {
      return "The network in " + session.name() + ", on ONNX Runtime";
    }

    @Override
    public Prepared prepare(Setup setup) {
      return new PreparedModel(session, setup);
    }
  }
}
