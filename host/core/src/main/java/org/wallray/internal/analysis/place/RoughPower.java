package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;

/** Ray-traced power at a sample of the wanted area, with coarse pixels and few rays. */
final class RoughPower {
  private static final int USUAL_SAMPLES = 20_000;

  /** Taller buildings get more samples, rather than pixels wider than a small room. */
  private static final double COARSEST_METRES = 1.5;

  private final Scene scene;
  private final Function<String, Antenna> antennas;
  private final Workspace workspace;
  private final Job job;
  private final int[][] pixels;

  /** By sample: its storey, and its place. */
  final List<Site> samples = new ArrayList<>();

  final double squareMetres;

  /** For a scene with coverage's defaults. */
  RoughPower(
      Scene full,
      Premises premises,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job job) {
    this.antennas = antennas;
    this.workspace = workspace;
    this.job = job;
    Box region = full.region();
    double even =
        Math.min(
            COARSEST_METRES,
            Math.sqrt(region.width() * region.height() * premises.storeys() / USUAL_SAMPLES));
    scene = PowerMethod.of(full).rough(full, Math.max(full.grid().pixel(), even));
    Grid grid = scene.grid();
    pixels = new int[premises.storeys()][];
    for (int storey = 0; storey < pixels.length; storey++) {
      pixels[storey] = premises.samples(storey, grid);
      for (int own : pixels[storey]) {
        samples.add(new Site(Premises.centre(grid, own), new Storeys.VerticalPosition(storey, 0)));
      }
    }
    squareMetres = samples.size() * grid.pixel() * grid.pixel();
  }

  double pixel() {
    return scene.grid().pixel();
  }

  /**
   * Gives each transmitter's index and its dBm by sample. Power below {@code weakestDbm} may be
   * lost.
   */
  void map(
      List<Transmitter> transmitters, double weakestDbm, BiConsumer<Integer, float[]> visitor) {
    if (transmitters.isEmpty()) {
      return;
    }
    PowerSolver solver =
        PowerMethod.solver(
            scene.withTransmitters(transmitters), antennas, workspace, Job.checkedBy(job::check));
    solver.prepare();
    List<Raster> storeys = new ArrayList<>();
    solver.roughMaps(
        weakestDbm,
        (storey, index, dbm) -> {
          storeys.add(dbm);
          if (storeys.size() == pixels.length) {
            visitor.accept(index, sampled(storeys));
            storeys.clear();
          }
        });
  }

  private float[] sampled(List<Raster> storeys) {
    float[] dbm = new float[samples.size()];
    int at = 0;
    for (int storey = 0; storey < pixels.length; storey++) {
      for (int pixel : pixels[storey]) {
        float value = storeys.get(storey).values()[pixel];
        dbm[at++] = Float.isNaN(value) ? Float.NEGATIVE_INFINITY : value;
      }
    }
    return dbm;
  }
}
