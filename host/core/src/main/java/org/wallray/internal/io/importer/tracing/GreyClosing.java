package org.wallray.internal.io.importer.tracing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The morphological closing of a grey picture by a square: dark marks that are narrower vanish. */
final class GreyClosing {
  /**
   * So many rows or columns are filtered side by side, which keeps them in the cache and suits
   * SIMD.
   */
  private static final int LANES = 64;

  private GreyClosing() {}

  /** The square has a side of 2 reach + 1. */
  static byte[] of(byte[] values, int width, int reach) {
    int height = values.length / width;
    byte[] result = values.clone();
    // The filters are separable, and those down the columns can be done together.
    filter(result, height, width, width, 1, reach, 0);
    filter(result, width, 1, height, width, reach, 0, 0xff);
    filter(result, height, width, width, 1, reach, 0xff);
    return result;
  }

  /** Along each line, the greatest value in a window for a flip of 0, and the least for 0xff. */
  private static void filter(
      byte[] values, int lines, int lineStep, int length, int step, int reach, int... flips) {
    int groups = (lines + LANES - 1) / LANES;
    int threads = Math.min(groups, Runtime.getRuntime().availableProcessors());
    IntStream.range(0, threads)
        .parallel()
        .forEach(
            thread -> {
              int[][] heads = new int[length + 2 * reach][LANES];
              int[][] tails = new int[length + 2 * reach][LANES];
              for (int group = thread; group < groups; group += threads) {
                int lanes = Math.min(LANES, lines - group * LANES);
                int first = group * LANES * lineStep;
                for (int flip : flips) {
                  for (int i = 0; i < length; i++) {
                    int[] head = heads[i + reach];
                    for (int lane = 0; lane < lanes; lane++) {
                      head[lane] = (values[first + lane * lineStep + i * step] ^ flip) & 0xff;
                    }
                  }
                  runningMaxima(heads, tails, reach);
                  for (int i = 0; i < length; i++) {
                    int[] most = tails[i];
                    raise(most, heads[i + 2 * reach]);
                    for (int lane = 0; lane < lanes; lane++) {
                      values[first + lane * lineStep + i * step] = (byte) (most[lane] ^ flip);
                    }
                  }
                }
              }
            });
  }

  /** By van Herk's method, each window is the tail of one block and the head of the next. */
  private static void runningMaxima(int[][] heads, int[][] tails, int reach) {
    for (int i = 0; i < heads.length; i++) {
      if (i < reach || i >= heads.length - reach) {
        Arrays.fill(heads[i], 0);
      }
      System.arraycopy(heads[i], 0, tails[i], 0, LANES);
    }
    int block = 2 * reach + 1;
    for (int from = 0; from < heads.length; from += block) {
      for (int i = from + 1, back = Math.min(from + block, heads.length) - 2;
          back >= from;
          i++, back--) {
        raise(heads[i], heads[i - 1]);
        raise(tails[back], tails[back + 1]);
      }
    }
  }

  private static void raise(int[] values, int[] least) {
    for (int lane = 0; lane < LANES; lane++) {
      int excess = least[lane] - values[lane];
      values[lane] += excess & ~(excess >> 31);
    }
  }
}
