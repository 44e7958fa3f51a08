package org.wallray.internal.io.importer.dxf;

import java.io.IOException;
import java.io.InputStream;

/**
 * A binary DXF file's groups. A value's type follows from its code, and numbers are little-endian.
 */
final class BinaryGroups extends Groups {
  static final String SENTINEL = "AutoCAD Binary DXF\r\n\u001a\0";

  /** Pairs of a first and a last code. All other codes have text. */
  private static final int[] REALS = {10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059};

  private static final int[] SHORTS = {60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070};
  private static final int[] INTS = {90, 99, 420, 429, 440, 459, 1071, 1071};
  private static final int[] LONGS = {160, 169};
  private static final int[] FLAGS = {290, 299};
  private static final int[] CHUNKS = {310, 319, 1004, 1004};

  /** Up to R12 a code has one byte, and this one announces a longer code. */
  private static final int LONG_CODE = 255;

  private final String file;
  private final boolean shortCodes;
  private long offset = SENTINEL.length();
  private double number;

  /** {@code in} is at the end of the sentinel. */
  BinaryGroups(InputStream in, String file, boolean shortCodes) {
    super(in);
    this.file = file;
    this.shortCodes = shortCodes;
  }

  @Override
  boolean next() throws IOException {
    int first = readByte();
    offset++;
    if (first < 0) {
      code = -1;
      return false;
    }
    code =
        !shortCodes
            ? first | nextByte() << 8
            : first == LONG_CODE ? (int) whole(2) & 0xffff : first;
    length = 0;
    number = Double.NaN;
    if (isAmong(REALS)) {
      number = Double.longBitsToDouble(whole(8));
    } else if (isAmong(CHUNKS)) {
      for (int left = nextByte(); left > 0; left--) {
        nextByte();
      }
    } else if (isAmong(SHORTS) || isAmong(INTS) || isAmong(LONGS) || isAmong(FLAGS)) {
      number = (double) whole(isAmong(SHORTS) ? 2 : isAmong(INTS) ? 4 : isAmong(LONGS) ? 8 : 1);
    } else {
      for (int letter = nextByte(); letter != 0; letter = nextByte()) {
        if (length < KEPT_BYTES) {
          value[length++] = (byte) letter;
        }
      }
    }
    return true;
  }

  private boolean isAmong(int[] ranges) {
    for (int i = 0; i < ranges.length; i += 2) {
      if (code >= ranges[i] && code <= ranges[i + 1]) {
        return true;
      }
    }
    return false;
  }

  /** With its sign. */
  private long whole(int bytes) throws IOException {
    long bits = 0;
    for (int i = 0; i < bytes; i++) {
      bits = bits >>> 8 | (long) nextByte() << 56;
    }
    return bits >> (64 - 8 * bytes);
  }

  private int nextByte() throws IOException {
    int next = readByte();
    if (next < 0) {
      throw error("the file is cut short");
    }
    offset++;
    return next;
  }

  @Override
  double number() {
    if (!Double.isFinite(number)) {
      throw error("expected a number; the file is damaged");
    }
    return number;
  }

  @Override
  String place() {
    return file + ": byte " + offset;
  }
}
