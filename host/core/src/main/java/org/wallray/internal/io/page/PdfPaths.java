package org.wallray.internal.io.page;

import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;

/** Keeps the path that a PDF's operators are building, and the clips that earlier ones have set. */
abstract class PdfPaths extends PDFGraphicsStreamEngine {
  final Painter painter;

  /** From the file's coordinates to the page's. */
  final AffineTransform upright;

  /** By the last of the paths that PDFBox lists for a clip. */
  private final IdentityHashMap<Path2D, Clip> clips = new IdentityHashMap<>();

  final GeneralPath path = new GeneralPath();
  private @Nullable Integer clipRule;

  PdfPaths(PDPage page, AffineTransform upright, Painter painter) {
    super(page);
    this.upright = upright;
    this.painter = painter;
  }

  @Override
  public void moveTo(float x, float y) {
    painter.count();
    path.moveTo(x, y);
  }

  @Override
  public void lineTo(float x, float y) {
    painter.count();
    path.lineTo(x, y);
  }

  @Override
  public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
    painter.count();
    path.curveTo(x1, y1, x2, y2, x3, y3);
  }

  @Override
  public void appendRectangle(Point2D p0, Point2D p1, Point2D p2, Point2D p3) {
    moveTo((float) p0.getX(), (float) p0.getY());
    Stream.of(p1, p2, p3).forEach(corner -> lineTo((float) corner.getX(), (float) corner.getY()));
    path.closePath();
  }

  @Override
  public @Nullable Point2D getCurrentPoint() {
    return path.getCurrentPoint();
  }

  @Override
  public void closePath() {
    path.closePath();
  }

  @Override
  public void clip(int windingRule) {
    clipRule = windingRule;
  }

  @Override
  public void endPath() {
    if (clipRule != null && path.getCurrentPoint() != null) {
      path.setWindingRule(clipRule);
      getGraphicsState().intersectClippingPath(path);
    }
    clipRule = null;
    path.reset();
  }

  Clip currentClip() {
    List<Path2D> paths = getGraphicsState().getCurrentClippingPaths();
    int known = paths.size();
    while (known > 0 && !clips.containsKey(paths.get(known - 1))) {
      known--;
    }
    Clip clip = known == 0 ? Clip.NONE : clips.getOrDefault(paths.get(known - 1), Clip.NONE);
    for (Path2D added : paths.subList(known, paths.size())) {
      clip = painter.clip(clip, upright.createTransformedShape(added));
      clips.put(added, clip);
    }
    return clip;
  }
}
