package ihtnet.bench;

import java.util.ArrayList;
import java.util.List;

/** The kinds of JVM and of timing that a {@link Job} can ask for. */
enum Fork {
  ONE_CORE,
  TWO_CORES,
  /** Times calls one by one, for their percentiles. */
  LATENCY,
  /** Without the Vector API, so that the scalar twins run. */
  SCALAR,
  /** A heap too small for a dense Hankel matrix at an aperture of 4,096, which takes 67 MB. */
  SMALL_HEAP;

  /** The system property with the number of threads, which pipelines read too. */
  static final String THREADS = "ihtnet.threads";

  /** The collector is the launch script's, held to the same number of cores as the work. */
  List<String> jvmOptions() {
    int threads = this == TWO_CORES ? 2 : 1;
    String heap = this == SMALL_HEAP ? "48m" : "512m";
    List<String> options =
        new ArrayList<>(
            List.of(
                "-D" + THREADS + "=" + threads,
                "-XX:+UseParallelGC",
                "-XX:ParallelGCThreads=" + threads,
                "-Xms" + heap,
                "-Xmx" + heap,
                "-XX:+AlwaysPreTouch",
                "-Dfile.encoding=UTF-8",
                "-Dsun.misc.unsafe.memory.access=allow",
                "--enable-native-access=ALL-UNNAMED"));
    if (this != SCALAR) {
      options.add("--add-modules=jdk.incubator.vector");
    }
    return options;
  }
}
