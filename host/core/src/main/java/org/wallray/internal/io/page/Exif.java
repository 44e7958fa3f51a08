package org.wallray.internal.io.page;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads which way up a camera says that a JPEG is. */
final class Exif {
  private static final int UPRIGHT = 1;
  private static final int ORIENTATION_TAG = 0x112;
  private static final int ENTRY_BYTES = 12;

  private Exif() {}

  /** From 1 to 8; 1 where the file does not say. */
  static int orientation(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    try {
      // Segments follow the start of the picture; each has a marker and its length.
      for (int at = 2;
          bytes.getShort(0) == (short) 0xffd8 && bytes.get(at) == (byte) 0xff;
          at += 2 + Short.toUnsignedInt(bytes.getShort(at + 2))) {
        if (bytes.get(at + 1) == (byte) 0xe1
            && new String(file, at + 4, 4, StandardCharsets.ISO_8859_1).equals("Exif")) {
          return inTiff(bytes.position(at + 10).slice());
        }
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException ignored) {
      // Damaged notes say nothing, and the picture may still be whole.
    }
    return UPRIGHT;
  }

  private static int inTiff(ByteBuffer tiff) {
    tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = tiff.getInt(4);
    for (int entry = 0; entry < tiff.getShort(directory); entry++) {
      int at = directory + 2 + entry * ENTRY_BYTES;
      if (tiff.getShort(at) == ORIENTATION_TAG) {
        return Math.max(1, Math.min(8, tiff.getShort(at + 8)));
      }
    }
    return UPRIGHT;
  }
}
