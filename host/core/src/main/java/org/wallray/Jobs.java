package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import org.wallray.internal.analysis.field.FdtdField;
import org.wallray.internal.analysis.field.FieldSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.io.result.FieldWriter;
import org.wallray.internal.io.result.InputRasters;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** Joins the analyses of a field to their results and writers, for a {@link Session}. */
record Jobs(Simulation simulation, Workspace workspace, Job job) {
  FieldMap field() {
    Scene scene = flat();
    FieldSolver solver = FieldSolver.of(scene, workspace, job);
    MemoryField field = new MemoryField(scene.grid());
    return new FieldMap(field, new Report(job, solver.solve(field, job)));
  }

  Report fieldTo(Path folder) throws IOException {
    Scene scene = flat();
    FieldSolver solver = FieldSolver.of(scene, workspace, job);
    try (FieldWriter writer = new FieldWriter(folder, scene, inputs(), job.watch())) {
      FieldSolver.SolvedField result = solver.solve(writer, job);
      writer.commit(result);
      return new Report(job, result);
    }
  }

  FieldMap fdtd() {
    Scene scene = flat();
    try (FdtdField fdtd = new FdtdField(scene, workspace, job)) {
      MemoryField field = new MemoryField(scene.grid());
      return new FieldMap(field, new Report(job, fdtd.solve(field)));
    }
  }

  Report fdtdTo(Path folder) throws IOException {
    Scene scene = flat();
    try (FdtdField fdtd = new FdtdField(scene, workspace, job);
        FieldWriter writer = new FieldWriter(folder, scene, inputs(), job.watch())) {
      FdtdField.SteadyField result = fdtd.solve(writer);
      writer.commit(result);
      return new Report(job, result);
    }
  }

  private InputRasters inputs() {
    return new InputRasters(workspace::geometry, job::warn);
  }

  private Scene flat() {
    Scene plan = Sections.flat(simulation.scene(), job::note);
    simulation.unusedReceiver().ifPresent(job::warn);
    if (plan.transmitters().stream().anyMatch(one -> one.radio().array() != null)) {
      job.warn(
          "a field map takes each transmitter as one line source, without its array; use `Session.coverage` to see a beam");
    }
    if (plan.transmitters().stream()
        .anyMatch(
            one -> one.radio().frequency() == null && plan.frequencyOf(one) != plan.frequency())) {
      job.note(
          "A field map is at the scene's "
              + Text.hertz(plan.frequency())
              + ", whatever the channels; `frequency` sets another.");
    }
    return plan;
  }
}
