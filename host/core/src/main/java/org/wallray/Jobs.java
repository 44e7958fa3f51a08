package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.wallray.internal.analysis.coverage.CoverageResult;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.analysis.field.ExactField;
import org.wallray.internal.analysis.field.FdtdField;
import org.wallray.internal.analysis.field.RayField;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.analysis.storeys.SitePower;
import org.wallray.internal.analysis.storeys.StoreyCoverage;
import org.wallray.internal.analysis.storeys.StoreyModel;
import org.wallray.internal.io.result.CoverageWriter;
import org.wallray.internal.io.result.FieldWriter;
import org.wallray.internal.io.result.InputRasters;
import org.wallray.internal.io.result.StoreyCoverageWriter;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;

/** Joins the analyses of one simulation to their results and writers, for a {@link Session}. */
record Jobs(Simulation simulation, Workspace workspace, Job job) {
  FieldMap field() {
    Scene scene = flat();
    if (scene.options().fullWave()) {
      ExactField exact = new ExactField(scene, workspace);
      MemoryField field = new MemoryField(scene.grid());
      return new FieldMap(field, new Report(job, exact.solve(field, job)));
    }
    RayField rays = new RayField(scene, workspace);
    MemoryField field = new MemoryField(scene.grid());
    RayField.Result result = rays.solve(field, job);
    return new FieldMap(field, new Report(job, result.method(), result.engine()));
  }

  Report fieldTo(Path folder) throws IOException {
    Scene scene = flat();
    if (scene.options().fullWave()) {
      ExactField exact = new ExactField(scene, workspace);
      try (FieldWriter writer = new FieldWriter(folder, scene, inputs(), job.watch())) {
        ExactField.Result result = exact.solve(writer, job);
        writer.commit(result);
        return new Report(job, result);
      }
    }
    RayField rays = new RayField(scene, workspace);
    try (FieldWriter writer = new FieldWriter(folder, scene, inputs(), job.watch())) {
      RayField.Result result = rays.solve(writer, job);
      writer.commit(result);
      return new Report(job, result.method(), result.engine());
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
      FdtdField.Result result = fdtd.solve(writer);
      writer.commit(result);
      return new Report(job, result);
    }
  }

  CoverageMap coverage() {
    if (simulation.scene().hasStoreys()) {
      StoreyModel building = storeyModel(simulation.coverageScene());
      return new CoverageMap(
          solve(building, (storey, index, dbm) -> {}),
          Sections.storeyToShow(building.scene()),
          job);
    }
    PowerModel model = model(simulation.coverageScene());
    return new CoverageMap(CoverageResult.solve(model, workspace, (index, dbm) -> {}, job), job);
  }

  CoverageMap coverageTo(Path folder) throws IOException {
    if (simulation.scene().hasStoreys()) {
      return storeysTo(storeyModel(simulation.coverageScene()), folder);
    }
    PowerModel model = model(simulation.coverageScene());
    try (CoverageWriter writer = new CoverageWriter(folder, model.scene(), inputs(), job)) {
      CoverageResult result = CoverageResult.solve(model, workspace, writer::writePower, job);
      writer.commit(result);
      return new CoverageMap(result, job);
    }
  }

  Powers power(List<Point> points, List<Vec> places) {
    Scene scene = PointPower.around(simulation.coverageScene(), places);
    if (scene.hasStoreys()) {
      return new Powers(
          SitePower.solve(
              storeyModel(scene),
              sites(scene, points),
              workspace.spaceEngine(scene.options(), job),
              job),
          job);
    }
    PowerModel model = model(scene);
    return new Powers(PointPower.solve(model, places, workspace, job), job);
  }

  Probe paths(List<Point> points, List<Vec> places) {
    Scene scene = simulation.scene();
    return new Probe(
        scene.hasStoreys()
            ? ProbeResult.solve(storeyModel(scene), sites(scene, points), job)
            : ProbeResult.solve(scene, places, workspace, job),
        job);
  }

  private InputRasters inputs() {
    return new InputRasters(workspace::geometry, job::warn);
  }

  private Scene flat() {
    return Sections.flat(simulation.scene(), job::note);
  }

  private CoverageMap storeysTo(StoreyModel model, Path folder) throws IOException {
    int shown = Sections.storeyToShow(model.scene());
    try (StoreyCoverageWriter writer =
        new StoreyCoverageWriter(folder, model.scene(), inputs(), job)) {
      StoreyCoverage.Result result = solve(model, writer::writePower);
      writer.commit(result);
      return new CoverageMap(result, shown, job);
    }
  }

  private StoreyCoverage.Result solve(StoreyModel model, StoreyCoverage.Maps maps) {
    return StoreyCoverage.solve(
        model, workspace.spaceEngine(model.scene().options(), job), maps, job);
  }

  private StoreyModel storeyModel(Scene scene) {
    Antennas.warnings(scene).forEach(job::warn);
    return new StoreyModel(scene, Antennas::named, workspace);
  }

  private PowerModel model(Scene scene) {
    Antennas.warnings(scene).forEach(job::warn);
    return new PowerModel(scene, Antennas::named, workspace::geometry);
  }

  private static List<Site> sites(Scene scene, List<Point> points) {
    return points.stream().map(point -> point.site(scene)).toList();
  }
}
