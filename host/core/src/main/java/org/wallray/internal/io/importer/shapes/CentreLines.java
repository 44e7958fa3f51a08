package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;

/** Joins single lines into mitred runs of wall. */
final class CentreLines {
  /** Ends within this many metres are the same point. */
  private static final double GRID = 1e-3;

  private CentreLines() {}

  static List<Wall> walls(List<LineString> lines, double thickness, Material material) {
    LineMerger merger = new LineMerger();
    lines.stream()
        .map(
            line ->
                Outlines.FACTORY
                    .createLineString(
                        Arrays.stream(line.getCoordinates())
                            .map(CentreLines::snapped)
                            .toArray(Coordinate[]::new))
                    .norm())
        .distinct()
        .forEach(merger::add);
    List<Wall> walls = new ArrayList<>();
    for (LineString run : Noding.typed(merger.getMergedLineStrings(), LineString.class)) {
      List<Vec> points = Outlines.points(Overlays.simplified(run, GRID));
      if (points.size() > 1 && run.getLength() > thickness / 2) {
        walls.add(new Wall.Run(points, List.of(new Wall.Layer(material, thickness))));
      }
    }
    return walls;
  }

  private static Coordinate snapped(Coordinate point) {
    return new Coordinate(
        Math.rint(point.x / GRID) * GRID + 0.0, Math.rint(point.y / GRID) * GRID + 0.0);
  }
}
