package ihtnet.shell.command;

import ihtnet.api.LinearArray;
import ihtnet.nn.Architecture;
import ihtnet.nn.model.Model;
import ihtnet.nn.model.Models;
import ihtnet.nn.model.Recipe;
import ihtnet.nn.onnx.OnnxExport;
import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import ihtnet.shell.option.ArrayOptions;
import ihtnet.shell.option.PipelineOption;
import ihtnet.shell.option.Pipelines;
import ihtnet.spi.InputException;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code export}: writes one of our networks as an ONNX file. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("export")
@Command(
    name = "export",
    description = "Write a network as an ONNX file that takes raw snapshots.",
    footer = {
      "%nExample:",
      "  ihtnet export lab.ihtm --out lab.onnx",
      "  ihtnet export ihtnet-lite --array sla18 --out lite.onnx"
    })
public final class ExportCommand implements ShellCommand {
  @Reference private Models models;
  @Reference private Pipelines pipelines;

  @Parameters(
      paramLabel = "MODEL",
      description = "A model's file or name; or ihtnet or ihtnet-lite, with --array.")
  private String name = "";

  @Option(names = "--out", paramLabel = "FILE.onnx", required = true, description = "Its file.")
  private Path out = Path.of("");

  @Mixin private ArrayOptions array;
  @Mixin private PipelineOption pipeline;

  @Override
  public String run(Console console) {
    Model model = model(console);
    OnnxExport.write(model, out);
    Architecture architecture = model.network().architecture();
    console
        .out()
        .println(
            "Wrote "
                + out
                + ": "
                + architecture.kind().solver()
                + " for "
                + Recipe.arrayOptions(architecture.array())
                + ", float32 [batch, 2, "
                + architecture.array().aperture()
                + "] in and out");
    return out.toString();
  }

  private Model model(Console console) {
    Optional<Architecture.Kind> kind = Architecture.Kind.ofSolver(name);
    if (kind.isPresent()) {
      pipeline.apply(pipelines);
      return models.forArray(kind.get(), array.spec().array());
    }
    Model model = models.at(console.directory().resolve(name));
    LinearArray own = model.network().architecture().array();
    if (array.isGiven() && !array.spec().array().equals(own)) {
      throw new InputException(
          name
              + " is for "
              + Recipe.arrayOptions(own)
              + "; leave out --array, as a model has its own");
    }
    return model;
  }
}
