package org.wallray.internal.analysis.calibrate;

import java.util.List;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;

/**
 * Measured powers.
 *
 * @param leftOut for being too near their transmitter
 */
public record Survey(String file, List<Sample> samples, int leftOut, int notHeard) {
  /** The transmitter's index in the scene, the receiver's site, and the dBm. */
  public record Sample(int transmitter, Site site, double dbm) {
    public Vec at() {
      return site.at();
    }
  }

  /** Links shorter than this are left out, since a position's error swamps the model's. */
  public static double nearestMetres(Scene scene) {
    return scene.options().get(Setting.MIN_DISTANCE).orElse(1.0);
  }

  /** Metres from a sample's transmitter, in three dimensions. */
  public static double range(Sample sample, Scene scene) {
    return sample
        .site
        .inSpace(scene.storeys())
        .minus(scene.transmitters().get(sample.transmitter).site().inSpace(scene.storeys()))
        .length();
  }
}
