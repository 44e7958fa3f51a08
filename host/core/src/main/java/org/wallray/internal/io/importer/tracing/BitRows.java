package org.wallray.internal.io.importer.tracing;

import java.util.BitSet;

/** A mask with 64 pixels a word, for fast morphology. What lies outside it is no member. */
final class BitRows {
  private final int width;
  private final int height;
  private final int rowWords;
  private final long[] words;

  BitRows(BitSet members, int width, int height) {
    this.width = width;
    this.height = height;
    rowWords = (width + 63) / 64;
    words = new long[rowWords * height];
    for (int y = 0; y < height; y++) {
      long[] row = members.get(y * width, (y + 1) * width).toLongArray();
      System.arraycopy(row, 0, words, y * rowWords, row.length);
    }
  }

  /** Its members, with no gaps between the rows. */
  BitSet packed() {
    long[] packed = new long[width * height / 64 + 2];
    for (int i = 0; i < words.length; i++) {
      if (words[i] != 0) {
        int first = i / rowWords * width + i % rowWords * 64;
        packed[first / 64] |= words[i] << (first % 64);
        packed[first / 64 + 1] |= first % 64 == 0 ? 0 : words[i] >>> (64 - first % 64);
      }
    }
    return BitSet.valueOf(packed);
  }

  /** Keeps the pixels for which all in the square from -back to +on round them are members. */
  BitRows erode(int back, int on) {
    return spread(false, on, 1).spread(false, back, -1);
  }

  /** Adds the pixels for which any in that square is. */
  BitRows dilate(int back, int on) {
    return spread(true, on, 1).spread(true, back, -1);
  }

  /** Each step doubles the reach, so a wide square costs little more than a narrow one. */
  private BitRows spread(boolean isUnion, int reach, int direction) {
    long lastWord = -1L >>> (64 * rowWords - width);
    for (int done = 0, step; done < reach; done += step) {
      step = Math.min(done + 1, reach - done);
      int wholeWords = Math.floorDiv(direction * step, 64);
      int bits = Math.floorMod(direction * step, 64);
      long[] before = words.clone();
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < rowWords; x++) {
          long beside = word(before, x + wholeWords, y) >>> bits;
          beside |= bits == 0 ? 0 : word(before, x + wholeWords + 1, y) << (64 - bits);
          combine(isUnion, y * rowWords + x, beside);
        }
        words[(y + 1) * rowWords - 1] &= lastWord;
      }
      System.arraycopy(words, 0, before, 0, words.length);
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < rowWords; x++) {
          combine(isUnion, y * rowWords + x, word(before, x, y + direction * step));
        }
      }
    }
    return this;
  }

  private void combine(boolean isUnion, int index, long other) {
    words[index] = isUnion ? words[index] | other : words[index] & other;
  }

  private long word(long[] all, int x, int y) {
    return x < 0 || y < 0 || x >= rowWords || y >= height ? 0 : all[y * rowWords + x];
  }
}
