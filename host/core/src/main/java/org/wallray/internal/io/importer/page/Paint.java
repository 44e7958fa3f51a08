package org.wallray.internal.io.importer.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.Stencil;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;

/** One item of a page with its place in the painting order. Its shapes are made when needed. */
final class Paint {
  /** The colour of a picture, which matches no other. */
  static final int MANY_COLOURS = -1;

  /** Of 255. Such colours look the same. */
  private static final int SAME_COLOUR = 12;

  private static final double OPAQUE = 0.9;

  final Page.Item item;
  final int order;

  /** In metres. */
  final Envelope box;

  private final PageShapes shapes;
  private final Map<Double, Stencil> stencils = new HashMap<>(0);
  private @Nullable Geometry area;
  private @Nullable List<Stroke> lines;

  Paint(Page.Item item, int order, PageShapes shapes) {
    this.item = item;
    this.order = order;
    this.shapes = shapes;
    box = shapes.box(item.bounds().createIntersection(item.coat().clip().box()));
  }

  int rgb() {
    return item instanceof Page.Mark mark ? mark.rgb() : MANY_COLOURS;
  }

  boolean looksLike(int rgb) {
    return rgb != MANY_COLOURS
        && rgb() != MANY_COLOURS
        && Colours.distance(rgb(), rgb) <= SAME_COLOUR;
  }

  boolean isLine() {
    return item instanceof Page.Mark mark && !mark.isFill();
  }

  /** Of a line; 0 for anything else. */
  double width() {
    return item instanceof Page.Mark mark ? shapes.width(mark) : 0;
  }

  boolean isOpaque() {
    return item.coat().opacity() >= OPAQUE
        && (item instanceof Page.Mark mark
            ? !shapes.isDashed(mark)
            : !((Page.Bitmap) item).image().getColorModel().hasAlpha());
  }

  /** Whether it is an area that is wider than some metres, and not just at a junction. */
  boolean isWiderThan(double metres) {
    return !isLine() && box.minExtent() > metres && isWiderThan(area(), metres);
  }

  static boolean isWiderThan(Geometry area, double metres) {
    return Outlines.polygons(area).stream()
        .anyMatch(
            part ->
                4 * part.getArea() / part.getLength() > metres && Areas.isWiderThan(part, metres));
  }

  Geometry area() {
    if (area == null) {
      area = shapes.area(item);
    }
    return area;
  }

  /** A line's centre, or an area's sides. */
  List<Stroke> lines() {
    if (lines == null) {
      lines = isLine() ? shapes.lines((Page.Mark) item) : Areas.sides(area());
    }
    return lines;
  }

  /** Its area, wider by some metres or narrower. */
  Stencil stencil(double margin) {
    return stencils.computeIfAbsent(
        margin, key -> new Stencil(margin == 0 ? area() : Overlays.grown(area(), margin)));
  }
}
