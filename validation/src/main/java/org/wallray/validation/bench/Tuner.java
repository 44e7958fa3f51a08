package org.wallray.validation.bench;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.analysis.coverage.FlatModel;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.choice.DeviceCheck;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;

/**
 * Finds a faster {@link Tuning} for a device. It halves and doubles one value at a time, and keeps
 * a change that is clearly faster and still agrees with the Java reference.
 */
public final class Tuner {
  /** A smaller gain may be noise. */
  private static final double LEAST_GAIN = 0.05;

  /** How often a value may be halved or doubled. */
  private static final int MOST_STEPS = 3;

  private static final List<Tunable> OF_RAYS =
      List.of(
          Tunable.GROUP_SIZE,
          Tunable.STRIP_ROWS,
          Tunable.VECTOR_WIDTH,
          Tunable.ITEMS_A_UNIT,
          Tunable.BAND_BYTES);

  private static final List<Tunable> OF_FULL_WAVE =
      List.of(Tunable.PANEL_COLUMNS, Tunable.BLOCKS_AN_ITEM, Tunable.FRONT_LANES);

  private final Device device;
  private final int repeats;
  private final Consumer<String> lines;
  private final Scene scene;
  private final Geometry geometry;
  private final Field reference;
  private final FlatModel model;

  /**
   * @param repeats timed solves of each job, of which the fastest counts
   * @param lines hears the outcome of each trial
   */
  public Tuner(Device device, Scene scene, int repeats, Consumer<String> lines) {
    this.device = device;
    this.scene = scene;
    this.repeats = repeats;
    this.lines = lines;
    geometry = Geometry.of(scene);
    Transmitter plain =
        Transmitter.at("tx", scene.requireTransmitters().get(0).position(), scene.source());
    model = new FlatModel(FlatModel.withDefaults(scene.withTransmitters(List.of(plain)), false));
    reference = Benchmark.referenceStrip(scene);
  }

  /** Returns the values that beat the defaults. Those in the user's file are left alone. */
  public Map<Tunable, Integer> tune() {
    return tune(
        OF_FULL_WAVE,
        changes -> new WaveTrial(device, changes),
        tune(OF_RAYS, RayTrial::new, Map.of()));
  }

  private Map<Tunable, Integer> tune(
      List<Tunable> tried,
      Function<Map<Tunable, Integer>, TuningTrial> trials,
      Map<Tunable, Integer> earlier) {
    TuningTrial best = trials.apply(earlier);
    try {
      Optional<String> fault = best.fault();
      if (fault.isPresent()) {
        throw new DeviceException(device, "with the default tuning " + fault.get(), null);
      }
      for (Tunable tunable : tried) {
        if (Tuning.setByUser(device).containsKey(tunable)) {
          lines.accept("  " + Text.label(tunable) + " is set in your tuning file");
        } else if (tunable
            != (device.runsItemsSerially() ? Tunable.FRONT_LANES : Tunable.VECTOR_WIDTH)) {
          int start = best.tuning.get(tunable);
          best = climb(best, trials, tunable, 2);
          best = best.tuning.get(tunable) == start ? climb(best, trials, tunable, 0.5) : best;
        }
      }
      return best.changes;
    } finally {
      best.close();
    }
  }

  /** Multiplies a value for as long as that pays. Closes every trial but the one returned. */
  private TuningTrial climb(
      TuningTrial start,
      Function<Map<Tunable, Integer>, TuningTrial> trials,
      Tunable tunable,
      double factor) {
    TuningTrial best = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      int value = (int) (best.tuning.get(tunable) * factor);
      if (value < 1
          || !tunable.allows(value)
          || (tunable == Tunable.GROUP_SIZE && value > device.largestGroup())) {
        break;
      }
      Map<Tunable, Integer> changes = new HashMap<>(best.changes);
      changes.put(tunable, value);
      TuningTrial trial = trials.apply(changes);
      boolean wins = wins(trial, best, Text.label(tunable) + " = " + value);
      (wins ? best : trial).close();
      if (!wins) {
        break;
      }
      best = trial;
    }
    return best;
  }

  private boolean wins(TuningTrial trial, TuningTrial best, String name) {
    Optional<String> fault = trial.fault();
    if (fault.isPresent()) {
      lines.accept(Text.format("  %-24s rejected: %s", name, fault.get()));
      return false;
    }
    // The geometric mean over the jobs. The two take turns, so that a change of load hits both.
    double logRatio = 0;
    List<Runnable> ownJobs = trial.jobs();
    List<Runnable> otherJobs = best.jobs();
    for (int job = 0; job < ownJobs.size(); job++) {
      double own = Double.POSITIVE_INFINITY;
      double other = own;
      for (int repeat = 0; repeat < repeats; repeat++) {
        own = Math.min(own, seconds(ownJobs.get(job)));
        other = Math.min(other, seconds(otherJobs.get(job)));
      }
      logRatio += Math.log(other / own) / ownJobs.size();
    }
    boolean wins = Math.exp(logRatio) > 1 + LEAST_GAIN;
    lines.accept(
        Text.format(
            "  %-24s %.2f times as fast%s", name, Math.exp(logRatio), wins ? ": kept" : ""));
    return wins;
  }

  private static double seconds(Runnable job) {
    long start = System.nanoTime();
    job.run();
    return Timer.since(start);
  }

  /** Both accumulations. */
  private final class RayTrial extends TuningTrial {
    private final Map<Accumulation, Engine> engines = new EnumMap<>(Accumulation.class);

    RayTrial(Map<Tunable, Integer> changes) {
      super(device, changes);
      for (Accumulation way : List.of(Accumulation.ATOMIC, Accumulation.TILED)) {
        engines.put(way, new OpenClEngine(List.of(device), way, any -> tuning));
      }
    }

    @Override
    boolean agrees() {
      for (Engine engine : engines.values()) {
        Field strip = engine.solve(RayLauncher.field(scene, geometry), reference.grid());
        if (!(DeviceCheck.error(engine) <= DeviceCheck.LIMIT)
            || !Agreement.holds(Agreement.of(strip, reference))) {
          return false;
        }
      }
      return true;
    }

    @Override
    List<Runnable> jobs() {
      return engines.keySet().stream().map(this::job).toList();
    }

    /** Each accumulation has its usual job: the field for tiled, and coverage for atomic. */
    private Runnable job(Accumulation way) {
      Engine engine = Objects.requireNonNull(engines.get(way));

      RaySet plan =
          way == Accumulation.TILED
              ? RayLauncher.field(scene, geometry)
              : model.plan(model.scene().transmitters().get(0), Receiver.USUAL_HEIGHT);
      return () ->
          engine.solve(
              plan,
              (way == Accumulation.TILED ? scene : model.scene()).grid(),
              band -> {},
              Progress.NONE);
    }

    @Override
    void close() {
      engines.values().forEach(Engine::close);
    }
  }
}
