package org.wallray.internal.engine.tiled;

import java.nio.FloatBuffer;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;

/**
 * Some rows of a map while beams are added to them.
 *
 * @param map in local coordinates
 * @param values as in a {@link Band}
 */
record BandSums(Grid map, int firstRow, int rows, ZoneRuns zones, FloatBuffer values) {
  /** Of a pixel of the map in the values. */
  int offset(int row, int column) {
    return 2 * ((row - firstRow) * map.nx() + column);
  }
}
