package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.SceneCoverage;
import org.wallray.internal.analysis.field.FdtdField;
import org.wallray.internal.analysis.field.FieldSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.CoverageSolver;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.importer.table.Tables;
import org.wallray.internal.io.result.CoverageWriter;
import org.wallray.internal.io.result.FieldWriter;
import org.wallray.internal.io.result.InputRasters;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.RateTable;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.value.InputException;

/** Joins the analyses of one simulation to their results and writers, for a {@link Session}. */
record Jobs(Simulation simulation, Workspace workspace, Job job) {
  FieldMap field() {
    Scene scene = flat();
    FieldSolver solver = FieldSolver.of(scene, workspace);
    MemoryField field = new MemoryField(scene.grid());
    return new FieldMap(field, new Report(job, solver.solve(field, job)));
  }

  Report fieldTo(Path folder) throws IOException {
    Scene scene = flat();
    FieldSolver solver = FieldSolver.of(scene, workspace);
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

  CoverageMap coverage() {
    Scene scene = checked(simulation.coverageScene());
    CoverageSolver solver = new CoverageSolver(scene, Antennas::named, workspace, job);
    return new CoverageMap(
        solver.solve(PowerSolver.MapSink.NONE, rates(), Optional.empty()),
        Sections.storeyToShow(scene),
        job);
  }

  CoverageMap coverageTo(Path folder) throws IOException {
    Scene scene = checked(simulation.coverageScene());
    CoverageSolver solver = new CoverageSolver(scene, Antennas::named, workspace, job);
    int shown = Sections.storeyToShow(scene);
    try (CoverageWriter writer = new CoverageWriter(folder, scene, inputs(), job)) {
      SceneCoverage result = solver.solve(writer, rates(), Optional.empty());
      writer.commit(result);
      return new CoverageMap(result, shown, job);
    }
  }

  Optional<RateTable> rates() {
    Options options = simulation.scene().options();
    return options
        .get(Setting.RATES)
        .map(file -> Tables.rates(Path.of(file), Reading.of(options, job::warn)));
  }

  Powers power(List<Point> points) {
    List<Site> sites = sites(points);
    return new Powers(
        PointPower.solve(
            solver(PointPower.around(simulation.coverageScene(), Point.values(points))),
            sites,
            job),
        job);
  }

  Probe paths(List<Point> points) {
    List<Site> sites = sites(points);
    return new Probe(
        ProbeResult.solve(checked(simulation.scene()), sites, Antennas::named, workspace, job),
        job);
  }

  private InputRasters inputs() {
    return new InputRasters(workspace::geometry, job::warn);
  }

  private Scene flat() {
    return Sections.flat(simulation.scene(), job::note);
  }

  private PowerSolver solver(Scene scene) {
    return PowerMethod.solver(checked(scene), Antennas::named, workspace, job);
  }

  private Scene checked(Scene scene) {
    scene.requireTransmitters();
    Antennas.warnings(scene).forEach(job::warn);
    return scene;
  }

  private List<Site> sites(List<Point> points) {
    if (points.isEmpty()) {
      throw new InputException("`points`", "give at least one point");
    }
    return points.stream().map(point -> point.site(simulation.scene())).toList();
  }
}
