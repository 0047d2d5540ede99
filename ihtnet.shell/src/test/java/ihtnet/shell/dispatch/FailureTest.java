package ihtnet.shell.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.DeclinedException;
import ihtnet.spi.InputException;
import ihtnet.spi.RunException;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FailureTest {
  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(new InputException("too wide"), 2, "error: too wide"),
        Arguments.of(
            new ExecutionException(new DeclinedException("not mine")), 2, "error: not mine"),
        Arguments.of(
            new UncheckedIOException(new NoSuchFileException("y.npy")),
            2,
            "error: there is no file y.npy"),
        Arguments.of(new RunException("disk full"), 1, "error: disk full"),
        Arguments.of(
            new ArithmeticException("a bug"), 1, "error: java.lang.ArithmeticException: a bug"),
        Arguments.of(new RunException("worker", new OutOfMemoryError()), 1, "error: out of memory"),
        Arguments.of(
            new InputException("cannot read", new ClosedByInterruptException()),
            130,
            "interrupted"),
        Arguments.of(
            new RunException("interrupted; rows kept", new InterruptedException()),
            130,
            "interrupted; rows kept"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void eachFaultHasItsStatusAndItsWords(Throwable fault, int status, String start) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertEquals(status, Failure.of(fault).report(err));
    assertTrue(err.toString(UTF_8).startsWith(start), err.toString(UTF_8));
  }
}
