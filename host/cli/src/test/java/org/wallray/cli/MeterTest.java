package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.wallray.testing.Scenes.assertContains;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class MeterTest {
  @Test
  void aLogStartsWhereTheTaskStandsAndRepeatsNoLine() throws InterruptedException {
    StringWriter log = new StringWriter();
    try (Meter meter = new Meter("Solving", new PrintWriter(log), false)) {
      meter.update(0.1);
      assertEquals("", log.toString());
      Thread.sleep(2100);
      meter.update(0.6);
      meter.update(1);
    }
    List<String> lines = log.toString().lines().toList();
    assertEquals(lines.stream().distinct().toList(), lines);
    assertFalse(log.toString().contains(" 0%"), log.toString());
    assertContains(lines.get(lines.size() - 1), "100%");
  }
}
