package org.wallray.internal.analysis.coverage;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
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
public final class WavePower implements PlanPower {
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

  private final FullWaveSolver solver;
  private final Job job;
  private final Set<String> said = new HashSet<>();
  private @Nullable Accuracy worst;

  public WavePower(FullWaveSolver solver, Job job) {
    this.solver = solver;
    this.job = job;
  }

  @Override
  public Engine.Description description() {
    return solver.description();
  }

  @Override
  public String label(PowerModel model) {
    return WaveProblem.label(model.method().polarization());
  }

  /** The solver says what a long factorisation will cost. */
  @Override
  public Optional<String> forecast(PowerModel model, double height, int maps) {
    return Optional.empty();
  }

  @Override
  public Optional<Accuracy> accuracy() {
    return Optional.ofNullable(worst);
  }

  @Override
  public Maps maps(
      PowerModel model, List<Transmitter> transmitters, double height, Progress progress) {
    Work work = new Work();
    return new Maps() {
      private int done;

      @Override
      public Raster next() {
        double count = transmitters.size();
        Progress own = progress.part(done / count, (done + 1) / count);
        return map(model, transmitters.get(done++), height, work, own);
      }

      @Override
      public Work work() {
        return work;
      }
    };
  }

  private Raster map(
      PowerModel model, Transmitter transmitter, double height, Work work, Progress progress) {
    Geometry geometry = model.geometry(transmitter);
    WaveProblem problem = WaveProblem.of(model.scene(), geometry);
    problem.simplifications().forEach(this::note);
    Transmitter unit =
        Transmitter.at(transmitter.name(), transmitter.position(), transmitter.place());
    WaveField field = solver.solve(problem, List.of(unit), work, this::note, progress.part(0, 0.9));
    if (worst == null || field.accuracy().error() > worst.error()) {
      worst = field.accuracy();
    }
    field
        .accuracy()
        .warning()
        .ifPresent(text -> warn(Text.quote(transmitter.name()) + ": " + text));
    Grid grid = model.scene().grid();
    RoomAverage rooms = new RoomAverage(geometry, grid);
    double[] shares =
        sharesOfFreeSpace(
            field, geometry, transmitter.position(), grid, rooms.regions(), progress.part(0.9, 1));
    double[] means = rooms.ofPower(shares, MEAN_WAVELENGTHS * geometry.wavelength());
    List<Antenna.Lobe> lobes = model.lobes(transmitter, height);
    warnIfDirectional(transmitter, lobes);
    double eirpDbm = model.eirpDbm(transmitter);
    Raster dbm =
        Raster.of(
            grid,
            pixel -> {
              Vec offset =
                  new Vec(grid.x(pixel % grid.nx()), grid.y(pixel / grid.nx()))
                      .minus(transmitter.position());
              return eirpDbm
                  + Decibels.ofPower(
                      means[pixel] * freeSpaceGain(lobes, offset, geometry.wavenumber()));
            });
    return rooms.of(dbm, model.scene().options().get(Setting.AVERAGE).orElse(0.0));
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

  private void warnIfDirectional(Transmitter transmitter, List<Antenna.Lobe> lobes) {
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
      warn(
          Text.quote(transmitter.name())
              + " has a directional antenna. Full wave takes its gain along the straight line to each pixel, so it reads too low where echoes of the main lobe arrive; rays follow each path's own gain");
    }
  }

  private void note(String text) {
    if (said.add(text)) {
      job.note(text);
    }
  }

  private void warn(String text) {
    if (said.add(text)) {
      job.warn(text);
    }
  }
}
