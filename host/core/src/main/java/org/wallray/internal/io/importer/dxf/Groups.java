package org.wallray.internal.io.importer.dxf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** The pairs of lines that an ASCII DXF file is made of: a group code, and its value. */
final class Groups {
  /** The format allows 2,049 bytes; the rest of a longer line is of no use here. */
  private static final int KEPT_BYTES = 4096;

  private static final int COMMENT = 999;
  private static final Pattern ESCAPE = Pattern.compile("\\\\U\\+(\\p{XDigit}{4})");

  private final InputStream in;
  private final String file;
  private final byte[] chunk = new byte[1 << 16];
  private final byte[] line = new byte[KEPT_BYTES];
  private int position;
  private int filled;
  private int length;
  private long lineNumber;
  private int code = -1;
  private boolean afterReturn;
  private Charset codePage = Charset.forName("windows-1252");

  Groups(InputStream in, String file) {
    this.in = in;
    this.file = file;
  }

  /** Moves to the next pair; false at the end of the file. */
  boolean next() throws IOException {
    do {
      String text = "";
      while (text.isEmpty()) {
        if (!readLine()) {
          code = -1;
          return false;
        }
        text = new String(line, 0, length, StandardCharsets.UTF_8).replace("\ufeff", "").trim();
      }
      try {
        code = Integer.parseUnsignedInt(text);
      } catch (NumberFormatException e) {
        throw error(
            "expected a DXF group code, found "
                + Text.quote(text)
                + (lineNumber < 3 ? "; this is not a DXF file" : "; the file is damaged"));
      }
      if (!readLine()) {
        throw error("the file is cut short");
      }
    } while (code == COMMENT);
    return true;
  }

  private boolean readLine() throws IOException {
    length = 0;
    lineNumber++;
    for (boolean any = false; ; ) {
      if (position == filled) {
        position = 0;
        filled = Math.max(0, in.read(chunk));
        if (filled == 0) {
          return any;
        }
      }
      byte next = chunk[position++];
      boolean endsPair = afterReturn && next == '\n';
      afterReturn = next == '\r';
      if (!endsPair) {
        any = true;
        if (next == '\n' || next == '\r') {
          return true;
        } else if (length < KEPT_BYTES) {
          line[length++] = next;
        }
      }
    }
  }

  /** -1 at the end of the file. */
  int code() {
    return code;
  }

  String text() {
    String text = TextFile.decode(line, length, codePage).trim();
    return text.indexOf('\\') < 0
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        Character.toString((char) Integer.parseInt(match.group(1), 16))));
  }

  /** Some exporters write their locale's decimal comma. */
  double number() {
    String text = new String(line, 0, length, StandardCharsets.ISO_8859_1).replace(',', '.');
    return InputException.at(place(), () -> Quantities.number(text));
  }

  /** Takes the value of $DWGCODEPAGE, such as ANSI_936, for text that is not UTF-8. */
  void useCodePage() {
    String number = text().replaceAll("\\D", "");
    for (String prefix : List.of("windows-", "ms", "cp")) {
      if (!number.isEmpty() && Charset.isSupported(prefix + number)) {
        codePage = Charset.forName(prefix + number);
        return;
      }
    }
  }

  String place() {
    return file + ":" + lineNumber;
  }

  InputException error(String cause) {
    return new InputException(place(), cause);
  }
}
