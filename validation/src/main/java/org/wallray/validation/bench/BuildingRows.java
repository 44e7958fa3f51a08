package org.wallray.validation.bench;

import java.util.function.Supplier;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fdtd.Fdtd;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;

/** The benchmark's rows of coverage and of FDTD, which have plans of their own. */
final class BuildingRows {
  private BuildingRows() {}

  /** Flat or with storeys, and without pictures. The scene has its method's defaults. */
  static BenchRow coverage(BenchRow.Case subject, String series, Platform backend, Timer timer) {
    long start = System.nanoTime();
    Scene placed = backend.choose(subject.scene());
    try (Workspace workspace = new Workspace()) {
      PowerSolver solver =
          PowerMethod.solver(
              placed, name -> Antenna.builtIn(name).orElseThrow(), workspace, Job.unwatched());
      Engine.Description engine = solver.prepare();
      double setup = Timer.since(start);
      Supplier<Work> solve = () -> solver.coverage(PowerSolver.MapSink.NONE).work();
      Timer.ONCE.repeat(solve);
      // Rays in space are launched until the noise is low, so their number is not known here.
      Method method = placed.hasStoreys() ? null : Method.of(placed);
      return BenchRow.of(
          subject,
          series,
          engine,
          setup,
          timer.repeat(solve),
          method == null ? 0 : (long) method.rays() * placed.transmitters().size(),
          method == null ? 0 : method.pruneDb());
    }
  }

  /** Each run includes the set-up of its lattice. */
  static BenchRow fdtd(BenchRow.Case subject, String series, Platform backend, Timer timer) {
    Scene placed = backend.choose(subject.scene());
    Geometry geometry = Geometry.of(placed);
    Engine.Description[] engine = new Engine.Description[1];
    Supplier<Work> solve =
        () -> {
          try (Fdtd fdtd = new Fdtd(placed, geometry, null, note -> {}, warning -> {})) {
            engine[0] = fdtd.description();
            fdtd.solve(null, band -> {}, Progress.NONE);
          }
          return new Work();
        };
    var timings = timer.repeat(solve);
    return BenchRow.of(subject, series, engine[0], 0, timings, 0, 0);
  }
}
