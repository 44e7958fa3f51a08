package org.wallray.internal.engine.tiled;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Steps;
import org.wallray.internal.engine.Work;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.beam.Beam;
import org.wallray.internal.propagation.beam.BeamTracer;
import org.wallray.internal.propagation.beam.RayGroup;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/**
 * The tiled path without OpenCL. Where all of a plan's beams fit in memory it is traced once,
 * however many bands and views follow. Otherwise each band traces it again, and sums its beams in
 * portions. Each pixel takes the beams in one order, so the bytes never depend on threads or
 * memory.
 */
public final class JavaTiledEngine implements Engine {
  /** A beam with its sides and polynomials, and its places in the lists. */
  private static final int BYTES_A_BEAM = 700;

  /** A band should still be in the cache when it is written. */
  private static final long BAND_BYTES = 1 << 24;

  private static final int GROUPS_A_THREAD = 16;

  /** The share of a solve that tracing usually takes, for showing progress. */
  private static final double TRACING_SHARE = 0.4;

  private final int threads = Runtime.getRuntime().availableProcessors();
  private final long memoryBytes;
  private boolean isWarm;
  private @Nullable RaySet loaded;

  /** All of that plan's beams; null where they do not fit. */
  private BeamTracer.@Nullable Traced stored;

  public JavaTiledEngine() {
    this(Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 5));
  }

  /** The beams take at most so many bytes, and so does a band. */
  public JavaTiledEngine(long memoryBytes) {
    this.memoryBytes = memoryBytes;
  }

  @Override
  public Description description() {
    return new Description(
        EngineKind.JAVA,
        Accumulation.TILED,
        threads + (threads == 1 ? " thread" : " threads"),
        "CPU");
  }

  @Override
  public void prepare() {
    if (!isWarm) {
      BeamSum.warmUp();
      isWarm = true;
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Only the very same plan is known to have the same beams.
  public Work solve(RaySet plan, Grid grid, Consumer<Band> sink, Progress progress) {
    Work work = new Work();
    if (loaded != plan) {
      loaded = null;
      stored = null;
      Portions portions = new Portions(plan, work, progress.part(0, TRACING_SHARE));
      BeamTracer.Traced first = portions.next();
      stored = portions.hasNext() ? null : first;
      loaded = plan;
    }
    Grid map = grid.relativeTo(plan.geometry().origin());
    // A plan that each band must trace again gets as few bands as can be.
    long bandBytes =
        stored == null ? memoryBytes : Math.min(memoryBytes, BAND_BYTES * Math.max(1, threads / 8));
    int bandRows =
        (int)
            Math.min(
                map.ny(),
                Bin.ROWS * Math.max(1, bandBytes / Band.BYTES_A_PIXEL / Bin.ROWS / map.nx()));
    ByteBuffer bytes =
        ByteBuffer.allocate(bandRows * map.nx() * Band.BYTES_A_PIXEL)
            .order(ByteOrder.LITTLE_ENDIAN);
    Progress summing = progress.part(TRACING_SHARE, 1);
    Queue<BeamSum> idle = new ConcurrentLinkedQueue<>();
    for (int first = 0; first < map.ny(); first += bandRows) {
      int rows = Math.min(bandRows, map.ny() - first);
      BandSums band =
          new BandSums(
              map,
              first,
              rows,
              new ZoneRuns(plan.geometry(), map, first, rows),
              bytes.asFloatBuffer());
      render(
          plan,
          band,
          idle,
          work,
          summing.part((double) first / map.ny(), (double) (first + rows) / map.ny()));
      sink.accept(new Band(first, rows, bytes.slice(0, rows * map.nx() * Band.BYTES_A_PIXEL)));
    }
    return work;
  }

  private void render(
      RaySet plan, BandSums band, Queue<BeamSum> idle, Work work, Progress progress) {
    if (stored != null) {
      add(plan, stored.beams(), band, false, idle, work, progress);
      work.traced(stored.segments(), stored.beams().size());
      return;
    }
    long segments = 0;
    long beams = 0;
    for (Portions portions = new Portions(plan, work, progress); portions.hasNext(); ) {
      BeamTracer.Traced portion = portions.next();
      add(
          plan,
          portion.beams(),
          band,
          beams > 0,
          idle,
          work,
          progress.part(portions.done(), portions.done()));
      segments += portion.segments();
      beams += portion.beams().size();
    }
    work.traced(segments, beams);
  }

  /** Adds beams to the band's pixels if it {@code resumes}, and else replaces those. */
  private static void add(
      RaySet plan,
      List<Beam> beams,
      BandSums band,
      boolean resumes,
      Queue<BeamSum> idle,
      Work work,
      Progress progress) {
    long start = System.nanoTime();
    List<List<List<Beam>>> lists =
        Parallel.map(
            IntStream.range(0, (band.rows() + Bin.ROWS - 1) / Bin.ROWS).boxed().toList(),
            row -> BinLists.of(beams, band.map(), band.firstRow() + row * Bin.ROWS));
    int across = lists.get(0).size();
    int bins = lists.size() * across;
    Steps steps = new Steps(progress, bins);
    Parallel.forEach(
        bins,
        index -> {
          BeamSum sum =
              Objects.requireNonNullElseGet(idle.poll(), () -> new BeamSum(plan, band.map()));
          sum.bin.load(band, index % across * Bin.COLUMNS, index / across * Bin.ROWS, resumes);
          long fed = 0;
          for (Beam beam : lists.get(index / across).get(index % across)) {
            fed += sum.add(beam);
          }
          sum.bin.store(band);
          idle.add(sum);
          work.addContributions(fed);
          steps.advance(1);
        });
    work.addSeconds(Work.Stage.ACCUMULATE, (System.nanoTime() - start) * 1e-9);
  }

  @Override
  public void close() {
    loaded = null;
    stored = null;
  }

  /** A plan's beams in order, about as many at a time as fit in memory. */
  private final class Portions {
    private final RaySet plan;
    private final List<RayGroup> groups;
    private final Work work;
    private final Steps steps;
    private int traced;

    Portions(RaySet plan, Work work, Progress progress) {
      this.plan = plan;
      this.work = work;
      groups = RayGroup.allOf(plan.fans());
      steps = new Steps(progress, plan.rays());
    }

    boolean hasNext() {
      return traced < groups.size();
    }

    double done() {
      return steps.done();
    }

    BeamTracer.Traced next() {
      long start = System.nanoTime();
      List<Beam> beams = new ArrayList<>();
      long segments = 0;
      while (hasNext() && (long) BYTES_A_BEAM * beams.size() < memoryBytes) {
        // Few at first, since a deep tree gives one group many beams.
        int end =
            Math.min(groups.size(), traced + Math.min(GROUPS_A_THREAD * threads, threads + traced));
        for (BeamTracer.Traced group : Parallel.map(groups.subList(traced, end), this::trace)) {
          beams.addAll(group.beams());
          segments += group.segments();
        }
        traced = end;
      }
      work.addSeconds(Work.Stage.TRACE, (System.nanoTime() - start) * 1e-9);
      return new BeamTracer.Traced(beams, segments);
    }

    private BeamTracer.Traced trace(RayGroup group) {
      BeamTracer.Traced beams = BeamTracer.trace(plan.tracer(), group, () -> steps.advance(0));
      steps.advance(group.rays());
      return beams;
    }
  }
}
