package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Wall;

/**
 * One room, from (1, 1) to (11, 7) on a sheet of 12 x 8 m. Its walls are 0.2 m thick, and it has a
 * partition at x = 5.
 */
abstract class RoomFixture extends ImportFixture {
  static final ImportSettings SHEET =
      ImportSettings.NONE.withScale(new Scale(12, Scale.Measure.WIDTH));
  static final Geometry OUTER_WALLS = box(1, 1, 11, 7).difference(box(1.2, 1.2, 10.8, 6.8));
  static final Geometry ROOM = OUTER_WALLS.union(box(5, 1, 5.2, 7));
  static final Geometry ROOM_WITH_DOORWAY = ROOM.difference(box(4, 3.5, 6, 4.5));

  /** How far a wall's face may be off, in metres. */
  static final double DRAWN = 0.01;

  static final double TRACED = 0.06;

  static Geometry box(double x0, double y0, double x1, double y1) {
    return Outlines.FACTORY.toGeometry(new Envelope(x0, x1, y0, y1));
  }

  static Geometry shape(List<Wall> walls) {
    return Outlines.FACTORY
        .buildGeometry(
            Outlines.of(walls, Vec.ZERO).stream().map(Outlines.Outline::polygon).toList())
        .union();
  }

  static void assertWalls(Geometry expected, List<Wall> walls, double tolerance) {
    Geometry found = shape(walls);
    Geometry lost = expected.difference(found.buffer(tolerance));
    Geometry added = found.difference(expected.buffer(tolerance));
    assertEquals(0, lost.getArea(), tolerance, () -> "lost in " + lost.getEnvelopeInternal());
    assertEquals(0, added.getArea(), tolerance, () -> "added in " + added.getEnvelopeInternal());
  }

  String allSaid() {
    return String.join("\n", said);
  }
}
