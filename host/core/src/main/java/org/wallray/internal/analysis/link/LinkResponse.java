package org.wallray.internal.analysis.link;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.probe.Channel;
import org.wallray.internal.analysis.probe.RadioPath;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.value.Limits;

/**
 * The responses from one transmitter to one point, in the convention of {@link #CONVENTION}. Arrays
 * of complex numbers hold real and imaginary parts in turn.
 */
public final class LinkResponse {
  public static final String CONVENTION =
      "H(f) = sum of a exp(-j 2 pi f delay) over the paths, at absolute frequencies f; |H|^2 is received over transmitted power between two elements, with both their gains";

  /** The RMS error at the edges of the {@link #validBandwidth}, over the RMS response. */
  public static final double EDGE_ERROR = 0.1;

  /**
   * One path.
   *
   * @param gain between the arrays' centres
   * @param drift see {@link Dispersion#drift}
   */
  private record Tap(IncidentWave wave, Complex gain, double drift, boolean isDiffuse) {}

  private final double carrier;
  private final LinkEnd source;
  private final LinkEnd receiver;
  private final Steering steering;
  private final List<Tap> taps;

  LinkResponse(
      Dispersion dispersion,
      LinkEnd source,
      Steering steering,
      LinkEnd receiver,
      Channel arrivals,
      Function<RadioPath, IncidentWave> waves) {
    carrier = dispersion.hertz();
    this.source = source;
    this.steering = steering;
    this.receiver = receiver;
    taps =
        Stream.concat(
                arrivals.paths().stream()
                    .map(path -> tap(waves.apply(path), dispersion.drift(path), false)),
                arrivals.tail().stream()
                    .map(path -> tap(waves.apply(path), dispersion.drift(path), true)))
            .sorted(Comparator.comparingDouble(tap -> tap.wave.seconds()))
            .toList();
  }

  /** Takes out the phase of the delay, and turns exp(-iωt) into exp(+jωt). */
  private Tap tap(IncidentWave wave, double drift, boolean isDiffuse) {
    Complex field =
        wave.takenBy(receiver).times(Complex.polar(1, -2 * Math.PI * carrier * wave.seconds()));
    return new Tap(wave, new Complex(field.re(), -field.im()), drift, isDiffuse);
  }

  public double carrier() {
    return carrier;
  }

  public int paths() {
    return taps.size();
  }

  public int receiveElements() {
    return receiver.array().elements();
  }

  public int transmitElements() {
    return source.array().elements();
  }

  /** Rising. */
  public double[] delays() {
    return taps.stream().mapToDouble(tap -> tap.wave.seconds()).toArray();
  }

  /** By path: whether it is a ray of the diffuse tail. */
  public boolean[] diffuse() {
    boolean[] diffuse = new boolean[taps.size()];
    for (int i = 0; i < diffuse.length; i++) {
      diffuse[i] = taps.get(i).isDiffuse;
    }
    return diffuse;
  }

  /** The listed paths' share of the power that the receiver takes; NaN where it takes none. */
  public double specularShare() {
    return sum(tap -> tap.isDiffuse ? 0 : tap.gain.norm()) / power();
  }

  /** By path, receiving element and transmitting element. */
  public double[] gains() {
    double[] gains = room("paths", paths());
    for (int i = 0; i < taps.size(); i++) {
      double[] matrix = matrix(taps.get(i));
      System.arraycopy(matrix, 0, gains, i * matrix.length, matrix.length);
    }
    return gains;
  }

  /** By frequency, receiving element and transmitting element. */
  public double[] frequencyResponse(double[] hertz) {
    double[] sums = room("frequencies", hertz.length);
    for (Tap tap : taps) {
      double[] matrix = matrix(tap);
      for (int i = 0; i < hertz.length; i++) {
        Complex turn = Complex.polar(1, -2 * Math.PI * hertz[i] * tap.wave.seconds());
        for (int pair = 0, at = i * matrix.length; pair < matrix.length; pair += 2, at += 2) {
          sums[at] += matrix[pair] * turn.re() - matrix[pair + 1] * turn.im();
          sums[at + 1] += matrix[pair] * turn.im() + matrix[pair + 1] * turn.re();
        }
      }
    }
    return sums;
  }

  /** By transmitting element: what steers the beam, with a power of 1 in all. */
  public double[] steeringWeights() {
    double share = 1 / Math.sqrt(transmitElements());
    return DoubleStream.of(source.array().leads(steering.right(), steering.up()))
        .flatMap(lead -> DoubleStream.of(share * Math.cos(lead), -share * Math.sin(lead)))
        .toArray();
  }

  /** The path gain of the steered beam to an isotropic receiver that takes both polarisations. */
  double beamGain() {
    double[] beam = source.array().leads(steering.right(), steering.up());
    return sum(
        tap -> {
          double[] leads = source.leads(tap.wave.leaves());
          Complex factor =
              IntStream.range(0, beam.length)
                  .mapToObj(i -> Complex.polar(1, leads[i] - beam[i]))
                  .reduce(Complex.ZERO, Complex::plus);
          return tap.wave.power() * factor.norm() / beam.length;
        });
  }

  /** In hertz, about the carrier; infinite where nothing arrives. */
  public double validBandwidth() {
    double squares =
        sum(tap -> tap.gain.norm() * (tap.drift * tap.drift + squaredSquint(tap.wave)));
    return squares > 0 ? 2 * EDGE_ERROR * Math.sqrt(power() / squares) : Double.POSITIVE_INFINITY;
  }

  /** The share of the paths' power that the receiver's polarisation loses. */
  double polarizationLoss() {
    double offered = sum(tap -> tap.wave.offeredTo(receiver));
    return offered > 0 ? 1 - power() / offered : 0;
  }

  /** Whether the first path is shorter than 2 D² / λ for either array. */
  boolean isInNearField() {
    double wavelengths = Math.max(source.array().diagonal(), receiver.array().diagonal());
    return !taps.isEmpty() && taps.get(0).wave.seconds() * carrier < 2 * wavelengths * wavelengths;
  }

  private double power() {
    return sum(tap -> tap.gain.norm());
  }

  private double sum(ToDoubleFunction<Tap> term) {
    return taps.stream().mapToDouble(term).sum();
  }

  /** The elements' phases are the carrier's, where true ones grow with the frequency. */
  private double squaredSquint(IncidentWave wave) {
    return (meanSquare(source.leads(wave.leaves())) + meanSquare(receiver.leads(wave.comesFrom())))
        / (carrier * carrier);
  }

  private static double meanSquare(double[] values) {
    return DoubleStream.of(values).map(value -> value * value).average().orElseThrow();
  }

  private double[] matrix(Tap tap) {
    List<Complex> sent =
        DoubleStream.of(source.leads(tap.wave.leaves()))
            .mapToObj(lead -> Complex.polar(1, lead))
            .toList();
    double[] matrix = new double[2 * receiveElements() * transmitElements()];
    int at = 0;
    for (double lead : receiver.leads(tap.wave.comesFrom())) {
      Complex received = tap.gain.times(Complex.polar(1, lead));
      for (Complex phase : sent) {
        Complex gain = received.times(phase);
        matrix[at++] = gain.re();
        matrix[at++] = gain.im();
      }
    }
    return matrix;
  }

  private double[] room(String what, int count) {
    long values = (long) count * receiveElements() * transmitElements();
    Limits.check(
        count + " " + what + " x " + receiveElements() + " x " + transmitElements() + " elements",
        "values in one link's response",
        values,
        Limits.RESPONSE_VALUES);
    return new double[2 * (int) values];
  }
}
