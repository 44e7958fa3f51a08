package org.wallray;

import org.wallray.internal.analysis.link.LinkResponse;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * The impulse and frequency response from one transmitter to one point, between each pair of their
 * elements. Immutable.
 *
 * <p>H(f) = Σ a exp(-j 2π f τ) over the paths, with f the absolute frequency, so that an inverse
 * FFT gives a causal response. This is the conjugate of the convention of fields and of {@link
 * SignalPath}. |H|² is received over transmitted power, with both elements' gains: in free space
 * between isotropic ones, a = λ / 4πr. The transmitter's power, amplitude, phase and steering are
 * not in it.
 *
 * <p>Arrays of complex numbers are row-major, with each real part followed by its imaginary part.
 */
public final class Link {
  /** As for a scene. A lower one is an offset, or in another unit. */
  private static final double LOWEST_HERTZ = 1e6;

  private final LinkResponse value;

  Link(LinkResponse value) {
    this.value = value;
  }

  /**
   * How many arrive, with the rays of the diffuse tail; none inside a wall, or from outside the
   * {@link Simulation#band}.
   */
  public int paths() {
    return value.paths();
  }

  /**
   * By path: whether it is a ray of the diffuse tail. Those stand for all paths that are not
   * listed, and their phases follow from the {@link Simulation#seed}.
   */
  public boolean[] diffuse() {
    return value.diffuse();
  }

  /** The share of the response's power that is not {@link #diffuse}; NaN where it has none. */
  public double specularShare() {
    return value.specularShare();
  }

  /** Of the {@link Simulation#receiverArray}; else 1. */
  public int receiveElements() {
    return value.receiveElements();
  }

  /** Of the {@link Transmitter#array()}; else 1. */
  public int transmitElements() {
    return value.transmitElements();
  }

  /** The transmitter's frequency, at which the paths were traced. */
  public double carrierHertz() {
    return value.carrier();
  }

  /** Each path's τ between the arrays' centres, with its time inside walls; earliest first. */
  public double[] delaysSeconds() {
    return value.delays();
  }

  /**
   * Each path's a, as paths x receive elements x transmit elements. The phase of the delay is not
   * in it: a baseband tap is a exp(-j 2π τ {@link #carrierHertz}).
   */
  public double[] gains() {
    return value.gains();
  }

  /**
   * H at some absolute frequencies, as frequencies x receive elements x transmit elements. See
   * {@link #validBandwidthHertz}.
   */
  public double[] frequencyResponse(double[] hertz) {
    for (double each : hertz) {
      if (!(each >= LOWEST_HERTZ && Double.isFinite(each))) {
        throw new InputException(
            "frequencies",
            "expected absolute frequencies in hertz, not offsets from the carrier; found "
                + Text.number(each));
      }
    }
    return value.frequencyResponse(hertz);
  }

  /**
   * One complex weight for each transmit element, with a power of 1 in all. H times these is the
   * response of the beam that {@link Transmitter#steer} sets, and that coverage maps.
   */
  public double[] steeringWeights() {
    return value.steeringWeights();
  }

  /**
   * The band about the carrier over which fixed paths hold: at its edges, their RMS error is
   * estimated at 10% of the RMS response. Infinite where nothing arrives.
   */
  public double validBandwidthHertz() {
    return value.validBandwidth();
  }
}
