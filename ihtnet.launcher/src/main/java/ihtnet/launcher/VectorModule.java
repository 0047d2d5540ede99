package ihtnet.launcher;

/**
 * Loads the Vector API into the running JVM. The usual way, {@code --add-modules}, prints a warning
 * at every start that no option silences, and forfeits the JVM's archived module graph.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Uses the call with which the JDK loads its own agents; this jar's manifest exports it. */
  static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException e) {
      System.err.println(
          "warning: the Vector API did not load, so solvers are slower; with a full JDK, set"
              + " IHTNET_JAVA_OPTS=--add-modules="
              + NAME);
    }
  }
}
