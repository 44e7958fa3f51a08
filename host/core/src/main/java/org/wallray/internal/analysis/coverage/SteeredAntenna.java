package org.wallray.internal.analysis.coverage;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.AntennaArray;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.Reception;

/**
 * All that a transmitter radiates with: its element's pattern times its array's factor. The
 * elements share the power evenly, and do not couple. Every solver of power takes its gains from
 * here.
 */
public record SteeredAntenna(Antenna element, AntennaArray array, Steering steering) {
  /** In wavelengths. Up to this, a table of whole degrees has a beam's peak within 0.3 dB. */
  private static final double WIDEST_APERTURE = 16;

  /**
   * Between two of a flat plan's {@link #lobes}, the phase across the aperture changes by at most
   * this. Interpolating between them is then wrong by at most 5% of the peak's power.
   */
  private static final double STEP_RADIANS = 1.5;

  public static SteeredAntenna of(Antenna element, Transmitter.Radio radio) {
    return new SteeredAntenna(element, radio.elements(), radio.steering());
  }

  /** For each transmitter whose beam is too narrow for maps of power. */
  public static List<String> warnings(Scene scene) {
    return scene.transmitters().stream()
        .filter(one -> one.radio().elements().aperture() > WIDEST_APERTURE)
        .map(
            one ->
                "the array of "
                    + Text.quote(one.name())
                    + " is over "
                    + Text.number(WIDEST_APERTURE)
                    + " wavelengths long, so its beam is blurred in the dBm, and may read too low")
        .toList();
  }

  /** The element's peak gain, times the number of elements. */
  public double peakDbi() {
    return element.peakDbi() + Decibels.ofPower(array.elements());
  }

  /** As {@link Antenna#gain}. */
  public double gain(double bearing, double dip) {
    double radians = Math.toRadians(dip);
    return element.gain(bearing, dip)
        * rowFactor(Math.sin(Math.toRadians(bearing)) * Math.cos(radians))
        * columnFactor(-Math.sin(radians));
  }

  /**
   * As {@link Antenna#lobes}. A row's beam is a cone, and so no product of bearing and slope. It is
   * interpolated between even steps of the slope's cosine, with a lobe for each.
   */
  List<Antenna.Lobe> lobes(double azimuthDegrees, double drop) {
    List<Antenna.Lobe> own = element.lobes(azimuthDegrees, drop);
    if (array.elements() == 1) {
      return own;
    }
    double width = Math.min(WIDEST_APERTURE, array.columns() * array.spacing());
    int steps =
        drop == 0 || array.columns() == 1 ? 0 : (int) Math.ceil(2 * Math.PI * width / STEP_RADIANS);
    List<Antenna.Lobe> lobes = new ArrayList<>();
    for (int step = 0; step <= steps; step++) {
      double cosine = 1 - (double) step / Math.max(1, steps);
      for (Antenna.Lobe lobe : own) {
        lobes.add(
            new Antenna.Lobe(
                radians ->
                    lobe.around().applyAsDouble(radians)
                        * Math.sqrt(
                            rowFactor(cosine * Math.cos(radians + Math.toRadians(azimuthDegrees)))),
                near(cosine, steps, lobe.reception(), drop)));
      }
    }
    return lobes;
  }

  /** The share of an element's reception that falls to the step at some cosine. */
  private Reception near(double cosine, int steps, Reception whole, double drop) {
    float[] gains = new float[Reception.ELEVATIONS + 1];
    for (int i = 0; i < gains.length; i++) {
      double sine = (double) i / Reception.ELEVATIONS;
      double share = Math.max(0, 1 - steps * Math.abs(Math.sqrt(1 - sine * sine) - cosine));
      gains[i] =
          (float) (whole.elevationGain()[i] * share * columnFactor(-Math.copySign(sine, drop)));
    }
    return new Reception(whole.rise(), gains);
  }

  private double rowFactor(double right) {
    return factor(array.columns(), right - steering.right());
  }

  private double columnFactor(double up) {
    return factor(array.rows(), up - steering.up());
  }

  /** Of a line of elements, in power over its peak, at some direction cosine from its beam. */
  private double factor(int count, double offBeam) {
    double half = Math.PI * array.spacing() * offBeam;
    double ratio =
        Math.abs(Math.sin(half)) < 1e-9 ? 1 : Math.sin(count * half) / (count * Math.sin(half));
    return ratio * ratio;
  }
}
