package org.wallray.internal.io.importer.page;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.Stencil;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.io.page.Clip;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.value.Limits;

/** Turns what is painted on a page into straight lines and areas in metres, within its clip. */
final class PageShapes {
  /** A narrower stroke is a bold line, and not a wall of its own width. */
  private static final double NARROWEST_WALL_METRES = 0.09;

  /** Dashes as long as this, and as wide as a wall, are pieces of wall. */
  private static final double SHORTEST_PIECE_METRES = 1;

  private static final double FLATNESS_METRES = 0.002;

  /** More than the rounding of a page's coordinates, and less than anything that is drawn. */
  static final double HAIR_METRES = 0.001;

  private final double metres;
  private final IdentityHashMap<Clip, Geometry> clips = new IdentityHashMap<>();
  private final IdentityHashMap<Clip, Stencil> stencils = new IdentityHashMap<>();
  private long points;

  /** For a page with so many metres in a unit. */
  PageShapes(double metres) {
    this.metres = metres;
  }

  /** Of a mark's line. */
  double width(Page.Mark mark) {
    return mark.weight() * metres;
  }

  boolean isAsWideAsAWall(Page.Mark mark) {
    return width(mark) >= NARROWEST_WALL_METRES;
  }

  static boolean hasGaps(Page.Mark mark) {
    return mark.pen() != null && mark.pen().getDashArray() != null;
  }

  /** Such a line shows what is overhead, hidden or gone. */
  boolean isDashed(Page.Mark mark) {
    float[] dashes = mark.pen() == null ? null : mark.pen().getDashArray();
    return dashes != null
        && !(isAsWideAsAWall(mark)
            && IntStream.range(0, dashes.length / 2)
                .allMatch(i -> dashes[2 * i] * metres >= SHORTEST_PIECE_METRES));
  }

  /** What its paint covers. */
  Geometry area(Page.Item item) {
    Geometry area = wholeArea(item);
    return isClipped(item) ? Overlays.intersection(area, area(item.coat().clip())) : area;
  }

  /** The same without its clip. */
  Geometry wholeArea(Page.Item item) {
    if (item instanceof Page.Mark mark) {
      return filled(mark.pen() == null ? mark.path() : mark.pen().createStrokedShape(mark.path()));
    }
    return filled(((Page.Bitmap) item).outline());
  }

  /** Whether its clip may hide any of it. */
  boolean isClipped(Page.Item item) {
    Clip clip = item.coat().clip();
    if (clip.holds(item.bounds())) {
      return false;
    }
    return clip.outlines().isEmpty() || !stencil(clip).holds(box(item.bounds()));
  }

  Envelope box(Rectangle2D bounds) {
    return new Envelope(
        bounds.getMinX() * metres,
        bounds.getMaxX() * metres,
        bounds.getMinY() * metres,
        bounds.getMaxY() * metres);
  }

  /** The centre line of a stroke, without its dashes. */
  List<Stroke> lines(Page.Mark mark) {
    double width = isAsWideAsAWall(mark) ? width(mark) : 0;
    boolean hasCaps = mark.pen() != null && mark.pen().getEndCap() != BasicStroke.CAP_BUTT;
    List<Stroke> lines = new ArrayList<>();
    for (List<Vec> chain : flattened(mark.path())) {
      lines.addAll(strokes(hasCaps ? lengthened(chain, width / 2) : chain, width));
    }
    return isClipped(mark) ? stencil(mark.coat().clip()).inside(lines) : lines;
  }

  /** A line along the edge of its clip still shows. */
  private Stencil stencil(Clip clip) {
    return stencils.computeIfAbsent(
        clip, key -> new Stencil(Overlays.grown(area(clip), HAIR_METRES)));
  }

  private Geometry area(Clip clip) {
    return clips.computeIfAbsent(
        clip,
        key ->
            clip.outlines().stream()
                .map(this::filled)
                .reduce(filled(clip.box()), Overlays::intersection));
  }

  private Geometry filled(Shape shape) {
    return shape.getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD
        ? Areas.within(flattened(shape))
        : Areas.wound(flattened(shape));
  }

  /** The corners of each subpath, none twice in a row. */
  private List<List<Vec>> flattened(Shape shape) {
    List<List<Vec>> chains = new ArrayList<>();
    List<Vec> chain = new ArrayList<>();
    double[] xy = new double[6];
    for (PathIterator path = shape.getPathIterator(null, FLATNESS_METRES / metres);
        !path.isDone();
        path.next()) {
      Limits.check("the page", "lines", ++points, 2L * Limits.DRAWING_SEGMENTS);
      int kind = path.currentSegment(xy);
      if (kind == PathIterator.SEG_MOVETO) {
        chain = new ArrayList<>();
        chains.add(chain);
      }
      Vec point =
          kind == PathIterator.SEG_CLOSE ? chain.get(0) : new Vec(xy[0], xy[1]).times(metres);
      if (chain.isEmpty() || point.distance(chain.get(chain.size() - 1)) > 0) {
        chain.add(point);
      }
    }
    return chains;
  }

  /** A round or a square cap reaches past the end of an open line. */
  private static List<Vec> lengthened(List<Vec> chain, double reach) {
    int last = chain.size() - 1;
    if (reach == 0 || chain.get(0).equals(chain.get(last))) {
      return chain;
    }
    List<Vec> longer = new ArrayList<>(chain);
    longer.set(0, chain.get(0).plus(chain.get(0).minus(chain.get(1)).unit(), reach));
    longer.set(
        last, chain.get(last).plus(chain.get(last).minus(chain.get(last - 1)).unit(), reach));
    return longer;
  }

  /** Strokes that follow each other with slight turns are chords of a curve. */
  private static List<Stroke> strokes(List<Vec> chain, double width) {
    IntPredicate bends =
        corner -> {
          if (corner == 0 || corner == chain.size() - 1) {
            return false;
          }
          Vec in = chain.get(corner).minus(chain.get(corner - 1));
          Vec out = chain.get(corner + 1).minus(chain.get(corner));
          return Math.abs(Math.log(out.length() / in.length())) < 1
              && in.unit().dot(out.unit()) > 0.95;
        };
    return IntStream.range(1, chain.size())
        .mapToObj(
            i ->
                new Stroke(
                    chain.get(i - 1), chain.get(i), width, bends.test(i - 1) || bends.test(i)))
        .toList();
  }
}
