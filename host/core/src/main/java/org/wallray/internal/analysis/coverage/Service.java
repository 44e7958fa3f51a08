package org.wallray.internal.analysis.coverage;

import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wallray.internal.model.raster.Raster;

/**
 * What one plan or storey gets from all transmitters.
 *
 * @param best the strongest transmitter's power, in dBm
 * @param server that transmitter's index at each pixel; -1 in walls and where no path arrives
 * @param sinr in dB, with every other transmitter on the best server's channel sending at once
 * @param area the pixels outside walls
 * @param covered the share of those that reach the receiver's threshold
 * @param inside the pixels that are in the building and outside walls
 * @param coveredInside the share of those that reach the threshold
 * @param shares one for each transmitter
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy; never compared.
public record Service(
    Raster best,
    int[] server,
    Raster sinr,
    long area,
    double covered,
    BitSet inside,
    double coveredInside,
    List<Share> shares) {
  /** Of the area outside walls: where a transmitter reaches the threshold, and where it is best. */
  public record Share(double above, double best) {}

  /** The building's area, in square metres. */
  public double squareMetres() {
    return inside.cardinality() * Math.pow(best.grid().pixel(), 2);
  }

  /** The share of several storeys' buildings that reaches the threshold. */
  public static double coveredInside(List<Service> storeys) {
    return storeys.stream()
            .mapToDouble(storey -> storey.inside.cardinality() * storey.coveredInside)
            .sum()
        / Math.max(1, storeys.stream().mapToLong(storey -> storey.inside.cardinality()).sum());
  }

  /** Some share over several storeys together. */
  public static double mean(List<Service> storeys, ToDoubleFunction<Service> share) {
    return storeys.size() == 1
        ? share.applyAsDouble(storeys.get(0))
        : storeys.stream().mapToDouble(storey -> storey.area * share.applyAsDouble(storey)).sum()
            / Math.max(1, storeys.stream().mapToLong(Service::area).sum());
  }
}
