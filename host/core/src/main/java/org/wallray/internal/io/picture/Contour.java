package org.wallray.internal.io.picture;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;

/** The line along which a map has one value, by marching squares. */
public final class Contour {
  private Contour() {}

  /** Its straight pieces. It breaks off at walls. */
  public static List<List<Vec>> of(Raster map, double level) {
    Grid grid = map.grid();
    float[] values = map.values();
    List<List<Vec>> pieces = new ArrayList<>();
    int[] round = {0, 1, 1 + grid.nx(), grid.nx(), 0};
    for (int corner = 0; corner + 1 + grid.nx() < values.length; corner++) {
      boolean isBelow = values[corner] < level;
      if ((isBelow == (values[corner + 1] < level)
              && isBelow == (values[corner + grid.nx()] < level)
              && isBelow == (values[corner + 1 + grid.nx()] < level))
          || (corner + 1) % grid.nx() == 0) {
        continue;
      }
      Vec open = null;
      for (int side = 0; side < 4; side++) {
        int from = corner + round[side];
        int to = corner + round[side + 1];
        double a = values[from];
        double b = values[to];
        if ((a < level && b >= level) || (b < level && a >= level)) {
          double share = Double.isFinite(a - b) ? (a - level) / (a - b) : 0.5;
          Vec crossing = grid.centre(from).plus(grid.centre(to).minus(grid.centre(from)), share);
          if (open != null) {
            pieces.add(List.of(open, crossing));
          }
          open = open == null ? crossing : null;
        }
      }
    }
    return pieces;
  }
}
