package org.wallray.internal.io.importer.tracing;

/** A mask with 64 pixels a word, for fast morphology. What lies outside it is no member. */
final class BitRows {
  private final int width;
  private final int height;
  private final int rowWords;
  private final long[] words;

  BitRows(boolean[] members, int width) {
    this.width = width;
    height = members.length / width;
    rowWords = (width + 63) / 64;
    words = new long[rowWords * height];
    for (int i = 0; i < words.length; i++) {
      int first = firstPixel(i);
      long word = 0;
      for (int bit = Math.min(64, width - i % rowWords * 64) - 1; bit >= 0; bit--) {
        word = (word << 1) | (members[first + bit] ? 1 : 0);
      }
      words[i] = word;
    }
  }

  /** Sets its members in an array that is all false. */
  void copyTo(boolean[] members) {
    for (int i = 0; i < words.length; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        members[firstPixel(i) + Long.numberOfTrailingZeros(word)] = true;
      }
    }
  }

  private int firstPixel(int word) {
    return word / rowWords * width + word % rowWords * 64;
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
