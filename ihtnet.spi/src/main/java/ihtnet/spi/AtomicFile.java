package ihtnet.spi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is written whole or not at all. Bytes go to a hidden neighbour, which takes the
 * target's place on {@link #commit} and is deleted if the file is closed without one.
 */
public final class AtomicFile implements AutoCloseable {
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> UNFINISHED.forEach(path -> path.toFile().delete())));
  }

  private final Path target;
  private final Path draft;
  private final FileChannel channel;

  private AtomicFile(Path target, Path draft, FileChannel channel) {
    this.target = target;
    this.draft = draft;
    this.channel = channel;
  }

  /**
   * Starts a file, and the folders above it. A link is followed. A device or a pipe cannot be
   * replaced, so it is written directly.
   */
  public static AtomicFile create(Path path) {
    if (Files.isDirectory(path)) {
      throw new InputException(path + " is a folder; name a file to write");
    }
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        return new AtomicFile(path, path, FileChannel.open(path, StandardOpenOption.WRITE));
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      Path folder = target.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
      Path draft = target.resolveSibling(".ihtnet-" + tag + ".part");
      FileChannel channel =
          FileChannel.open(
              draft,
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.WRITE,
              StandardOpenOption.READ);
      UNFINISHED.add(draft);
      return new AtomicFile(target, draft, channel);
    } catch (IOException e) {
      throw new InputException(
          "cannot write " + path + ": " + cause(e) + "; choose another place", e);
    }
  }

  /** Writes a small file in one go. */
  public static void write(Path path, byte[] content) {
    try (AtomicFile file = create(path)) {
      try {
        ByteBuffer bytes = ByteBuffer.wrap(content);
        while (bytes.hasRemaining()) {
          file.channel.write(bytes);
        }
      } catch (IOException e) {
        throw file.failure(e);
      }
      file.commit();
    }
  }

  /** The draft, for writers that seek. Leave it open. */
  public FileChannel channel() {
    return channel;
  }

  /** The draft as an unbuffered stream. Flush what wraps it, and leave it open. */
  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /** The exception to throw when writing the draft failed, as on a full disk. */
  public RunException failure(IOException e) {
    return new RunException(
        "cannot write "
            + target
            + ": "
            + cause(e)
            + "; the file is as it was, so make room or choose another place",
        e);
  }

  /** Puts the draft in the target's place. */
  public void commit() {
    try {
      if (draft.equals(target)) {
        channel.close();
        return;
      }
      channel.force(false);
      channel.close();
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      UNFINISHED.remove(draft);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
      if (UNFINISHED.remove(draft)) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileSystemException fault) {
      return fault.getReason() == null
          ? fault.getFile() + " is in the way or missing"
          : fault.getReason();
    }
    return e.getMessage() == null ? "interrupted" : e.getMessage();
  }
}
