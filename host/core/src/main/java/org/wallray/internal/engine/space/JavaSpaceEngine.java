package org.wallray.internal.engine.space;

import java.nio.LongBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.propagation.space.PixelSums;
import org.wallray.internal.propagation.space.SampleBatch;
import org.wallray.internal.propagation.space.SpaceWalk;
import org.wallray.option.EngineKind;

/** The reference, in double precision on all cores. Its sums are integers too, so runs repeat. */
public final class JavaSpaceEngine implements SpaceEngine {

  private static final int RAYS_A_SLICE = 1 << 14;

  @Override
  public Engine.Description description() {
    return new Engine.Description(
        EngineKind.JAVA, null, Runtime.getRuntime().availableProcessors() + " threads", "CPU");
  }

  @Override
  public void trace(
      List<SampleBatch> batches, ObjIntConsumer<BatchSums> reader, Work work, Progress progress) {
    double count = batches.size();
    for (int i = 0; i < count; i++) {
      reader.accept(trace(batches.get(i), work, progress.part(i / count, (i + 1) / count)), i);
    }
  }

  private static BatchSums trace(SampleBatch batch, Work work, Progress progress) {
    int pixels = batch.receivers().storeys() * batch.receivers().pixels();
    AtomicLongArray sums = new AtomicLongArray(2 * pixels);
    LongAdder segments = new LongAdder();
    LongAdder lost = new LongAdder();
    for (int first = 0; first < batch.rays(); first += RAYS_A_SLICE) {
      int end = Math.min(batch.rays(), first + RAYS_A_SLICE);
      IntStream.range(first, end)
          .parallel()
          .forEach(
              index -> {
                int half = batch.half(index) * pixels;
                SpaceWalk walk =
                    new SpaceWalk(
                        batch,
                        index,
                        new PixelSums(
                            batch, (pixel, units) -> sums.addAndGet(half + pixel, units)));
                segments.add(walk.segments());
                lost.add((long) (walk.lost() * SpaceWalk.UNITS));
              });
      progress.update((double) end / batch.rays());
    }
    work.traced(work.segments() + segments.sum(), 0);
    return new BatchSums(
        LongBuffer.wrap(IntStream.range(0, sums.length()).mapToLong(sums::get).toArray()),
        lost.sum() / SpaceWalk.UNITS);
  }

  @Override
  public void inSight(List<SampleBatch> batches, ObjIntConsumer<float[]> reader, Work work) {
    for (int i = 0; i < batches.size(); i++) {
      SampleBatch batch = batches.get(i);
      float[] shares = new float[batch.receivers().pixels()];
      IntStream.range(0, shares.length)
          .parallel()
          .forEach(pixel -> shares[pixel] = (float) batch.inSight(pixel));
      reader.accept(shares, i);
    }
  }

  @Override
  public void close() {}
}
