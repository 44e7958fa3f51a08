package org.wallray.internal.io.picture;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** Curves on shared axes, with a key. It draws its own text, so it needs no system font. */
public final class LinePlot {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 520;
  private static final double SIZE = 20;
  private static final Color GRID = new Color(0xe4e4e4);

  /** Curves with no more points than this show them. */
  private static final int FEW_POINTS = 12;

  private record Curve(String name, List<Vec> points, Color colour) {}

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Curve> curves = new ArrayList<>();
  private boolean logX;
  private boolean logY;
  private boolean stems;
  private boolean wholeX;

  public LinePlot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  public LinePlot logarithmic(boolean x, boolean y) {
    logX = x;
    logY = y;
    return this;
  }

  /** Draws each point as a stalk from the bottom, and does not join them. */
  public LinePlot asStems() {
    stems = true;
    return this;
  }

  /** For counts: x has no ticks between whole numbers. */
  public LinePlot wholeX() {
    wholeX = true;
    return this;
  }

  /** A point that is not finite leaves a gap. */
  public LinePlot add(String name, List<Vec> points) {
    return add(name, points, ColourMap.distinct(curves.size()));
  }

  public LinePlot add(String name, List<Vec> points, Color colour) {
    curves.add(new Curve(Text.printable(name), points, colour));
    return this;
  }

  public Canvas draw() {
    Canvas canvas =
        new Canvas(WIDTH + (int) (7 * SIZE), (int) (HEIGHT + SIZE * (7.5 + 1.4 * keyRows())));
    Box data = limits();
    Frame frame = new Frame(canvas, (int) (5.5 * SIZE), (int) (2.6 * SIZE), WIDTH, HEIGHT, data);
    canvas.text(
        Canvas.shortened(Text.printable(title), SIZE, WIDTH),
        frame.left(),
        1.3 * SIZE,
        SIZE,
        Canvas.Align.LEFT,
        Canvas.INK);
    List<Double> xTicks =
        ticks(data.x0(), data.x1(), logX).stream()
            .filter(x -> !wholeX || Math.abs(x - Math.rint(x)) < 1e-9)
            .toList();
    List<Double> yTicks = ticks(data.y0(), data.y1(), logY);
    xTicks.forEach(
        x -> canvas.line(frame.x(x), frame.top(), frame.x(x), frame.top() + HEIGHT, GRID, 1));
    yTicks.forEach(
        y -> canvas.line(frame.left(), frame.y(y), frame.left() + WIDTH, frame.y(y), GRID, 1));
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      canvas.clipped(frame.area(), () -> drawCurve(frame, curve));
      int keyRow = i / keyColumns();
      double x = frame.left() + (double) (i % keyColumns()) * WIDTH / keyColumns();
      double y = frame.top() + HEIGHT + SIZE * (4.3 + 1.4 * keyRow);
      canvas.line(x, y, x + 1.5 * SIZE, y, curve.colour, 4);
      canvas.text(
          Canvas.shortened(curve.name, SIZE, WIDTH - 2 * SIZE),
          x + 2 * SIZE,
          y,
          SIZE,
          Canvas.Align.LEFT,
          Canvas.INK);
    }
    frame.drawAxes(
        xLabel, xTicks, x -> tickText(x, logX), yLabel, yTicks, y -> tickText(y, logY), SIZE);
    return canvas;
  }

  private void drawCurve(Frame frame, Curve curve) {
    List<Vec> points = curve.points.stream().map(this::placed).toList();
    if (!stems) {
      frame.canvas().stroke(frame.path(points), curve.colour, points.size() > 500 ? 1.3 : 2.4);
    }
    for (Vec point : points) {
      if ((stems || points.size() <= FEW_POINTS) && Double.isFinite(point.x() + point.y())) {
        if (stems) {
          frame
              .canvas()
              .stroke(
                  frame.path(List.of(point, new Vec(point.x(), frame.data().y0()))),
                  curve.colour,
                  1.6);
        }
        frame.canvas().marker(frame.x(point.x()), frame.y(point.y()), 4, curve.colour);
      }
    }
  }

  private int keyColumns() {
    double widest =
        curves.stream().mapToDouble(curve -> Typeface.width(curve.name, SIZE)).max().orElse(0);
    return (int) Math.max(1, Math.min(6, WIDTH / (widest + 3.5 * SIZE)));
  }

  private int keyRows() {
    return (curves.size() + keyColumns() - 1) / keyColumns();
  }

  private Vec placed(Vec point) {
    return new Vec(
        logX ? Math.log10(point.x()) : point.x(), logY ? Math.log10(point.y()) : point.y());
  }

  private Box limits() {
    List<Vec> all =
        curves.stream()
            .flatMap(curve -> curve.points.stream())
            .map(this::placed)
            .filter(p -> Double.isFinite(p.x() + p.y()))
            .toList();
    Box box = all.isEmpty() ? Box.at(Vec.ZERO) : Box.around(all);
    double padX = box.width() > 0 ? 0.02 * box.width() : 1;
    double padY = Math.max(logY ? 0.3 : 0, box.height() > 0 ? 0.06 * box.height() : 1);
    return new Box(box.x0() - padX, box.y0() - padY, box.x1() + padX, box.y1() + padY);
  }

  private static List<Double> ticks(double from, double to, boolean logarithmic) {
    if (!logarithmic) {
      return Frame.ticks(from, to, 10);
    }
    List<Double> ticks = new ArrayList<>();
    for (int decade = (int) Math.floor(from); decade <= to; decade++) {
      for (int leading : to - from > 3.5 ? List.of(1) : List.of(1, 2, 5)) {
        ticks.add(decade + Math.log10(leading));
      }
    }
    return ticks.stream().filter(tick -> tick >= from && tick <= to).toList();
  }

  private static String tickText(double value, boolean logarithmic) {
    return logarithmic ? Text.number(Math.pow(10, value), 3) : Frame.tickText(value);
  }
}
