package org.wallray.internal.analysis.field;

import java.util.function.Consumer;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.choice.Forecast;
import org.wallray.internal.engine.fullwave.RoughCost;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.RayPlanner;

/** Solves a scene's complex field by rays. */
public final class RayField {
  /** How a map was made. */
  public record Result(Method method, Engine.Description engine, long rays, Work work) {}

  private final Scene scene;
  private final Workspace workspace;
  private final Method method;
  private final Geometry geometry;

  /** Refuses a bad scene at once, before room is made for its map. */
  public RayField(Scene scene, Workspace workspace) {
    this.scene = scene;
    this.workspace = workspace;
    method = Method.of(scene);
    geometry = workspace.geometry(scene);
    scene.coherentTransmitters().forEach(transmitter -> RayPlanner.position(transmitter, geometry));
  }

  /** Hands the map to a sink band by band, so that it may be larger than memory. */
  public Result solve(Consumer<Band> sink, Job job) {
    Engine engine = workspace.engine(scene.options(), job);
    engine.prepare();
    job.watch().markSetup();
    RayPlan plan = RayPlanner.field(scene, geometry, job::check);
    job.watch().markSolve();
    plan.warnings().forEach(job::warn);
    Forecast.warning(plan, scene.grid(), engine.description(), 1).ifPresent(job::warn);
    job.watch().markSetup();
    DarkShare dark = new DarkShare(scene.grid());
    Work work = engine.solve(plan, scene.grid(), dark.andThen(sink), job);
    dark.warning(method).ifPresent(job::warn);
    job.watch().markSolve();
    job.watch().moveFromWriteToSolve(work.traffic().hiddenSeconds());
    if (scene.options().accurate()
        && RoughCost.seconds(WaveProblem.of(scene, geometry), scene.grid(), engine.description())
            <= Forecast.secondsOf(plan, work, engine.description())) {
      job.note(
          "On this plan `fullWave()` would be about as quick or quicker, and gives the exact field.");
    }
    return new Result(method, engine.description(), plan.rays(), work);
  }
}
