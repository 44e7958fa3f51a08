package org.wallray;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.probe.RadioPath;

/** One way from a transmitter to a point. Immutable. */
public final class SignalPath {
  private final RadioPath path;

  SignalPath(RadioPath path) {
    this.path = path;
  }

  /** The name of the transmitter that it leaves. */
  public String transmitter() {
    return path.transmitter();
  }

  /** The real part of its share of the field G. */
  public double real() {
    return path.gain().re();
  }

  /** The imaginary part of its share of the field G. */
  public double imaginary() {
    return path.gain().im();
  }

  /** 20 log10 of that share's magnitude; with storeys, of both polarisations. */
  public double levelDb() {
    return path.levelDb();
  }

  /** That share's phase, from -180 to 180. */
  public double phaseDegrees() {
    return Math.toDegrees(path.gain().arg());
  }

  /** Its time of flight. */
  public double delaySeconds() {
    return path.delaySeconds();
  }

  /** The direction in which it leaves, anticlockwise from +x. */
  public double departureDegrees() {
    return path.departureDegrees();
  }

  /** The direction from which it arrives, anticlockwise from +x. */
  public double arrivalDegrees() {
    return path.arrivalDegrees();
  }

  /** How far above the horizon it leaves; 0 in a flat plan. */
  public double departureElevationDegrees() {
    return path.depth() == null ? 0 : path.depth().departureRise();
  }

  /** How far above the horizon it comes from; 0 in a flat plan. */
  public double arrivalElevationDegrees() {
    return path.depth() == null ? 0 : path.depth().arrivalRise();
  }

  /** Its corners, from the transmitter to the point. With storeys they have a z. */
  public List<Point> points() {
    RadioPath.Depth depth = path.depth();
    return depth == null
        ? Point.wrap(path.points())
        : IntStream.range(0, path.points().size())
            .mapToObj(
                i -> new Point(path.points().get(i), OptionalDouble.of(depth.heights().get(i))))
            .toList();
  }

  /**
   * The walls that it meets, such as "T:brick#3 R:glass#7", or "direct". R reflects, T passes and D
   * diffracts; the number is an index in {@link Simulation#walls()}. With storeys, "#3@1" is wall 3
   * of storey 1, "#floor@1" its floor, and "#roof" the roof.
   */
  public String walls() {
    return path.walls();
  }
}
