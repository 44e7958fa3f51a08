package org.wallray.validation.bench;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.Frame;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.value.Text;

/**
 * Bars of each device's speed-up over Java: the solve on the left, the whole command on the right.
 */
final class SpeedUpPlot {
  /** Of the letters, in pixels: enough for print at 300 dots an inch. */
  private static final int SIZE = 34;

  private static final int NAMES_WIDTH = 12 * SIZE;
  private static final int PANEL_WIDTH = 21 * SIZE;
  private static final int TOP = 5 * SIZE / 2;
  private static final double BAR = 1.1 * SIZE;
  private static final double LINE = 1.1 * SIZE;

  private final List<SpeedUps.Rivals> pairs;
  private final List<String> jobs;
  private final List<String> platforms;
  private final double jobHeight;
  private final int height;
  private final Box decades;
  private final Canvas canvas;

  private SpeedUpPlot(List<SpeedUps.Rivals> pairs, int footLines) {
    this.pairs = pairs;
    jobs = pairs.stream().map(SpeedUps.Rivals::job).distinct().toList();
    platforms = pairs.stream().map(SpeedUps.Rivals::platform).distinct().toList();
    jobHeight = BAR * (platforms.size() + 0.6);
    height = (int) (jobs.size() * jobHeight);
    DoubleSummaryStatistics range =
        pairs.stream()
            .flatMapToDouble(pair -> DoubleStream.of(1, 2, pair.solve(), pair.whole()))
            .filter(Double::isFinite)
            .map(Math::log10)
            .summaryStatistics();
    double span = range.getMax() - range.getMin();
    // There is room for a figure beyond the longest bar.
    decades = new Box(range.getMin() - 0.04 * span, 0, range.getMax() + 0.2 * span, 1);
    canvas =
        new Canvas(
            NAMES_WIDTH + 2 * (PANEL_WIDTH + SIZE),
            (int) (TOP + height + 4.2 * SIZE + LINE * (platforms.size() + footLines)));
  }

  /** The legend names each device, and some lines follow it. */
  static Canvas draw(List<SpeedUps.Rivals> pairs, List<String> foot) {
    SpeedUpPlot plot = new SpeedUpPlot(pairs, foot.size());
    plot.drawPanel(0, "The solve", SpeedUps.Rivals::solve);
    plot.drawPanel(1, "The whole command", SpeedUps.Rivals::whole);
    plot.drawNames(foot);
    return plot.canvas;
  }

  private void drawPanel(int index, String title, ToDoubleFunction<SpeedUps.Rivals> speedUp) {
    int left = NAMES_WIDTH + index * (PANEL_WIDTH + SIZE);
    Frame frame = new Frame(canvas, left, TOP, PANEL_WIDTH, height, decades);
    write(title, left, TOP - SIZE, SIZE);
    for (SpeedUps.Rivals pair : pairs) {
      int platform = platforms.indexOf(pair.platform());
      double y = middleOf(pair.job()) + BAR * (platform - (platforms.size() - 1) / 2.0);
      double times = speedUp.applyAsDouble(pair);
      double end = frame.x(Double.isNaN(times) ? 0 : Math.log10(times));
      double from = Math.min(end, frame.x(0));
      double to = Math.max(end, frame.x(0));
      canvas.fill(
          new Rectangle2D.Double(from, y - 0.45 * BAR, to - from, 0.9 * BAR), colour(platform));
      write(
          Double.isNaN(times) ? "no command" : Text.number(times, times < 100 ? 2 : 3) + "×",
          to + 0.3 * SIZE,
          y,
          0.85 * SIZE);
    }
    canvas.line(frame.x(0), TOP, frame.x(0), TOP + height, Canvas.INK, SIZE / 16.0);
    frame.drawAxes(
        "speed-up over Java on all threads",
        ticks(),
        x -> Text.number(Math.pow(10, x), 2),
        "",
        List.of(),
        y -> "",
        SIZE);
  }

  /** At 1, 2 and 5 times each power of ten, or over a wide range at the powers alone. */
  private List<Double> ticks() {
    List<Integer> leads = decades.width() > 3 ? List.of(1) : List.of(1, 2, 5);
    return DoubleStream.iterate(Math.floor(decades.x0()), x -> x <= decades.x1(), x -> x + 1)
        .boxed()
        .flatMap(decade -> leads.stream().map(lead -> decade + Math.log10(lead)))
        .filter(x -> x >= decades.x0() && x <= decades.x1())
        .toList();
  }

  private void drawNames(List<String> foot) {
    for (String job : jobs) {
      canvas.text(
          job, NAMES_WIDTH - 0.5 * SIZE, middleOf(job), SIZE, Canvas.Align.RIGHT, Canvas.INK);
    }
    double y = TOP + height + 4.2 * SIZE;
    for (int i = 0; i < platforms.size(); i++, y += LINE) {
      String platform = platforms.get(i);
      canvas.fill(new Rectangle2D.Double(SIZE, y - 0.4 * SIZE, 0.8 * SIZE, 0.8 * SIZE), colour(i));
      write(platform, 2.2 * SIZE, y, 0.75 * SIZE);
    }
    for (int i = 0; i < foot.size(); i++) {
      write(foot.get(i), SIZE, y + i * LINE, 0.75 * SIZE);
    }
  }

  private double middleOf(String job) {
    return TOP + jobHeight * (jobs.indexOf(job) + 0.5);
  }

  private static Color colour(int platform) {
    return ColourMap.distinct(platform);
  }

  private void write(String text, double x, double y, double size) {
    canvas.text(
        Canvas.shortened(text, size, canvas.width() - x),
        x,
        y,
        size,
        Canvas.Align.LEFT,
        Canvas.INK);
  }
}
