package org.wallray.internal.analysis.coverage;

import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;

/** An isotropic receiver: its height in metres, the power it needs, and its noise. */
public record Receiver(double height, double thresholdDbm, double noiseDbm) {
  public static final double USUAL_HEIGHT = 1.5;

  /** What Wi-Fi planners ask for voice calls. */
  private static final double USUAL_THRESHOLD_DBM = -67;

  /** Thermal noise in 20 MHz, with a noise figure of 7 dB. */
  private static final double USUAL_NOISE_DBM = -94;

  public static Receiver of(Options options) {
    return new Receiver(
        options.get(Setting.RECEIVER_HEIGHT).orElse(USUAL_HEIGHT),
        options.get(Setting.THRESHOLD).orElse(USUAL_THRESHOLD_DBM),
        options.get(Setting.NOISE).orElse(USUAL_NOISE_DBM));
  }
}
