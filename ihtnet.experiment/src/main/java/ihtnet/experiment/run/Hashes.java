package ihtnet.experiment.run;

import ihtnet.spi.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import org.osgi.framework.Bundle;

/** SHA-256 in hexadecimal. */
final class Hashes {
  private Hashes() {}

  /** The hash of a file, as {@code sha256sum} prints it. */
  static String of(Path file) {
    MessageDigest digest = sha256();
    try (InputStream bytes = Files.newInputStream(file)) {
      add(bytes, digest);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + "; check its name and permissions", e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** The hash of the names and contents of a bundle's entries, whatever their dates and order. */
  static String of(Bundle bundle) throws IOException {
    MessageDigest digest = sha256();
    List<URL> entries = Collections.list(bundle.findEntries("/", "*", true));
    entries.removeIf(entry -> entry.getPath().endsWith("/"));
    entries.sort(Comparator.comparing(URL::getPath));
    for (URL entry : entries) {
      digest.update((entry.getPath() + "\0").getBytes(StandardCharsets.UTF_8));
      try (InputStream bytes = entry.openStream()) {
        add(bytes, digest);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void add(InputStream bytes, MessageDigest digest) throws IOException {
    bytes.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
