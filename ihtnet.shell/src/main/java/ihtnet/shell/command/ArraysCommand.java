package ihtnet.shell.command;

import ihtnet.core.array.ArraySpec;
import ihtnet.core.array.Presets;
import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import ihtnet.shell.print.Table;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;

/** Lists the named arrays. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("arrays")
@Command(
    name = "arrays",
    description = "List the arrays that have names.",
    footer = {"%nExample:", "  ihtnet arrays"})
public final class ArraysCommand implements ShellCommand {
  @Override
  public List<String> run(Console console) {
    Table table = new Table("array", "example", "channels", "positions", "aperture", "description");
    for (Presets.Preset preset : Presets.all()) {
      ArraySpec spec = ArraySpec.parse(preset.example());
      String example = preset.example().equals(preset.form()) ? "" : preset.example();
      table.add(
          preset.form(),
          example,
          spec.channels(),
          spec.array().elements(),
          spec.array().aperture(),
          preset.description());
    }
    table.print(console.out());
    console
        .out()
        .printf(
            "%nOr list the positions in channel order, such as 0,1,4,9. 'array SPEC' draws one.%n");
    return Presets.all().stream().map(Presets.Preset::example).toList();
  }
}
