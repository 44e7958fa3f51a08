package org.wallray.internal.analysis.probe;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/**
 * All that reaches one point. In a building, {@code z} counts from the lowest floor.
 *
 * @param paths those that are listed, strongest first
 * @param tail random rays without corners, which have the power of all other paths between them
 */
public record Channel(Vec point, OptionalDouble z, List<RadioPath> paths, List<RadioPath> tail) {
  /** Without a tail. */
  public Channel(Vec point, OptionalDouble z, List<RadioPath> paths) {
    this(point, z, paths, List.of());
  }

  public String place() {
    return Text.point(point, z);
  }

  /** With the paths of further transmitters. */
  Channel plus(Channel other) {
    return new Channel(
        point,
        z,
        Stream.concat(paths.stream(), other.paths.stream())
            .sorted(Comparator.comparingDouble(path -> (float) -path.power()))
            .toList(),
        Stream.concat(tail.stream(), other.tail.stream()).toList());
  }

  /** The paths of one transmitter. */
  public Channel from(String transmitter) {
    Predicate<RadioPath> isOwn = path -> path.transmitter().equals(transmitter);
    return new Channel(
        point, z, paths.stream().filter(isOwn).toList(), tail.stream().filter(isOwn).toList());
  }

  /** The coherent sum of the listed paths. */
  public Complex field() {
    return paths.stream().map(RadioPath::gain).reduce(Complex.ZERO, Complex::plus);
  }

  /** The listed paths' share of the power; NaN where nothing arrives. */
  public double specularShare() {
    return paths.stream().mapToDouble(RadioPath::power).sum()
        / all().mapToDouble(RadioPath::power).sum();
  }

  /** The sum of all powers, in dB: the mean level round the point. */
  public double meanLevelDb() {
    return Decibels.ofPower(all().mapToDouble(RadioPath::power).sum());
  }

  public double meanDelaySeconds() {
    return weighted(RadioPath::delaySeconds, RadioPath::power);
  }

  /** Of these paths as they are: in a flat plan, those of a line source. */
  public double rmsDelaySpreadSeconds() {
    return spread(RadioPath::power);
  }

  /**
   * A point source's power falls faster than a line's by the length of the path, so its late echoes
   * count for less.
   */
  public double pointSourceDelaySpreadSeconds() {
    return z.isPresent()
        ? rmsDelaySpreadSeconds()
        : spread(path -> path.power() / Math.max(1e-12, path.delaySeconds()));
  }

  /** Both spreads, in words. */
  public String spreads() {
    return Text.delaySpreads(
        z.isPresent(), rmsDelaySpreadSeconds(), pointSourceDelaySpreadSeconds());
  }

  private double spread(ToDoubleFunction<RadioPath> weight) {
    double mean = weighted(RadioPath::delaySeconds, weight);
    return Math.sqrt(weighted(path -> Math.pow(path.delaySeconds() - mean, 2), weight));
  }

  private double weighted(ToDoubleFunction<RadioPath> value, ToDoubleFunction<RadioPath> weight) {
    return all().mapToDouble(path -> weight.applyAsDouble(path) * value.applyAsDouble(path)).sum()
        / all().mapToDouble(weight).sum();
  }

  private Stream<RadioPath> all() {
    return Stream.concat(paths.stream(), tail.stream());
  }
}
