package org.wallray.internal.analysis.coverage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.job.FloorSpace;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;

/**
 * Takes transmitters' maps one group of channels at a time, and keeps the best server and its
 * interference.
 */
public final class BestServer {
  private final Grid grid;
  private final Receiver receiver;
  private final float[] best;
  private final int[] server;

  /** The power of all transmitters that falls into the best server's channel, in milliwatts. */
  private final double[] onChannel;

  private final long[] pixelsAbove;
  private final BitSet members = new BitSet();

  /** That of each channel in the group whose maps are being added. */
  private final Map<Integer, double[]> totals = new TreeMap<>();

  private final Channels channels;

  public BestServer(Scene scene, Receiver receiver, Channels channels) {
    this.channels = channels;
    grid = scene.grid();
    this.receiver = receiver;
    best = new float[(int) grid.pixels()];
    server = new int[best.length];
    onChannel = new double[best.length];
    pixelsAbove = new long[scene.transmitters().size()];
    Arrays.fill(best, Float.NEGATIVE_INFINITY);
    Arrays.fill(server, -1);
  }

  /** {@code dbm} is NaN in walls. */
  public void add(int index, float[] dbm) {
    double[] total = totals.computeIfAbsent(channels.of(index), channel -> new double[best.length]);
    members.set(index);
    LongAdder above = new LongAdder();
    Parallel.inRanges(dbm.length, (from, to) -> above.add(add(index, dbm, total, from, to)));
    pixelsAbove[index] += above.sum();
  }

  /** Returns how many of those pixels reach the threshold. */
  private int add(int index, float[] dbm, double[] total, int from, int to) {
    int above = 0;
    for (int pixel = from; pixel < to; pixel++) {
      float own = dbm[pixel];
      if (own != Float.NEGATIVE_INFINITY) {
        total[pixel] += Decibels.toPower(own);
        above += own >= receiver.thresholdDbm() ? 1 : 0;
        if (own > best[pixel] || Float.isNaN(own)) {
          best[pixel] = own;
          server[pixel] = Float.isNaN(own) ? -1 : index;
        }
      }
    }
    return above;
  }

  /** Follows the last map of each of the {@link Channels#groups}. */
  public void endGroup() {
    boolean isFirst = true;
    for (Map.Entry<Integer, double[]> channel : totals.entrySet()) {
      double[] heard =
          IntStream.range(0, pixelsAbove.length)
              .mapToDouble(index -> channels.share(channel.getKey(), channels.of(index)))
              .toArray();
      double[] total = channel.getValue();
      for (int pixel = 0; pixel < total.length; pixel++) {
        if (server[pixel] >= 0 && members.get(server[pixel])) {
          onChannel[pixel] = (isFirst ? 0 : onChannel[pixel]) + heard[server[pixel]] * total[pixel];
        }
      }
      isFirst = false;
    }
    members.clear();
    totals.clear();
  }

  /** For where no map may have been added. */
  public void markWalls(IntPredicate isWall) {
    IntStream.range(0, best.length).filter(isWall).forEach(pixel -> best[pixel] = Float.NaN);
  }

  /** The best server so far; -1 for none. */
  public int at(int pixel) {
    return server[pixel];
  }

  /** Takes over the floor's pixels. */
  public Service service(FloorSpace floor) {
    double noise = Decibels.toPower(receiver.noiseDbm());
    Raster sinr =
        Raster.of(
            grid,
            pixel -> {
              double interference = Math.max(0, onChannel[pixel] - Decibels.toPower(best[pixel]));
              double widening =
                  server[pixel] < 0 ? 1 : channels.noiseFactor(channels.of(server[pixel]));
              return best[pixel] - Decibels.ofPower(interference + noise * widening);
            });
    return Service.of(
        new Raster(grid, best), server, sinr, floor, receiver.thresholdDbm(), pixelsAbove);
  }
}
