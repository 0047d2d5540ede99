package ihtnet.shell.gogo;

import ihtnet.shell.dispatch.Commands;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;

/** What Tab offers. */
final class Completion {
  private final Commands commands;

  Completion(Commands commands) {
    this.commands = commands;
  }

  Completer in(Session session) {
    return (reader, line, offers) ->
        commands.names().forEach(name -> offers.add(new Candidate(name)));
  }
}
