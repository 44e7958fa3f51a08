package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;

/**
 * An area that cuts many straight lines. Unlike an overlay it builds no topology, so it is quick
 * and cannot fail. Its edge counts as inside.
 */
public final class Stencil {
  /** As a share of a side's length: a line through a corner must not slip between two sides. */
  private static final double SLACK = 1e-9;

  private final Geometry area;
  private final IndexedPointInAreaLocator locator;
  private final STRtree sides = new STRtree();

  public Stencil(Geometry area) {
    this.area = area;
    locator = new IndexedPointInAreaLocator(area);
    Areas.sides(area).forEach(side -> sides.insert(Parallels.envelope(side, 0), side));
  }

  public Geometry area() {
    return area;
  }

  public boolean contains(Vec point) {
    return locator.locate(Outlines.coordinate(point)) != Location.EXTERIOR;
  }

  /** Whether it surely holds all of a box. */
  public boolean holds(Envelope box) {
    return area.getEnvelopeInternal().covers(box)
        && contains(Outlines.point(box.centre()))
        && sides.query(box).isEmpty();
  }

  public List<Stroke> inside(List<Stroke> lines) {
    return lines.stream().flatMap(line -> pieces(line, true).stream()).toList();
  }

  public List<Stroke> outside(List<Stroke> lines) {
    return lines.stream().flatMap(line -> pieces(line, false).stream()).toList();
  }

  private List<Stroke> pieces(Stroke line, boolean inside) {
    Envelope box = Parallels.envelope(line, 0);
    if (!box.intersects(area.getEnvelopeInternal())) {
      return inside ? List.of() : List.of(line);
    }
    Vec way = line.b().minus(line.a());
    TreeSet<Double> cuts = new TreeSet<>(List.of(1.0));
    for (Stroke side : Noding.typed(sides.query(box), Stroke.class)) {
      Vec along = side.b().minus(side.a());
      Vec offset = side.a().minus(line.a());
      double onLine = offset.cross(along) / way.cross(along);
      double onSide = offset.cross(way) / way.cross(along);
      if (onLine > SLACK && onLine < 1 - SLACK && onSide >= -SLACK && onSide <= 1 + SLACK) {
        cuts.add(onLine);
      }
    }
    List<Stroke> pieces = new ArrayList<>();
    Vec from = line.a();
    boolean runsOn = false;
    for (double cut : cuts) {
      Vec to = cut == 1 ? line.b() : line.a().plus(way, cut);
      if (to.distance(from) > SLACK * way.length()) {
        boolean isKept = contains(from.plus(to).times(0.5)) == inside;
        if (isKept) {
          Vec start = runsOn ? pieces.remove(pieces.size() - 1).a() : from;
          pieces.add(new Stroke(start, to, line.width(), line.curved()));
        }
        runsOn = isKept;
        from = to;
      }
    }
    return pieces;
  }
}
