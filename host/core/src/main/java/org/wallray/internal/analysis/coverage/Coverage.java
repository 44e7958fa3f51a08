package org.wallray.internal.analysis.coverage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Names;

/** The best server and its signal to interference and noise ratio, at every pixel. */
public final class Coverage {
  /**
   * The best power, its server and channel total, one channel's total, one map, and its averaging.
   */
  static final int BYTES_A_PIXEL = 72;

  private final Grid grid;
  private final float[] best;
  private final int[] server;

  /** The power of all transmitters on the best server's channel, in milliwatts. */
  private final double[] onChannel;

  private final Work work;

  /** Solves every transmitter, one channel at a time; {@code visitor} hears each index and map. */
  public Coverage(
      PowerModel model,
      double height,
      Engine engine,
      BiConsumer<Integer, Raster> visitor,
      Progress progress) {
    grid = model.scene().grid();
    MemoryField.checkFits(grid, BYTES_A_PIXEL, "use a larger `pixel`");
    best = new float[(int) grid.pixels()];
    server = new int[best.length];
    onChannel = new double[best.length];
    Arrays.fill(best, Float.NEGATIVE_INFINITY);
    Arrays.fill(server, -1);
    List<Transmitter> transmitters = model.scene().transmitters();
    Map<List<Object>, List<Integer>> channels =
        IntStream.range(0, transmitters.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i ->
                        List.of(
                            model.frequency(transmitters.get(i)),
                            Names.key(transmitters.get(i).radio().channel())),
                    LinkedHashMap::new,
                    Collectors.toList()));
    PowerMaps maps =
        new PowerMaps(
            model,
            channels.values().stream().flatMap(List::stream).map(transmitters::get).toList(),
            height,
            engine,
            progress);
    work = maps.work();
    for (List<Integer> channel : channels.values()) {
      double[] total = new double[best.length];
      BitSet members = new BitSet();
      for (int index : channel) {
        Raster dbm = maps.next();
        add(index, dbm.values(), total);
        members.set(index);
        visitor.accept(index, dbm);
      }
      Arrays.setAll(
          onChannel,
          pixel ->
              server[pixel] >= 0 && members.get(server[pixel]) ? total[pixel] : onChannel[pixel]);
    }
  }

  private void add(int index, float[] dbm, double[] total) {
    for (int pixel = 0; pixel < dbm.length; pixel++) {
      total[pixel] += Decibels.toPower(dbm[pixel]);
      if (dbm[pixel] > best[pixel] || Float.isNaN(dbm[pixel])) {
        best[pixel] = dbm[pixel];
        server[pixel] = Float.isNaN(dbm[pixel]) ? -1 : index;
      }
    }
  }

  /** Of all transmitters together. */
  public Work work() {
    return work;
  }

  /** The strongest transmitter's power, in dBm. */
  public Raster best() {
    return new Raster(grid, best);
  }

  /** Its index in the scene; -1 in walls and where no path arrives. */
  public int[] server() {
    return server;
  }

  /** In dB, with every other transmitter on the best server's channel sending at once. */
  public Raster sinr(double noiseDbm) {
    double noise = Decibels.toPower(noiseDbm);
    return Raster.of(
        grid,
        pixel ->
            best[pixel]
                - Decibels.ofPower(
                    Math.max(0, onChannel[pixel] - Decibels.toPower(best[pixel])) + noise));
  }

  /** The share of the pixels outside walls that pass a test. */
  public double share(IntPredicate test) {
    return shareOf(best, test);
  }

  public static double shareOf(float[] dbm, IntPredicate test) {
    return IntStream.range(0, dbm.length)
        .filter(pixel -> !Float.isNaN(dbm[pixel]))
        .map(pixel -> test.test(pixel) ? 1 : 0)
        .average()
        .orElse(0);
  }
}
