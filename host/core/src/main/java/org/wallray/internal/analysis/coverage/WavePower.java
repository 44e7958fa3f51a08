package org.wallray.internal.analysis.coverage;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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
import org.wallray.internal.engine.fullwave.WaveField;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * Received power from the exact field in the plane. What the walls do is the local mean of that
 * field's power over a line source's in free space. Friis' law and the antenna's gain along the
 * straight line then turn it into power in three dimensions.
 */
public final class WavePower extends FlatPower {
  /** The side of the square that averages the fringes away. */
  private static final double MEAN_WAVELENGTHS = 4;

  /**
   * Fringes of power are half a wavelength apart or more, so samples this close do not alias them.
   */
  private static final double SAMPLE_WAVELENGTHS = 0.42;

  /** From this phase on, a line source's power is 1 / (8 π k r) to 0.2%. */
  private static final double FAR_RADIANS = 8;

  /** An antenna whose gain varies by more than this round the horizon gets a warning. */
  private static final double DIRECTIONAL_DB = 6;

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
    WaveProblem problem = WaveProblem.of(model.scene(), geometry);
    problem.simplifications().forEach(job::note);
    Transmitter unit =
        Transmitter.at(transmitter.name(), transmitter.position(), transmitter.place());
    WaveField field =
        solver().solve(problem, List.of(unit), work, job::note, progress.part(0, 0.9));
    if (worst == null || field.accuracy().error() > worst.error()) {
      worst = field.accuracy();
    }
    field
        .accuracy()
        .warning()
        .ifPresent(text -> job.warn(Text.quote(transmitter.name()) + ": " + text));
    Grid grid = model.scene().grid();
    RoomAverage rooms = new RoomAverage(geometry, grid);
    double[] shares =
        sharesOfFreeSpace(
            field, geometry, transmitter.position(), grid, rooms.regions(), progress.part(0.9, 1));
    double[] means = rooms.ofPower(shares, MEAN_WAVELENGTHS * geometry.wavelength());
    List<Antenna.Lobe> lobes = model.lobes(transmitter, height);
    warnIfDirectional(transmitter);
    double eirpDbm = model.eirpDbm(transmitter);
    return Raster.of(
        grid,
        pixel -> {
          Vec offset = grid.centre(pixel).minus(transmitter.position());
          return eirpDbm
              + Decibels.ofPower(
                  means[pixel] * freeSpaceGain(lobes, offset, geometry.wavenumber()));
        });
  }

  /** By pixel: the mean over its samples in its own zone; NaN in walls. */
  private static double[] sharesOfFreeSpace(
      WaveField field, Geometry geometry, Vec source, Grid grid, int[] regions, Progress progress) {
    // An odd number puts one sample on the pixel's centre, so that no pixel of air goes without.
    int across = (int) Math.ceil(grid.pixel() / (SAMPLE_WAVELENGTHS * geometry.wavelength())) | 1;
    Grid fine =
        new Grid(
            grid.x0(), grid.y0(), grid.pixel() / across, across * grid.nx(), across * grid.ny());
    double[] sums = new double[regions.length];
    int[] counts = new int[regions.length];
    field.draw(
        fine,
        band -> {
          FloatBuffer values = band.values();
          int[] zones =
              new ZoneRuns(
                      geometry, fine.relativeTo(geometry.origin()), band.firstRow(), band.rows())
                  .expand();
          for (int i = 0; i < zones.length; i++) {
            int row = band.firstRow() + i / fine.nx();
            int column = i % fine.nx();
            int pixel = row / across * grid.nx() + column / across;
            if (zones[i] == regions[pixel] && Geometry.isAir(zones[i])) {
              double metres = source.distance(new Vec(fine.x(column), fine.y(row)));
              sums[pixel] +=
                  new Complex(values.get(2 * i), values.get(2 * i + 1)).norm()
                      / freeSpacePower(geometry.wavenumber() * metres);
              counts[pixel]++;
            }
          }
        },
        progress);
    Arrays.setAll(sums, pixel -> sums[pixel] / counts[pixel]);
    return sums;
  }

  private static double freeSpacePower(double radians) {
    return radians > FAR_RADIANS
        ? 1 / (8 * Math.PI * radians)
        : Hankel.lineSource(Math.max(radians, Wavefront.NEAREST_RADIANS)).norm();
  }

  /** As a ray would give it. */
  private static double freeSpaceGain(List<Antenna.Lobe> lobes, Vec offset, double wavenumber) {
    double metres = Math.max(offset.length(), Wavefront.NEAREST_RADIANS / wavenumber);
    double gain = 0;
    for (Antenna.Lobe lobe : lobes) {
      double around = lobe.around().applyAsDouble(offset.angle());
      gain +=
          lobe.reception()
              .pathGain(around * around / (8 * Math.PI * wavenumber * metres), metres, wavenumber);
    }
    return gain;
  }

  private void warnIfDirectional(Transmitter transmitter) {
    List<Antenna.Lobe> lobes = model.lobes(transmitter, transmitter.radio().height());
    DoubleSummaryStatistics powers =
        IntStream.range(0, 72)
            .mapToDouble(
                step ->
                    lobes.stream()
                        .mapToDouble(
                            lobe ->
                                Math.pow(lobe.around().applyAsDouble(Math.toRadians(5 * step)), 2))
                        .sum())
            .summaryStatistics();
    if (Decibels.ofPower(powers.getMax() / powers.getMin()) > DIRECTIONAL_DB) {
      job.warn(
          Text.quote(transmitter.name())
              + " has a directional antenna. Full wave takes its gain along the straight line to each pixel, so it reads too low where echoes of the main lobe arrive; rays follow each path's own gain");
    }
  }
}
