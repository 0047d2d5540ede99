package ihtnet.engine.nd4j;

import ihtnet.spi.RunException;
import java.io.IOException;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.factory.Nd4j;
import org.osgi.framework.BundleReference;

/** Starts ND4J's native backend, which takes seconds, when it is first needed. */
final class Backend {
  private static volatile boolean started;

  private Backend() {}

  static void start() {
    if (!started) {
      startOnce();
    }
  }

  private static synchronized void startOnce() {
    if (started) {
      return;
    }
    // JavaCPP would cap the whole process at a multiple of the heap, and read its size from the
    // operating system for every array.
    System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxphysicalbytes", "0");
    System.getProperties().putIfAbsent("org.nd4j.versioncheck", "false");
    // ND4J finds its backend through the context class loader, which does not see into a bundle.
    ClassLoader loader = Backend.class.getClassLoader();
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      if (loader instanceof BundleReference inFramework) {
        String folder = NativeLibraries.unpack(inFramework.getBundle()).toString();
        System.setProperty("org.bytedeco.javacpp.platform.linkpath", folder);
      }
      ND4JClassLoading.setNd4jClassloader(loader);
      // The callers spread the work over the cores.
      Nd4j.getEnvironment().setMaxMasterThreads(1);
      Nd4j.getEnvironment().setMaxThreads(1);
      Nd4j.factory().blas().setMaxThreads(1);
      started = true;
    } catch (IOException | RuntimeException | LinkageError e) {
      throw new RunException(
          "ND4J cannot start on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + " ("
              + rootCause(e)
              + "); use the engine simd, or see the platforms in docs/engines.md",
          e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static Throwable rootCause(Throwable e) {
    Throwable cause = e.getCause();
    return cause == null ? e : rootCause(cause);
  }
}
