package org.wallray.internal.analysis.coverage;

import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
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
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayPlan;

/**
 * Some transmitters' received power in dBm, one map after another. An engine gets as many
 * transmitters at once as fill it, and the next ones are planned while it works.
 */
final class PowerMaps {
  private final PowerModel model;
  private final List<Transmitter> transmitters;
  private final double height;
  private final Engine engine;
  private final Progress progress;
  private final Grid grid;
  private final Work work = new Work();
  private final Deque<Raster> ready = new ArrayDeque<>();
  private int solved;
  private @Nullable Ahead<List<RayPlan>> planned;

  PowerMaps(
      PowerModel model,
      List<Transmitter> transmitters,
      double height,
      Engine engine,
      Progress progress) {
    this.model = model;
    this.transmitters = transmitters;
    this.height = height;
    this.engine = engine;
    this.progress = progress;
    grid = model.scene().grid();
  }

  Raster next() {
    if (ready.isEmpty()) {
      solveGroup();
    }
    return ready.remove();
  }

  /** Of all maps so far. */
  Work work() {
    return work;
  }

  private void solveGroup() {
    List<Transmitter> group = groupFrom(solved);
    List<RayPlan> plans = planned == null ? plan(group) : planned.get();
    double all = transmitters.size();
    Progress own = progress.part(solved / all, (solved + group.size()) / all);
    solved += group.size();
    List<Transmitter> following = groupFrom(solved);
    planned = following.isEmpty() ? null : new Ahead<>(() -> plan(following));

    float[][] dbm = new float[group.size()][Math.toIntExact(grid.pixels())];
    work.add(
        engine.solveTogether(
            plans, grid, (band, map) -> toDbm(band, model.eirpDbm(group.get(map)), dbm[map]), own));
    double side = model.scene().options().get(Setting.AVERAGE).orElse(0.0);
    for (float[] values : dbm) {
      Raster map = new Raster(grid, values);
      ready.add(side == 0 ? map : new RoomAverage(plans.get(0).geometry(), grid).of(map, side));
    }
  }

  /** Neighbours in the list that share a frequency, and so their walls' constants. */
  private List<Transmitter> groupFrom(int first) {
    return transmitters.stream()
        .skip(first)
        .limit(engine.plansAtOnce(model.method().rays(), grid))
        .takeWhile(each -> model.frequency(each) == model.frequency(transmitters.get(first)))
        .toList();
  }

  private List<RayPlan> plan(List<Transmitter> group) {
    return Parallel.map(group, transmitter -> model.plan(transmitter, height));
  }

  private void toDbm(Band band, double eirpDbm, float[] dbm) {
    FloatBuffer gains = band.values();
    for (int i = 0; i < band.rows() * grid.nx(); i++) {
      dbm[band.firstRow() * grid.nx() + i] = (float) (eirpDbm + Decibels.ofPower(gains.get(2 * i)));
    }
  }
}
