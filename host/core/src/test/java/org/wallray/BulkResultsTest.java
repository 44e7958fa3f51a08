package org.wallray;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.wallray.option.EngineKind;

/** Whole arrays hold what the methods for one value give, and a monitor hears what listeners do. */
class BulkResultsTest {
  private static final Simulation SCENE =
      Simulation.empty(2.4e9)
          .add(Wall.line(Point.of(0, 2), Point.of(6, 2), 0.5, Material.itu("brick")))
          .add(Transmitter.at("a", Point.of(1, 1)), Transmitter.at("b", Point.of(5, 3)))
          .region(0, 0, 6, 4)
          .pixel(0.25)
          .rays(720)
          .engine(EngineKind.JAVA);

  private final Session session = new Session();

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void aFieldIsCopiedByRows() {
    FieldMap map = session.field(SCENE);
    FloatBuffer buffer = FloatBuffer.allocate(1 + 2 * 3 * 24).position(1);
    map.copyRows(10, 3, buffer);
    assertEquals(1, buffer.position());
    for (int i = 0; i < 3 * 24; i++) {
      assertEquals(map.real(10 + i / 24, i % 24), buffer.get());
      assertEquals(map.imaginary(10 + i / 24, i % 24), buffer.get());
    }
    assertThrows(IndexOutOfBoundsException.class, () -> map.copyRows(0, 4, buffer.rewind()));
    assertThrows(IndexOutOfBoundsException.class, () -> map.copyRows(15, 2, buffer));
  }

  @Test
  void coverageComesAsCopies() {
    CoverageMap map = session.coverage(SCENE);
    map.powerDbm()[0] = 99;
    assertTrue(map.powerDbm()[0] < 20);
    for (int i = 0; i < 16 * 24; i += 7) {
      double x = map.grid().x(i % 24);
      double y = map.grid().y(i / 24);
      assertArrayEquals(
          new double[] {
            map.powerDbm(x, y),
            map.bestServer(x, y),
            map.sinrDb(x, y),
            map.dataRateMbps(x, y),
            Double.NaN
          },
          new double[] {
            map.powerDbm()[i],
            map.bestServer()[i],
            map.sinrDb()[i],
            map.dataRateMbps()[i],
            map.uncertaintyDb()[i]
          });
    }
  }

  @Test
  void anOpeningIsCutOutOfTheOutlines() {
    List<WallOutline> outlines =
        SCENE.add(Wall.line(Point.of(2, 2), Point.of(3, 2), 1, Material.itu("air"))).outlines();
    assertEquals(
        List.of("brick", "brick"), outlines.stream().map(one -> one.material().name()).toList());
    assertArrayEquals(
        new double[] {0, 1.75, 0, 2.25, 2, 2.25, 2, 1.75, 0, 1.75},
        outlines.stream()
            .map(one -> one.rings()[0])
            .filter(ring -> ring[0] == 0)
            .findAny()
            .orElseThrow());
  }

  @Test
  void aMonitorHandsOverEachWarningOnceAndCancels() {
    JobMonitor monitor = new JobMonitor();
    // ITU-R P.2040 gives brick from 1 GHz up.
    Report report = session.monitor(monitor).field(SCENE.frequency(0.3e9)).report();
    assertTrue(report.warnings().toString().contains("brick"));
    assertEquals(report.warnings(), monitor.takeWarnings());
    assertEquals(List.of(), monitor.takeWarnings());
    assertEquals(1, monitor.progress());
    monitor.cancel();
    assertThrows(CancellationException.class, () -> session.field(SCENE));
    assertEquals(16, session.monitor(new JobMonitor()).field(SCENE).rows());
  }
}
