package ihtnet.plugins.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A private copy of a file, under the same name. What is checked is then what is loaded, whatever
 * happens to the original, and the original is never held open.
 *
 * @param hash the SHA-256 of its content
 */
record Copy(Path path, String hash) implements AutoCloseable {
  /** Copies a file into a new folder below {@code scratch}. */
  static Copy of(Path file, Path scratch) throws Rejection {
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      Path folder = Files.createTempDirectory(Files.createDirectories(scratch), "copy");
      Path path = folder.resolve(file.getFileName());
      Files.copy(in, path);
      return new Copy(path, HexFormat.of().formatHex(digest.digest()));
    } catch (NoSuchFileException e) {
      throw new Rejection("there is no such file");
    } catch (AccessDeniedException e) {
      throw new Rejection("permission to read it is denied");
    } catch (IOException e) {
      throw new Rejection("it cannot be read: " + e.getMessage());
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  String name() {
    return path.getFileName().toString();
  }

  /** Whatever cannot be deleted now goes with the framework's storage. */
  @Override
  public void close() {
    if (path.toFile().delete()) {
      path.toFile().getParentFile().delete();
    }
  }
}
