package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.wallray.internal.math.Vec;

/** Follows the borders of the ink, to a fraction of a pixel, with the ink on their left. */
final class Contours {
  private static final int[] EAST = {1, 0, -1, 0};
  private static final int[] NORTH = {0, 1, 0, -1};

  private Contours() {}

  /** {@code visitor} hears each closed border. */
  static void forEach(Ink ink, Consumer<List<Vec>> visitor) {
    BitSet followed = new BitSet();
    Mask inked = ink.mask();
    inked.forEach(
        i -> {
          if ((i < ink.width || !inked.has(i - ink.width)) && !followed.get(i)) {
            visitor.accept(follow(ink, i % ink.width, i / ink.width, followed));
          }
        });
  }

  /**
   * Walks from pixel to pixel of ink, with the paper on its right. {@code followed} marks those
   * whose lower side is done.
   */
  private static List<Vec> follow(Ink ink, int firstX, int firstY, BitSet followed) {
    List<Vec> points = new ArrayList<>();
    int x = firstX;
    int y = firstY;
    int heading = 0;
    do {
      int right = (heading + 3) % 4;
      if (heading == 0) {
        followed.set(y * ink.width + x);
      }
      double share =
          (ink.at(x, y) - ink.level) / (ink.at(x, y) - ink.at(x + EAST[right], y + NORTH[right]));
      points.add(new Vec(x + 0.5 + share * EAST[right], y + 0.5 + share * NORTH[right]));
      if (ink.at(x + EAST[heading] + EAST[right], y + NORTH[heading] + NORTH[right]) > ink.level) {
        x += EAST[heading] + EAST[right];
        y += NORTH[heading] + NORTH[right];
        heading = right;
      } else if (ink.at(x + EAST[heading], y + NORTH[heading]) > ink.level) {
        x += EAST[heading];
        y += NORTH[heading];
      } else {
        heading = (heading + 1) % 4;
      }
    } while (x != firstX || y != firstY || heading != 0);
    return points;
  }
}
