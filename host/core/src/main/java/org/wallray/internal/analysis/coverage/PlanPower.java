package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.Optional;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;

/** A way to the received power over a flat plan: rays, or the full-wave solver. */
public interface PlanPower {
  /** Some transmitters' maps in dBm, one after another. */
  interface Maps {
    Raster next();

    /** Of all maps so far. */
    Work work();
  }

  /**
   * The one that a scene's settings ask for, with its kernels built. The workspace owns its engine.
   */
  static PlanPower of(Scene scene, Workspace workspace, Job job) {
    if (scene.options().fullWave()) {
      FullWaveSolver solver = workspace.fullWaveSolver(scene.options(), job);
      solver.prepare();
      return new WavePower(solver, job);
    }
    Engine engine = workspace.engine(PowerModel.engineOptions(scene), job);
    engine.prepare();
    return new RayPower(engine);
  }

  Engine.Description description();

  /** The method in a few words. */
  String label(PowerModel model);

  /** A warning where so many maps look long. */
  Optional<String> forecast(PowerModel model, double height, int maps);

  /** Towards receivers at some height. */
  Maps maps(PowerModel model, List<Transmitter> transmitters, double height, Progress progress);

  /** The least accurate of its full-wave fields so far; rays do not know theirs. */
  default Optional<Accuracy> accuracy() {
    return Optional.empty();
  }
}
