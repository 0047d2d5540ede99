package ihtnet.io.text;

import ihtnet.io.Input;
import ihtnet.io.InputFormat;
import ihtnet.io.ReadOptions;
import ihtnet.io.array.Variables;
import java.io.IOException;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** What Octave's {@code save} writes unless it is told otherwise. */
@Component
public final class OctaveTextFormat implements InputFormat {
  private static final Pattern FIRST_VARIABLE =
      Pattern.compile(
          "(?m)^\ufeff?# name: \\S+ *\\R# type: [\\w ]*"
              + "(matrix|scalar|struct|cell|string|range|bool|handle|class|object)");

  @Override
  public String name() {
    return "Octave text";
  }

  @Override
  public boolean recognises(Input input) {
    return FIRST_VARIABLE.matcher(Lines.head(input)).find();
  }

  @Override
  public Batches open(Input input, ReadOptions options) throws IOException {
    return Variables.read(OctaveVariables.read(input), input, options);
  }
}
