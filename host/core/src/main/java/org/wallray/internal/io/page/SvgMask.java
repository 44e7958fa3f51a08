package org.wallray.internal.io.page;

import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.Limits;

/** Gathers the shapes of a clip or a mask into the outline of what they let through. */
final class SvgMask {
  /** Java2D joins shapes in a time that grows with the square of their points, or faster. */
  private static final int MOST_JOINED_POINTS = 10_000;

  /** A mask that lets less through hides a shape. */
  private static final double FAINTEST = 0.25;

  private final String file;
  private final boolean isByLightness;
  private @Nullable Shape outline;
  private long points;

  /** In most masks white shows and black hides. In a clip the colour does not matter. */
  SvgMask(String file, boolean isByLightness) {
    this.file = file;
    this.isByLightness = isByLightness;
  }

  void add(Shape shape, int ownPoints, int rgb, Page.Coat coat) {
    boolean shows = !isByLightness || Colours.lightness(rgb) * coat.opacity() >= FAINTEST;
    points += ownPoints;
    if (shows && outline == null && coat.clip().holds(shape.getBounds2D())) {
      outline = shape;
    } else if (shows || coat.opacity() > 1 - FAINTEST) {
      Limits.check(file, "points in a clip or mask of several shapes", points, MOST_JOINED_POINTS);
      Area part = new Area(shape);
      part.intersect(new Area(coat.clip().box()));
      coat.clip().outlines().forEach(clip -> part.intersect(new Area(clip)));
      Area whole = outline instanceof Area joined ? joined : new Area(outline());
      if (shows) {
        whole.add(part);
      } else {
        whole.subtract(part);
      }
      outline = whole;
    }
  }

  Shape outline() {
    return outline == null ? new Path2D.Float() : outline;
  }
}
