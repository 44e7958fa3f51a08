package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** A polygon that a user has given. */
public record Perimeter(List<Vec> points) implements Serializable {
  public Perimeter {
    if (points.size() < 3) {
      throw new InputException("give at least 3 points");
    }
  }

  /** From "x,y x,y x,y", with spaces, semicolons or commas between the points. */
  public static Perimeter parse(String text) {
    String[] numbers = Quantities.trim(text).split("[\\s,;]+", -1);
    if (numbers.length % 2 != 0) {
      throw new InputException("expected points as x,y x,y x,y, found " + Text.quote(text));
    }
    return new Perimeter(
        IntStream.range(0, numbers.length / 2)
            .mapToObj(i -> Quantities.point(numbers[2 * i] + "," + numbers[2 * i + 1]))
            .toList());
  }

  /** By the even-odd rule. */
  public boolean contains(Vec point) {
    boolean inside = false;
    Vec before = points.get(points.size() - 1);
    for (Vec corner : points) {
      inside ^=
          (before.y() > point.y()) != (corner.y() > point.y())
              && (corner.minus(before).cross(point.minus(before)) > 0) == (corner.y() > before.y());
      before = corner;
    }
    return inside;
  }
}
