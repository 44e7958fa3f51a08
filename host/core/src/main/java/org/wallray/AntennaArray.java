package org.wallray;

import static org.wallray.internal.model.scene.AntennaArray.SIDE;
import static org.wallray.internal.model.scene.AntennaArray.SPACING;

import org.jspecify.annotations.Nullable;

/**
 * Like antenna elements on an even grid, which faces along the boresight and is centred on the
 * antenna's position. Elements count row by row from the bottom left, as seen from behind.
 * Immutable.
 */
public final class AntennaArray {
  private final org.wallray.internal.model.scene.AntennaArray value;

  AntennaArray(org.wallray.internal.model.scene.AntennaArray value) {
    this.value = value;
  }

  /** One level row, across the boresight. The spacing is in wavelengths of the carrier. */
  public static AntennaArray linear(int count, double spacingWavelengths) {
    return planar(1, (int) SIDE.check("elements", count), spacingWavelengths);
  }

  /** Rows above each other, with the same spacing both ways. */
  public static AntennaArray planar(int rows, int columns, double spacingWavelengths) {
    return new AntennaArray(
        new org.wallray.internal.model.scene.AntennaArray(
            (int) SIDE.check("rows", rows),
            (int) SIDE.check("columns", columns),
            SPACING.check("spacing", spacingWavelengths)));
  }

  /** The elements in a column. */
  public int rows() {
    return value.rows();
  }

  /** The elements in a row. */
  public int columns() {
    return value.columns();
  }

  /** Between neighbours, in wavelengths of the carrier. */
  public double spacing() {
    return value.spacing();
  }

  /** Rows times columns. */
  public int elements() {
    return value.elements();
  }

  org.wallray.internal.model.scene.AntennaArray value() {
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AntennaArray array && value.equals(array.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
