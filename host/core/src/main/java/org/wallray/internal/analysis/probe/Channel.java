package org.wallray.internal.analysis.probe;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/**
 * All paths to one point, strongest first. In a building, {@code z} counts from the lowest floor.
 */
public record Channel(Vec point, OptionalDouble z, List<RadioPath> paths) {
  public String place() {
    return Text.point(point, z);
  }

  /** The coherent sum: the value that a map has at this point. */
  public Complex field() {
    return paths.stream().map(RadioPath::gain).reduce(Complex.ZERO, Complex::plus);
  }

  /** The sum of the paths' powers, in dB: the mean level round the point. */
  public double meanLevelDb() {
    return Decibels.ofPower(paths.stream().mapToDouble(RadioPath::power).sum());
  }

  public double meanDelaySeconds() {
    return weighted(RadioPath::delaySeconds);
  }

  public double rmsDelaySpreadSeconds() {
    double mean = meanDelaySeconds();
    return Math.sqrt(weighted(path -> Math.pow(path.delaySeconds() - mean, 2)));
  }

  private double weighted(ToDoubleFunction<RadioPath> value) {
    return paths.stream().mapToDouble(path -> path.power() * value.applyAsDouble(path)).sum()
        / paths.stream().mapToDouble(RadioPath::power).sum();
  }
}
