package ihtnet.shell.command;

import ihtnet.api.LinearArray;
import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import ihtnet.shell.option.ArrayOptions;
import ihtnet.shell.option.PipelineOption;
import ihtnet.shell.option.Pipelines;
import ihtnet.spi.training.NetworkService;
import java.nio.file.Path;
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
  @Reference private NetworkService networks;
  @Reference private Pipelines pipelines;

  @Parameters(
      paramLabel = "MODEL",
      description = "A model's file or name; or ihtnet, ihtnet-lite or ihtnet-paper, with --array.")
  private String name = "";

  @Option(names = "--out", paramLabel = "FILE.onnx", required = true, description = "Its file.")
  private Path out = Path.of("");

  @Mixin private ArrayOptions array;
  @Mixin private PipelineOption pipeline;

  @Override
  public String run(Console console) {
    boolean needsArray = networks.needsArray(name);
    if (needsArray) {
      pipeline.apply(pipelines);
    }
    LinearArray chosen = needsArray || array.isGiven() ? array.spec().array() : null;
    String description = networks.export(name, console.directory(), chosen, out);
    console.out().println("Wrote " + out + ": " + description);
    return out.toString();
  }
}
