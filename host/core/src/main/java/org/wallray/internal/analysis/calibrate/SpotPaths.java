package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.propagation.space.Space;

/**
 * The paths to some spots at one frequency, which tell how the power there changes with the
 * unknowns.
 */
final class SpotPaths {
  /** Of a logarithm, for the slopes. */
  static final double STEP = 0.01;

  /** Stands for the logarithm of no scattering at all. */
  private static final double LEAST_LOGARITHM = -1000;

  private final Space space;
  private final Unknowns unknowns;
  private final double[] recordedAt;
  private final List<Encounter> encounters = new ArrayList<>();
  private final double[] recordedShares;

  /** By build-up. */
  private final List<int[]> unknownsOf;

  private final List<List<Way>> ways = new ArrayList<>();

  /** {@code met} holds indices of encounters. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Way(Spot.Contribution arrival, int[] met) {}

  /**
   * One spot's power for some values of the unknowns.
   *
   * @param db against some level that is the same for all values
   * @param slopes in dB for each unknown
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record SpotPower(double db, double[] slopes) {}

  SpotPaths(Space space, List<Spot> spots, Unknowns unknowns, double[] recordedAt) {
    this.space = space;
    this.unknowns = unknowns;
    this.recordedAt = recordedAt;
    Map<Encounter, Integer> numbers = new LinkedHashMap<>();
    for (Spot spot : spots) {
      List<Way> own = new ArrayList<>();
      for (Spot.Contribution arrival : spot.arrivals()) {
        IntStream.Builder met = IntStream.builder();
        for (Spot.Ancestry trail = arrival.trail(); trail != null; trail = trail.before()) {
          met.add(numbers.computeIfAbsent(trail.last(), key -> numbers.size()));
        }
        own.add(new Way(arrival, met.build().toArray()));
      }
      ways.add(own);
    }
    encounters.addAll(numbers.keySet());
    unknownsOf =
        IntStream.range(0, space.building().buildUps().size()).mapToObj(this::unknownsOf).toList();
    recordedShares =
        encounters.stream()
            .mapToDouble(encounter -> logShare(encounter, UnaryOperator.identity()))
            .toArray();
  }

  /**
   * At each spot. {@code materials} are those of the values; {@code stepped} have one unknown each
   * a {@link #STEP} higher.
   */
  List<SpotPower> at(
      double[] values, UnaryOperator<Material> materials, List<UnaryOperator<Material>> stepped) {
    double[] changes = new double[encounters.size()];
    double[][] slopes = new double[encounters.size()][values.length];
    IntStream.range(0, changes.length)
        .parallel()
        .forEach(
            i -> {
              Encounter encounter = encounters.get(i);
              double share = logShare(encounter, materials);
              changes[i] = share - recordedShares[i];
              for (int index : unknownsOf.get(encounter.buildUp())) {
                slopes[i][index] = (logShare(encounter, stepped.get(index)) - share) / STEP;
              }
            });
    return ways.parallelStream().map(own -> level(own, values, changes, slopes)).toList();
  }

  private SpotPower level(
      List<Way> own, double[] values, double[] changes, double[][] encounterSlopes) {
    boolean cluttered = unknowns.isBuilding();
    double logScattering =
        cluttered
            ? Math.max(
                LEAST_LOGARITHM, values[unknowns.scattering()] - recordedAt[unknowns.scattering()])
            : 0;
    double scattering = Math.exp(logScattering);
    double absorption =
        cluttered ? Math.exp(values[unknowns.absorption()] - recordedAt[unknowns.absorption()]) : 1;
    double sum = 0;
    double[] slopes = new double[values.length];
    for (Way way : own) {
      Spot.Contribution arrival = way.arrival;
      double change =
          arrival.scatterings() * logScattering
              - (scattering - 1) * arrival.scattered()
              - (absorption - 1) * arrival.absorbed();
      for (int encounter : way.met) {
        change += changes[encounter];
      }
      double power = arrival.power() * Math.exp(change);
      sum += power;
      for (int encounter : way.met) {
        for (int i : unknownsOf.get(encounters.get(encounter).buildUp())) {
          slopes[i] += power * encounterSlopes[encounter][i];
        }
      }
      if (cluttered) {
        slopes[unknowns.scattering()] +=
            power * (arrival.scatterings() - scattering * arrival.scattered());
        slopes[unknowns.absorption()] -= power * absorption * arrival.absorbed();
      }
    }
    double perPower = sum > 0 ? Decibels.ofPower(Math.E) / sum : 0;
    Arrays.setAll(slopes, i -> slopes[i] * perPower);
    return new SpotPower(Decibels.ofPower(sum), slopes);
  }

  private int[] unknownsOf(int buildUp) {
    return IntStream.range(0, unknowns.count())
        .filter(
            index ->
                space.building().buildUps().get(buildUp).stream()
                    .anyMatch(layer -> unknowns.changes(index, layer.material())))
        .toArray();
  }

  private double logShare(Encounter encounter, UnaryOperator<Material> materials) {
    return encounter.logShare(
        space.building().buildUps().get(encounter.buildUp()).stream()
            .map(layer -> layer.withMaterial(materials))
            .toList(),
        space.frequency(),
        space.model());
  }
}
