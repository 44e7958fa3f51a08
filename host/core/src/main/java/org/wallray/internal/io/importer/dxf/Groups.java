package org.wallray.internal.io.importer.dxf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wallray.internal.io.format.CodePages;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.model.value.InputException;

/** The pairs that a DXF file is made of: a group code, and its value. */
abstract class Groups {
  /** The format allows 2,049 bytes; the rest of a longer value is of no use here. */
  static final int KEPT_BYTES = 4096;

  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:U\\+|M\\+([1-5]))(\\p{XDigit}{4})");

  /** Those that the escapes from M+1 to M+5 stand for. */
  private static final List<String> ASIAN_PAGES =
      List.of("windows-31j", "x-windows-950", "x-windows-949", "x-Johab", "GBK");

  final byte[] value = new byte[KEPT_BYTES];
  int length;
  int code = -1;

  private final InputStream in;
  private final byte[] chunk = new byte[1 << 16];
  private int position;
  private int filled;
  private Charset codePage = CodePages.WESTERN;
  private final ByteArrayOutputStream foreign = new ByteArrayOutputStream();
  private final Set<String> seenForeign = new HashSet<>();

  Groups(InputStream in) {
    this.in = in;
  }

  /** Moves to the next pair; false at the end of the file. */
  abstract boolean next() throws IOException;

  abstract double number();

  abstract String place();

  /** -1 at the end of the file. */
  final int readByte() throws IOException {
    if (position == filled) {
      position = 0;
      filled = Math.max(0, in.read(chunk));
    }
    return filled == 0 ? -1 : chunk[position++] & 0xff;
  }

  /** -1 at the end of the file. */
  final int code() {
    return code;
  }

  final boolean is(String marker) {
    return code == 0 && text().equalsIgnoreCase(marker);
  }

  final String text() {
    String text = TextFile.decode(value, length, codePage).trim();
    if (foreign.size() < KEPT_BYTES && !TextFile.isUtf8(value, length) && seenForeign.add(text)) {
      foreign.write(value, 0, length);
      foreign.write('\n');
    }
    return text.indexOf('\\') < 0
        ? text
        : ESCAPE.matcher(text).replaceAll(match -> Matcher.quoteReplacement(unescaped(match)));
  }

  private static String unescaped(MatchResult escape) {
    int number = Integer.parseInt(escape.group(2), 16);
    String page =
        escape.group(1) == null
            ? "UTF-16BE"
            : ASIAN_PAGES.get(Integer.parseInt(escape.group(1)) - 1);
    return Charset.isSupported(page)
        ? new String(new byte[] {(byte) (number >> 8), (byte) number}, Charset.forName(page))
        : escape.group();
  }

  /** For text that is not UTF-8. */
  final void useCodePage(Charset charset) {
    codePage = charset;
  }

  final Charset codePage() {
    return codePage;
  }

  /** The first texts that were not UTF-8. */
  final byte[] foreignText() {
    return foreign.toByteArray();
  }

  final InputException error(String cause) {
    return new InputException(place(), cause);
  }
}
