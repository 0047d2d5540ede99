package ihtnet.engine.nd4j;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.osgi.framework.Bundle;

/**
 * Unpacks the native libraries of the bundle's {@code native} folder, once for each user. JavaCPP
 * would do that itself from a class path, but it cannot parse a bundle's URLs unless the framework
 * takes over the whole JVM's URL handlers.
 */
final class NativeLibraries {
  private static final Pattern LIBRARY = Pattern.compile("\\w[\\w.+-]*\\.(so[.\\d]*|dylib|dll)");

  private NativeLibraries() {}

  /** Gives the folder that holds the libraries. */
  static Path unpack(Bundle bundle) throws IOException {
    List<URL> jars = Collections.list(bundle.findEntries("native", "*.jar", false));
    // The jars' names hold their versions and platform.
    int release = jars.stream().map(URL::getPath).sorted().toList().hashCode();
    Path folder = cache(bundle).resolve("ihtnet-nd4j-" + Integer.toHexString(release));
    if (Files.isDirectory(folder)) {
      return folder;
    }
    Path draft = Files.createTempDirectory(folder.getParent(), "ihtnet-nd4j-draft");
    try {
      for (URL jar : jars) {
        copyLibraries(jar, draft);
      }
      Files.move(draft, folder, ATOMIC_MOVE);
    } catch (IOException e) {
      delete(draft);
      // Another process may have got there first.
      if (!Files.isDirectory(folder)) {
        throw e;
      }
    }
    return folder;
  }

  /** JavaCPP's own cache; where that cannot be written, a place that lasts for this run. */
  private static Path cache(Bundle bundle) {
    String usual = System.getProperty("user.home") + "/.javacpp/cache";
    Path cache = Path.of(System.getProperty("org.bytedeco.javacpp.cachedir", usual));
    boolean usable = cache.isAbsolute() && (cache.toFile().mkdirs() || Files.isWritable(cache));
    return usable ? cache : bundle.getDataFile("").toPath();
  }

  private static void copyLibraries(URL jar, Path folder) throws IOException {
    try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(jar.openStream()))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        if (LIBRARY.matcher(name).matches()) {
          Files.copy(in, folder.resolve(name), REPLACE_EXISTING);
        }
      }
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
