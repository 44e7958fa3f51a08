package org.wallray.internal.io.page;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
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
  /** A pattern or a gradient counts as this grey, and does not hide what lies beneath it. */
  static final int PATTERN_GREY = 0xa0a0a0;

  static final double PATTERN_OPACITY = 0.75;

  private static final long MOST_POINTS = 2L * Limits.DRAWING_SEGMENTS;
  private static final int MOST_NESTED_CLIPS = 250;

  /** Far outside any sheet. Java2D takes very long over larger coordinates. */
  private static final double FARTHEST = 1e7;

  private final String place;
  private final List<Page.Item> items = new ArrayList<>();
  private final Map<String, Integer> skipped = new TreeMap<>();

  /** By outer clip and shape. Many files set the same clip anew for each path. */
  private final Map<List<Object>, Clip> clips = new HashMap<>();

  private long points;
  private long pixels;

  Painter(String place) {
    this.place = place;
  }

  /** For each point of a path, as it is made. */
  void count() {
    Limits.check(place, "points in paths", ++points, MOST_POINTS);
  }

  /** The same for a whole shape. Returns how many points it has. */
  int count(Shape shape) {
    int own = 0;
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      count();
      own++;
    }
    return own;
  }

  Clip clip(Clip outer, Shape shape) {
    Limits.check(place, "nested clips", outer.outlines().size(), MOST_NESTED_CLIPS);
    Shape usable = isNear(shape.getBounds2D()) ? shape : shape.getBounds2D();
    List<Object> key = new ArrayList<>(List.of(outer));
    float[] points = new float[6];
    for (PathIterator path = usable.getPathIterator(null); !path.isDone(); path.next()) {
      key.add(
          List.of(
              path.getWindingRule(),
              path.currentSegment(points),
              FloatBuffer.wrap(points.clone())));
    }
    return clips.computeIfAbsent(key, any -> outer.within(usable));
  }

  /** A pen in the page's units, from one that is {@code scale} times smaller. */
  static BasicStroke pen(
      double width, int cap, int join, float @Nullable [] dashes, double phase, double scale) {
    float weight = (float) Math.min(FARTHEST, Math.abs(width * scale));
    // With an odd number of lengths, each is a dash and a gap in turn.
    float[] lengths = new float[dashes == null ? 0 : dashes.length * (1 + dashes.length % 2)];
    boolean hasGaps = false;
    for (int i = 0; dashes != null && i < lengths.length; i++) {
      lengths[i] = (float) Math.abs(dashes[i % dashes.length] * scale);
      hasGaps |= i % 2 == 1 && lengths[i] > (cap == BasicStroke.CAP_BUTT ? 0 : weight);
    }
    return new BasicStroke(
        weight, cap, join, 4, hasGaps ? lengths : null, (float) Math.max(0, phase * scale));
  }

  /** {@code pen} is null for a fill. */
  void paint(Shape path, @Nullable BasicStroke pen, int rgb, Page.Coat coat) {
    Rectangle2D box = path.getBounds2D();
    if (!isNear(box)) {
      skip("paths far off the page");
    } else if (coat.opacity() < 0.01) {
      skip("transparent paths");
    } else {
      add(new Page.Mark(new Path2D.Float(path), pen, rgb & 0xffffff, coat));
    }
  }

  /** Returns every how many of a picture's pixels to keep. */
  int admit(int width, int height) {
    int step = Bitmaps.step(width, height, place);
    pixels += (long) width * height / step / step;
    Limits.check(place, "pixels in pictures", pixels, 2 * Bitmaps.KEPT_PIXELS);
    return step;
  }

  void place(Page.Bitmap picture) {
    AffineTransform placing = picture.placing();
    if (Math.abs(placing.getDeterminant()) > 1e-12 && isNear(picture.bounds())) {
      add(picture);
    } else {
      skip("pictures of no usable size");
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

  private static boolean isNear(Rectangle2D box) {
    return Math.abs(box.getCenterX())
            + Math.abs(box.getCenterY())
            + box.getWidth()
            + box.getHeight()
        < FARTHEST;
  }

  private void add(Page.Item item) {
    if (item.coat().clip().box().intersects(item.bounds())) {
      items.add(item);
      Limits.check(place, "paths", items.size(), Limits.PAGE_PATHS);
    } else {
      skip("shapes outside the page or their clip");
    }
  }
}
