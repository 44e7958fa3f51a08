package org.wallray.internal.analysis.probe;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;

/** All paths to one point, strongest first. */
public record Channel(Vec point, List<RadioPath> paths) {
  /** The coherent sum: the value that a map has at this point. */
  public Complex field() {
    return paths.stream().map(RadioPath::gain).reduce(Complex.ZERO, Complex::plus);
  }

  /** The sum of the paths' powers, in dB: the mean level round the point. */
  public double meanLevelDb() {
    return Decibels.ofPower(paths.stream().mapToDouble(path -> path.gain().norm()).sum());
  }

  public double meanDelaySeconds() {
    return weighted(RadioPath::delaySeconds);
  }

  public double rmsDelaySpreadSeconds() {
    double mean = meanDelaySeconds();
    return Math.sqrt(weighted(path -> Math.pow(path.delaySeconds() - mean, 2)));
  }

  private double weighted(ToDoubleFunction<RadioPath> value) {
    return paths.stream().mapToDouble(path -> path.gain().norm() * value.applyAsDouble(path)).sum()
        / paths.stream().mapToDouble(path -> path.gain().norm()).sum();
  }
}
