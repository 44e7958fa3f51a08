package org.wallray.internal.io.page;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where paint shows: within all of some shapes. What is painted under one clip shares it. */
public final class Clip {
  public static final Clip NONE = new Clip(new Rectangle2D.Double(-1e9, -1e9, 2e9, 2e9), List.of());

  private final Rectangle2D box;
  private final List<Shape> outlines;

  private Clip(Rectangle2D box, List<Shape> outlines) {
    this.box = box;
    this.outlines = outlines;
  }

  /** Nothing shows outside it. */
  public Rectangle2D box() {
    return box;
  }

  /** The shapes that hide more than the box does. */
  public List<Shape> outlines() {
    return outlines;
  }

  /** Whether it surely hides nothing in a box. */
  public boolean holds(Rectangle2D bounds) {
    return outlines.isEmpty() && box.contains(bounds);
  }

  Clip within(Shape shape) {
    Rectangle2D bounds = shape.getBounds2D();
    List<Shape> all = new ArrayList<>(outlines);
    if (!fillsBox(shape, bounds)) {
      all.add(shape);
    }
    return new Clip(box.createIntersection(bounds), all);
  }

  /** Whether it is one upright rectangle, as nearly every clip is. */
  private static boolean fillsBox(Shape shape, Rectangle2D box) {
    int corners = 0;
    int points = 0;
    double[] last = null;
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      double[] at = new double[6];
      int kind = path.currentSegment(at);
      if (kind == PathIterator.SEG_CLOSE) {
        continue;
      }
      if (++points > 5 || !followsSide(kind, last, at, box)) {
        return false;
      }
      corners |= 1 << ((at[0] > box.getCenterX() ? 1 : 0) + (at[1] > box.getCenterY() ? 2 : 0));
      last = at;
    }
    return corners == 0b1111;
  }

  private static boolean followsSide(
      int kind, double @Nullable [] from, double[] to, Rectangle2D box) {
    boolean isCorner =
        Math.abs(to[0] - box.getCenterX()) > 0.499999 * box.getWidth()
            && Math.abs(to[1] - box.getCenterY()) > 0.499999 * box.getHeight();
    return isCorner
        && (from == null
            || (kind == PathIterator.SEG_LINETO && (from[0] == to[0] || from[1] == to[1])));
  }
}
