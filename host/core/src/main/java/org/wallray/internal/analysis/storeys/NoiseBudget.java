package org.wallray.internal.analysis.storeys;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A tenth of each storey's pixels may be noisier than the tolerance; this divides that allowance
 * among the transmitters. One that serves only a small dim corner would need very many rays to
 * bring nine tenths of it within the tolerance, so each share goes as the square root of the area
 * served.
 */
final class NoiseBudget {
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

  NoiseBudget(Ranking strongest, int storeys) {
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

  /**
   * In a cell that no rough map reaches, the best server is unknown, so every transmitter must be
   * quiet there. Such cells are left out of the sharing: otherwise one of them would make all
   * transmitters of a tall building contend.
   */
  Estimate.NoiseGoal goal(RoughMap gains, double milliwatts, int storey, int pixels) {
    BitSet own = contended(gains, milliwatts, storey);
    int lit = own.cardinality();
    double share =
        lit == 0
            ? 0
            : Math.min(
                MOST_MISSING_SHARE,
                Noise.MISSING_SHARE * cells[storey] / roots[storey] / Math.sqrt(lit));
    IntStream.range(0, (int) gains.cells.pixels())
        .filter(cell -> strongest.at(0, storey, cell) == 0)
        .forEach(own::set);
    int dark = own.cardinality() - lit;
    return new Estimate.NoiseGoal(
        gains.pixelsOf(own, pixels),
        (lit * share + dark * Noise.MISSING_SHARE) / Math.max(1, lit + dark));
  }

  private BitSet contended(RoughMap gains, double milliwatts, int storey) {
    BitSet contends = new BitSet();
    for (int cell = 0; cell < gains.cells.pixels(); cell++) {
      double best = strongest.at(0, storey, cell);
      contends.set(
          cell, best > 0 && milliwatts * gains.at(storey, cell) >= CONTENDING_SHARE * best);
    }
    return contends;
  }
}
