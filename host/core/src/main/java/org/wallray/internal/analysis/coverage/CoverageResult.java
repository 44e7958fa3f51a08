package org.wallray.internal.analysis.coverage;

import java.util.function.BiConsumer;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.Forecast;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayPlan;

/** A flat plan's coverage, and how it was made. */
public record CoverageResult(
    Method method, Engine.Description engine, Receiver receiver, Service service) {
  /** Solves every transmitter. {@code maps} hears each one's index and dBm, which are not kept. */
  public static CoverageResult solve(
      PowerModel model, Workspace workspace, BiConsumer<Integer, Raster> maps, Job job) {
    Scene scene = model.scene();
    Receiver receiver = Receiver.of(scene.options());
    Engine engine = workspace.engine(PowerModel.engineOptions(scene), job);
    engine.prepare();

    job.watch().markSetup();
    RayPlan first = model.preview(scene.transmitters().get(0), receiver.height());
    job.watch().markSolve();
    Forecast.warning(first, scene.grid(), engine.description(), scene.transmitters().size())
        .ifPresent(job::warn);
    job.watch().markSetup();
    Coverage coverage =
        new Coverage(
            model,
            receiver.height(),
            engine,
            () -> workspace.footprint(scene, 0),
            (index, dbm) -> {
              job.watch().markSolve();

              maps.accept(index, dbm);
              job.watch().markWrite();
            },
            job);
    job.watch().markSolve();
    return new CoverageResult(model.method(), engine.description(), receiver, coverage.service());
  }
}
