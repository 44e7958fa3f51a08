package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;

/**
 * One level of a building.
 *
 * @param name may be empty
 * @param height in metres, from its floor to the next
 */
public record Storey(String name, double height, Floor floor, List<Part> parts, Clutter clutter)
    implements Serializable {
  public static final Range HEIGHT = new Range(0.1, 1000);

  /** A wall, window or door between two heights above the floor; {@code top} may be infinite. */
  public record Part(Wall wall, double bottom, double top) implements Serializable {
    /** From floor to ceiling. */
    public static Part whole(Wall wall) {
      return new Part(wall, 0, Double.POSITIVE_INFINITY);
    }

    public boolean isWhole() {
      return bottom == 0 && top == Double.POSITIVE_INFINITY;
    }

    /** Returns the part, or refuses its heights. */
    public Part checked() {
      if (!(bottom >= 0 && top > bottom)) {
        throw new InputException(
            "a wall's top must lie above its bottom, and that at or above the floor");
      }
      return this;
    }
  }

  /** Returns the name, or refuses one that would pass for another storey's index. */
  public static String checkName(String name, int index) {
    if (Quantities.isNumber(name) && Quantities.number(name) != index) {
      throw new InputException(
          "a number picks a storey by its place from 0, so it cannot be a name; write \"Level "
              + name
              + "\"");
    }
    return name;
  }

  public List<Wall> walls() {
    return parts.stream().map(Part::wall).toList();
  }

  public Storey withParts(List<Part> replacement) {
    return new Storey(name, height, floor, replacement, clutter);
  }

  public Storey withFloor(Floor replacement) {
    return new Storey(name, height, replacement, parts, clutter);
  }

  public Storey withClutter(Clutter replacement) {
    return new Storey(name, height, floor, parts, replacement);
  }

  Storey changing(UnaryOperator<Wall> walls, UnaryOperator<Floor> floors) {
    return withFloor(floors.apply(floor))
        .withParts(
            parts.stream()
                .map(part -> new Part(walls.apply(part.wall), part.bottom, part.top))
                .toList());
  }
}
