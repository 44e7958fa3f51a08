package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.Scene;

/** Makes one list of paths of those that the traces from a link's two ends have found. */
final class BothWays {
  /** Paths over the same walls are one if their lengths and their angles differ by less. */
  private static final double SAME_WAVELENGTHS = 0.25;

  private static final double SAME_DEGREES = 2;

  private BothWays() {}

  /**
   * Each path counts half for each trace that has found it. The result is the same, turned round,
   * if the two lists change places.
   */
  static List<RadioPath> mean(List<RadioPath> there, List<RadioPath> back, double wavelength) {
    Map<String, List<List<RadioPath>>> byWalls = new LinkedHashMap<>();
    Stream.concat(there.stream(), back.stream().map(BothWays::reversed))
        .sorted(Comparator.comparingDouble(path -> -path.power()))
        .forEachOrdered(
            path -> {
              List<List<RadioPath>> groups =
                  byWalls.computeIfAbsent(path.walls(), walls -> new ArrayList<>());
              groups.stream()
                  .filter(group -> areOne(group.get(0), path, wavelength))
                  .findFirst()
                  .ifPresentOrElse(
                      group -> group.add(path), () -> groups.add(new ArrayList<>(List.of(path))));
            });
    return byWalls.values().stream().flatMap(List::stream).map(BothWays::halfSum).toList();
  }

  private static boolean areOne(RadioPath one, RadioPath other, double wavelength) {
    return Math.abs(one.delaySeconds() - other.delaySeconds()) * Scene.SPEED_OF_LIGHT
            < SAME_WAVELENGTHS * wavelength
        && Math.abs(Math.IEEEremainder(one.departureDegrees() - other.departureDegrees(), 360))
            < SAME_DEGREES
        && Math.abs(Math.IEEEremainder(one.arrivalDegrees() - other.arrivalDegrees(), 360))
            < SAME_DEGREES;
  }

  /** On the course of the first, which is the strongest. */
  private static RadioPath halfSum(List<RadioPath> alike) {
    RadioPath first = alike.get(0);
    return new RadioPath(
        first.transmitter(),
        alike.stream().map(RadioPath::gain).reduce(Complex.ZERO, Complex::plus).times(0.5),
        first.delaySeconds(),
        first.metres(),
        first.departureDegrees(),
        first.arrivalDegrees(),
        first.points(),
        first.events(),
        null);
  }

  private static RadioPath reversed(RadioPath path) {
    return new RadioPath(
        path.transmitter(),
        path.gain(),
        path.delaySeconds(),
        path.metres(),
        path.arrivalDegrees(),
        path.departureDegrees(),
        reversed(path.points()),
        reversed(path.events()),
        null);
  }

  private static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return List.copyOf(copy);
  }
}
