package org.wallray.internal.io.page;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageMetadata;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReader;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Decodes PNG, JPEG and the like within the limits. */
final class Bitmaps {
  /** A larger picture is thinned as it is read, so that it fits a small heap. */
  static final long KEPT_PIXELS = 36_000_000;

  private Bitmaps() {}

  /** The first page of a picture that is part of another file. */
  static Page page(byte[] bytes, String place) {
    return page(bytes, 1, place, note -> {});
  }

  /** Upright, in units of a pixel's width. {@code number} counts a TIFF's pages from 1. */
  static Page page(byte[] bytes, int number, String place, Consumer<String> notes) {
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      ImageReader reader = readerOf(in, place);
      try {
        reader.setInput(in, false, false);
        boolean isTiff = reader instanceof TIFFImageReader;
        Pages.checkNumber(
            number, isTiff ? Math.max(1, reader.getNumImages(true)) : 1, place, notes);
        int index = number - 1;
        int width = reader.getWidth(index);
        int height = reader.getHeight(index);
        int step = step(width, height, place);
        ImageReadParam thinning = reader.getDefaultReadParam();
        thinning.setSourceSubsampling(step, step, 0, 0);
        BufferedImage image = withPlainGreys(reader.read(index, thinning));
        ScanTags tags =
            isTiff
                ? ScanTags.ofTiff((TIFFImageMetadata) reader.getImageMetadata(index))
                : new ScanTags(Exif.orientation(bytes), 1, null);
        return turned(Page.of(image, width, height * tags.aspect()), tags);
      } finally {
        reader.dispose();
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The decoders answer damage with all kinds of exceptions.
      throw new InputException(
          place,
          "the picture is damaged, or of a kind that cannot be read ("
              + Text.printable(Objects.requireNonNullElse(e.getMessage(), "it ends too soon"))
              + "); save it again as PNG");
    }
  }

  /**
   * Several libraries offer the same formats. TwelveMonkeys reads the most kinds of TIFF, and JAI
   * comes last.
   */
  private static ImageReader readerOf(ImageInputStream in, String place) {
    List<ImageReader> readers = new ArrayList<>();
    ImageIO.getImageReaders(in).forEachRemaining(readers::add);
    return readers.stream()
        .min(
            Comparator.comparingInt(
                reader ->
                    reader instanceof TIFFImageReader
                        ? 0
                        : reader.getClass().getName().contains("jaiimageio") ? 2 : 1))
        .orElseThrow(
            () ->
                new InputException(
                    place, "this is no picture that can be read; save it as PNG or JPEG"));
  }

  /** Java takes greys with transparency for linear light, and would draw them far too pale. */
  private static BufferedImage withPlainGreys(BufferedImage image) {
    ColorModel model = image.getColorModel();
    if (model.getColorSpace().getType() != ColorSpace.TYPE_GRAY
        || !model.hasAlpha()
        || image.getRaster().getNumBands() != 2) {
      return image;
    }
    BufferedImage plain =
        new BufferedImage(
            image.getWidth(),
            image.getHeight(),
            model.isAlphaPremultiplied()
                ? BufferedImage.TYPE_INT_ARGB_PRE
                : BufferedImage.TYPE_INT_ARGB);
    int[] pixels = ((DataBufferInt) plain.getRaster().getDataBuffer()).getData();
    double toByte = 255 / (Math.pow(2, model.getComponentSize(0)) - 1);
    int[] row = new int[2 * image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getPixels(0, y, image.getWidth(), 1, row);
      for (int x = 0; x < image.getWidth(); x++) {
        pixels[y * image.getWidth() + x] =
            ((int) Math.round(toByte * row[2 * x + 1]) << 24)
                | (0x010101 * (int) Math.round(toByte * row[2 * x]));
      }
    }
    return plain;
  }

  /** Every how many pixels are kept of a picture of this size, unless it is refused. */
  static int step(int width, int height, String place) {
    Limits.check(place, "pixels", (long) width * height, Limits.PICTURE_PIXELS);
    Limits.check(place, "pixels a side", Math.max(width, height), Limits.PICTURE_SIDE);
    return (int) Math.max(1, Math.ceil(Math.sqrt((double) width * height / KEPT_PIXELS)));
  }

  /** By one of Exif's eight orientations. */
  private static Page turned(Page page, ScanTags tags) {
    int orientation = tags.orientation();
    boolean sideways = orientation > 4;
    double width = sideways ? page.height() : page.width();
    double height = sideways ? page.width() : page.height();
    boolean mirrorsX = Set.of(2, 3, 5, 8).contains(orientation);
    boolean mirrorsY = Set.of(3, 4, 5, 6).contains(orientation);
    AffineTransform placing =
        new AffineTransform(
            mirrorsX ? -1 : 1,
            0,
            0,
            mirrorsY ? -1 : 1,
            mirrorsX ? width : 0,
            mirrorsY ? height : 0);
    placing.concatenate(sideways ? new AffineTransform(0, 1, 1, 0, 0, 0) : new AffineTransform());
    Page.Bitmap bitmap = (Page.Bitmap) page.items().get(0);
    placing.concatenate(bitmap.placing());
    return new Page(
        width, height, tags.pixelMetres(), List.of(new Page.Bitmap(bitmap.image(), placing)));
  }

  /** The means over squares of some pixels, laid over white. */
  static BufferedImage shrunk(BufferedImage image, int factor) {
    if (factor == 1) {
      return image;
    }
    BufferedImage small =
        new BufferedImage(
            (image.getWidth() - 1) / factor + 1,
            (image.getHeight() - 1) / factor + 1,
            BufferedImage.TYPE_INT_RGB);
    BufferedImage strip =
        new BufferedImage(small.getWidth() * factor, factor, BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) strip.getRaster().getDataBuffer()).getData();
    var graphics = strip.createGraphics();
    for (int row = 0; row < small.getHeight(); row++) {
      Arrays.fill(pixels, 0xffffff);
      graphics.drawImage(image, 0, -row * factor, null);
      for (int column = 0; column < small.getWidth(); column++) {
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
          int sum = 0;
          for (int i = 0; i < factor * factor; i++) {
            sum +=
                pixels[i / factor * strip.getWidth() + column * factor + i % factor] >> shift
                    & 0xff;
          }
          rgb |= (sum / (factor * factor)) << shift;
        }
        small.setRGB(column, row, rgb);
      }
    }
    graphics.dispose();
    return small;
  }
}
