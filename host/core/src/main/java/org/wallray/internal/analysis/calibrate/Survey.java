package org.wallray.internal.analysis.calibrate;

import java.util.List;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;

/** Measured powers. */
public record Survey(String file, List<Sample> samples, int leftOut) {
  /** The transmitter's index in the scene, the receiver's place and height, and the dBm. */
  public record Sample(int transmitter, Vec at, double height, double dbm) {}

  /** Links shorter than this are left out, since a position's error swamps the model's. */
  public static double nearestMetres(Scene scene) {
    return scene.options().get(Setting.MIN_DISTANCE).orElse(1.0);
  }

  /** Metres from a sample's transmitter, in three dimensions. */
  public static double range(Sample sample, Scene scene) {
    Transmitter transmitter = scene.transmitters().get(sample.transmitter);
    return Math.hypot(
        transmitter.position().distance(sample.at), transmitter.radio().height() - sample.height);
  }
}
