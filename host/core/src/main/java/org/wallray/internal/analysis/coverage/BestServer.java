package org.wallray.internal.analysis.coverage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Names;

/**
 * Takes transmitters' maps one channel at a time, and keeps the best server and its interference.
 */
public final class BestServer {
  private final Grid grid;
  private final Receiver receiver;
  private final float[] best;
  private final int[] server;

  /** The power of all transmitters on the best server's channel, in milliwatts. */
  private final double[] onChannel;

  private final long[] pixelsAbove;
  private final BitSet members = new BitSet();

  /** That of the channel whose maps are being added. */
  private double[] total = new double[0];

  public BestServer(Scene scene, Receiver receiver) {
    grid = scene.grid();
    this.receiver = receiver;
    best = new float[(int) grid.pixels()];
    server = new int[best.length];
    onChannel = new double[best.length];
    pixelsAbove = new long[scene.transmitters().size()];
    Arrays.fill(best, Float.NEGATIVE_INFINITY);
    Arrays.fill(server, -1);
  }

  /** The indices of the transmitters that interfere with each other, channel by channel. */
  public static Collection<List<Integer>> channels(Scene scene) {
    List<Transmitter> all = scene.transmitters();
    return IntStream.range(0, all.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i ->
                    List.of(scene.frequencyOf(all.get(i)), Names.key(all.get(i).radio().channel())),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  /** {@code dbm} is NaN in walls. */
  public void add(int index, float[] dbm) {
    total = members.isEmpty() ? new double[best.length] : total;
    members.set(index);
    for (int pixel = 0; pixel < dbm.length; pixel++) {
      total[pixel] += Decibels.toPower(dbm[pixel]);
      pixelsAbove[index] += dbm[pixel] >= receiver.thresholdDbm() ? 1 : 0;
      if (dbm[pixel] > best[pixel] || Float.isNaN(dbm[pixel])) {
        best[pixel] = dbm[pixel];
        server[pixel] = Float.isNaN(dbm[pixel]) ? -1 : index;
      }
    }
  }

  /** Follows the last map of each channel. */
  public void endChannel() {
    for (int pixel = 0; pixel < total.length; pixel++) {
      onChannel[pixel] =
          server[pixel] >= 0 && members.get(server[pixel]) ? total[pixel] : onChannel[pixel];
    }
    members.clear();
    total = new double[0];
  }

  /** For where no map may have been added. */
  public void markWalls(IntPredicate isWall) {
    IntStream.range(0, best.length).filter(isWall).forEach(pixel -> best[pixel] = Float.NaN);
  }

  /** The best server so far; -1 for none. */
  public int at(int pixel) {
    return server[pixel];
  }

  public Service service() {
    long area = 0;
    long covered = 0;
    long[] served = new long[pixelsAbove.length];
    for (int pixel = 0; pixel < best.length; pixel++) {
      area += Float.isNaN(best[pixel]) ? 0 : 1;
      covered += best[pixel] >= receiver.thresholdDbm() ? 1 : 0;
      if (server[pixel] >= 0) {
        served[server[pixel]]++;
      }
    }
    double whole = Math.max(1, area);
    double noise = Decibels.toPower(receiver.noiseDbm());
    return new Service(
        new Raster(grid, best),
        server,
        Raster.of(
            grid,
            pixel ->
                best[pixel]
                    - Decibels.ofPower(
                        Math.max(0, onChannel[pixel] - Decibels.toPower(best[pixel])) + noise)),
        area,
        covered / whole,
        IntStream.range(0, served.length)
            .mapToObj(i -> new Service.Share(pixelsAbove[i] / whole, served[i] / whole))
            .toList());
  }
}
