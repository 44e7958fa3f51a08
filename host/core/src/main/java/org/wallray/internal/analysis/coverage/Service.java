package org.wallray.internal.analysis.coverage;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.job.FloorSpace;
import org.wallray.internal.model.raster.Raster;

/**
 * What one plan or storey gets from some transmitters.
 *
 * @param best the strongest transmitter's power, in dBm
 * @param server that transmitter's index at each pixel; -1 in walls and where no path arrives
 * @param sinr in dB, with every other transmitter on the best server's channel sending at once
 * @param area the pixels outside walls
 * @param covered the share of those that reach the receiver's threshold
 * @param floor the building, without its pixels in walls
 * @param coveredInside the share of the building's pixels that reach the threshold
 * @param shares one for each transmitter
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy; never compared.
public record Service(
    Raster best,
    int[] server,
    Raster sinr,
    long area,
    double covered,
    FloorSpace floor,
    double coveredInside,
    List<Share> shares) {
  /** Quantiles are of at most this many pixels. */
  private static final int SAMPLES = 250_000;

  /** Of the area outside walls: where a transmitter reaches the threshold, and where it is best. */
  public record Share(double above, double best) {}

  /**
   * Counts the shares. It takes over the floor's pixels.
   *
   * @param above for each transmitter, the pixels where it reaches the threshold
   */
  public static Service of(
      Raster best, int[] server, Raster sinr, FloorSpace floor, double thresholdDbm, long[] above) {
    long area = 0;
    long covered = 0;
    long coveredInside = 0;
    long[] served = new long[above.length];
    float[] dbm = best.values();
    for (int pixel = 0; pixel < dbm.length; pixel++) {
      if (Float.isNaN(dbm[pixel])) {
        floor.pixels().clear(pixel);
        continue;
      }
      area++;
      covered += dbm[pixel] >= thresholdDbm ? 1 : 0;
      coveredInside += dbm[pixel] >= thresholdDbm && floor.pixels().get(pixel) ? 1 : 0;
      if (server[pixel] >= 0) {
        served[server[pixel]]++;
      }
    }
    double whole = Math.max(1, area);
    return new Service(
        best,
        server,
        sinr,
        area,
        covered / whole,
        floor,
        coveredInside / Math.max(1.0, floor.pixels().cardinality()),
        IntStream.range(0, above.length)
            .mapToObj(i -> new Share(above[i] / whole, served[i] / whole))
            .toList());
  }

  /** The pixels that are in the building and outside walls. */
  public BitSet inside() {
    return floor.pixels();
  }

  /** The building's area on several storeys, as far as the map holds it. */
  public static double squareMetres(List<Service> storeys) {
    return storeys.stream().mapToDouble(storey -> storey.floor.squareMetres()).sum();
  }

  /** The share of several storeys' buildings that reaches the threshold. */
  public static double coveredInside(List<Service> storeys) {
    return storeys.stream()
            .mapToDouble(storey -> storey.inside().cardinality() * storey.coveredInside)
            .sum()
        / Math.max(1, pixelsInside(storeys));
  }

  /**
   * The value of some map that a share of the building lies below. Pixels without signal count, as
   * the worst. Negative infinity where the map holds none of the building.
   */
  public static double quantile(
      List<Service> storeys, Function<Service, Raster> map, double share) {
    long pixels = pixelsInside(storeys);
    DoubleStream.Builder values = DoubleStream.builder();
    // A fixed stride could fall on the same columns in every row.
    SplittableRandom random = new SplittableRandom(1);
    for (Service storey : storeys) {
      float[] own = map.apply(storey).values();
      storey.inside().stream()
          .filter(pixel -> pixels <= SAMPLES || random.nextLong(pixels) < SAMPLES)
          .forEach(pixel -> values.add(own[pixel]));
    }
    double[] sorted = values.build().sorted().toArray();
    return sorted.length == 0
        ? Double.NEGATIVE_INFINITY
        : sorted[(int) (share * (sorted.length - 1))];
  }

  private static long pixelsInside(List<Service> storeys) {
    return storeys.stream().mapToLong(storey -> storey.inside().cardinality()).sum();
  }

  /** Some share over several storeys together. */
  public static double mean(List<Service> storeys, ToDoubleFunction<Service> share) {
    return storeys.size() == 1
        ? share.applyAsDouble(storeys.get(0))
        : storeys.stream().mapToDouble(storey -> storey.area * share.applyAsDouble(storey)).sum()
            / Math.max(1, storeys.stream().mapToLong(Service::area).sum());
  }
}
