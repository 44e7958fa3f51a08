package org.wallray.internal.analysis.coverage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.Filament;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.engine.fullwave.algebra.Factors;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Transmitter;

/**
 * Gives {@link WavePower}'s maps in dBm, one after another. The lobes of several transmitters are
 * solved in one pass, and then averaged on all cores.
 */
final class WaveMaps implements Supplier<Raster> {
  /** The share of a lobe's time that its solve usually takes, for showing progress. */
  private static final double SOLVING_SHARE = 0.6;

  /** About what averaging one lobe takes of the heap: two fields, six moments and the gains. */
  private static final int BYTES_A_PIXEL = 72;

  /** A map whose lobes are under way. */
  private final class Pending {
    final Transmitter transmitter;
    final WaveProblem problem;
    final List<WaveLobe> lobes;
    int lobesAdded;
    double[] gains = {};
    private @Nullable WindowMeans means;

    Pending(Transmitter transmitter) {
      this.transmitter = transmitter;
      problem = power.problem(transmitter);
      lobes = WaveLobe.of(power.model, transmitter, height);
    }

    /** A plan that is too large has been refused by now, before its samples fill the memory. */
    synchronized WindowMeans means() {
      if (means == null) {
        means = new WindowMeans(problem.geometry(), grid, transmitter.position());
      }
      return means;
    }
  }

  private record QueuedLobe(Pending map, WaveLobe lobe) {}

  private record Solved(QueuedLobe of, FullWaveSolver.WithSlope fields) {}

  private final WavePower power;
  private final List<Transmitter> wanted;
  private final double height;
  private final Grid grid;
  private final Work work;
  private final Progress progress;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final Deque<QueuedLobe> unsolved = new ArrayDeque<>();
  private final Deque<Solved> unaveraged = new ArrayDeque<>();
  private int started;
  private double done;

  WaveMaps(WavePower power, List<Transmitter> wanted, double height, Work work, Progress progress) {
    this.power = power;
    this.wanted = wanted;
    this.height = height;
    this.work = work;
    this.progress = progress;
    grid = power.scene().grid();
  }

  @Override
  public Raster get() {
    while (pending.isEmpty() || pending.element().lobesAdded < pending.element().lobes.size()) {
      if (unaveraged.isEmpty()) {
        solveSome();
      }
      averageSome();
    }
    Pending map = pending.remove();
    double eirpDbm = power.model.eirpDbm(map.transmitter);
    return Raster.of(grid, pixel -> eirpDbm + Decibels.ofPower(map.gains[pixel]));
  }

  private void solveSome() {
    while (unsolved.size() < Factors.MOST_DRIVES && started < wanted.size()) {
      Pending map = new Pending(wanted.get(started++));
      pending.add(map);
      map.lobes.forEach(lobe -> unsolved.add(new QueuedLobe(map, lobe)));
    }
    WaveProblem problem = unsolved.element().map.problem;
    problem.simplifications().forEach(power.job::note);
    List<QueuedLobe> lobes =
        unsolved.stream()
            .takeWhile(lobe -> lobe.map.problem.equals(problem))
            .limit(Factors.MOST_DRIVES)
            .toList();
    List<List<Filament>> radiators = lobes.stream().map(lobe -> lobe.lobe.filaments()).toList();
    // At least the first is solved.
    Progress own = progress.part(done, done + SOLVING_SHARE * shareOf(lobes.get(0)));
    for (FullWaveSolver.WithSlope fields :
        power.solver().solveFirstWithSlopes(problem, radiators, work, power.job::note, own)) {
      QueuedLobe lobe = unsolved.remove();
      power.record(lobe.map.transmitter, fields.field().accuracy());
      unaveraged.add(new Solved(lobe, fields));
      done += SOLVING_SHARE * shareOf(lobe);
    }
    progress.update(done);
  }

  private double shareOf(QueuedLobe lobe) {
    return 1.0 / wanted.size() / lobe.map.lobes.size();
  }

  /** As many lobes as there are cores, and room in the heap. They add up in a fixed order. */
  private void averageSome() {
    long fitting = Runtime.getRuntime().maxMemory() / 4 / (BYTES_A_PIXEL * grid.pixels());
    long most = Math.max(1, Math.min(fitting, Runtime.getRuntime().availableProcessors()));
    List<Solved> some = new ArrayList<>();
    while (some.size() < most && !unaveraged.isEmpty()) {
      some.add(unaveraged.remove());
    }
    List<double[]> gains = Parallel.map(some, this::gains);
    for (int i = 0; i < some.size(); i++) {
      Pending map = some.get(i).of.map;
      double[] own = gains.get(i);
      for (int pixel = 0; pixel < map.gains.length; pixel++) {
        own[pixel] += map.gains[pixel];
      }
      map.gains = own;
      map.lobesAdded++;
      done += (1 - SOLVING_SHARE) * shareOf(some.get(i).of);
    }
    progress.update(done);
  }

  private double[] gains(Solved solved) {
    Pending map = solved.of.map;
    Geometry geometry = map.problem.geometry();
    Vec source = map.transmitter.position();
    double wavenumber = geometry.wavenumber();
    WindowMeans means = map.means();
    double[] gains = new double[Math.toIntExact(grid.pixels())];
    Progress stoppable = fraction -> power.job.check();
    PathMoments mean =
        PathMoments.of(solved.fields, means.lattice, source, wavenumber, stoppable).map(means::of);
    PathMoments atPixels =
        IntStream.range(0, gains.length).anyMatch(means::isInNook)
            ? PathMoments.of(solved.fields, grid, source, wavenumber, stoppable)
            : mean;
    for (int pixel = 0; pixel < gains.length; pixel++) {
      gains[pixel] =
          (means.isInNook(pixel) ? atPixels : mean)
              .pathGain(
                  pixel,
                  grid.centre(pixel).distance(source),
                  solved.of.lobe.reception(),
                  wavenumber);
    }
    return gains;
  }
}
