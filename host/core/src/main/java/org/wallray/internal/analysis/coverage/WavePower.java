package org.wallray.internal.analysis.coverage;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/**
 * Received power from the exact field in the plane. Each lobe of an antenna is solved by itself.
 * The local mean of its field's power, and the lengths of its paths, then give its power in three
 * dimensions.
 */
public final class WavePower extends FlatPower {
  /** The share of a lobe's time that its solve usually takes, for showing progress. */
  private static final double SOLVING_SHARE = 0.9;

  private @Nullable FullWaveSolver solver;

  private @Nullable Accuracy worst;

  public WavePower(FlatModel model, Workspace workspace, Job job) {
    super(model, workspace, job);
  }

  private FullWaveSolver solver() {
    if (solver == null) {
      solver = workspace.fullWaveSolver(scene().options(), job);
    }
    return solver;
  }

  @Override
  public Engine.Description prepare() {
    solver().prepare();
    return solver().description();
  }

  @Override
  public String label() {
    return WaveProblem.label(model.method().polarization());
  }

  @Override
  public Map<Setting<?>, @Nullable Object> settings() {
    return WaveProblem.settings(model.method().polarization());
  }

  @Override
  Optional<Accuracy> accuracy() {
    return Optional.ofNullable(worst);
  }

  @Override
  Supplier<Raster> maps(
      FlatModel source,
      List<Transmitter> transmitters,
      double height,
      Work work,
      Progress progress) {
    double count = transmitters.size();
    Iterator<Integer> indices = IntStream.range(0, transmitters.size()).iterator();
    return () -> {
      int index = indices.next();
      return map(
          transmitters.get(index), height, work, progress.part(index / count, (index + 1) / count));
    };
  }

  private Raster map(Transmitter transmitter, double height, Work work, Progress progress) {
    Geometry geometry = model.geometry(transmitter);
    WaveProblem problem = WaveProblem.of(model.scene(), geometry, margin(geometry.wavelength()));
    problem.simplifications().forEach(job::note);
    Grid grid = model.scene().grid();
    Vec source = transmitter.position();
    double wavenumber = geometry.wavenumber();
    WindowMeans means = null;
    List<WaveLobe> lobes = WaveLobe.of(model, transmitter, height);
    double[] gains = new double[Math.toIntExact(grid.pixels())];
    for (int i = 0; i < lobes.size(); i++) {
      Progress own = progress.part((double) i / lobes.size(), (i + 1.0) / lobes.size());
      WaveLobe lobe = lobes.get(i);
      FullWaveSolver.WithSlope solved =
          solver()
              .solveFirstWithSlopes(
                  problem, List.of(lobe.filaments()), work, job::note, own.part(0, SOLVING_SHARE))
              .get(0);
      record(transmitter, solved.field().accuracy());
      // A plan that is too large has been refused by now, before its samples fill the memory.
      means = means == null ? new WindowMeans(geometry, grid, source) : means;
      PathMoments mean =
          PathMoments.of(solved, means.lattice, source, wavenumber, own.part(SOLVING_SHARE, 1))
              .map(means::of);
      PathMoments unaveraged =
          IntStream.range(0, gains.length).anyMatch(means::isInNook)
              ? PathMoments.of(solved, grid, source, wavenumber, Progress.NONE)
              : mean;
      for (int pixel = 0; pixel < gains.length; pixel++) {
        gains[pixel] +=
            (means.isInNook(pixel) ? unaveraged : mean)
                .pathGain(pixel, grid.centre(pixel).distance(source), lobe.reception(), wavenumber);
      }
    }
    double eirpDbm = model.eirpDbm(transmitter);
    return Raster.of(grid, pixel -> eirpDbm + Decibels.ofPower(gains[pixel]));
  }

  /** Metres round the map for its means and any antenna, so that all transmitters share factors. */
  private double margin(double wavelength) {
    double margin = WindowMeans.MARGIN_WAVELENGTHS * wavelength;
    for (Transmitter transmitter : model.scene().transmitters()) {
      margin = Math.max(margin, WaveLobe.reach(transmitter, wavelength));
    }
    return margin;
  }

  private void record(Transmitter transmitter, Accuracy accuracy) {
    if (worst == null || accuracy.error() > worst.error()) {
      worst = accuracy;
    }
    accuracy.warning().ifPresent(text -> job.warn(Text.quote(transmitter.name()) + ": " + text));
  }
}
