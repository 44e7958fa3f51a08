package org.wallray;

import java.util.List;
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

  /** 20 log10 of that share's magnitude. */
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

  /** Its corners, from the transmitter to the point. */
  public List<Point> points() {
    return Point.wrap(path.points());
  }

  /**
   * The walls that it meets, such as "T:brick#3 R:glass#7", or "direct". R reflects, T passes and D
   * diffracts; the number is an index in {@link Simulation#walls()}.
   */
  public String walls() {
    return path.walls();
  }
}
