package org.wallray.internal.analysis.coverage;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;

/** A flat plan's coverage, and how it was made. Only full wave has an accuracy. */
public record CoverageResult(
    Method method,
    String label,
    Engine.Description engine,
    Optional<Accuracy> accuracy,
    Receiver receiver,
    Service service) {
  /** Solves every transmitter. {@code maps} hears each one's index and dBm, which are not kept. */
  public static CoverageResult solve(
      PowerModel model, Workspace workspace, BiConsumer<Integer, Raster> maps, Job job) {
    Scene scene = model.scene();
    Receiver receiver = Receiver.of(scene.options());
    PlanPower power = PlanPower.of(scene, workspace, job);
    job.watch().markSetup();
    // Most of a forecast is the first transmitter's plan, which its map then uses.
    power.forecast(model, receiver.height(), scene.transmitters().size()).ifPresent(job::warn);
    Coverage coverage =
        new Coverage(
            model,
            receiver.height(),
            power,
            () -> workspace.footprint(scene, 0),
            (index, dbm) -> {
              job.watch().markSolve();

              maps.accept(index, dbm);
              job.watch().markWrite();
            },
            job);
    job.watch().markSolve();
    return new CoverageResult(
        model.method(),
        power.label(model),
        power.description(),
        power.accuracy(),
        receiver,
        coverage.service());
  }
}
