package ihtnet.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void withoutACommitTheOldFileStaysAndNothingIsLeftBehind() throws IOException {
    Path target = Files.writeString(folder.resolve("out.csv"), "old");
    try (AtomicFile file = AtomicFile.create(target)) {
      file.stream().write(new byte[] {1, 2, 3});
    }
    assertEquals("old", Files.readString(target));
    try (Stream<Path> all = Files.list(folder)) {
      assertEquals(List.of(target), all.toList());
    }
  }

  @Test
  void aCommitWritesThroughALinkAndMakesFolders() throws IOException {
    Path real = folder.resolve("new/deep/out.csv");
    AtomicFile.write(real, new byte[] {'a'});
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    AtomicFile.write(link, new byte[] {'b'});
    assertEquals("b", Files.readString(real));
    assertTrue(Files.isSymbolicLink(link));
  }

  @Test
  void impossiblePlacesAreBadInput() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertThrows(InputException.class, () -> AtomicFile.create(folder));
    assertThrows(InputException.class, () -> AtomicFile.create(file.resolve("below")));
  }
}
