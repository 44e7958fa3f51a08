package org.wallray.internal.analysis.storeys;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Shares out among the transmitters the tenth of each storey's pixels that may stay noisy. One that
 * serves only a dim corner would need very many rays to quieten nine tenths of that, so the shares
 * go by the root of the area served.
 */
final class Rivalry {
  /** A transmitter must be quiet wherever its rough power is above this share of the best. */
  private static final double CONTENDING_SHARE = 0.5;

  /** Even of a small area, half must be quiet. */
  private static final double MOST_MISSING_SHARE = 0.5;

  private final Ranking strongest;

  /**
   * By storey: the sum over the transmitters of the cells that each contends for, and that of their
   * roots.
   */
  private final double[] cells;

  private final double[] roots;

  Rivalry(Ranking strongest, int storeys) {
    this.strongest = strongest;
    cells = new double[storeys];
    roots = new double[storeys];
  }

  /** Must hear every transmitter's path gains before it is asked about any. */
  void add(RoughMap gains, double milliwatts) {
    for (int storey : gains.reached()) {
      int count = contended(gains, milliwatts, storey).cardinality();
      cells[storey] += count;
      roots[storey] += Math.sqrt(count);
    }
  }

  Estimate.Care care(RoughMap gains, double milliwatts, int storey, int pixels) {
    BitSet own = contended(gains, milliwatts, storey);
    double factor =
        roots[storey] == 0
            ? 1
            : cells[storey] / roots[storey] / Math.sqrt(Math.max(1, own.cardinality()));
    return new Estimate.Care(
        IntStream.range(0, own.isEmpty() ? 0 : pixels)
            .filter(pixel -> own.get(gains.cellOf(pixel)))
            .toArray(),
        Math.min(MOST_MISSING_SHARE, factor * Noise.MISSING_SHARE));
  }

  private BitSet contended(RoughMap gains, double milliwatts, int storey) {
    BitSet contends = new BitSet();
    for (int cell = 0; cell < gains.cells.pixels(); cell++) {
      contends.set(
          cell,
          milliwatts * gains.at(storey, cell) >= CONTENDING_SHARE * strongest.at(0, storey, cell));
    }
    return contends;
  }
}
