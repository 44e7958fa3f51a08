package org.wallray.internal.io.picture;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Outlines.Outline;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** A floor plan with a title and axes in metres, on which maps, walls and rays are drawn. */
public final class PlanPicture {
  public static final Color TRANSMITTER = new Color(0xe4002b);

  private static final Color CONTOUR = new Color(0xd0001e);
  private static final int SIDE = 1000;
  private static final int MIN_BAR_EMS = 13;

  private final Canvas canvas;
  private final Frame frame;
  private final double size;

  /** With room for a colour bar. */
  public PlanPicture(Box region, String title) {
    this(region, title, SIDE, 7.5);
  }

  /**
   * An empty plan.
   *
   * @param side pixels along the region's longer side
   * @param keyEms the room to the right, in text heights
   */
  public PlanPicture(Box region, String title, int side, double keyEms) {
    size = Math.max(18, side / 48.0);
    double scale = side / Math.max(region.width(), region.height());
    int width = (int) Math.max(2, Math.round(region.width() * scale));
    int height = (int) Math.max(2, Math.round(region.height() * scale));
    double tickWidth = 0;
    for (double tick : Frame.ticks(region.y0(), region.y1(), 10)) {
      tickWidth = Math.max(tickWidth, Typeface.width(Frame.tickText(tick), size));
    }
    int left = (int) (tickWidth + 2.8 * size);
    int top = (int) (2.6 * size);
    canvas =
        new Canvas(
            (int) Math.max(24 * size, left + width + keyEms * size),
            (int) (top + Math.max(height + 3.6 * size, (MIN_BAR_EMS + 1) * size)));
    frame = new Frame(canvas, left, top, width, height, region);
    canvas.text(
        Canvas.shortened(Text.printable(title), size, canvas.width() - left - size),
        left,
        1.3 * size,
        size,
        Canvas.Align.LEFT,
        Canvas.INK);
  }

  private PlanPicture(Frame frame, double size) {
    canvas = frame.canvas();
    this.frame = frame;
    this.size = size;
  }

  /** With the same layout, on a see-through canvas. */
  PlanPicture clearCopy() {
    Canvas clear = Canvas.clear(canvas.width(), canvas.height());
    return new PlanPicture(
        new Frame(clear, frame.left(), frame.top(), frame.width(), frame.height(), frame.data()),
        size);
  }

  /** A whole map: values, walls, transmitters, axes and a colour bar. */
  public static PlanPicture map(
      Scene scene, Box region, Raster raster, ColourScale scale, String title) {
    return map(scene, region, raster, scale, title, Optional.empty());
  }

  /** The same, with the scene's picture. */
  public static PlanPicture map(
      Scene scene,
      Box region,
      Raster raster,
      ColourScale scale,
      String title,
      Optional<Underlay> picture) {
    return coloured(region, raster, scale, title)
        .underlay(picture, scene)
        .walls(scene)
        .transmitters(scene);
  }

  /** The values and their colour bar alone. */
  public static PlanPicture coloured(Box region, Raster raster, ColourScale scale, String title) {
    // A whole number of picture pixels for each cell, so that none is wider than its neighbours.
    int cells = Math.max(raster.grid().nx(), raster.grid().ny());
    int side = cells > 1.5 * SIDE ? SIDE : cells * Math.max(1, Math.round((float) SIDE / cells));
    return new PlanPicture(region, title, side, 7.5).values(raster, scale::rgb).bar(scale);
  }

  public Frame frame() {
    return frame;
  }

  public PlanPicture values(Raster raster, DoubleToIntFunction colour) {
    Grid grid = raster.grid();
    Box region = frame.data();
    int[] columns = new int[frame.width()];
    Arrays.setAll(
        columns,
        x ->
            Math.min(
                grid.nx() - 1,
                grid.column(region.x0() + (x + 0.5) / frame.width() * region.width())));
    int[] pixels = canvas.pixels();
    // A coarse map's cell covers many pixels, and its colour is worked out once for them all.
    int[] line = new int[columns.length];
    int lineRow = -1;
    for (int y = 0; y < frame.height(); y++) {
      int row =
          Math.min(
              grid.ny() - 1, grid.row(region.y1() - (y + 0.5) / frame.height() * region.height()));
      if (row != lineRow) {
        lineRow = row;
        for (int x = 0; x < line.length; x++) {
          boolean sameCell = x > 0 && columns[x] == columns[x - 1];
          line[x] = sameCell ? line[x - 1] : colour.applyAsInt(raster.at(row, columns[x]));
        }
      }
      int start = (frame.top() + y) * canvas.width() + frame.left();
      System.arraycopy(line, 0, pixels, start, line.length);
    }
    return this;
  }

  public PlanPicture underlay(Optional<Underlay> picture, Scene plan) {
    picture.ifPresent(shown -> shown.draw(frame, plan));
    return this;
  }

  public PlanPicture ink(PlanInk ink) {
    ink.layOver(this);
    return this;
  }

  public PlanPicture walls(Scene scene) {
    Color grey = new Color(ColourScale.WALL);
    return walls(scene, material -> grey);
  }

  public PlanPicture walls(Scene scene, Function<Material, Color> colour) {
    drawWalls(frame, Outlines.of(scene.walls(), Vec.ZERO), colour);
    return this;
  }

  /** Fills outlines that are in the frame's own coordinates. Even the thinnest stays visible. */
  public static void drawWalls(
      Frame frame, List<Outline> outlines, Function<Material, Color> colour) {
    Box data = frame.data();
    Envelope visible = new Envelope(data.x0(), data.x1(), data.y0(), data.y1());
    frame
        .canvas()
        .clipped(
            frame.area(),
            () -> {
              for (Outline outline : outlines) {
                Polygon polygon = outline.polygon();
                if (visible.intersects(polygon.getEnvelopeInternal())) {
                  Path2D shape = new Path2D.Double(Path2D.WIND_EVEN_ODD);
                  Outlines.rings(polygon)
                      .forEach(ring -> shape.append(frame.path(Outlines.points(ring)), false));
                  frame.canvas().fill(shape, colour.apply(outline.material()));
                  frame.canvas().stroke(shape, colour.apply(outline.material()), 1);
                }
              }
            });
  }

  public PlanPicture transmitters(Scene scene) {
    List<AccessPoint> all = AccessPoint.of(scene.transmitters());
    all.forEach(one -> mark(one.site().at(), TRANSMITTER, all.size() > 1 ? one.name() : ""));
    return this;
  }

  /** Each with its name and channels. */
  public PlanPicture accessPoints(Scene scene) {
    AccessPoint.of(scene.transmitters())
        .forEach(one -> mark(one.site().at(), TRANSMITTER, one.label()));
    return this;
  }

  /** The name stands above and to the right, unless the frame ends there. */
  public PlanPicture mark(Vec point, Color colour, String name) {
    if (frame.data().contains(point)) {
      double x = frame.x(point.x());
      double y = frame.y(point.y());
      String label = Canvas.shortened(Text.printable(name), size, 16 * size);
      boolean fitsRight =
          x + size / 2 + Typeface.width(label, 0.8 * size) < frame.left() + frame.width();
      canvas.marker(x, y, size / 4, colour);
      canvas.label(
          label,
          x + (fitsRight ? size : -size) / 2,
          y + (y - size < frame.top() ? size : -size) / 2,
          0.8 * size,
          fitsRight ? Canvas.Align.LEFT : Canvas.Align.RIGHT);
    }
    return this;
  }

  /** Draws the {@link Contour} of some level, and marks that on the colour bar. */
  public PlanPicture contour(List<List<Vec>> pieces, double level, ColourScale scale) {
    pieces.forEach(piece -> frame.dash(piece.get(0), piece.get(1), Color.WHITE, size / 6));
    pieces.forEach(piece -> frame.dash(piece.get(0), piece.get(1), CONTOUR, size / 12));
    if (level >= scale.low() && level <= scale.high()) {
      double y = frame.top() + barHeight() * (scale.high() - level) / (scale.high() - scale.low());
      canvas.line(barLeft(), y, barLeft() + size, y, Color.WHITE, size / 4);
      canvas.line(barLeft(), y, barLeft() + size, y, CONTOUR, size / 8);
    }
    return this;
  }

  public PlanPicture line(List<Vec> points, Color colour, double width) {
    canvas.clipped(frame.area(), () -> canvas.stroke(frame.path(points), colour, width));
    return this;
  }

  public PlanPicture lines(List<List<Vec>> lines, Color colour, double width) {
    canvas.clipped(
        frame.area(),
        () -> lines.forEach(points -> canvas.stroke(frame.path(points), colour, width)));
    return this;
  }

  public PlanPicture bar(ColourScale scale) {
    scale.drawBar(canvas, barLeft(), frame.top(), barHeight(), size);
    return this;
  }

  private int barLeft() {
    return (int) (frame.left() + frame.width() + 1.2 * size);
  }

  private int barHeight() {
    return (int) Math.max(frame.height(), MIN_BAR_EMS * size);
  }

  /** A key of named colours to the right. */
  public PlanPicture key(Map<String, Color> entries) {
    double left = frame.left() + frame.width() + size;
    double step =
        Math.min(1.5 * size, (canvas.height() - frame.top() - size) / Math.max(1, entries.size()));
    double y = frame.top();
    for (Map.Entry<String, Color> entry : entries.entrySet()) {
      canvas.fill(new Rectangle2D.Double(left, y, size, step / 1.5), entry.getValue());
      String name =
          Canvas.shortened(
              Text.printable(entry.getKey()), step / 1.6, canvas.width() - left - 1.6 * size);
      canvas.text(name, left + 1.4 * size, y + step / 3, step / 1.6, Canvas.Align.LEFT, Canvas.INK);
      y += step;
    }
    return this;
  }

  /** Adds the axes, and returns the picture. */
  public Canvas finish() {
    frame.drawAxes("x (m)", "y (m)", size);
    return canvas;
  }
}
