package org.wallray.validation.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveField;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MeanPower;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.option.WallModel;
import org.wallray.validation.compare.LocalMeans;
import org.wallray.validation.compare.References;

/** The true error of each method: its difference from the full-wave solver's field. */
final class ExactStudy {
  /** Every method solves on these pixels, so that their complex values can be compared. */
  private static final double PIXEL = 0.025;

  private final Engine rays;
  private final FullWaveSolver solver;
  private final Findings findings;
  private final @Nullable Function<Scene, Field> fdtd;
  private final CsvWriter csv =
      new CsvWriter("scene", "method", "complex-median", "complex-p90", "median-db", "p90-db");
  private final List<List<String>> rows =
      new ArrayList<>(
          List.of(
              List.of(
                  "Scene",
                  "Method",
                  "Complex field: median / 90th percentile",
                  "Local mean level")));

  /** Without {@code fdtd}, that method is left out. */
  ExactStudy(
      Engine rays,
      FullWaveSolver solver,
      Findings findings,
      @Nullable Function<Scene, Field> fdtd) {
    this.rays = rays;
    this.solver = solver;
    this.findings = findings;
    this.fdtd = fdtd;
  }

  void run() {
    findings
        .page
        .heading("Each method against the exact field")
        .paragraph(
            "The reference is --full-wave, over the whole map. Complex errors are shares of its RMS in the surrounding 0.25 m, and levels are means over such squares."
                + (fdtd == null ? " --full adds FDTD." : ""));
    compare("paper");
    compare("office");
    findings.page.table(rows);
    findings.attach("exact.csv", csv);
  }

  private void compare(String name) {
    Scene scene = References.scene(name, Options.NONE).with(Setting.PIXEL, PIXEL);
    Geometry geometry = Geometry.of(scene);
    WaveField solved =
        solver.solve(
            WaveProblem.of(scene, geometry),
            scene.transmitters(),
            new Work(),
            note -> {},
            Progress.NONE);
    MemoryField exact = new MemoryField(scene.grid());
    solved.draw(scene.grid(), exact, Progress.NONE);
    findings.check(
        name + ", --full-wave's estimate of its error",
        100 * solved.accuracy().error(),
        100 * Accuracy.TARGET,
        "%");
    // The limits are those of FDTD: Meep's own grid leaves most of this difference.
    findings.check(
        name + ", --full-wave against Meep", References.againstMeep(exact, name), 0.3, 0.8);
    Map<String, Scene> methods = new LinkedHashMap<>();
    methods.put("rho", scene.with(Setting.WALL_MODEL, WallModel.RHO));
    methods.put("rho-c", scene);
    methods.put("accurate", scene.with(Setting.ACCURATE, true));
    methods.forEach(
        (method, own) ->
            score(name, method, rays.solve(RayLauncher.field(own, geometry), own.grid()), exact));
    if (fdtd != null) {
      score(
          name,
          "FDTD",
          atCentres(fdtd.apply(References.scene(name, Options.NONE)), scene.grid()),
          exact);
    }
    Raster levels = MeanPower.forPicture(exact.grid()).add(exact).levels();
    findings.page.picture(
        PlanPicture.map(
                scene,
                scene.region(),
                levels,
                ColourScale.fitting(levels, ColourScale.LEVEL_LABEL),
                "The exact field")
            .finish(),
        name + " by --full-wave");
  }

  /** Those of a fine map's pixels that have the centres of some coarse ones. */
  private static Field atCentres(Field fine, Grid coarse) {
    return new Field() {
      @Override
      public Grid grid() {
        return coarse;
      }

      @Override
      public void read(int row, int firstColumn, int count, float[] values) {
        for (int i = 0; i < count; i++) {
          Complex value =
              fine.at(
                  fine.grid().row(coarse.y(row)), fine.grid().column(coarse.x(firstColumn + i)));
          values[2 * i] = (float) value.re();
          values[2 * i + 1] = (float) value.im();
        }
      }
    };
  }

  private void score(String scene, String method, Field field, Field exact) {
    Statistics complex = Agreement.of(field, exact);
    Grid cells = Grid.covering(exact.grid().bounds(), Agreement.LOCAL_METRES);
    Statistics levels =
        LocalMeans.statistics(
            LocalMeans.difference(LocalMeans.of(field, cells), LocalMeans.of(exact, cells)));
    csv.row(
        scene,
        method,
        (float) complex.median(),
        (float) complex.p90(),
        (float) levels.median(),
        (float) levels.p90());
    rows.add(
        List.of(
            scene,
            method,
            Text.format("%.0f / %.0f%%", 100 * complex.median(), 100 * complex.p90()),
            Text.format("%.2f / %.2f dB", levels.median(), levels.p90())));
  }
}
