package org.wallray;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wallray.internal.analysis.probe.Channel;
import org.wallray.internal.math.Decibels;

/**
 * All paths to one point. Fields are scaled as in a {@link FieldMap}. With storeys, |G|² is the
 * path gain to an isotropic receiver of the scene's polarisation. Immutable.
 */
public final class Multipath {
  private final Channel channel;

  Multipath(Channel channel) {
    this.channel = channel;
  }

  /** Where the paths end. */
  public Point point() {
    return new Point(channel.point(), channel.z());
  }

  /** Strongest first; none inside a wall. */
  public List<SignalPath> paths() {
    return channel.paths().stream().map(SignalPath::new).toList();
  }

  /**
   * The numbers of all {@link #paths} at once, seven for each: the real and imaginary parts, the
   * delay, the directions of departure and arrival, and the elevations of both.
   */
  public double[] pathNumbers() {
    return paths().stream()
        .flatMapToDouble(
            path ->
                DoubleStream.of(
                    path.real(),
                    path.imaginary(),
                    path.delaySeconds(),
                    path.departureDegrees(),
                    path.arrivalDegrees(),
                    path.departureElevationDegrees(),
                    path.arrivalElevationDegrees()))
        .toArray();
  }

  /** What arrives from the transmitter with this name. Only those on one channel add coherently. */
  public Multipath from(String transmitter) {
    return new Multipath(channel.from(transmitter));
  }

  /** The real part of the paths' sum G. */
  public double real() {
    return channel.field().re();
  }

  /** The imaginary part of the paths' sum G. */
  public double imaginary() {
    return channel.field().im();
  }

  /** 20 log10 |G|. */
  public double levelDb() {
    return Decibels.ofPower(channel.field().norm());
  }

  /**
   * The sum of the powers of the paths and of their diffuse tail: the mean level round the point.
   */
  public double meanLevelDb() {
    return channel.meanLevelDb();
  }

  /** The share of that power which the listed {@link #paths} have; NaN where nothing arrives. */
  public double specularShare() {
    return channel.specularShare();
  }

  /** Weighted by power, with the diffuse tail; NaN without paths. */
  public double meanDelaySeconds() {
    return channel.meanDelaySeconds();
  }

  /**
   * Weighted by power; NaN without paths. In a flat plan it is a line source's, which is too long
   * for an antenna.
   */
  public double rmsDelaySpreadSeconds() {
    return channel.rmsDelaySpreadSeconds();
  }

  /**
   * The same with the paths weighted as a point source's. A flat plan's still lack the echoes of
   * floor and ceiling.
   */
  public double pointSourceDelaySpreadSeconds() {
    return channel.pointSourceDelaySpreadSeconds();
  }
}
