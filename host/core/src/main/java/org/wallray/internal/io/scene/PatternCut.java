package org.wallray.internal.io.scene;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.wallray.internal.model.value.InputException;

/** One cut through an antenna's pattern, as a file lists it. */
final class PatternCut {
  static final int MAX_POINTS = 36_000;

  /** Measured patterns may peak a little above their nominal gain. */
  private static final double OVERSHOOT_DB = 3;

  private final String name;
  private final TreeMap<Double, Double> points = new TreeMap<>();

  PatternCut(String name) {
    this.name = name;
  }

  void put(double degrees, double decibels) {
    points.put((degrees + 360) % 360, decibels);
  }

  DoubleSummaryStatistics values() {
    return points.values().stream().mapToDouble(value -> value).summaryStatistics();
  }

  /** Turns gains into dB below a peak. */
  void countFrom(double peak) {
    points.replaceAll((degrees, gain) -> peak - gain);
  }

  /** In dB below the peak, at any angle. A vertical cut that lacks its rear half is mirrored. */
  DoubleUnaryOperator attenuation(String file) {
    // Some makers write gains below the peak, and not attenuations.
    if (values().getMax() <= 0) {
      countFrom(0);
    }
    if (values().getMin() < -OVERSHOOT_DB) {
      throw new InputException(
          file, "the " + name + " pattern has both signs; it should hold dB below the peak");
    }
    if (name.equals("vertical") && points.subMap(90.0, false, 270.0, false).isEmpty()) {
      new TreeMap<>(points).forEach((degrees, decibels) -> put(180 - degrees, decibels));
    }
    Map.Entry<Double, Double> first = points.firstEntry();
    points.put(points.lastKey() - 360, points.lastEntry().getValue());
    points.put(first.getKey() + 360, first.getValue());
    return degrees -> {
      double angle = (degrees % 360 + 360) % 360;
      Map.Entry<Double, Double> below = Objects.requireNonNull(points.floorEntry(angle));
      Map.Entry<Double, Double> above = Objects.requireNonNull(points.higherEntry(angle));
      return below.getValue()
          + (above.getValue() - below.getValue())
              * (angle - below.getKey())
              / (above.getKey() - below.getKey());
    };
  }
}
