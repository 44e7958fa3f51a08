package org.wallray.internal.io.picture;

import java.util.List;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;

/** Colour scales that show all but the rarest values of some coverage maps. */
public final class CoverageScales {
  /** A threshold this near to the values is kept on the scale. */
  private static final double NEAR_DB = 10;

  /** What lies further below the threshold, or below an SINR of 0, is of no use to anyone. */
  private static final double USELESS_DB = 30;

  private CoverageScales() {}

  public static ColourScale power(List<Raster> dbm, double thresholdDbm) {
    double[] limits = Raster.quantiles(dbm, 0.01, 0.995);
    double least = Math.max(limits[0], Math.min(thresholdDbm, limits[1]) - USELESS_DB);
    return ColourScale.rounded(
        least - thresholdDbm < NEAR_DB ? Math.min(least, thresholdDbm - 1) : least,
        Math.max(limits[1], thresholdDbm + 1),
        "received power (dBm)");
  }

  public static ColourScale sinr(List<Raster> decibels) {
    double[] limits = Raster.quantiles(decibels, 0.01, 0.99);
    return ColourScale.rounded(Math.max(limits[0], -USELESS_DB), limits[1], "SINR (dB)");
  }

  /** From zero, for values that are never negative. */
  public static ColourScale upToLargest(List<Raster> values, String label) {
    double most = Math.max(1, Raster.quantiles(values, 1)[0]);
    double step = Scene.roundStep(most / 10);
    return new ColourScale(ColourMap.LEVEL, 0, step * Math.ceil(most / step), label);
  }
}
