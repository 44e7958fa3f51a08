package org.wallray.internal.io.picture;

import java.util.Arrays;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.raster.Raster;

/** The colours of the values from {@code low} to {@code high}, and what they measure. */
public record ColourScale(ColourMap colours, double low, double high, String label) {
  public static final String LEVEL_LABEL = "level, 20 log |G| (dB)";
  public static final int NO_SIGNAL = 0x14001e;
  public static final int WALL = 0xe6e6e6;

  private static final double WIDEST_DECIBELS = 140;

  /** For levels in dB: round limits that hold all but the rarest values. */
  public static ColourScale fitting(Raster levels, String label) {
    double[] limits = levels.quantiles(0.02, 0.9995);
    return rounded(limits[0], limits[1], label);
  }

  /** For values in dB, with round limits about two others. */
  public static ColourScale rounded(double least, double most, String label) {
    double high = 5 * Math.ceil(most / 5);
    double low = Math.min(high - 10, Math.max(high - WIDEST_DECIBELS, 5 * Math.floor(least / 5)));
    return new ColourScale(ColourMap.LEVEL, low, high, label);
  }

  /** As 0xRRGGBB. */
  public int rgb(double value) {
    if (Double.isNaN(value)) {
      return WALL;
    }
    return value == Double.NEGATIVE_INFINITY
        ? NO_SIGNAL
        : colours.rgb((value - low) / (high - low));
  }

  /** An upright bar with its ticks and label on the right, in text of some size. */
  public void drawBar(Canvas canvas, int left, int top, int height, double size) {
    Frame bar = new Frame(canvas, left, top, (int) size, height, new Box(0, low, 1, high));
    for (int y = 0; y < height && top + y < canvas.height(); y++) {
      int at = (top + y) * canvas.width() + left;
      Arrays.fill(
          canvas.pixels(), at, at + bar.width(), 0xff000000 | colours.rgb(1 - (y + 0.5) / height));
    }
    canvas.stroke(bar.area(), Canvas.INK, size / 16);
    double right = left + bar.width();
    for (double tick : Frame.ticks(low, high, Math.min(10, height / (2 * size)))) {
      canvas.line(right, bar.y(tick), right + size / 3, bar.y(tick), Canvas.INK, size / 16);
      canvas.text(
          Frame.tickText(tick), right + size / 2, bar.y(tick), size, Canvas.Align.LEFT, Canvas.INK);
    }
    canvas.upright(label, right + 3.7 * size, top + height / 2.0, size);
  }
}
