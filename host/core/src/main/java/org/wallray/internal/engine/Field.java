package org.wallray.internal.engine;

import org.wallray.internal.math.Complex;
import org.wallray.internal.scene.Grid;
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
}
