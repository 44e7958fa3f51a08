package org.wallray.internal.engine.space;

import java.nio.LongBuffer;
import java.util.function.Consumer;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.propagation.space.SampleBatch;

/** Traces batches through a building. It serves one at a time. */
public interface SpaceEngine extends AutoCloseable {
  Engine.Description description();

  /** Builds the kernels, so that {@link #trace} does not have to. */
  default void prepare() {}

  /**
   * Hands over the sums of {@link SpaceWalk#UNITS}: by half, then by storey of the receiver layer,
   * then by pixel. They are valid only until the reader returns.
   *
   * @return the power that was cut off, in rays of unit power
   */
  double trace(SampleBatch batch, Consumer<LongBuffer> reader, Work work, Progress progress);

  /**
   * For each pixel of the antenna's own storey, the {@link SampleBatch#inSight} share of the power
   * that would come straight from it.
   */
  float[] inSight(SampleBatch batch, Work work);

  @Override
  void close();
}
