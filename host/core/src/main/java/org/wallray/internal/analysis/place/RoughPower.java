package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;

/** Ray-traced power at a sample of the wanted area, with coarse pixels and few rays. */
final class RoughPower {
  private static final int USUAL_SAMPLES = 20_000;
  private static final int HELD_SAMPLES = 16_000_000;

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
    scene = PowerMethod.of(full).forSearch(full, Math.max(full.grid().pixel(), even));
    Grid grid = scene.grid();
    pixels = new int[premises.storeys()][];
    for (int storey = 0; storey < pixels.length; storey++) {
      pixels[storey] = premises.samples(storey, grid);
      for (int own : pixels[storey]) {
        samples.add(new Site(grid.centre(own), new Storeys.VerticalPosition(storey, 0)));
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
            scene.withTransmitters(transmitters), antennas, workspace, job.unheard(Progress.NONE));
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

  /** The same for access points, with the dBm of the strongest radio by band and sample. */
  void map(
      List<List<Transmitter>> devices,
      List<Double> bands,
      double weakestDbm,
      BiConsumer<Integer, float[][]> visitor) {
    record DeviceRadio(int device, int band, Transmitter radio) {}
    int atOnce = Math.max(1, HELD_SAMPLES / samples.size() / bands.size());
    for (int first = 0; first < devices.size(); first += atOnce) {
      List<Integer> batch =
          IntStream.range(first, Math.min(devices.size(), first + atOnce)).boxed().toList();
      // Radios of one frequency are traced together, so they must follow each other.
      List<DeviceRadio> traced = new ArrayList<>();
      for (int band = 0; band < bands.size(); band++) {
        for (int device : batch) {
          for (Transmitter radio : devices.get(device)) {
            if (FrequencyBand.areInOne(bands.get(band), scene.frequencyOf(radio))) {
              traced.add(new DeviceRadio(device, band, radio));
            }
          }
        }
      }
      int[] waiting = new int[devices.size()];
      traced.forEach(one -> waiting[one.device]++);
      batch.stream()
          .filter(device -> waiting[device] == 0)
          .forEach(device -> visitor.accept(device, silence(bands.size())));
      Map<Integer, float[][]> partial = new HashMap<>();
      map(
          traced.stream().map(DeviceRadio::radio).toList(),
          weakestDbm,
          (index, dbm) -> {
            DeviceRadio one = traced.get(index);
            float[][] strongest = partial.computeIfAbsent(one.device, key -> silence(bands.size()));
            for (int sample = 0; sample < dbm.length; sample++) {
              strongest[one.band][sample] = Math.max(strongest[one.band][sample], dbm[sample]);
            }
            if (--waiting[one.device] == 0) {
              partial.remove(one.device);
              visitor.accept(one.device, strongest);
            }
          });
    }
  }

  private float[][] silence(int bands) {
    float[][] dbm = new float[bands][samples.size()];
    Stream.of(dbm).forEach(band -> Arrays.fill(band, Float.NEGATIVE_INFINITY));
    return dbm;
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
