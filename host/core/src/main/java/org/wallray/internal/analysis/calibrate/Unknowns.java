package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.value.Text;

/**
 * What a fit may change, as an array of natural logarithms: each material's loss tangent; in a
 * building also its permittivity, and the factors on the clutter's scattering and absorption.
 */
final class Unknowns {
  /**
   * Building materials lie between these loss tangents; beyond the upper one a wall is a mirror.
   */
  private static final double LEAST_LOSS_TANGENT = 0.001;

  private static final double MOST_LOSS_TANGENT = 1;

  /** Light boards lie near the first. Reinforced, damp or tiled walls reflect like the second. */
  private static final double LEAST_PERMITTIVITY = 1.5;

  private static final double MOST_PERMITTIVITY = 20;

  private static final List<Double> OTHER_TANGENTS = List.of(0.01, MOST_LOSS_TANGENT);
  private static final int OTHER_PERMITTIVITIES = 6;

  private static final double LEAST_CLUTTER_FACTOR = 0.02;

  /** Frequencies within this factor are of one band. */
  private static final double ONE_BAND = 1.1;

  /** Where no storey has any, the fit starts from this. */
  private static final Clutter USUAL_CLUTTER = Clutter.named("office");

  private final Scene scene;
  private final List<Material> lossy;
  private final Map<String, Integer> indices = new HashMap<>();
  private final double[] exponents;
  private final boolean unfurnished;
  private final boolean isBuilding;

  Unknowns(Scene scene) {
    this.scene = scene;
    isBuilding = PowerMethod.of(scene).hasThreeDimensions();
    // Metal stays metal, and air stays air.
    lossy =
        scene.materials().stream()
            .filter(
                material ->
                    tangent(material) < 100 * MOST_LOSS_TANGENT
                        && material.permittivity(scene.frequency()).re() > 1)
            .toList();
    lossy.forEach(material -> indices.put(material.name(), indices.size()));
    exponents = lossy.stream().mapToDouble(this::exponent).toArray();
    unfurnished =
        scene.storeys().list().stream().allMatch(storey -> storey.clutter().extinction() == 0);
  }

  int count() {
    return isBuilding() ? 2 * lossy.size() + 2 : lossy.size();
  }

  boolean isBuilding() {
    return isBuilding;
  }

  int scattering() {
    return 2 * lossy.size();
  }

  int absorption() {
    return scattering() + 1;
  }

  /** Whether a material, known by its name, depends on one of the unknowns. */
  boolean changes(int index, Material material) {
    return index < scattering()
        && index % lossy.size() == indices.getOrDefault(material.name(), -1);
  }

  /** The scene's own values. Some may be out of bounds, or the logarithm of 0. */
  double[] given() {
    return IntStream.range(0, count())
        .mapToDouble(
            i ->
                i < lossy.size()
                    ? Math.log(tangent(lossy.get(i)))
                    : i < scattering()
                        ? Math.log(permittivity(i - lossy.size()))
                        : unfurnished ? Double.NEGATIVE_INFINITY : 0)
        .toArray();
  }

  /** What a fit is drawn to where the survey says little: the scene's own values, within bounds. */
  double[] expected() {
    double[] given = given();
    return IntStream.range(0, count()).mapToDouble(i -> bounded(i, given[i])).toArray();
  }

  /** The same with some clutter, since paths without any cannot show what it would do. */
  double[] start() {
    double[] given = given();
    return IntStream.range(0, count())
        .mapToDouble(i -> bounded(i, i < scattering() ? given[i] : 0))
        .toArray();
  }

  /**
   * The {@link #start} with one material changed: its loss tangent, or else its permittivity with
   * the loss of a metre kept. A wall's reflection rises and falls with both, so small steps alone
   * would not leave the nearest hollow.
   */
  List<double[]> otherStarts(int material) {
    List<double[]> starts = new ArrayList<>();
    for (double tangent : OTHER_TANGENTS) {
      double[] values = start();
      values[material] = Math.log(tangent);
      starts.add(values);
    }
    for (int step = 0; isBuilding() && step < OTHER_PERMITTIVITIES; step++) {
      double[] values = start();
      double moved =
          Math.log(LEAST_PERMITTIVITY)
              + (step + 0.5)
                  / OTHER_PERMITTIVITIES
                  * Math.log(MOST_PERMITTIVITY / LEAST_PERMITTIVITY);
      values[material] =
          bounded(material, values[material] - (moved - values[lossy.size() + material]) / 2);
      values[lossy.size() + material] = moved;
      starts.add(values);
    }
    return starts;
  }

  int materialCount() {
    return lossy.size();
  }

  double bounded(int index, double value) {
    if (index < lossy.size()) {
      return Math.max(Math.log(LEAST_LOSS_TANGENT), Math.min(Math.log(MOST_LOSS_TANGENT), value));
    }
    if (index < scattering()) {
      double own = permittivity(index - lossy.size());
      return Math.max(
          Math.log(Math.min(own, LEAST_PERMITTIVITY)),
          Math.min(Math.log(Math.max(own, MOST_PERMITTIVITY)), value));
    }
    double densest =
        scene.storeys().list().stream()
            .map(this::clutterOf)
            .mapToDouble(
                clutter -> index == scattering() ? clutter.scattering() : clutter.absorption())
            .max()
            .orElseThrow();
    return Math.max(
        Math.log(LEAST_CLUTTER_FACTOR),
        Math.min(Math.log(Clutter.PER_METRE.highest() / densest), value));
  }

  Scene applied(Scene to, double[] values) {
    Scene changed = to.withMaterials(materials(values));
    return !isBuilding()
        ? changed
        : changed.withStoreys(
            changed
                .storeys()
                .map(
                    storey ->
                        storey.withClutter(
                            new Clutter(
                                rounded(
                                    clutterOf(storey).scattering()
                                        * Math.exp(values[scattering()])),
                                rounded(
                                    clutterOf(storey).absorption()
                                        * Math.exp(values[absorption()]))))));
  }

  /** Gives each fitted material its values. */
  UnaryOperator<Material> materials(double[] values) {
    List<Material.Conducting> fitted =
        IntStream.range(0, lossy.size()).mapToObj(i -> material(i, values)).toList();
    return material -> {
      Integer index = indices.get(material.name());
      return index == null ? material : fitted.get(index);
    };
  }

  List<SurveyFit.Loss> losses(double[] values) {
    double[] given = given();
    return IntStream.range(0, lossy.size())
        .mapToObj(
            i ->
                new SurveyFit.Loss(
                    lossy.get(i).name(),
                    material(i, given).conductivityAt(scene.frequency()),
                    material(i, values).conductivityAt(scene.frequency()),
                    material(i, values).real(),
                    values[i] < Math.log(1.01 * LEAST_LOSS_TANGENT)
                        || values[i] > Math.log(0.99 * MOST_LOSS_TANGENT)))
        .toList();
  }

  private Material.Conducting material(int index, double[] values) {
    double real =
        isBuilding() ? rounded(Math.exp(values[lossy.size() + index])) : permittivity(index);
    double siemensAMetre =
        Math.exp(values[index])
            * real
            * 2
            * Math.PI
            * scene.frequency()
            * Material.VACUUM_PERMITTIVITY;
    return new Material.Conducting(
        lossy.get(index).name(),
        real,
        rounded(siemensAMetre / Math.pow(scene.frequency() / 1e9, exponents[index])),
        exponents[index]);
  }

  /**
   * How its conductivity grows with the frequency over the scene's bands; 0 where there is only
   * one.
   */
  private double exponent(Material material) {
    DoubleSummaryStatistics hertz =
        DoubleStream.concat(
                DoubleStream.of(scene.frequency()),
                scene.transmitters().stream().mapToDouble(scene::frequencyOf))
            .summaryStatistics();
    double span = hertz.getMax() / hertz.getMin();
    double growth =
        material.permittivity(hertz.getMax()).im() / material.permittivity(hertz.getMin()).im();
    return span < ONE_BAND || !(growth > 0)
        ? 0
        : Math.max(-5, Math.min(5, Math.rint(1e4 * (1 + Math.log(growth) / Math.log(span))) / 1e4));
  }

  private double permittivity(int index) {
    return lossy.get(index).permittivity(scene.frequency()).re();
  }

  private Clutter clutterOf(Storey storey) {
    return unfurnished ? USUAL_CLUTTER : storey.clutter();
  }

  private double tangent(Material material) {
    Complex eps = material.permittivity(scene.frequency());
    return eps.im() / eps.re();
  }

  /** For the scene file. */
  private static double rounded(double value) {
    return Double.parseDouble(Text.number(value, 5));
  }
}
