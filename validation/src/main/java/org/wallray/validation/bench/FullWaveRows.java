package org.wallray.validation.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveField;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** The benchmark's rows of the full-wave solver. */
final class FullWaveRows {
  static final String MAP = "full wave";
  static final String NEXT = "next transmitter";
  static final String PRODUCTS = "matrix products";

  private FullWaveRows() {}

  /**
   * A whole map, with meshing and factoring; and then another field from those factors, without
   * pixels.
   */
  static List<BenchRow> solves(
      BenchRow.Case subject, Platform backend, Timer timer, MemoryField field) {
    Scene scene = subject.scene();
    long start = System.nanoTime();
    WaveProblem problem = WaveProblem.of(scene, Geometry.of(scene));
    try (FullWaveSolver solver =
        FullWaveSolver.open(Stream.ofNullable(backend.device()).toList(), note -> {})) {
      solver.prepare();
      double setup = Timer.since(start);
      Function<Work, WaveField> solve =
          work ->
              solver.solve(problem, scene.coherentTransmitters(), work, note -> {}, Progress.NONE);
      Supplier<Work> map =
          () -> {
            Work work = new Work();
            solver.release();
            solve.apply(work).draw(scene.grid(), field, Progress.NONE);
            return work;
          };
      Supplier<Work> next =
          () -> {
            Work work = new Work();
            Objects.requireNonNull(solve.apply(work));
            return work;
          };
      Timer.ONCE.repeat(map);
      return List.of(
          BenchRow.of(
              subject, backend.name(MAP), solver.description(), setup, timer.repeat(map), 0, 0),
          BenchRow.of(
              subject, backend.name(NEXT), solver.description(), 0, timer.repeat(next), 0, 0));
    }
  }

  static BenchRow products(BenchRow.Case subject, Platform backend, Device device, Timer timer) {
    long start = System.nanoTime();
    try (ProductLimit limit = new ProductLimit(device)) {
      double setup = Timer.since(start);
      limit.run();
      return BenchRow.of(
          subject,
          backend.name(PRODUCTS),
          backend.description(),
          setup,
          timer.repeat(limit::run),
          0,
          0);
    }
  }

  /** For each device: how near its factorisation comes to its best rate. */
  static List<String> footnotes(List<BenchRow> rows) {
    List<String> notes = new ArrayList<>();
    for (BenchRow map : rows) {
      double seconds = map.work().seconds(Work.Stage.FACTOR);
      for (BenchRow best : rows) {
        if (seconds > 0
            && map.series().startsWith(MAP)
            && best.subject().equals(map.subject())
            && best.series().equals(map.series().replace(MAP, PRODUCTS))) {
          double rate = map.work().operations() / seconds;
          double limit = best.work().operations() / best.seconds().get(0);
          notes.add(
              Text.format(
                  "%s: %.1f GFLOP are factored at %.0f GFLOP/s, with assembly; that is %.0f%% of the best rate of matrix products, %.0f GFLOP/s.",
                  map.series(),
                  map.work().operations() * 1e-9,
                  rate * 1e-9,
                  100 * rate / limit,
                  limit * 1e-9));
        }
      }
    }
    if (rows.stream().anyMatch(row -> row.series().startsWith(NEXT))) {
      notes.add(NEXT + " is one more full-wave field from the same factors, without its pixels.");
    }
    return notes;
  }
}
