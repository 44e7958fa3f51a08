package org.wallray;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.wallray.internal.model.value.Limits;

/**
 * A storey's floor, or a roof. It spans the convex hull of all walls, unless given an outline.
 * Immutable.
 */
public final class Floor implements Serializable {
  private static final long serialVersionUID = 1L;

  private final org.wallray.internal.model.scene.Floor value;

  Floor(org.wallray.internal.model.scene.Floor value) {
    this.value = value;
  }

  /** Of one material, so many metres thick. */
  public static Floor of(double thickness, Material material) {
    return new Floor(
        org.wallray.internal.model.scene.Floor.of(List.of(Wall.sheet(thickness, material))));
  }

  /** No floor at all: rays pass freely. */
  public static Floor none() {
    return new Floor(org.wallray.internal.model.scene.Floor.NONE);
  }

  /** With one more layer beneath. */
  public Floor layer(double thickness, Material material) {
    Limits.check("floor", "layers", value.layers().size() + 1, Limits.LAYERS);
    return new Floor(
        new org.wallray.internal.model.scene.Floor(
            appended(value.layers(), Wall.sheet(thickness, material)),
            value.outline(),
            value.openings()));
  }

  /** Solid only within this polygon. */
  public Floor outline(List<Point> polygon) {
    return new Floor(
        new org.wallray.internal.model.scene.Floor(
            value.layers(), Wall.atLeast(3, "outline", polygon), value.openings()));
  }

  /** With one more hole, such as a stairwell. */
  public Floor opening(List<Point> polygon) {
    return new Floor(
        new org.wallray.internal.model.scene.Floor(
            value.layers(),
            value.outline(),
            appended(value.openings(), Wall.atLeast(3, "opening", polygon))));
  }

  /** One for each layer, from the top down. */
  public List<Material> materials() {
    return value.layers().stream().map(layer -> new Material(layer.material())).toList();
  }

  org.wallray.internal.model.scene.Floor value() {
    return value;
  }

  private static <T> List<T> appended(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
