package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContainerTest {
  @Test
  void listsItsBundles(@TempDir Path folder) throws Exception {
    try (InProcess ihtnet = new InProcess(folder)) {
      ihtnet.run("lb", "-s").ok().printed("ihtnet.shell");
    }
    assertEquals("", new Subprocess(folder).run("--version").ok().printed("ihtnet 1.").err());
  }
}
