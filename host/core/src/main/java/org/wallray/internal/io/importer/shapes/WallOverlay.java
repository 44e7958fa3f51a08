package org.wallray.internal.io.importer.shapes;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.Wall;

/** Cuts walls with polygons. */
public final class WallOverlay {
  private WallOverlay() {}

  /**
   * What an operation of {@link Overlays#overlay} leaves of a wall. A run is cut by its centre
   * line.
   */
  public static Stream<Wall> of(Wall wall, Geometry other, int operation) {
    if (wall instanceof Wall.Run run) {
      return Outlines.lines(Overlays.overlay(Outlines.line(run.points()), other, operation))
          .stream()
          .map(line -> new Wall.Run(Outlines.points(line), run.layers()));
    }
    return Outlines.of(List.of(wall), Vec.ZERO).stream()
        .flatMap(
            outline ->
                Outlines.polygons(Overlays.overlay(outline.polygon(), other, operation)).stream()
                    .map(part -> Outlines.solid(part, outline.material())));
  }
}
