package ihtnet.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.Snapshots;
import ihtnet.spi.InputException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class StreamsTest {
  /** A sender that waits for its answer: reading more than it has sent would block for ever. */
  private static final class Feed extends InputStream {
    private final Queue<Byte> sent = new ArrayDeque<>();
    private boolean ended;
    private boolean closed;

    Feed send(byte[] bytes) {
      for (byte b : bytes) {
        sent.add(b);
      }
      return this;
    }

    Feed send(String text) {
      return send(Samples.latin(text));
    }

    SnapshotReader open() {
      return Reading.FILES.open(this, "feed", ReadOptions.of(2));
    }

    @Override
    public int read() {
      assertTrue(ended || !sent.isEmpty(), "the reader waits for more than was sent");
      return sent.isEmpty() ? -1 : Byte.toUnsignedInt(sent.remove());
    }

    @Override
    public int read(byte[] target, int offset, int most) {
      int count = Math.min(most, Math.max(1, sent.size()));
      for (int k = 0; k < count; k++) {
        int next = read();
        if (next < 0) {
          return -1;
        }
        target[offset + k] = (byte) next;
      }
      return count;
    }

    @Override
    public int available() {
      return sent.size();
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  private static Snapshots rows(double... values) {
    return Snapshots.ofInterleaved(2, values);
  }

  @Test
  void textIsAnsweredLineByLine() {
    Feed feed = new Feed().send("1i,2\r");
    try (SnapshotReader reader = feed.open()) {
      assertEquals(rows(0, 1, 2, 0), reader.read(100));
      assertTrue(Double.isNaN(reader.fraction()));
      feed.send("\n3,4i\n5,6i\n7,");
      assertEquals(rows(3, 0, 0, 4, 5, 0, 0, 6), reader.read(100));
      feed.send("8i\n# a pause\n");
      assertEquals(rows(7, 0, 0, 8), reader.read(100));
      feed.send(",\n");
      assertEquals(rows(Double.NaN, Double.NaN, Double.NaN, Double.NaN), reader.read(100));
      feed.ended = true;
      assertEquals(0, reader.read(100).count());
    }
    assertFalse(feed.closed);
  }

  @Test
  void rowsBeforeADamagedLineAreAnswered() {
    try (SnapshotReader reader = new Feed().send("1i,2\n3,x\n").open()) {
      assertEquals(rows(0, 1, 2, 0), reader.read(100));
      assertThrows(InputException.class, () -> reader.read(100));
    }
  }

  @Test
  void npyIsAnsweredRowByRowUntilItBreaksOff() {
    Feed feed = new Feed().send(Samples.counting("c16", "5, 2", 6));
    try (SnapshotReader reader = feed.open()) {
      assertEquals(rows(0, 1, 2, 3), reader.read(100));
      feed.send(Samples.doubles(6, 7, 8, 9, 10, 11));
      assertEquals(rows(4, 5, 6, 7, 8, 9, 10, 11), reader.read(100));
      feed.ended = true;
      InputException fault = assertThrows(InputException.class, () -> reader.read(100));
      assertTrue(fault.getMessage().contains("truncated"));
    }
  }

  @Test
  void npyArraysMayFollowEachOther() {
    Feed feed = new Feed().send(Samples.counting("c16", "2,", 4));
    try (SnapshotReader reader = feed.open()) {
      assertEquals(rows(0, 1, 2, 3), reader.read(100));
      feed.send(Samples.counting("c16", "2, 3", 12));
      assertEquals(rows(0, 1, 6, 7, 2, 3, 8, 9, 4, 5, 10, 11), reader.read(100));
      feed.ended = true;
      assertEquals(0, reader.read(100).count());
    }
  }
}
