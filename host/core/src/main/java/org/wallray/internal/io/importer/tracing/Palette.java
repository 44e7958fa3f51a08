package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.io.page.Colours;

/** A histogram of colours, and its peaks. */
final class Palette {
  /** Colours nearer than this are one, blurred by noise and JPEG. */
  static final int SAME = 22;

  private static final int CELLS = 1 << 15;
  private static final int FEWEST_PIXELS = 30;

  private final int[] counts = new int[CELLS];
  private final long[][] sums = new long[3][CELLS];

  void add(int rgb) {
    int cell = (rgb >> 9 & 0x7c00) | (rgb >> 6 & 0x3e0) | (rgb >> 3 & 0x1f);
    counts[cell]++;
    for (int channel = 0; channel < 3; channel++) {
      sums[channel][cell] += (rgb >> (8 * channel)) & 0xff;
    }
  }

  /** At most so many distinct colours, the commonest first. */
  List<Integer> commonest(int most) {
    List<Integer> cells =
        new ArrayList<>(
            IntStream.range(0, CELLS)
                .filter(cell -> counts[cell] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(cell -> -counts[cell]))
                .toList());
    List<Integer> peaks = new ArrayList<>();
    while (peaks.size() < most && !cells.isEmpty() && counts[cells.get(0)] >= FEWEST_PIXELS) {
      int top = mean(cells.subList(0, 1));
      int peak = mean(cells.stream().filter(cell -> distance(cell, top) < SAME / 2).toList());
      cells.removeIf(cell -> distance(cell, peak) < SAME);
      peaks.add(peak);
    }
    return peaks;
  }

  private int distance(int cell, int rgb) {
    return Colours.distance(mean(List.of(cell)), rgb);
  }

  private int mean(List<Integer> cells) {
    long count = 0;
    long[] total = new long[3];
    for (int cell : cells) {
      count += counts[cell];
      for (int channel = 0; channel < 3; channel++) {
        total[channel] += sums[channel][cell];
      }
    }
    return (int) (((total[2] / count) << 16) | ((total[1] / count) << 8) | (total[0] / count));
  }
}
