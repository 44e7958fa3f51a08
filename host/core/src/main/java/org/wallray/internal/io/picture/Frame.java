package org.wallray.internal.io.picture;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** A rectangle of a canvas that shows a box of data, with y upwards. */
public record Frame(Canvas canvas, int left, int top, int width, int height, Box data) {
  public double x(double value) {
    return left + (value - data.x0()) / data.width() * width;
  }

  public double y(double value) {
    return top + (data.y1() - value) / data.height() * height;
  }

  public Rectangle2D area() {
    return new Rectangle2D.Double(left, top, width, height);
  }

  /** A line through points of the data. */
  public Path2D path(List<Vec> points) {
    Path2D path = new Path2D.Double();
    boolean joined = false;
    for (Vec point : points) {
      boolean finite = Double.isFinite(point.x() + point.y());
      if (finite && joined) {
        path.lineTo(x(point.x()), y(point.y()));
      } else if (finite) {
        path.moveTo(x(point.x()), y(point.y()));
      }
      joined = finite;
    }
    return path;
  }

  /**
   * A short line with round ends between two points of the data. Each pixel is covered by its
   * distance from the line, which for thousands of them is far quicker than Java2D's strokes.
   */
  void dash(Vec from, Vec to, Color colour, double pen) {
    double x0 = x(from.x());
    double y0 = y(from.y());
    double dx = x(to.x()) - x0;
    double dy = y(to.y()) - y0;
    double perSquare = 1 / Math.max(Float.MIN_NORMAL, dx * dx + dy * dy);
    double reach = (pen + 1) / 2;
    int[] pixels = canvas.pixels();
    int firstColumn = (int) Math.max(left, Math.min(x0, x0 + dx) - reach + 0.5);
    int endColumn = (int) Math.min(left + width, Math.max(x0, x0 + dx) + reach + 0.5);
    int endRow = (int) Math.min(top + height, Math.max(y0, y0 + dy) + reach + 0.5);
    for (int row = (int) Math.max(top, Math.min(y0, y0 + dy) - reach + 0.5); row < endRow; row++) {
      for (int column = firstColumn; column < endColumn; column++) {
        double x = column + 0.5 - x0;
        double y = row + 0.5 - y0;
        double share = (x * dx + y * dy) * perSquare;
        share = share < 0 ? 0 : share > 1 ? 1 : share;
        x -= share * dx;
        y -= share * dy;
        int alpha = Math.min(256, (int) (256 * (reach - Math.sqrt(x * x + y * y))));
        if (alpha > 0) {
          int at = row * canvas.width() + column;
          pixels[at] = Canvas.over(Canvas.scaled(colour.getRGB(), alpha), pixels[at]);
        }
      }
    }
  }

  /** Round values within a range, at most about {@code most} of them. */
  public static List<Double> ticks(double from, double to, double most) {
    double step = Scene.roundStep((to - from) / Math.max(2, most));
    List<Double> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(from / step - 1e-6); i <= to / step + 1e-6; i++) {
      ticks.add(i * step);
    }
    return ticks;
  }

  /** A tick's value with a true minus sign. */
  public static String tickText(double value) {
    return Text.number(value, 12).replace('-', '−');
  }

  /** The border, with ticks at round values. */
  public void drawAxes(String xLabel, String yLabel, double size) {
    double widest = Math.max(tickText(Math.rint(data.x1())).length() + 2, 4) * 0.6 * size;
    drawAxes(
        xLabel,
        ticks(data.x0(), data.x1(), Math.min(10, width / widest)),
        Frame::tickText,
        yLabel,
        ticks(data.y0(), data.y1(), Math.min(10, height / (2 * size))),
        Frame::tickText,
        size);
  }

  public void drawAxes(
      String xLabel,
      List<Double> xTicks,
      DoubleFunction<String> xText,
      String yLabel,
      List<Double> yTicks,
      DoubleFunction<String> yText,
      double size) {
    double pen = size / 16;
    double bottom = top + height;
    canvas.stroke(area(), Canvas.INK, pen);
    for (double tick : xTicks) {
      canvas.line(x(tick), bottom, x(tick), bottom + size / 3, Canvas.INK, pen);
      canvas.text(xText.apply(tick), x(tick), bottom + size, size, Canvas.Align.CENTRE, Canvas.INK);
    }
    double widest = 0;
    for (double tick : yTicks) {
      canvas.line(left - size / 3, y(tick), left, y(tick), Canvas.INK, pen);
      canvas.text(
          yText.apply(tick), left - size / 2, y(tick), size, Canvas.Align.RIGHT, Canvas.INK);
      widest = Math.max(widest, Typeface.width(yText.apply(tick), size));
    }
    canvas.text(
        xLabel, left + width / 2.0, bottom + 2.4 * size, size, Canvas.Align.CENTRE, Canvas.INK);
    canvas.upright(yLabel, left - widest - 1.4 * size, top + height / 2.0, size);
  }
}
