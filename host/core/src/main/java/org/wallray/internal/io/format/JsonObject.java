package org.wallray.internal.io.format;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** A JSON object being written. Small values stay on one line, so that people can edit the file. */
public final class JsonObject {
  private static final int LINE_WIDTH = 120;

  private final Map<String, Object> members = new LinkedHashMap<>();

  /** Adds text, a number, a truth value, a constant, a point, a list or an object; skips null. */
  public JsonObject put(String key, @Nullable Object value) {
    if (value != null) {
      members.put(key, value);
    }
    return this;
  }

  public void write(Path file) throws IOException {
    Writing.text(file, toString());
  }

  @Override
  public String toString() {
    return render(this, "") + "\n";
  }

  private static String render(Object value, String indent) {
    String inner = indent + "  ";
    if (value instanceof JsonObject object) {
      List<String> parts = new ArrayList<>();
      object.members.forEach(
          (key, member) -> parts.add(quoted(key) + ": " + render(member, inner)));
      return enclose("{", parts, "}", indent);
    }
    if (value instanceof List<?> list) {
      return enclose("[", list.stream().map(item -> render(item, inner)).toList(), "]", indent);
    }
    if (value instanceof Vec point) {
      return render(List.of(point.x(), point.y()), indent);
    }
    if (value instanceof Double number) {
      boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
      return whole
          ? Long.toString(number.longValue())
          : Double.isFinite(number) ? number.toString() : "null";
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    return quoted(value instanceof Enum<?> constant ? Text.label(constant) : value.toString());
  }

  private static String enclose(String open, List<String> parts, String close, String indent) {
    String line = String.join(", ", parts);
    if (!indent.isEmpty()
        && indent.length() + line.length() <= LINE_WIDTH
        && line.indexOf('\n') < 0) {
      return open + line + close;
    }
    String newLine = "\n" + indent + "  ";
    return open + newLine + String.join("," + newLine, parts) + "\n" + indent + close;
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
