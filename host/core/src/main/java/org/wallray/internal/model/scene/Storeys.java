package org.wallray.internal.model.scene;

import java.io.Serializable;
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
public record Storeys(List<Storey> list, Floor roof) implements Serializable {
  public static final Storeys NONE = new Storeys(List.of(), Floor.NONE);

  /** A height above the floor of one storey. */
  public record VerticalPosition(int storey, double height) {}

  public int count() {
    return list.size();
  }

  /** How many maps a job makes: one for each storey, or one of a flat plan. */
  public int maps() {
    return Math.max(1, count());
  }

  /** Metres above a storey's floor. A flat plan has none, so there it is infinite. */
  public double ceiling(int index) {
    return index < count() ? get(index).height() : Double.POSITIVE_INFINITY;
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
  public VerticalPosition verticalAt(double z) {
    if (list.isEmpty()) {
      return new VerticalPosition(0, Transmitter.HEIGHT.check("z", z));
    }
    for (int i = 0; i < count() && z >= 0; i++) {
      // Sums of heights round, and a table's 6.6 m must not miss 3 times 2.2.
      if (z < elevation(i + 1) - 1e-9) {
        return new VerticalPosition(i, Math.max(0, Math.rint((z - elevation(i)) * 1e9) / 1e9));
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
  public VerticalPosition checked(VerticalPosition level) {
    double ceiling = ceiling(level.storey == 0 ? 0 : checked(level.storey));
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

  /** Its label between two texts, as part of a sentence; a flat plan needs no mention. */
  public String mention(String before, int index, String after) {
    return index < count() ? before + label(index) + after : "";
  }

  /** What the names of a storey's result files begin with; a flat plan's have no folder. */
  public String folder(int index) {
    return index < count() ? "storey-" + index + "/" : "";
  }

  public Storeys map(UnaryOperator<Storey> change) {
    return new Storeys(list.stream().map(change).toList(), roof);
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
