package org.wallray;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;

/** The area that one layer of a wall covers on the plan, for drawing it. Immutable. */
public final class WallOutline {
  private final Outlines.Outline outline;

  private WallOutline(Outlines.Outline outline) {
    this.outline = outline;
  }

  /** A wall of air is cut out of the walls before it. */
  static List<WallOutline> of(List<org.wallray.internal.model.scene.Wall> walls) {
    List<Outlines.Outline> all = Outlines.of(walls, Vec.ZERO);
    List<Polygon> laterAir = new ArrayList<>();
    Deque<WallOutline> solids = new ArrayDeque<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      Outlines.Outline own = all.get(i);
      if (Openings.isAir(own.material())) {
        laterAir.add(own.polygon());
        continue;
      }
      Geometry rest = own.polygon();
      for (Polygon air : laterAir) {
        rest =
            rest.getEnvelopeInternal().intersects(air.getEnvelopeInternal())
                ? Overlays.difference(rest, air)
                : rest;
      }
      Outlines.polygons(rest)
          .forEach(
              part -> solids.addFirst(new WallOutline(new Outlines.Outline(part, own.material()))));
    }
    return List.copyOf(solids);
  }

  /** What it is made of. */
  public Material material() {
    return new Material(outline.material());
  }

  /**
   * Its border, clockwise, and then its holes, anticlockwise. Each is x, y, x, y and so on in
   * metres, and ends where it began.
   */
  public double[][] rings() {
    return Outlines.rings((Polygon) outline.polygon().norm()).stream()
        .map(
            ring ->
                Arrays.stream(ring.getCoordinates())
                    .flatMapToDouble(corner -> DoubleStream.of(corner.x, corner.y))
                    .toArray())
        .toArray(double[][]::new);
  }
}
