package org.wallray.internal.io.page;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Collects a page's items within the limits. */
final class Painter {
  private static final long MOST_POINTS = 2L * Limits.DRAWING_SEGMENTS;

  /** Far outside any sheet. Java2D takes very long over larger coordinates. */
  private static final double FARTHEST = 1e7;

  private final String place;
  private final List<Page.Item> items = new ArrayList<>();
  private final Map<String, Integer> skipped = new TreeMap<>();
  private long points;
  private long pixels;

  Painter(String place) {
    this.place = place;
  }

  /** For each point of a path, as it is made. */
  void count() {
    Limits.check(place, "points in paths", ++points, MOST_POINTS);
  }

  void paint(Shape path, double weight, int rgb, String layer, @Nullable Rectangle2D clip) {
    Rectangle2D box = path.getBounds2D();
    if (Math.abs(box.getCenterX()) + Math.abs(box.getCenterY()) + box.getWidth() + box.getHeight()
            < FARTHEST
        && !(weight > FARTHEST)) {
      add(
          new Page.Mark(
              new Path2D.Float(path),
              weight,
              rgb & 0xffffff,
              layer,
              clip == null || clip.contains(box) ? null : clip));
    } else {
      skip("paths far off the page");
    }
  }

  /** Returns every how many of a picture's pixels to keep. */
  int admit(int width, int height) {
    int step = Bitmaps.step(width, height, place);
    pixels += (long) width * height / step / step;
    Limits.check(place, "pixels in pictures", pixels, 2 * Bitmaps.KEPT_PIXELS);
    return step;
  }

  void place(BufferedImage image, AffineTransform placing) {
    if (Math.abs(placing.getDeterminant()) > 1e-12
        && Math.abs(placing.getDeterminant()) < FARTHEST) {
      add(new Page.Bitmap(image, placing));
    }
  }

  void skip(String what) {
    skipped.merge(what, 1, Integer::sum);
  }

  Page page(double width, double height, @Nullable Double unitMetres, Consumer<String> notes) {
    if (!(width > 0 && height > 0 && width + height < FARTHEST)) {
      throw new InputException(place, "the page has no usable size");
    }
    if (!skipped.isEmpty()) {
      notes.accept(
          "Skipped: "
              + skipped.entrySet().stream()
                  .map(entry -> entry.getValue() + " " + entry.getKey())
                  .collect(Collectors.joining(", ")));
    }
    return new Page(width, height, unitMetres, items);
  }

  private void add(Page.Item item) {
    items.add(item);
    Limits.check(place, "paths", items.size(), Limits.PAGE_PATHS);
  }
}
