package org.wallray.internal.model.raster;

import org.wallray.internal.math.Complex;

/** A map that can be read row by row, from memory or from disk. */
public interface Field {
  Grid grid();

  /** Copies {@code count} (real, imaginary) pairs of a row to the start of {@code values}. */
  void read(int row, int firstColumn, int count, float[] values);

  default Complex at(int row, int column) {
    float[] pair = new float[2];
    read(row, column, 1, pair);
    return new Complex(pair[0], pair[1]);
  }

  /** The part of this map on a grid whose pixels are some of its own. */
  default Field window(Grid part) {
    Field whole = this;
    return new Field() {
      @Override
      public Grid grid() {
        return part;
      }

      @Override
      public void read(int row, int firstColumn, int count, float[] values) {
        whole.read(
            whole.grid().row(part.y(row)), whole.grid().column(part.x(firstColumn)), count, values);
      }
    };
  }
}
