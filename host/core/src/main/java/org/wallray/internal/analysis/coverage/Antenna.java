package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.Reception;

/**
 * An antenna's gain, from two cuts through its pattern.
 *
 * @param horizontal dB below the peak, by degrees clockwise from the boresight
 * @param vertical dB below the peak, by degrees down from the boresight; 90 to 270 lie behind
 * @param hertz where its file says that it was measured
 */
public record Antenna(
    double peakDbi,
    DoubleUnaryOperator horizontal,
    DoubleUnaryOperator vertical,
    @Nullable Range hertz) {
  /** A half-wave dipole's gain over an isotropic antenna. */
  public static final double DIPOLE_DBI = 2.15;

  /** Between these bearings, the rear half of the vertical cut takes over from the front half. */
  private static final double FRONT_DEGREES = 60;

  private static final double REAR_DEGREES = 120;

  /** A pattern holds within this share of its frequency. */
  private static final double BANDWIDTH_SHARE = 0.15;

  /**
   * A part of a pattern that is a product, as rays in the plane need.
   *
   * @param around the field by radians anticlockwise from +x
   */
  record Lobe(DoubleUnaryOperator around, Reception reception) {}

  /** "isotropic" or "dipole"; none for any other name. */
  public static Optional<Antenna> builtIn(String name) {
    return switch (Names.key(name)) {
      case "isotropic" -> Optional.of(new Antenna(0, degrees -> 0, degrees -> 0, null));
      case "dipole" -> Optional.of(new Antenna(DIPOLE_DBI, degrees -> 0, Antenna::dipole, null));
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
    return Decibels.toPower(-horizontal.applyAsDouble(bearing))
        * ((1 - rearShare(bearing)) * slope(false, dip) + rearShare(bearing) * slope(true, dip));
  }

  /** Whether its pattern says little about a frequency. */
  public boolean isFarFrom(double frequency) {
    return hertz != null
        && (frequency < (1 - BANDWIDTH_SHARE) * hertz.lowest()
            || frequency > (1 + BANDWIDTH_SHARE) * hertz.highest());
  }

  /**
   * Their powers add up to the {@link #gain}, for a boresight at a compass bearing and a receiver
   * {@code drop} metres lower.
   */
  List<Lobe> lobes(double azimuthDegrees, double drop) {
    Reception front = towards(false, drop);
    Reception rear = towards(true, drop);
    boolean alike =
        IntStream.range(0, drop == 0 ? 1 : Reception.ELEVATIONS + 1)
            .allMatch(
                i ->
                    Math.abs(front.elevationGain()[i] - rear.elevationGain()[i])
                        <= 1e-3 * front.elevationGain()[i]);
    return alike
        ? List.of(new Lobe(around(azimuthDegrees, bearing -> 1), front))
        : List.of(
            new Lobe(around(azimuthDegrees, bearing -> 1 - rearShare(bearing)), front),
            new Lobe(around(azimuthDegrees, Antenna::rearShare), rear));
  }

  /**
   * What the vertical cut adds. Both cuts hold the loss where they cross, and it must count only
   * once.
   */
  private double slope(boolean rear, double dip) {
    double crossing = rear ? 180 : 0;
    double shared =
        Math.max(0, Math.min(horizontal.applyAsDouble(crossing), vertical.applyAsDouble(crossing)));
    return Decibels.toPower(shared - vertical.applyAsDouble(rear ? 180 - dip : dip));
  }

  private static double rearShare(double bearing) {
    double turn =
        Math.max(
            0,
            Math.min(
                1,
                (Math.abs(Math.IEEEremainder(bearing, 360)) - FRONT_DEGREES)
                    / (REAR_DEGREES - FRONT_DEGREES)));
    return turn * turn * (3 - 2 * turn);
  }

  /** Upright, half a wavelength long. */
  private static double dipole(double degrees) {
    double radians =
        Math.toRadians(Math.max(-89.99, Math.min(89.99, degrees > 90 ? 180 - degrees : degrees)));
    return -2 * Decibels.ofPower(Math.cos(Math.PI / 2 * Math.sin(radians)) / Math.cos(radians));
  }

  private DoubleUnaryOperator around(double azimuthDegrees, DoubleUnaryOperator share) {
    return radians -> {
      double bearing = 90 - Math.toDegrees(radians) - azimuthDegrees;
      return Decibels.toPower(-horizontal.applyAsDouble(bearing) / 2)
          * Math.sqrt(share.applyAsDouble(bearing));
    };
  }

  private Reception towards(boolean rear, double drop) {
    float[] gains = new float[Reception.ELEVATIONS + 1];
    for (int i = 0; i < gains.length; i++) {
      gains[i] =
          (float)
              slope(
                  rear,
                  Math.copySign(
                      Math.toDegrees(Math.asin((double) i / Reception.ELEVATIONS)), drop));
    }
    return new Reception(Math.abs(drop), gains);
  }
}
