package org.wallray.internal.io.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.engine.choice.Forecast;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.RayPlanner;

/** A finished solve of a scene into a result folder. */
public record FieldRun(
    Grid grid, Method method, Engine.Description engine, Work work, double solveSeconds) {

  /**
   * Solves a scene band by band to disk.
   *
   * @param notes hears what the user should know before the work starts
   */
  public static FieldRun into(
      Path folder, Scene scene, Stopwatch watch, Consumer<String> notes, Progress progress)
      throws IOException {
    Method method = Method.of(scene);
    Geometry geometry = Geometry.of(scene);
    scene.coherentTransmitters().forEach(transmitter -> RayPlanner.position(transmitter, geometry));
    try (FieldWriter writer = new FieldWriter(folder, scene, watch);
        Engine engine = Engines.open(scene.options(), notes)) {
      engine.prepare(method);
      watch.markSetup();
      RayPlan plan = RayPlanner.field(scene, geometry);
      watch.markSolve();
      plan.warnings().forEach(warning -> notes.accept("warning: " + warning));
      Forecast.warning(plan, scene.grid(), engine.description(), 1)
          .ifPresent(warning -> notes.accept("warning: " + warning));
      watch.markSetup();
      Work work = engine.solve(plan, scene.grid(), writer, progress);
      JsonObject counts =
          new JsonObject()
              .put("rays", plan.rays())
              .put("segments", work.segments())
              .put("beams", work.beams())
              .put("contributions", work.contributions());
      writer.commit(
          "run",
          Records.label(method),
          Records.settings(method, engine.description()),
          engine.description(),
          counts);
      return new FieldRun(scene.grid(), method, engine.description(), work, watch.solveSeconds());
    }
  }
}
