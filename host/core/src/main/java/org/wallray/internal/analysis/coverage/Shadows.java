package org.wallray.internal.analysis.coverage;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.PixelLinks;
import org.wallray.internal.model.raster.Raster;

/**
 * Estimates the power where no ray arrives, as behind a metal screen, from the nearest pixel of the
 * same room that one reaches. It takes off the loss of a knife edge, as ITU-R P.526 approximates
 * it.
 */
final class Shadows {
  /** The true edge's distance is not known. This one is nearer than most. */
  private static final double EDGE_METRES = 1;

  /** That formula reads too high deep in a shadow, where a planner is safer with too little. */
  private static final double FURTHER_DB_A_METRE = 6;

  private Shadows() {}

  /** Changes a map in dBm. Rooms that no ray enters stay without signal. */
  static void fill(Raster map, Supplier<PixelLinks> walls, double wavelength) {
    float[] dbm = map.values();
    int[] dark = IntStream.range(0, dbm.length).filter(pixel -> isDark(dbm[pixel])).toArray();
    if (dark.length == 0) {
      return;
    }
    PixelLinks links = walls.get();
    int[] nearestLit = new int[dbm.length];
    Arrays.fill(nearestLit, -1);
    int[] queue = new int[dark.length];
    int count = 0;
    for (int pixel : dark) {
      for (int side = 0; side < 4 && nearestLit[pixel] < 0; side++) {
        int other = links.neighbour(pixel, side);
        if (other >= 0 && Float.isFinite(dbm[other])) {
          nearestLit[pixel] = other;
          queue[count++] = pixel;
        }
      }
    }
    int columns = map.grid().nx();
    double fresnelMetres = Math.sqrt(wavelength * EDGE_METRES / 2);
    for (int done = 0; done < count; done++) {
      int pixel = queue[done];
      int lit = nearestLit[pixel];
      int across = pixel % columns - lit % columns;
      int up = pixel / columns - lit / columns;
      double metres = new Vec(across, up).length() * map.grid().pixel();
      dbm[pixel] =
          (float) (dbm[lit] - knifeEdgeDb(metres / fresnelMetres) - FURTHER_DB_A_METRE * metres);
      for (int side = 0; side < 4; side++) {
        int other = links.neighbour(pixel, side);
        if (other >= 0 && nearestLit[other] < 0 && isDark(dbm[other])) {
          nearestLit[other] = lit;
          queue[count++] = other;
        }
      }
    }
  }

  private static boolean isDark(float dbm) {
    return dbm == Float.NEGATIVE_INFINITY;
  }

  private static double knifeEdgeDb(double nu) {
    return 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1);
  }
}
