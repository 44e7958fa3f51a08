package org.wallray.internal.analysis.field;

import java.util.Optional;
import java.util.function.Consumer;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.engine.fullwave.RoughCost;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RaySet;

/** Solves a scene's complex field by rays. */
record RayField(Scene scene, Workspace workspace, Engine engine) implements FieldSolver {
  static RayField opening(Scene scene, Workspace workspace, Job job) {
    Engine engine = workspace.engine(scene.options(), job);
    engine.prepare();
    return new RayField(scene, workspace, engine);
  }

  @Override
  public SolvedField solve(Consumer<Band> sink, Job job) {
    job.watch().markSetup();
    RaySet plan = workspace.raySet(scene, job);
    job.watch().markSolve();
    Method method = plan.method();
    plan.warnings().forEach(job::warn);
    TimeEstimate.warning(plan, scene.grid(), engine.description(), 1).ifPresent(job::warn);
    job.watch().markSetup();
    DarkShare dark = new DarkShare(scene.grid());
    Work work = engine.solve(plan, scene.grid(), dark.andThen(sink), job);
    dark.warning(method).ifPresent(job::warn);
    job.watch().markSolve();
    job.watch().moveFromWriteToSolve(work.traffic().hiddenSeconds());
    if (scene.options().accurate()
        && RoughCost.seconds(
                WaveProblem.of(scene, plan.geometry()), scene.grid(), engine.description())
            <= TimeEstimate.secondsOf(plan, work, engine.description())) {
      job.note(
          "On this plan `fullWave()` would be about as quick or quicker, and gives the exact field.");
    }
    return new SolvedField(
        method.label(),
        method.settings(),
        engine.description(),
        plan.rays(),
        work,
        Optional.empty());
  }
}
