package org.wallray.internal.analysis.coverage;

import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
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
  private record LobeRays(
      Transmitter transmitter, Antenna.Lobe lobe, Optional<RaySet> known, boolean isLast) {}

  private final FlatModel model;
  private final List<LobeRays> sources;
  private final Engine engine;
  private final Progress progress;
  private final Grid grid;
  private final Work work;
  private final Deque<float[]> ready = new ArrayDeque<>();
  private int solved;
  private int taken;
  private @Nullable Ahead<List<RaySet>> planned;

  PowerMaps(
      FlatModel model,
      List<Transmitter> transmitters,
      double height,
      Engine engine,
      Work work,
      Progress progress) {
    this.model = model;
    this.work = work;
    sources = new ArrayList<>();
    for (Transmitter transmitter : transmitters) {
      List<Antenna.Lobe> lobes = model.lobes(transmitter, height);
      for (int i = 0; i < lobes.size(); i++) {
        Optional<RaySet> known = i == 0 ? model.takePreview(transmitter, height) : Optional.empty();
        sources.add(new LobeRays(transmitter, lobes.get(i), known, i == lobes.size() - 1));
      }
    }
    this.engine = engine;
    this.progress = progress;
    grid = model.scene().grid();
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
    List<LobeRays> group = groupFrom(solved);
    List<RaySet> plans = planned == null ? plan(group) : planned.get();
    double all = sources.size();
    Progress own = progress.part(solved / all, (solved + group.size()) / all);
    solved += group.size();
    List<LobeRays> following = groupFrom(solved);
    planned = following.isEmpty() ? null : new Ahead<>(() -> plan(following));

    float[][] dbm = new float[group.size()][Math.toIntExact(grid.pixels())];
    work.add(
        engine.solveTogether(
            plans,
            grid,
            (band, map) -> toDbm(band, model.eirpDbm(group.get(map).transmitter), dbm[map]),
            own));
    ready.addAll(Arrays.asList(dbm));
  }

  /** Neighbours in the list that share a frequency, and so their walls' constants. */
  private List<LobeRays> groupFrom(int first) {
    return sources.stream()
        .skip(first)
        .limit(engine.plansAtOnce(model.method().rays(), grid))
        .takeWhile(
            each ->
                model.frequency(each.transmitter)
                    == model.frequency(sources.get(first).transmitter))
        .toList();
  }

  private List<RaySet> plan(List<LobeRays> group) {
    return Parallel.map(
        group, source -> source.known.orElseGet(() -> model.plan(source.transmitter, source.lobe)));
  }

  private void toDbm(Band band, double eirpDbm, float[] dbm) {
    FloatBuffer gains = band.values();
    for (int i = 0; i < band.rows() * grid.nx(); i++) {
      dbm[band.firstRow() * grid.nx() + i] = (float) (eirpDbm + Decibels.ofPower(gains.get(2 * i)));
    }
  }
}
