package org.wallray.internal.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/**
 * Computes maps. A pixel holds the sum, at its centre, of every path of the plan that reaches it:
 * NaN inside a wall, and 0 where none arrives. An engine solves one map at a time.
 */
public interface Engine extends AutoCloseable {
  /**
   * What does the work.
   *
   * @param accumulation null for the Java reference, and for FDTD
   * @param deviceType "CPU", "GPU" or "simulator"
   */
  record Description(
      EngineKind kind, @Nullable Accumulation accumulation, String device, String deviceType) {
    @Override
    public String toString() {
      String how =
          kind == EngineKind.JAVA
              ? accumulation == null ? "Java reference" : "Java tiled"
              : accumulation == null ? "OpenCL" : "OpenCL " + Text.label(accumulation);
      return how + " on " + device + " (" + deviceType + ")";
    }
  }

  Description description();

  /** Builds the kernels, so that {@link #solve} does not have to. */
  default void prepare() {}

  /**
   * Delivers each row of the grid to the sink once, one band at a time but in any order.
   *
   * @param grid in the scene's coordinates
   */
  Work solve(RaySet plan, Grid grid, Consumer<Band> sink, Progress progress);

  /** How many plans of so many rays {@link #solveTogether} should be given. */
  default int plansAtOnce(int rays, Grid grid) {
    return 1;
  }

  /**
   * Solves a map for each plan; the sink hears its place in the list. The plans share their faces,
   * scale and number of rays, and those of fields their frequency too.
   */
  default Work solveTogether(
      List<RaySet> plans, Grid grid, ObjIntConsumer<Band> sink, Progress progress) {
    Work work = new Work();
    for (int i = 0; i < plans.size(); i++) {
      int map = i;
      work.add(
          solve(
              plans.get(i),
              grid,
              band -> sink.accept(band, map),
              progress.part((double) i / plans.size(), (i + 1.0) / plans.size())));
    }
    return work;
  }

  /** Solves a plan into memory. */
  default MemoryField solve(RaySet plan, Grid grid) {
    MemoryField field = new MemoryField(grid);
    solve(plan, grid, field, Progress.NONE);
    return field;
  }

  @Override
  void close();
}
