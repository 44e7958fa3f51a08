package org.wallray.internal.analysis.calibrate;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.calibrate.Survey.Sample;

/**
 * Predicted powers against some samples, with the offset for each transmitter that fits them best.
 */
final class Misfit {
  /** A survey has only what was heard, so no sample can lie much below its weakest. */
  private static final double BELOW_WEAKEST_DB = 10;

  private final List<Sample> all;
  private final int[] chosen;
  private final double[] dbm;
  private final double[] offsets;
  private final double leastDbm;
  private final double squares;

  /** {@code dbm} is for {@code all} samples, of which the {@code chosen} ones are fitted. */
  Misfit(List<Sample> all, int[] chosen, double[] dbm, int transmitters) {
    this.all = all;
    this.chosen = chosen;
    this.dbm = dbm;
    double weakest = Double.POSITIVE_INFINITY;
    for (int index : chosen) {
      weakest = Math.min(weakest, all.get(index).dbm());
    }
    leastDbm = weakest - BELOW_WEAKEST_DB;
    offsets = means(index -> all.get(index).dbm() - dbm[index], transmitters);
    double sum = 0;
    for (int index : chosen) {
      sum += miss(index) * miss(index);
    }
    squares = sum;
  }

  /** The sum of the squared errors, in dB². */
  double squares() {
    return squares;
  }

  int unreached() {
    return (int) IntStream.of(chosen).filter(index -> !Double.isFinite(dbm[index])).count();
  }

  double offset(int transmitter) {
    return offsets[transmitter];
  }

  /** For a sample's index among all. */
  double predicted(int index) {
    double shifted = dbm[index] + offsets[all.get(index).transmitter()];
    return shifted > leastDbm ? shifted : leastDbm;
  }

  /**
   * Adds the samples' part to the normal equations of a Gauss-Newton step, in which the offsets
   * follow the unknowns.
   */
  void addTo(double[][] normal, double[] downhill, List<SpotPaths.SpotPower> levels) {
    double[][] means =
        IntStream.range(0, downhill.length)
            .mapToObj(i -> means(index -> levels.get(index).slopes()[i], offsets.length))
            .toArray(double[][]::new);
    double[] row = new double[downhill.length];
    for (int index : chosen) {
      if (predicted(index) > leastDbm) {
        for (int i = 0; i < row.length; i++) {
          row[i] = levels.get(index).slopes()[i] - means[i][all.get(index).transmitter()];
        }
        double miss = miss(index);
        for (int i = 0; i < row.length; i++) {
          downhill[i] -= row[i] * miss;
          for (int k = 0; k < row.length; k++) {
            normal[i][k] += row[i] * row[k];
          }
        }
      }
    }
  }

  private double miss(int index) {
    return predicted(index) - all.get(index).dbm();
  }

  /** Over the chosen samples that some path reaches. */
  private double[] means(IntToDoubleFunction value, int transmitters) {
    Means means = new Means(transmitters);
    for (int index : chosen) {
      if (Double.isFinite(dbm[index])) {
        means.add(all.get(index).transmitter(), value.applyAsDouble(index));
      }
    }
    return means.values();
  }
}
