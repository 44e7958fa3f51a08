package org.wallray.internal.analysis.place;

import java.util.Arrays;
import org.wallray.internal.model.raster.Raster;

/** Keeps, at each pixel of a storey, the power of the second strongest access point. */
final class SecondStrongest {
  private final float[] first;
  private final float[] second;
  private final int[] firstDevice;

  SecondStrongest(int pixels) {
    first = new float[pixels];
    Arrays.fill(first, Float.NEGATIVE_INFINITY);
    second = first.clone();
    firstDevice = new int[pixels];
  }

  /** The map of one radio of the access point with some number. */
  void add(int device, float[] dbm) {
    for (int pixel = 0; pixel < dbm.length; pixel++) {
      if (device != firstDevice[pixel]) {
        second[pixel] = Math.max(second[pixel], Math.min(first[pixel], dbm[pixel]));
      }
      if (dbm[pixel] > first[pixel]) {
        first[pixel] = dbm[pixel];
        firstDevice[pixel] = device;
      }
    }
  }

  /** With the walls of another map. */
  Raster like(Raster map) {
    return Raster.of(
        map.grid(), pixel -> Float.isNaN(map.values()[pixel]) ? Double.NaN : second[pixel]);
  }
}
