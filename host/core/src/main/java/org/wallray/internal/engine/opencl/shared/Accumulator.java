package org.wallray.internal.engine.opencl.shared;

import java.util.function.Consumer;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.launch.RaySet;

/** One way to sum rays into pixels on one device. */
public interface Accumulator {
  /** Builds the kernels. */
  void prepare();

  /** The most rows of a grid that a band should have, once the plan is loaded. */
  int bandRows(RaySet plan, Grid grid);

  /** The share of a solve that {@link #load} usually takes, for showing progress. */
  double loadShare();

  /** Does what all bands share. The grid is in local coordinates. */
  void load(RaySet plan, Grid grid, Work work, Progress progress);

  /** Holds the last rows that were rendered, until it is flushed. */
  DeviceBand band();

  /** Computes some rows of the loaded grid for the sink. */
  void render(int firstRow, int rows, Consumer<Band> sink, Work work, Progress progress);
}
