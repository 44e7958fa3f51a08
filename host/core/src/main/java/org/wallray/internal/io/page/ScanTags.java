package org.wallray.internal.io.page;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageMetadata;
import org.jspecify.annotations.Nullable;

/**
 * What a picture's file says of how its pixels lie on paper.
 *
 * @param orientation one of Exif's eight
 * @param aspect a pixel's height over its width
 * @param pixelMetres a pixel's width on paper; null where it is not known
 */
record ScanTags(int orientation, double aspect, @Nullable Double pixelMetres) {
  private static final double INCH_METRES = 0.0254;

  /** Programs write 72 or 96 dots an inch where they know no size. No scanner is so coarse. */
  private static final double LEAST_DOTS_AN_INCH = 100;

  private static final double MOST_ASPECT = 8;

  static ScanTags ofTiff(TIFFImageMetadata tags) {
    double across = number(tags, TIFF.TAG_X_RESOLUTION, 0);
    double aspect = across / number(tags, TIFF.TAG_Y_RESOLUTION, 0);
    double unit = number(tags, TIFF.TAG_RESOLUTION_UNIT, 2);
    double dotsAnInch = unit == 2 ? across : unit == 3 ? 2.54 * across : 0;
    return new ScanTags(
        (int) Math.max(1, Math.min(8, number(tags, TIFF.TAG_ORIENTATION, 1))),
        aspect >= 1 / MOST_ASPECT && aspect <= MOST_ASPECT ? aspect : 1,
        dotsAnInch >= LEAST_DOTS_AN_INCH && Double.isFinite(dotsAnInch)
            ? (Double) (INCH_METRES / dotsAnInch)
            : null);
  }

  private static double number(TIFFImageMetadata tags, int tag, double usual) {
    Entry entry = tags.getTIFFField(tag);
    return entry != null && entry.getValue() instanceof Number number
        ? number.doubleValue()
        : usual;
  }
}
