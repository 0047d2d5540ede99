package ihtnet.plugins.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.osgi.framework.Constants;

/** What can be told about a jar before the framework sees it. */
final class JarChecks {
  private JarChecks() {}

  /**
   * The bundle's symbolic name.
   *
   * @throws Rejection if the file is no jar or no bundle
   */
  static String symbolicName(Path file) throws Rejection {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Manifest manifest = jar.getManifest();
      String header =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
      if (header == null) {
        throw new Rejection(
            "it is a plain jar, not a plug-in (an OSGi bundle). Build your code in a project from"
                + " 'create solver NAME'; a library goes into that project's pom.xml");
      }
      return header.replaceFirst(";.*", "").strip();
    } catch (IOException e) {
      throw notWhole();
    }
  }

  /** Reads every entry: classes load lazily, so damage would otherwise show in mid-run. */
  static void requireWhole(Path file) throws Rejection {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        CRC32 checksum = new CRC32();
        try (InputStream in = new CheckedInputStream(jar.getInputStream(entry), checksum)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
        if (checksum.getValue() != entry.getCrc()) {
          throw new ZipException(entry.getName());
        }
      }
    } catch (IOException e) {
      throw notWhole();
    }
  }

  private static Rejection notWhole() {
    return new Rejection(
        "it is not a whole jar: half-copied, or damaged. Let the copy finish, or copy it again");
  }
}
