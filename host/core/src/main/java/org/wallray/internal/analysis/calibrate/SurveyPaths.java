package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.job.Recent;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.building.Building;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.Sampler;
import org.wallray.internal.propagation.space.Space;

/**
 * Paths to a survey's samples that were traced once, and are weighed anew for each trial of a fit.
 */
final class SurveyPaths {
  /** Samples within a square of about this share of the survey's diagonal share their paths. */
  private static final double CELL_SHARE = 1.0 / 25;

  private static final double LEAST_CELL_METRES = 0.5;
  private static final double MOST_CELL_METRES = 2;

  /** The height of everything in a flat plan's stand-in. */
  private static final double FLAT_HEIGHT = 1;

  private static final int KEPT_TRIALS = 128;

  private final Unknowns unknowns;
  private final List<Sample> samples;
  private final int[] spotOfSample;
  private final List<SpotPaths> byFrequency = new ArrayList<>();

  /** The folds of a cross-validation all try the same starts. */
  private final Recent<List<Double>, List<SpotPaths.SpotPower>> known =
      new Recent<>(KEPT_TRIALS, levels -> {});

  /** Traces {@code trial}, which has the values {@code recordedAt}. */
  SurveyPaths(
      Scene trial,
      Unknowns unknowns,
      double[] recordedAt,
      List<Sample> samples,
      Function<Scene, BuildingModel> models,
      Runnable check) {
    this.unknowns = unknowns;
    this.samples = samples;
    boolean flat = !unknowns.isBuilding();
    BuildingModel model = models.apply(flat ? asBuilding(trial) : trial);
    Box box =
        Box.around(samples.stream().map(Sample::at).toList()).relativeTo(model.building().origin());
    double side =
        Math.max(LEAST_CELL_METRES, Math.min(MOST_CELL_METRES, CELL_SHARE * box.diagonal()));
    Grid cells = Grid.covering(box.grown(side / 2), side);
    List<Transmitter> transmitters = model.scene().transmitters();
    List<List<Spot>> spots =
        Stream.<List<Spot>>generate(ArrayList::new).limit(transmitters.size()).toList();
    spotOfSample = sort(spots, model.building(), cells, flat);
    List<Space> spaces = transmitters.stream().map(model::space).toList();
    List<Emitter> emitters = transmitters.stream().map(model::emitter).toList();
    List<Integer> indices = IntStream.range(0, spots.size()).boxed().toList();
    Parallel.map(
        indices,
        index ->
            new PathRecorder(
                    spaces.get(index),
                    cells,
                    model.sampling().maxInteractions(),
                    flat,
                    Sampler.derived(model.sampling().seed(), index))
                .record(emitters.get(index), spots.get(index), check));
    int[] firstSpots = new int[spots.size()];
    int count = 0;
    for (Space space : new LinkedHashSet<>(spaces)) {
      List<Spot> own = new ArrayList<>();
      for (int index : indices) {
        if (spaces.get(index).equals(space)) {
          firstSpots[index] = count + own.size();
          own.addAll(spots.get(index));
        }
      }
      count += own.size();
      byFrequency.add(new SpotPaths(space, own, unknowns, recordedAt));
    }
    Arrays.setAll(spotOfSample, i -> firstSpots[samples.get(i).transmitter()] + spotOfSample[i]);
  }

  /** For each sample. */
  List<SpotPaths.SpotPower> at(double[] values) {
    List<SpotPaths.SpotPower> levels =
        known.get(Arrays.stream(values).boxed().toList(), () -> atSpots(values));
    return Arrays.stream(spotOfSample).mapToObj(levels::get).toList();
  }

  private List<SpotPaths.SpotPower> atSpots(double[] values) {
    UnaryOperator<Material> materials = unknowns.materials(values);
    List<UnaryOperator<Material>> stepped = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double[] higher = values.clone();
      higher[i] += SpotPaths.STEP;
      stepped.add(unknowns.materials(higher));
    }
    return byFrequency.stream()
        .flatMap(paths -> paths.at(values, materials, stepped).stream())
        .toList();
  }

  /** One storey with no floor or roof, in which level rays find a flat plan's paths. */
  static Scene asBuilding(Scene flat) {
    Storey only =
        new Storey(
            "",
            2 * FLAT_HEIGHT,
            Floor.NONE,
            flat.walls().stream().map(Storey.Part::whole).toList(),
            Clutter.NONE);
    return flat.withStoreys(new Storeys(List.of(only), Floor.NONE))
        .withTransmitters(
            flat.transmitters().stream()
                .map(one -> one.withRadio(one.radio().withHeight(FLAT_HEIGHT)))
                .toList());
  }

  /** Makes each transmitter's spots, and returns each sample's index among them. */
  private int[] sort(List<List<Spot>> spots, Building building, Grid cells, boolean flat) {
    record Key(int transmitter, int storey, int cell, long metresUp) {}
    Map<Key, List<Integer>> near = new HashMap<>();
    int[] indices = new int[samples.size()];
    for (int i = 0; i < indices.length; i++) {
      Sample sample = samples.get(i);
      int storey = sample.site().vertical().storey();
      Vec3 at =
          Vec3.of(
              sample.at().minus(building.origin()),
              flat ? FLAT_HEIGHT : sample.site().vertical().height());
      List<Spot> own = spots.get(sample.transmitter());
      List<Integer> candidates =
          near.computeIfAbsent(
              new Key(sample.transmitter(), storey, cells.nearest(at.plan()), Math.round(at.z())),
              key -> new ArrayList<>());
      indices[i] =
          candidates.stream()
              .filter(
                  index ->
                      building
                          .partitions(storey)
                          .isClear(at.plan(), own.get(index).at.plan(), at.z()))
              .findFirst()
              .orElse(own.size());
      if (indices[i] == own.size()) {
        candidates.add(own.size());
        own.add(new Spot(at, storey));
      }
    }
    return indices;
  }
}
