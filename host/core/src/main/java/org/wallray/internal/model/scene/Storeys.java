package org.wallray.internal.model.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** A building's storeys from the bottom up, and its roof. A flat plan has none. */
public record Storeys(List<Storey> list, Floor roof) {
  public static final Storeys NONE = new Storeys(List.of(), Floor.NONE);

  /** A height above the floor of one storey. */
  public record Level(int storey, double height) {}

  public int count() {
    return list.size();
  }

  public Storey get(int index) {
    return list.get(index);
  }

  /** The floor of a storey; the one after the last is the roof. */
  public Floor floor(int index) {
    return index < count() ? get(index).floor() : roof;
  }

  /** Metres from the lowest floor up to a storey's. */
  public double elevation(int index) {
    return list.stream().limit(index).mapToDouble(Storey::height).sum();
  }

  /**
   * Where a height above the lowest floor lies. One right on a floor belongs to the storey above.
   */
  public Level levelAt(double z) {
    for (int i = 0; i < count() && z >= 0; i++) {
      // Sums of heights round, and a table's 6.6 m must not miss 3 times 2.2.
      if (z < elevation(i + 1) - 1e-9) {
        return new Level(i, Math.max(0, Math.rint((z - elevation(i)) * 1e9) / 1e9));
      }
    }
    throw new InputException(
        "z = "
            + Text.number(z)
            + " m is outside the building, which reaches from 0 to "
            + Text.number(elevation(count()))
            + " m");
  }

  /** Returns the level, or refuses one at or above its storey's ceiling. */
  public Level checked(Level level) {
    double ceiling = get(checked(level.storey)).height();
    if (level.height >= ceiling) {
      throw new InputException(
          "a height of "
              + Text.number(level.height)
              + " m is not below the ceiling of "
              + label(level.storey)
              + ", at "
              + Text.number(ceiling)
              + " m");
    }
    return level;
  }

  /** The storey with an index from 0, or else with a name. */
  public int indexOf(String nameOrIndex) {
    if (Quantities.isNumber(nameOrIndex)) {
      return checked(Quantities.whole(nameOrIndex, -Limits.STOREYS, Integer.MAX_VALUE));
    }
    for (int i = 0; i < count(); i++) {
      if (!get(i).name().isEmpty() && Names.key(get(i).name()).equals(Names.key(nameOrIndex))) {
        return i;
      }
    }
    throw new InputException(
        Names.unknown(
            "storey",
            nameOrIndex,
            IntStream.range(0, count())
                .mapToObj(i -> get(i).name().isEmpty() ? String.valueOf(i) : get(i).name())
                .toList()));
  }

  private int checked(int index) {
    if (index < 0 || index >= count()) {
      throw new InputException(
          "there is no storey "
              + index
              + (count() == 0
                  ? "; the scene has no storeys"
                  : "; they count from 0 to " + (count() - 1)));
    }
    return index;
  }

  /** Such as: storey 1 "Offices". */
  public String label(int index) {
    String name = get(index).name();
    return "storey " + index + (name.isEmpty() ? "" : " " + Text.quote(name));
  }

  public Storeys map(UnaryOperator<Storey> change) {
    return new Storeys(list.stream().map(change).toList(), roof);
  }

  Storeys withMaterials(UnaryOperator<Material> replacement) {
    return new Storeys(
        map(storey -> storey.withMaterials(replacement)).list, roof.withMaterials(replacement));
  }

  /** Of the floors and the roof. */
  Stream<Material> floorMaterials() {
    return IntStream.rangeClosed(0, count())
        .mapToObj(this::floor)
        .flatMap(floor -> floor.layers().stream())
        .map(Wall.Layer::material);
  }

  /** What was left out, though a building would have it. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < count(); i++) {
      if (floor(i).layers().isEmpty()) {
        warnings.add(label(i) + " has no \"floor\", so rays pass there freely");
      }
    }
    if (count() > 0 && roof.layers().isEmpty()) {
      warnings.add("there is no \"roof\", so the top storey is open to the sky");
    }
    return warnings;
  }
}
