package org.wallray.viewer;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PlanPower;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.analysis.coverage.WavePower;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveField;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/**
 * Pictures by the full-wave solver, over the scene's region. The walls stay factored, so a moved
 * transmitter costs only substitutions; and the field stays solved, so a pan or zoom costs only
 * pixels.
 */
final class ExactPictures implements AutoCloseable {
  private final Function<Scene, Geometry> compiler;
  private final Workspace workspace = new Workspace();
  private @Nullable Solved solved;

  private record Solved(Scene scene, WaveField field) {}

  ExactPictures(Function<Scene, Geometry> compiler) {
    this.compiler = compiler;
  }

  /** Whether full wave is wanted for a field, and its walls are factored. */
  boolean isQuickFor(Source.Request request) {
    Scene scene = request.plan();
    return scene.options().fullWave()
        && !request.coverage()
        && solved != null
        && solver(scene).hasFactorsOf(problem(scene));
  }

  Picture picture(Source.Request request, Grid grid, Runnable check) {
    Scene scene = request.plan();
    FullWaveSolver solver = solver(scene);
    long start = System.nanoTime();
    Job job = Job.checkedBy(check);
    if (request.coverage()) {
      PowerModel model =
          new PowerModel(PowerModel.withDefaults(scene, false), Antennas::named, compiler);
      PlanPower power = new WavePower(solver, job);
      Raster best =
          new Coverage(model, PowerModel.DEFAULT_HEIGHT, power, (index, map) -> {}, job)
              .service()
              .best();
      return Picture.of(best, caption(scene, power.accuracy().orElseThrow(), start));
    }
    if (solved == null || !solved.scene.equals(scene)) {
      solved =
          new Solved(
              scene,
              solver.solve(
                  problem(scene), scene.coherentTransmitters(), new Work(), note -> {}, job));
    }
    MemoryField field = new MemoryField(grid);
    solved.field.draw(grid, field, job);
    return Picture.of(field, caption(scene, solved.field.accuracy(), start));
  }

  private String caption(Scene scene, Accuracy accuracy, long start) {
    String label =
        Text.format(
            "%s, error about %.1f%%",
            WaveProblem.label(problem(scene).polarization()), 100 * accuracy.error());
    return LiveSource.caption(label, solver(scene).description(), start);
  }

  private WaveProblem problem(Scene scene) {
    return WaveProblem.of(scene, compiler.apply(scene));
  }

  private FullWaveSolver solver(Scene scene) {
    FullWaveSolver solver = workspace.fullWaveSolver(scene.options(), Job.unwatched());
    solver.prepare();
    return solver;
  }

  @Override
  public void close() {
    workspace.close();
  }
}
