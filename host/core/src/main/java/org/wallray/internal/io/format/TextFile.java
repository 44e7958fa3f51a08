package org.wallray.internal.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** The one place where users' text files are read and decoded. */
public final class TextFile {
  private TextFile() {}

  /** Reads UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else Windows-1252. */
  public static String read(Path file) {
    return checkedText(file, decode(bytes(file)));
  }

  /** The same, but any other code page is detected, unless one is given. */
  public static String read(Path file, Reading reading) {
    byte[] bytes = bytes(file);
    boolean marked =
        wideEncoding(bytes).isPresent()
            || (bytes.length > 2 && bytes[0] == (byte) 0xef && bytes[1] == (byte) 0xbb);
    if (reading.encoding() != null && !marked) {
      String text = new String(bytes, reading.encoding());
      if (text.indexOf('\ufffd') >= 0) {
        throw new InputException(
            file + ":" + text.substring(0, text.indexOf('\ufffd') + 1).lines().count(),
            "this is not " + reading.encoding().name() + "; give another `encoding`, or none");
      }
      return checkedText(file, trimmed(text));
    }
    if (wideEncoding(bytes).isPresent() || isUtf8(bytes, bytes.length)) {
      return checkedText(file, decode(bytes));
    }
    Charset guess = CodePages.likeliest(bytes);
    String text = checkedText(file, trimmed(new String(bytes, guess)));
    reading.warnings().accept(file + ": " + CodePages.guessed(guess, bytes));
    return text;
  }

  private static String checkedText(Path file, String text) {
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          file.toString(),
          "this is not a text file"
              + (text.startsWith("PK")
                  ? "; save a spreadsheet as CSV, and unpack an archive"
                  : ""));
    }
    return text;
  }

  private static byte[] bytes(Path file) {
    checkSize(file, Limits.TEXT_FILE_BYTES);
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size to check beforehand.
      byte[] bytes = in.readNBytes((int) Limits.TEXT_FILE_BYTES + 1);
      Limits.check(file.toString(), "bytes", bytes.length, Limits.TEXT_FILE_BYTES);
      return bytes;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Refuses a file that is missing, a folder, or past a size. */
  public static void checkSize(Path file, long limitBytes) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file.toString(), "this is a folder, not a file");
      }
      if (Files.size(file) > limitBytes) {
        throw new InputException(
            file.toString(), "the file is too large; the limit is " + (limitBytes >> 20) + " MiB");
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  public static InputException unreadable(Path file, IOException e) {
    String cause =
        e instanceof NoSuchFileException
            ? "no such file"
            : e instanceof AccessDeniedException
                ? "no permission to read it"
                : "cannot be read: " + e.getMessage();
    return new InputException(file.toString(), cause);
  }

  /** The UTF-16 or UTF-32 encoding that the first bytes of a text reveal, if any. */
  public static Optional<Charset> wideEncoding(byte[] head) {
    if (head.length < 4) {
      return Optional.empty();
    }
    if (head[0] == 0 && head[1] == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (head[2] == 0 && head[3] == 0) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (head[0] == 0 || (head[0] == (byte) 0xfe && head[1] == (byte) 0xff)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    boolean little = head[1] == 0 || (head[0] == (byte) 0xff && head[1] == (byte) 0xfe);
    return little ? Optional.of(StandardCharsets.UTF_16LE) : Optional.empty();
  }

  /** UTF-8 where the bytes are valid as such, and otherwise the given code page. */
  public static String decode(byte[] bytes, int length, Charset codePage) {
    return new String(bytes, 0, length, isUtf8(bytes, length) ? StandardCharsets.UTF_8 : codePage);
  }

  public static boolean isUtf8(byte[] bytes, int length) {
    int ascii = 0;
    while (ascii < length && bytes[ascii] >= 0) {
      ascii++;
    }
    try {
      return ascii == length
          || StandardCharsets.UTF_8
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes, ascii, length - ascii))
              .hasRemaining();
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** A whole text, in any of the encodings that {@link #read} takes. */
  public static String decode(byte[] bytes) {
    return trimmed(
        wideEncoding(bytes)
            .map(wide -> new String(bytes, wide))
            .orElseGet(() -> decode(bytes, bytes.length, CodePages.WESTERN)));
  }

  private static String trimmed(String text) {
    int from = 0;
    while (text.startsWith("\ufeff", from)) {
      from++;
    }
    // DOS tools end a file with Ctrl-Z.
    return text.substring(from, text.length() - (text.endsWith("\u001a") ? 1 : 0));
  }
}
