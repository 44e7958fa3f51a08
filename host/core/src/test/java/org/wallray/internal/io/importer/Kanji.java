package org.wallray.internal.io.importer;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wallray.internal.math.Vec;

/** The few kanji of a listing's labels, which the packaged font lacks. */
final class Kanji {
  /** Each stroke is pairs of digits, x and y on a grid of ten. */
  private static final Map<Character, String> STROKES =
      Map.of(
          '洋', "0918 0615 0023 4958 8978 3797 4585 3393 6760",
          '和', "4908 0646 2820 2602 2543 5157979151",
          '室', "5958 06089896 2676 462474 6583 2272 5450 0090",
          '帖', "02074742 2920 6964 6797 5054949050");

  private Kanji() {}

  /** The centre lines of text 0.35 m high, from its lower left corner; others are boxes. */
  static Shape strokes(String text, Vec at) {
    Path2D all = new Path2D.Double();
    for (int place = 0; place < text.length(); place++) {
      Vec corner = at.plus(new Vec(0.44 * place, 0));
      for (String stroke : STROKES.getOrDefault(text.charAt(place), "0009999000").split(" ", -1)) {
        List<Vec> points =
            Stream.iterate(0, i -> i < stroke.length(), i -> i + 2)
                .map(i -> new Vec(stroke.charAt(i) - '0', stroke.charAt(i + 1) - '0'))
                .map(point -> corner.plus(point, 0.038))
                .toList();
        all.append(Furnishing.path(points), false);
      }
    }
    return all;
  }
}
