package org.wallray.internal.propagation.launch;

import org.wallray.internal.math.Vec;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * Turns a path in the plane into power received in three dimensions. Twin of path_gain in
 * beam_field.cl.
 *
 * @param rise the height between the two antennas, in metres
 * @param elevationGain both antennas' power gain towards each other, at {@link #ELEVATIONS} + 1
 *     even steps of the sine of the path's slope from 0 to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Uploaded as it is; never compared.
public record Reception(double rise, float[] elevationGain) {
  public static final int ELEVATIONS = 256;

  /**
   * Received over transmitted power. In free space |G|² = 1 / (8 π k l), so this is Friis' (λ / 4π
   * R)² with R² = l² + rise².
   */
  public double pathGain(Wavefront wave, Vec point, double wavenumber) {
    return pathGain(
        wave.fieldAt(point.x(), point.y(), wavenumber).norm(),
        wave.length() + wave.axis().along(point),
        wavenumber);
  }

  /** The same from |G|², where a path has come so many metres in the plane. */
  public double pathGain(double squaredField, double metres, double wavenumber) {
    double length = Math.max(metres, Wavefront.NEAREST_RADIANS / wavenumber);
    double rangeSquared = length * length + rise * rise;
    double place = ELEVATIONS * rise / Math.sqrt(rangeSquared);
    int below = Math.min((int) place, ELEVATIONS - 1);
    double antennas =
        elevationGain[below] + (place - below) * (elevationGain[below + 1] - elevationGain[below]);
    return squaredField * antennas * 2 * Math.PI / wavenumber * length / rangeSquared;
  }
}
