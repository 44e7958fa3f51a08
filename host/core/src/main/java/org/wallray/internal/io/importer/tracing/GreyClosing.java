package org.wallray.internal.io.importer.tracing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The morphological closing of a grey picture by a square: dark marks that are narrower vanish. It
 * works on eight pixels at once, as the bytes of a long.
 */
final class GreyClosing {
  private static final long HIGH_BITS = 0x8080808080808080L;

  // The picture is padded to whole blocks of 8 x 8 pixels, so it has as many words when turned.
  private long[] words;
  private long[] heads;
  private final long[] tails;
  private int rowWords;

  private GreyClosing(int rowWords, int rows) {
    this.rowWords = rowWords;
    words = new long[rowWords * ((rows + 7) & -8)];
    heads = new long[words.length];
    tails = new long[words.length];
  }

  /** The square has a side of 2 reach + 1. */
  static byte[] of(byte[] values, int width, int reach) {
    int height = values.length / width;
    int rowWords = (width + 7) / 8;
    GreyClosing picture = new GreyClosing(rowWords, height);
    ByteBuffer row = ByteBuffer.allocate(8 * rowWords).order(ByteOrder.LITTLE_ENDIAN);
    for (int y = 0; y < height; y++) {
      row.put(0, values, y * width, width)
          .asLongBuffer()
          .get(picture.words, y * rowWords, rowWords);
    }
    // The filters are separable, and the least of some values is the greatest of their inverses.
    picture.raiseColumns(height, reach, 0);
    picture.transpose();
    picture.raiseColumns(width, reach, -1);
    picture.raiseColumns(width, reach, 0);
    picture.transpose();
    picture.raiseColumns(height, reach, -1);
    byte[] result = new byte[values.length];
    for (int y = 0; y < height; y++) {
      row.asLongBuffer().put(picture.words, y * rowWords, rowWords);
      row.get(0, result, y * width, width);
    }
    return result;
  }

  /**
   * Gives each pixel the greatest value within a reach of it in its column, with some bits flipped.
   * By van Herk's method, each window is the tail of one block of rows and the head of the next.
   */
  private void raiseColumns(int rows, int reach, long flip) {
    int block = 2 * reach + 1;
    for (int y = 0, back = rows - 1; y < rows; y++, back--) {
      boolean startsBlock = y % block == 0;
      boolean endsBlock = back == rows - 1 || (back + 1) % block == 0;
      greater(heads, y, words, y, startsBlock ? words : heads, startsBlock ? y : y - 1, 0);
      greater(tails, back, words, back, endsBlock ? words : tails, endsBlock ? back : back + 1, 0);
    }
    for (int y = 0; y < rows; y++) {
      int first = Math.max(0, y - reach);
      int last = Math.min(rows - 1, y + reach);
      if (first / block < last / block) {
        greater(words, y, tails, first, heads, last, flip);
      } else if (first % block == 0) {
        greater(words, y, heads, last, heads, last, flip);
      } else {
        greater(words, y, tails, first, tails, first, flip);
      }
    }
  }

  /** Sets a row to the greater of two others, byte by byte. */
  private void greater(
      long[] target, int row, long[] one, int oneRow, long[] other, int otherRow, long flip) {
    for (int i = 0; i < rowWords; i++) {
      long a = one[oneRow * rowWords + i];
      long b = other[otherRow * rowWords + i];
      // Where the high bits agree, the borrow of the lower seven decides.
      long isAtLeast = ((a & ~b) | (~(a ^ b) & ((a | HIGH_BITS) - (b & ~HIGH_BITS)))) & HIGH_BITS;
      target[row * rowWords + i] = b ^ ((a ^ b) & ((isAtLeast >>> 7) * 0xff)) ^ flip;
    }
  }

  private void transpose() {
    int turnedWords = words.length / rowWords / 8;
    long[] block = new long[8];
    for (int y = 0; y < turnedWords; y++) {
      for (int x = 0; x < rowWords; x++) {
        turnBlock(block, 8 * y * rowWords + x, 8 * x * turnedWords + y, turnedWords);
      }
    }
    long[] turned = heads;
    heads = words;
    words = turned;
    rowWords = turnedWords;
  }

  /** Swaps the quarters beside a block's diagonal, then those of each quarter, and so on. */
  private void turnBlock(long[] block, int from, int to, int turnedWords) {
    for (int i = 0; i < 8; i++) {
      block[i] = words[from + i * rowWords];
    }
    long lower = 0xffffffffL;
    for (int half = 4; half > 0; half /= 2, lower ^= lower << (8 * half)) {
      for (int i = 0; i < 8; i = (i + half + 1) & ~half) {
        long differing = ((block[i] >>> (8 * half)) ^ block[i + half]) & lower;
        block[i] ^= differing << (8 * half);
        block[i + half] ^= differing;
      }
    }
    for (int i = 0; i < 8; i++) {
      heads[to + i * turnedWords] = block[i];
    }
  }
}
