package org.wallray.internal.engine.space;

import java.nio.LongBuffer;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.SpaceWalk;
import org.wallray.internal.propagation.space.Volley;
import org.wallray.option.EngineKind;

/** The reference, in double precision on all cores. Its sums are integers too, so runs repeat. */
public final class JavaSpaceEngine implements SpaceEngine {
  /** Nearer than this many wavelengths, the far field's power would exceed what was sent. */
  static final double NEAREST_WAVELENGTHS = 1 / (4 * Math.PI);

  private static final int RAYS_A_SLICE = 1 << 14;

  @Override
  public Engine.Description description() {
    return new Engine.Description(
        EngineKind.JAVA, null, Runtime.getRuntime().availableProcessors() + " threads", "CPU");
  }

  @Override
  public double trace(Volley volley, Consumer<LongBuffer> reader, Work work, Progress progress) {
    int pixels = volley.catchment().storeys() * volley.catchment().pixels();
    AtomicLongArray sums = new AtomicLongArray(2 * pixels);
    LongAdder segments = new LongAdder();
    LongAdder lost = new LongAdder();
    for (int first = 0; first < volley.rays(); first += RAYS_A_SLICE) {
      int end = Math.min(volley.rays(), first + RAYS_A_SLICE);
      IntStream.range(first, end)
          .parallel()
          .forEach(
              index -> {
                int half = volley.half(index) * pixels;
                SpaceWalk walk =
                    new SpaceWalk(
                        volley, index, (pixel, units) -> sums.addAndGet(half + pixel, units));
                segments.add(walk.segments());
                lost.add((long) (walk.lost() * SpaceWalk.UNITS));
              });
      progress.update((double) end / volley.rays());
    }
    work.traced(work.segments() + segments.sum(), 0);
    reader.accept(
        LongBuffer.wrap(IntStream.range(0, sums.length()).mapToLong(sums::get).toArray()));
    return lost.sum() / SpaceWalk.UNITS;
  }

  @Override
  public float[] direct(Volley volley, Work work) {
    Grid grid = volley.catchment().grid();
    Emitter emitter = volley.emitter();
    double nearest = NEAREST_WAVELENGTHS * volley.space().wavelength();
    float[] power = new float[volley.catchment().pixels()];
    IntStream.range(0, power.length)
        .parallel()
        .forEach(
            pixel -> {
              Vec3 point =
                  new Vec3(
                      grid.x(pixel % grid.nx()),
                      grid.y(pixel / grid.nx()),
                      volley.catchment().height());
              Vec3 offset = point.minus(emitter.at());
              double range = offset.length();
              power[pixel] =
                  (float)
                      (range < nearest
                          ? 1 / (nearest * nearest)
                          : volley.space().sight(emitter.at(), emitter.storey(), point)
                              * emitter.gain(offset.unit())
                              / (range * range));
            });
    return power;
  }

  @Override
  public void close() {}
}
