package ihtnet.shell.gogo;

import java.io.PrintStream;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;

/** {@code echo [-n] WORD...}. Gogo's own refuses a negative number, which most of ours are. */
final class Echo implements Function {
  @Override
  public @Nullable Object execute(CommandSession session, List<Object> words) {
    boolean open = !words.isEmpty() && "-n".equals(words.get(0));
    String text =
        words.stream().skip(open ? 1 : 0).map(String::valueOf).collect(Collectors.joining(" "));
    PrintStream out = Process.Utils.current().out();
    out.print(open ? text : text + System.lineSeparator());
    return null;
  }
}
