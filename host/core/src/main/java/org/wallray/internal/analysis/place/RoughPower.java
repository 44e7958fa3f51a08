package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.storeys.StoreyModel;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;

/** Ray-traced power at a sample of the wanted area, with coarse pixels and few rays. */
final class RoughPower {
  private static final int USUAL_SAMPLES = 20_000;
  private static final double FINEST_FLAT_METRES = 0.15;
  private static final double FINEST_STOREY_METRES = 0.5;

  /** Taller buildings get more samples, rather than pixels wider than a small room. */
  private static final double COARSEST_METRES = 1.5;

  private static final int FLAT_RAYS = 720;
  private static final int STOREY_RAYS = 16_384;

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
    double pixel =
        Math.max(
            full.grid().pixel(),
            Math.max(even, full.hasStoreys() ? FINEST_STOREY_METRES : FINEST_FLAT_METRES));
    scene =
        full.with(Setting.PIXEL, pixel)
            .with(Setting.RAYS, full.hasStoreys() ? STOREY_RAYS : FLAT_RAYS);
    Grid grid = scene.grid();
    pixels = new int[premises.storeys()][];
    for (int storey = 0; storey < pixels.length; storey++) {
      pixels[storey] = premises.samples(storey, grid);
      for (int own : pixels[storey]) {
        samples.add(new Site(Premises.centre(grid, own), new Storeys.Level(storey, 0)));
      }
    }
    squareMetres = samples.size() * pixel * pixel;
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
    Scene lit = scene.withTransmitters(transmitters);
    Job quiet = Job.checkedBy(job::check);
    if (scene.hasStoreys()) {
      StoreyModel model = new StoreyModel(lit, antennas, workspace);
      SpaceEngine engine = workspace.spaceEngine(scene.options(), quiet);
      engine.prepare();
      for (int index = 0; index < transmitters.size(); index++) {
        visitor.accept(index, sampled(model.roughDbm(index, weakestDbm, engine, quiet)));
      }
    } else {
      Engine engine = workspace.engine(PowerModel.engineOptions(scene), quiet);
      engine.prepare();
      new PowerModel(lit, antennas, workspace::geometry, weakestDbm)
          .forEachMap(
              Receiver.of(scene.options()).height(),
              engine,
              (index, dbm) -> visitor.accept(index, sampled(List.of(dbm))),
              quiet);
    }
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
