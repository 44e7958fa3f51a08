package org.wallray;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.wallray.internal.model.scene.Clutter;

/** One level of a building. Each setter returns a changed copy. Lengths are in metres. */
public final class Storey implements Serializable {
  private static final long serialVersionUID = 1L;

  private final org.wallray.internal.model.scene.Storey value;

  Storey(org.wallray.internal.model.scene.Storey value) {
    this.value = value;
  }

  /** An empty one, so high from its floor to the next. */
  public static Storey of(double height, Floor floor) {
    return new Storey(
        new org.wallray.internal.model.scene.Storey(
            "",
            org.wallray.internal.model.scene.Storey.HEIGHT.check("height", height),
            floor.value(),
            List.of(),
            Clutter.NONE));
  }

  /** Its name, which may be empty. */
  public String name() {
    return value.name();
  }

  /** Names it. */
  public Storey name(String name) {
    return new Storey(
        new org.wallray.internal.model.scene.Storey(
            Objects.requireNonNull(name),
            value.height(),
            value.floor(),
            value.parts(),
            value.clutter()));
  }

  /** From its floor to the next. */
  public double height() {
    return value.height();
  }

  /** What it stands on. */
  public Floor floor() {
    return new Floor(value.floor());
  }

  /** Its walls, windows and doors, in order. */
  public List<Wall> walls() {
    return value.parts().stream().map(Wall::new).toList();
  }

  /** These, in place of its own; see {@link Wall#between}. */
  public Storey walls(List<Wall> walls) {
    return new Storey(value.withParts(walls.stream().map(Wall::part).toList()));
  }

  /** Furnishes it by a preset: "none", "sparse", "office", "home" or "dense". */
  public Storey clutter(String preset) {
    return new Storey(value.withClutter(Clutter.named(preset)));
  }

  /** Furnishes it with the shares of a ray's power that each metre scatters and absorbs. */
  public Storey clutter(double scattering, double absorption) {
    return new Storey(
        value.withClutter(
            new Clutter(
                Clutter.PER_METRE.check("scattering", scattering),
                Clutter.PER_METRE.check("absorption", absorption))));
  }

  /** The share of a ray's power that each metre of its clutter scatters. */
  public double scattering() {
    return value.clutter().scattering();
  }

  /** The share that each metre absorbs. */
  public double absorption() {
    return value.clutter().absorption();
  }

  org.wallray.internal.model.scene.Storey value() {
    return value;
  }
}
