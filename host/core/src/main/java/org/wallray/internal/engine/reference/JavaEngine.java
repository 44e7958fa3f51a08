package org.wallray.internal.engine.reference;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.ConvexArea;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.option.EngineKind;

/**
 * The reference: every tube is evaluated at every pixel centre in it, in double precision. Threads
 * own stripes of rows and take the tubes in order, so the sum does not depend on their timing.
 */
public final class JavaEngine implements Engine {
  /** About how many tubes are held at once. */
  private static final int TUBES_A_BATCH = 20_000;

  /** Rays that escape at once say nothing of how many tubes the next ones have. */
  private static final long RAYS_A_THREAD = 128;

  private static final int STRIPES_A_THREAD = 8;

  /** Two doubles, a zone, and the two floats handed on. */
  private static final int BYTES_A_PIXEL = 28;

  private final ForkJoinPool pool;
  private final long bandPixels;

  private record TubePixels(Tube tube, ConvexArea area) {}

  /** On all cores. */
  public JavaEngine() {
    this(Runtime.getRuntime().availableProcessors());
  }

  public JavaEngine(int threads) {
    this(threads, Math.min(1L << 24, Runtime.getRuntime().maxMemory() / 3 / BYTES_A_PIXEL));
  }

  /** With bands of at most so many pixels. */
  public JavaEngine(int threads, long bandPixels) {
    pool = new ForkJoinPool(threads);
    this.bandPixels = bandPixels;
  }

  @Override
  public Description description() {
    int threads = pool.getParallelism();
    return new Description(
        EngineKind.JAVA, null, threads + (threads == 1 ? " thread" : " threads"), "CPU");
  }

  @Override
  public Work solve(RaySet plan, Grid grid, Consumer<Band> sink, Progress progress) {
    Work work = new Work();
    Grid local = grid.relativeTo(plan.geometry().origin());
    int bandRows = (int) Math.max(1, Math.min(grid.ny(), bandPixels / grid.nx()));
    for (int first = 0; first < grid.ny(); first += bandRows) {
      int rows = Math.min(bandRows, grid.ny() - first);
      RunningSums sums = new RunningSums(plan, local, first, rows);
      addAllRays(
          plan,
          sums,
          work,
          progress.part((double) first / grid.ny(), (double) (first + rows) / grid.ny()));
      sink.accept(sums.toBand());
    }
    return work;
  }

  private void addAllRays(RaySet plan, RunningSums sums, Work work, Progress progress) {
    long raysDone = 0;
    long segments = 0;
    for (Fan fan : plan.fans()) {
      int batch = pool.getParallelism();
      for (int first = 0; first < fan.rays(); ) {
        int end = Math.min(fan.rays(), first + batch);
        long start = System.nanoTime();
        List<TubePixels> footprints = trace(plan, fan, first, end, sums.box());
        long traced = System.nanoTime();
        work.addContributions(accumulate(footprints, sums));
        work.addSeconds(Work.Stage.TRACE, (traced - start) * 1e-9);
        work.addSeconds(Work.Stage.ACCUMULATE, (System.nanoTime() - traced) * 1e-9);
        segments += footprints.size();
        raysDone += end - first;
        progress.update((double) raysDone / plan.rays());
        batch =
            (int)
                Math.max(
                    1,
                    Math.min(
                        Math.min(8L * batch, RAYS_A_THREAD * pool.getParallelism()),
                        (long) TUBES_A_BATCH * batch / Math.max(1, footprints.size())));
        first = end;
      }
    }
    work.traced(segments, 0);
  }

  private List<TubePixels> trace(RaySet plan, Fan fan, int first, int end, Box box) {
    return pool.submit(
            () ->
                IntStream.range(first, end)
                    .parallel()
                    .boxed()
                    .<TubePixels>mapMulti(
                        (index, found) -> {
                          Ray ray = fan.ray(index);
                          if (ray != null) {
                            plan.tracer()
                                .trace(
                                    ray,
                                    tube -> found.accept(new TubePixels(tube, tube.within(box))));
                          }
                        })
                    .toList())
        .join();
  }

  private long accumulate(List<TubePixels> footprints, RunningSums sums) {
    List<TubePixels> visible =
        footprints.stream().filter(footprint -> !footprint.area.isEmpty()).toList();
    int stripes = Math.min(sums.rows, STRIPES_A_THREAD * pool.getParallelism());
    return pool.submit(
            () ->
                IntStream.range(0, stripes)
                    .parallel()
                    .mapToLong(
                        stripe -> {
                          long[] fed = new long[1];
                          int from = sums.firstRow + (int) ((long) sums.rows * stripe / stripes);
                          int to =
                              sums.firstRow + (int) ((long) sums.rows * (stripe + 1) / stripes);
                          for (TubePixels footprint : visible) {
                            footprint.area.forEachSpan(
                                sums.grid,
                                from,
                                to,
                                (row, first, last) ->
                                    fed[0] += sums.add(footprint.tube, row, first, last));
                          }
                          return fed[0];
                        })
                    .sum())
        .join();
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  /** The running sums of one band. */
  private static final class RunningSums {
    private final RaySet plan;
    private final Grid grid;
    private final int firstRow;
    private final int rows;
    private final int[] regions;
    private final double[] values;

    RunningSums(RaySet plan, Grid grid, int firstRow, int rows) {
      this.plan = plan;
      this.grid = grid;
      this.firstRow = firstRow;
      this.rows = rows;
      regions = new ZoneRuns(plan.geometry(), grid, firstRow, rows).expand();
      values = new double[2 * regions.length];
    }

    Box box() {
      return grid.bounds(firstRow, rows);
    }

    /** Adds a tube to those of some columns that it holds, and returns how many they were. */
    int add(Tube tube, int row, int firstColumn, int lastColumn) {
      int fed = 0;
      double y = grid.y(row);
      for (int column = firstColumn; column <= lastColumn; column++) {
        int pixel = (row - firstRow) * grid.nx() + column;
        double x = grid.x(column);
        if (regions[pixel] == tube.ray().zone() && tube.contains(x, y)) {
          Complex value = plan.contribution(tube, x, y);
          values[2 * pixel] += value.re();
          values[2 * pixel + 1] += value.im();
          fed++;
        }
      }
      return fed;
    }

    Band toBand() {
      return Band.masked(firstRow, rows, regions, i -> values[i]);
    }
  }
}
