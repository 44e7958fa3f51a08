package org.wallray.internal.model.building;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.LineString;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.scene.Floor;

/**
 * A floor or a roof, and where it is solid. Its edges are listed by rows, so that a point is tested
 * against few. Twin of Deck in building.cl.
 *
 * @param fromAbove the build-up for a ray on its way down; {@link Sheet#NOTHING} without a floor
 * @param rings the closed lines round it and its holes, in local coordinates
 * @param edges by row, in local coordinates; those of holes too
 */
public record Deck(
    int fromAbove,
    int fromBelow,
    double south,
    double rowHeight,
    List<List<Vec>> rings,
    List<List<Border>> edges) {
  private static final int EDGES_A_ROW = 8;

  /** A piece of the outline that is not level on the plan. */
  public record Border(Vec low, Vec high) {}

  /** {@code usual} is the outline for a floor that has none of its own. */
  static Deck of(Floor floor, List<Vec> usual, Vec origin, BuildUps buildUps) {
    var shape = polygon(floor.outline().isEmpty() ? usual : floor.outline());
    for (List<Vec> opening : floor.openings()) {
      shape = Overlays.difference(shape, polygon(opening));
    }
    return of(shape, origin, buildUps.of(floor.layers()), buildUps.ofReversed(floor.layers()));
  }

  static Deck of(
      org.locationtech.jts.geom.Geometry shape, Vec origin, int fromAbove, int fromBelow) {
    List<Border> all = new ArrayList<>();
    List<List<Vec>> rings = new ArrayList<>();
    for (LineString ring : Outlines.lines(shape.getBoundary())) {
      List<Vec> points = Outlines.points(ring).stream().map(point -> point.minus(origin)).toList();
      rings.add(points);
      for (int i = 1; i < points.size(); i++) {
        Vec a = points.get(i - 1);
        Vec b = points.get(i);
        if (a.y() != b.y()) {
          all.add(a.y() < b.y() ? new Border(a, b) : new Border(b, a));
        }
      }
    }
    double south = all.stream().mapToDouble(edge -> edge.low.y()).min().orElse(0);
    double north = all.stream().mapToDouble(edge -> edge.high.y()).max().orElse(1);
    int rows = Math.min(1024, 1 + all.size() / EDGES_A_ROW);
    double rowHeight = (north - south) / rows;
    // Rows overlap a little, so that rounding cannot pick one that lacks an edge.
    IntFunction<List<Border>> row =
        index ->
            all.stream()
                .filter(
                    edge ->
                        edge.high.y() > south + (index - 0.01) * rowHeight
                            && edge.low.y() < south + (index + 1.01) * rowHeight)
                .toList();
    return new Deck(
        fromAbove,
        fromBelow,
        south,
        rowHeight,
        rings,
        IntStream.range(0, rows).mapToObj(row).toList());
  }

  private static org.locationtech.jts.geom.Geometry polygon(List<Vec> points) {
    return Overlays.union(List.of(Outlines.FACTORY.createPolygon(Outlines.ring(points))));
  }

  /** Whether it is solid at a local point: an odd number of edges lie to the right. */
  public boolean covers(Vec point) {
    boolean inside = false;
    for (Border edge :
        edges.get((int) Math.max(0, Math.min(edges.size() - 1, (point.y() - south) / rowHeight)))) {
      inside ^=
          edge.low.y() <= point.y()
              && point.y() < edge.high.y()
              && edge.high.minus(edge.low).cross(point.minus(edge.low)) > 0;
    }
    return inside;
  }
}
