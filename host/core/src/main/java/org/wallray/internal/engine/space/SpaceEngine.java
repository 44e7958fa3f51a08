package org.wallray.internal.engine.space;

import java.nio.LongBuffer;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.propagation.space.SampleBatch;

/** Traces batches through a building. It serves one caller at a time. */
public interface SpaceEngine extends AutoCloseable {
  Engine.Description description();

  /** Builds the kernels, so that {@link #trace} does not have to. */
  default void prepare() {}

  /**
   * What a batch has brought.
   *
   * @param sums of {@link SpaceWalk#UNITS}: by half, then by storey of the receiver layer, then by
   *     pixel
   * @param lost the power that was cut off, in rays of unit power
   */
  record BatchSums(LongBuffer sums, double lost) {}

  /**
   * Traces some batches, which share their launches where they can. The reader gets each one's
   * result with its index, on any thread. That result is valid only until the reader returns.
   */
  void trace(
      List<SampleBatch> batches, ObjIntConsumer<BatchSums> reader, Work work, Progress progress);

  /**
   * For each batch and each pixel of its antenna's own storey, the {@link SampleBatch#inSight}
   * share of the power that would come straight from that antenna.
   */
  void inSight(List<SampleBatch> batches, ObjIntConsumer<float[]> reader, Work work);

  @Override
  void close();
}
