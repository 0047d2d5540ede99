package ihtnet.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void csvCellsStayText() {
    assertEquals("ok", Text.csvCell("ok"));
    assertEquals("'=1+1", Text.csvCell("=1+1"));
    assertEquals("\"a,\"\"b\"\"\"", Text.csvCell("a,\"b\""));
  }

  @Test
  void controlCharactersDoNotReachATerminal() {
    assertEquals("a [2J b", Text.oneLine("a\u001b[2J\r\nb"));
  }
}
