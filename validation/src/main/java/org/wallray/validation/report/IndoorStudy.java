package org.wallray.validation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.MeanPower;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.option.Accumulation;
import org.wallray.option.WallModel;
import org.wallray.validation.compare.LocalMeans;
import org.wallray.validation.compare.Profile;
import org.wallray.validation.compare.References;

/** The paper's figures 3 and 4, and an office with doors, against full-wave results. */
final class IndoorStudy {
  /** Line 1 runs up x = 12 m; its local means take in a cell on either side. */
  private static final Box LINE = new Box(11.75, 1, 12.25, 19);

  /** Five samples a cell side give its mean level to a tenth of a decibel. */
  private static final double COARSE_PIXEL = 0.025;

  private final Engine engine;
  private final Findings findings;
  private final @Nullable Function<Scene, Field> fdtd;
  private final String fullWave;
  private final CsvWriter scores =
      new CsvWriter("scene", "method", "reference", "median-db", "p90-db", "bias-db");
  private final List<List<String>> scoreRows =
      new ArrayList<>(List.of(List.of("Scene", "Method", "Median error", "90th percentile")));

  /** Without {@code fdtd}, the stored Meep results stand for the full wave. */
  IndoorStudy(Engine engine, Findings findings, @Nullable Function<Scene, Field> fdtd) {
    this.engine = engine;
    this.findings = findings;
    this.fdtd = fdtd;
    fullWave = fdtd == null ? "Meep FDTD (stored)" : "FDTD";
  }

  void run() {
    findings
        .page
        .heading("The indoor model (the paper's figure 3)")
        .paragraph(
            "The paper's floor plan is not available; this one is reconstructed from its text. Errors are of mean levels over 0.25 m cells inside the building.");
    Raster paper = maps("paper", new double[] {0.5, 2.8}, new double[] {0.3, 1.0});
    findings
        .page
        .heading("An office with doors")
        .paragraph(
            "Plain rays cast sharp shadows that real waves do not. --accurate adds the edge waves that soften them.");
    maps("office", new double[] {1.15, 4.8}, new double[] {0.5, 1.5});
    findings.page.paragraph("Errors against the stored Meep results:").table(scoreRows);
    findings.attach("indoor.csv", scores);

    findings
        .page
        .heading("Line 1 for rho and rho-c (figure 4a)")
        .paragraph("Line 1 is taken as x = 12 m. The paper finds rho-c closer to FDTD than rho.");
    line(
        paper,
        "line1-models.csv",
        List.of(
            Options.NONE.with(Setting.WALL_MODEL, WallModel.RHO),
            Options.NONE,
            Options.NONE.with(Setting.ACCURATE, true)));
    findings
        .page
        .heading("Line 1 for n_max from 1 to 5 (figure 4b)")
        .paragraph("The paper finds that three interactions give the dominant features.");
    line(
        paper,
        "line1-nmax.csv",
        IntStream.rangeClosed(1, 5)
            .mapToObj(n -> Options.NONE.with(Setting.MAX_INTERACTIONS, n))
            .toList());
  }

  /** Returns the full-wave local means. Limits are a median and a 90th percentile in dB. */
  private Raster maps(String name, double[] plainLimits, double[] accurateLimits) {
    Scene scene = References.scene(name, Options.NONE);
    Raster means = References.meep(name);
    Raster fine = means;
    if (fdtd != null) {
      Field field = fdtd.apply(scene);
      score(name, "FDTD", field, new double[] {0.3, 0.8});
      fine = MeanPower.forPicture(field.grid()).add(field).levels();
      Raster own = LocalMeans.of(field, means.grid());
      Raster inside = means;
      means =
          Raster.of(
              inside.grid(),
              cell -> Float.isNaN(inside.values()[cell]) ? Double.NaN : own.values()[cell]);
    }
    score(name, "rho", solve(scene.with(Setting.WALL_MODEL, WallModel.RHO)), null);
    ColourScale scale = null;
    for (boolean accurate : List.of(false, true)) {
      String method = accurate ? "--accurate" : "rho-c";
      Field field = solve(scene.with(Setting.ACCURATE, accurate));
      score(name, method, field, accurate ? accurateLimits : plainLimits);
      Raster levels = MeanPower.forPicture(field.grid()).add(field).levels();
      scale = scale == null ? ColourScale.fitting(levels, ColourScale.LEVEL_LABEL) : scale;
      Raster differences = LocalMeans.difference(LocalMeans.of(field, means.grid()), means);
      findings.page.picture(
          Canvas.sideBySide(
              List.of(
                  PlanPicture.map(scene, scene.region(), levels, scale, "Rays, " + method).finish(),
                  accurate
                      ? LocalMeans.picture(
                          scene, scene.region(), differences, "--accurate less " + fullWave)
                      : PlanPicture.map(scene, scene.region(), fine, scale, fullWave).finish())),
          name + " by rays, " + method + ", and by " + fullWave);
    }
    return means;
  }

  private void score(String scene, String method, Field field, double @Nullable [] limits) {
    Statistics errors = References.againstMeep(field, scene);
    scores.row(
        scene,
        method,
        "Meep",
        (float) errors.median(),
        (float) errors.p90(),
        (float) errors.bias());
    scoreRows.add(
        List.of(
            scene,
            method,
            Text.format("%.2f dB", errors.median()),
            Text.format("%.2f dB", errors.p90())));
    if (limits != null) {
      findings.check(scene + ", " + method + " against Meep", errors, limits[0], limits[1]);
    }
  }

  private void line(Raster fullWaveMeans, String file, List<Options> variants) {
    double x = LINE.centre().x();
    Profile profile =
        new Profile(new Vec(x, LINE.y0()), new Vec(x, LINE.y1()), Agreement.LOCAL_METRES);
    profile.add(fullWave, point -> onLine(fullWaveMeans, point));
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Method", "Median error on the line", "90th percentile")));
    for (Options variant : variants) {
      Scene scene = References.scene("paper", variant);
      String label = variant.accurate() ? "--accurate" : Method.of(scene).label();
      Raster means = LocalMeans.of(solve(scene.with(Setting.REGION, LINE)), fullWaveMeans.grid());
      profile.add(label, point -> onLine(means, point));
      Statistics errors = profile.errors(label, fullWave);
      rows.add(
          List.of(
              label,
              Text.format("%.2f dB", errors.median()),
              Text.format("%.2f dB", errors.p90())));
    }
    findings
        .page
        .picture(
            profile.plot("Line 1, from y = 1 m to y = 19 m, as local means"), "Level along Line 1")
        .table(rows);
    findings.attach(file, profile.table());
  }

  private static double onLine(Raster means, Vec point) {
    int row = means.grid().row(point.y());
    int left = means.grid().column(point.x() - Agreement.LOCAL_METRES / 2);
    return Decibels.ofPower(
        (Decibels.toPower(means.at(row, left)) + Decibels.toPower(means.at(row, left + 1))) / 2);
  }

  private Field solve(Scene scene) {
    Scene sized =
        engine.description().accumulation() == Accumulation.TILED
            ? scene
            : scene.with(Setting.PIXEL, COARSE_PIXEL);
    return engine.solve(RayLauncher.field(sized, Geometry.of(sized)), sized.grid());
  }
}
