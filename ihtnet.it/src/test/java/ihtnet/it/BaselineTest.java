package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import ihtnet.fixtures.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The build's own baselining, on a copy of the API in which {@code Solver} has been changed. */
class BaselineTest {
  @TempDir Path copy;

  @Test
  void aNewAbstractMethodFailsTheBuild() throws IOException, InterruptedException {
    Run build = verifyWith("int cost();");
    assertNotEquals(0, build.status(), build::toString);
    build.printed("Baseline problems detected", "cost()");
  }

  @Test
  void aPrivateChangePasses() throws IOException, InterruptedException {
    verifyWith("private int cost() { return 1; }").ok().printed("Baseline check succeeded");
  }

  private Run verifyWith(String member) throws IOException, InterruptedException {
    for (String part : List.of("pom.xml", "bnd.bnd", "cnf/build.bnd", "ihtnet.api")) {
      Maven.copy(Fixture.checkout().resolve(part), copy.resolve(part));
    }
    Path solver = copy.resolve("ihtnet.api/src/main/java/ihtnet/api/Solver.java");
    Files.writeString(solver, Files.readString(solver).replaceFirst("}\\s*$", member + "}"));
    return Maven.run(copy.resolve("ihtnet.api"), "verify");
  }
}
