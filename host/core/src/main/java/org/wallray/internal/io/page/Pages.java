package org.wallray.internal.io.page;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Opens any kind of picture or page. */
public final class Pages {
  private static final Pattern ENDINGS =
      Pattern.compile("(?is).*\\.(png|jpe?g|gif|bmp|tiff?|webp|jp2|pgm|ya?ml|pdf|svg)");
  private static final Pattern SIGNATURES =
      Pattern.compile("(?s)(\u0089PNG|\u00ff\u00d8\u00ff|%PDF).*");

  private Pages() {}

  /** By its name, or else its first bytes. */
  public static boolean isPage(Path file) {
    if (ENDINGS.matcher(file.toString()).matches()) {
      return true;
    }
    try (InputStream in =
        Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      return SIGNATURES
          .matcher(new String(in.readNBytes(4), StandardCharsets.ISO_8859_1))
          .matches();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** Refuses a page that a file lacks, and says where it has others. */
  static void checkNumber(int number, int pages, String place, Consumer<String> notes) {
    Limits.check(place, "pages", pages, Limits.PAGES);
    if (number > pages) {
      throw new InputException(place, "there is no `page` " + number + "; it has " + pages);
    }
    if (pages > 1) {
      notes.accept("Page " + number + " of " + pages + " (`page` chooses another)");
    }
  }

  /** {@code page} counts from 1; {@code notes} hears what is skipped. */
  public static Page read(Path file, int page, Consumer<String> notes) {
    Path picture = RobotMap.isYaml(file) ? RobotMap.of(file).orElseThrow().picture() : file;
    TextFile.checkSize(picture, Limits.PICTURE_BYTES);
    byte[] bytes;
    try (InputStream in = Files.newInputStream(picture)) {
      bytes = in.readNBytes((int) Limits.PICTURE_BYTES);
    } catch (IOException e) {
      throw TextFile.unreadable(picture, e);
    }
    String head = new String(bytes, 0, Math.min(1024, bytes.length), StandardCharsets.ISO_8859_1);
    String place = picture.toString();
    try {
      if (head.contains("%PDF-") || place.toLowerCase(Locale.ROOT).endsWith(".pdf")) {
        return PdfPages.read(bytes, page, place, notes);
      }
      boolean isSvg = place.toLowerCase(Locale.ROOT).endsWith(".svg");
      if (!isSvg && !Netpbm.isPgm(bytes)) {
        return Bitmaps.page(bytes, page, place, notes);
      }
      checkNumber(page, 1, place, notes);
      return isSvg
          ? SvgReader.read(TextFile.read(picture), place, notes)
          : Netpbm.page(bytes, place);
    } catch (OutOfMemoryError e) {
      // A small file can unpack to any size, and only unpacking tells.
      throw new InputException(
          place,
          "it unpacks to more than fits in memory; export the plan alone, or at a lower resolution");
    }
  }
}
