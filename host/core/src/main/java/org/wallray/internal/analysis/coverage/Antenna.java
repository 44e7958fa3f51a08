package org.wallray.internal.analysis.coverage;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.Reception;

/**
 * An antenna's gain, as its peak less a horizontal and a vertical attenuation.
 *
 * @param horizontal dB down, by degrees clockwise from the boresight
 * @param vertical dB down, by degrees below the horizon
 */
public record Antenna(
    double peakDbi, DoubleUnaryOperator horizontal, DoubleUnaryOperator vertical) {
  /** A half-wave dipole's gain over an isotropic antenna. */
  public static final double DIPOLE_DBI = 2.15;

  /** "isotropic" or "dipole"; none for any other name. */
  public static Optional<Antenna> builtIn(String name) {
    return switch (Names.key(name)) {
      case "isotropic" -> Optional.of(new Antenna(0, degrees -> 0, degrees -> 0));
      case "dipole" -> Optional.of(new Antenna(DIPOLE_DBI, degrees -> 0, Antenna::dipole));
      default -> Optional.empty();
    };
  }

  /** A transmitter's, from whatever reads antennas by name. An error names the transmitter. */
  public static Antenna of(Transmitter transmitter, Scene scene, Function<String, Antenna> named) {
    return InputException.at(
        scene.source() + ": antenna of " + Text.quote(transmitter.name()),
        () -> named.apply(transmitter.radio().antenna()));
  }

  /** In power over the peak's, by degrees clockwise from the boresight and below the horizon. */
  public double gain(double bearing, double dip) {
    return Decibels.toPower(-horizontal.applyAsDouble(bearing) - vertical.applyAsDouble(dip));
  }

  /** Upright, half a wavelength long. */
  private static double dipole(double degrees) {
    double radians = Math.toRadians(Math.max(-89.99, Math.min(89.99, degrees)));
    return -2 * Decibels.ofPower(Math.cos(Math.PI / 2 * Math.sin(radians)) / Math.cos(radians));
  }

  /** The field pattern by radians anticlockwise from +x, for a boresight at a compass bearing. */
  DoubleUnaryOperator around(double azimuthDegrees) {
    return radians ->
        Decibels.toPower(
            -horizontal.applyAsDouble(90 - Math.toDegrees(radians) - azimuthDegrees) / 2);
  }

  /** Towards an isotropic receiver that is {@code drop} metres lower. */
  Reception towards(double drop) {
    float[] gains = new float[Reception.ELEVATIONS + 1];
    for (int i = 0; i < gains.length; i++) {
      gains[i] =
          (float)
              Decibels.toPower(
                  -vertical.applyAsDouble(
                      Math.copySign(
                          Math.toDegrees(Math.asin((double) i / Reception.ELEVATIONS)), drop)));
    }
    return new Reception(Math.abs(drop), gains);
  }
}
