package org.wallray.internal.analysis.coverage;

import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Pipeline;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RaySet;

/**
 * Some transmitters' received power in dBm, one map after another. An engine gets as many
 * transmitters at once as fill it, and the next ones are planned while it works.
 */
final class PowerMaps {
  private record LobeRays(Transmitter transmitter, Antenna.Lobe lobe, boolean isLast) {}

  /** A plan's thresholds and edge waves. */
  private static final int BYTES_A_PLAN = 200_000;

  private final FlatModel model;
  private final List<LobeRays> sources = new ArrayList<>();
  private final Engine engine;
  private final Progress progress;
  private final Grid grid;
  private final Work work;
  private final Consumer<String> warnings;
  private final Deque<float[]> ready = new ArrayDeque<>();
  private final Supplier<List<RaySet>> planned;
  private int taken;

  /** {@code warnings} hears if the maps look like taking long. */
  PowerMaps(
      FlatModel model,
      List<Transmitter> transmitters,
      double height,
      Engine engine,
      Work work,
      Progress progress,
      Consumer<String> warnings) {
    this.model = model;
    this.warnings = warnings;
    this.work = work;
    for (Transmitter transmitter : transmitters) {
      List<Antenna.Lobe> lobes = model.lobes(transmitter, height);
      for (int i = 0; i < lobes.size(); i++) {
        sources.add(new LobeRays(transmitter, lobes.get(i), i == lobes.size() - 1));
      }
    }
    this.engine = engine;
    this.progress = progress;
    grid = model.scene().grid();
    int atOnce = engine.plansAtOnce(model.method().rays(), grid);
    planned = Pipeline.ahead(groups(atOnce), (double) BYTES_A_PLAN * atOnce, this::plan);
  }

  Raster next() {
    float[] dbm = nextLobe();
    while (!sources.get(taken - 1).isLast) {
      float[] more = nextLobe();
      for (int pixel = 0; pixel < dbm.length; pixel++) {
        dbm[pixel] =
            (float) Decibels.ofPower(Decibels.toPower(dbm[pixel]) + Decibels.toPower(more[pixel]));
      }
    }
    return new Raster(grid, dbm);
  }

  private float[] nextLobe() {
    if (ready.isEmpty()) {
      solveGroup();
    }
    taken++;
    return ready.remove();
  }

  private void solveGroup() {
    List<RaySet> plans = planned.get();
    if (taken == 0) {
      TimeEstimate.warning(plans.get(0), grid, engine.description(), sources.size())
          .ifPresent(warnings);
    }
    double all = sources.size();
    float[][] dbm = new float[plans.size()][Math.toIntExact(grid.pixels())];
    work.add(
        engine.solveTogether(
            plans,
            grid,
            (band, map) ->
                toDbm(band, model.eirpDbm(sources.get(taken + map).transmitter), dbm[map]),
            progress.part(taken / all, (taken + plans.size()) / all)));
    ready.addAll(Arrays.asList(dbm));
  }

  /** Neighbours in the list that share their walls' faces, as a building's channels mostly do. */
  @SuppressWarnings("ReferenceEquality") // Only the very same list is cheap to recognise.
  private List<List<LobeRays>> groups(int most) {
    List<List<LobeRays>> groups = new ArrayList<>();
    for (int first = 0, end = 1; end <= sources.size(); end++) {
      if (end == sources.size()
          || end - first == most
          || model.geometry(sources.get(end).transmitter).faces()
              != model.geometry(sources.get(first).transmitter).faces()) {
        groups.add(sources.subList(first, end));
        first = end;
      }
    }
    return groups;
  }

  private List<RaySet> plan(List<LobeRays> group) {
    return Parallel.map(group, source -> model.plan(source.transmitter, source.lobe));
  }

  private void toDbm(Band band, double eirpDbm, float[] dbm) {
    FloatBuffer gains = band.values();
    int first = band.firstRow() * grid.nx();
    Parallel.inRanges(
        band.rows() * grid.nx(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            // Most of a large floor is out of one transmitter's reach.
            float gain = gains.get(2 * i);
            dbm[first + i] =
                gain == 0 ? Float.NEGATIVE_INFINITY : (float) (eirpDbm + Decibels.ofPower(gain));
          }
        });
  }
}
