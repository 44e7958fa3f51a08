package org.wallray.internal.io.importer.dxf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** An ASCII DXF file's groups: two lines each. */
final class TextGroups extends Groups {
  private static final int COMMENT = 999;

  private final String file;
  private long lineNumber;
  private boolean afterReturn;

  TextGroups(InputStream in, String file) {
    super(in);
    this.file = file;
  }

  @Override
  boolean next() throws IOException {
    do {
      String text = "";
      while (text.isEmpty()) {
        if (!readLine()) {
          code = -1;
          return false;
        }
        text = new String(value, 0, length, StandardCharsets.UTF_8).replace("\ufeff", "").trim();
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
      int next = readByte();
      if (next < 0) {
        return any;
      }
      boolean endsPair = afterReturn && next == '\n';
      afterReturn = next == '\r';
      if (!endsPair) {
        any = true;
        if (next == '\n' || next == '\r') {
          return true;
        } else if (length < KEPT_BYTES) {
          value[length++] = (byte) next;
        }
      }
    }
  }

  /** Some exporters write their locale's decimal comma. */
  @Override
  double number() {
    String text = new String(value, 0, length, StandardCharsets.ISO_8859_1).replace(',', '.');
    return InputException.at(this::place, () -> Quantities.number(text));
  }

  @Override
  String place() {
    return file + ":" + lineNumber;
  }
}
