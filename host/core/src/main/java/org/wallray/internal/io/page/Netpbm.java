package org.wallray.internal.io.page;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Reads PGM pictures, in which robots save their maps. */
final class Netpbm {
  private final ByteBuffer bytes;
  private final String place;

  private Netpbm(byte[] bytes, String place) {
    this.bytes = ByteBuffer.wrap(bytes).position(2);
    this.place = place;
  }

  static boolean isPgm(byte[] bytes) {
    return bytes.length > 2 && bytes[0] == 'P' && (bytes[1] == '2' || bytes[1] == '5');
  }

  static Page page(byte[] bytes, String place) {
    return new Netpbm(bytes, place).read(bytes[1] == '2');
  }

  private Page read(boolean isText) {
    int width = number();
    int height = number();
    int white = number();
    Limits.check(place, "pixels", (long) width * height, Bitmaps.KEPT_PIXELS);
    int depth = white > 255 ? 2 : 1;
    if (width == 0
        || height == 0
        || white == 0
        || bytes.remaining() < (long) width * height * (isText ? 1 : depth)) {
      throw damaged();
    }
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    for (int pixel = 0; pixel < width * height; pixel++) {
      long value =
          isText
              ? number()
              : depth == 2
                  ? Short.toUnsignedInt(bytes.getShort())
                  : Byte.toUnsignedInt(bytes.get());
      image.setRGB(
          pixel % width, pixel / width, 0x010101 * (int) Math.min(255, 255 * value / white));
    }
    return Page.of(image, width, height);
  }

  /** Also takes the one space after it. */
  private int number() {
    long value = -1;
    boolean inComment = false;
    while (bytes.hasRemaining() && value < Integer.MAX_VALUE) {
      int letter = bytes.get();
      inComment = letter == '#' || (inComment && letter != '\n' && letter != '\r');
      if (!inComment && letter >= '0' && letter <= '9') {
        value = 10 * Math.max(0, value) + letter - '0';
      } else if (value >= 0) {
        break;
      }
    }
    if (value < 0 || value >= Integer.MAX_VALUE) {
      throw damaged();
    }
    return (int) value;
  }

  private InputException damaged() {
    return new InputException(place, "the PGM picture is cut short or damaged");
  }
}
