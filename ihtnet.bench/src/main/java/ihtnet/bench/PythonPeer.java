package ihtnet.bench;

import java.util.List;

/** A task of {@code peers.py}, with its arguments. */
record PythonPeer(String task, List<String> arguments) implements Side {
  static final String TRAINING = "training";

  static PythonPeer of(String task, Object... arguments) {
    return new PythonPeer(task, List.of(arguments).stream().map(String::valueOf).toList());
  }

  @Override
  public String toString() {
    return "Python " + task + " " + String.join(" ", arguments);
  }
}
