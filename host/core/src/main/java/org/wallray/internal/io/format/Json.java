package org.wallray.internal.io.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** A JSON value that knows its place in its file, so that every error can name it. */
public final class Json {
  private static final JsonFactory LENIENT =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .build();

  /** The values read so far, of one text or of several that share a limit. */
  public static final class ValueCount {
    private int read;
  }

  private final @Nullable Json parent;

  /** The key in the parent object, or for the root the file's name; null in an array. */
  private final @Nullable String name;

  private final JsonToken kind;
  private final int line;
  private final int column;
  private String text = "";
  private List<Json> children = List.of();

  private Json(@Nullable Json parent, @Nullable String name, JsonParser parser) {
    this.parent = parent;
    this.name = name;
    kind = parser.currentToken();
    JsonLocation location = parser.currentTokenLocation();
    line = location.getLineNr();
    column = location.getColumnNr();
  }

  public static Json read(Path file) {
    return parse(TextFile.read(file), file.toString());
  }

  public static Json parse(String text, String source) {
    return parse(text, source, new ValueCount());
  }

  public static Json parse(String text, String source, ValueCount values) {
    try (JsonParser parser = LENIENT.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new InputException(source, "the file is empty");
      }
      Json root = new Json(null, source, parser);
      root.fill(parser, 0, values);
      if (parser.nextToken() != null) {
        throw new Json(null, source, parser).error("more text follows the end of the JSON value");
      }
      return root;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place = at == null ? source : source + ":" + at.getLineNr() + ":" + at.getColumnNr();
      String cause =
          e.getOriginalMessage()
              .replaceAll("\\[Source: [^\\]]*?line: (\\d+)[^\\]]*\\]", "line $1")
              .replaceAll(": enable `.*", "");
      throw new InputException(place, "not valid JSON: " + Text.printable(cause));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fill(JsonParser parser, int depth, ValueCount values) throws IOException {
    if (++values.read > Limits.JSON_VALUES) {
      Limits.check(place(), "values", values.read, Limits.JSON_VALUES);
    }
    if (!kind.isStructStart()) {
      text = parser.getText();
      return;
    }
    if (depth >= Limits.NESTING) {
      throw error("nested too deeply; the limit is " + Limits.NESTING + " levels");
    }
    children = new ArrayList<>(2);
    while (!parser.nextValue().isStructEnd()) {
      Json child = new Json(this, isObject() ? parser.currentName() : null, parser);
      children.add(child);
      child.fill(parser, depth + 1, values);
    }
  }

  /** Such as {@code plan.json:12:40: walls[3].thickness}. */
  public String place() {
    Json root = this;
    while (root.parent != null) {
      root = root.parent;
    }
    return root.name
        + ":"
        + line
        + ":"
        + column
        + (parent == null ? "" : ": " + Text.printable(path()));
  }

  private String path() {
    if (parent == null) {
      return "";
    }
    if (name == null) {
      return parent.path() + "[" + parent.children.indexOf(this) + "]";
    }
    return parent.parent == null ? name : parent.path() + "." + name;
  }

  public int line() {
    return line;
  }

  public InputException error(String cause) {
    return new InputException(place(), cause);
  }

  public boolean isObject() {
    return kind == JsonToken.START_OBJECT;
  }

  public boolean isArray() {
    return kind == JsonToken.START_ARRAY;
  }

  /** This value's key in its object. */
  public String name() {
    return Objects.requireNonNull(name);
  }

  /** A string, number or truth value, as written. */
  public String text() {
    if (kind.isStructStart() || kind == JsonToken.VALUE_NULL) {
      throw error("expected a single value, found " + description());
    }
    return text;
  }

  /** Parses the value's text, adding this place to any error. */
  public <T> T as(Function<String, T> parser) {
    String value = text();
    try {
      return parser.apply(value);
    } catch (InputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  public double number() {
    return as(Quantities::number);
  }

  public double number(double lowest, double highest) {
    return as(value -> Quantities.number(value, lowest, highest));
  }

  public List<Json> items() {
    if (!isArray()) {
      throw error("expected a list in [ ], found " + description());
    }
    return children;
  }

  /** An object's values, whose {@link #name}s are distinct. */
  public List<Json> members() {
    Set<String> seen = new HashSet<>();
    for (Json member : object()) {
      if (!seen.add(Names.key(member.name()))) {
        throw member.error("this key is given twice");
      }
    }
    return children;
  }

  /** Refuses any key but these. */
  public void allow(String... keys) {
    for (Json member : members()) {
      String key = Names.key(member.name());
      if (Arrays.stream(keys)
          .noneMatch(known -> known.equals(key) || Names.key(known).equals(key))) {
        throw member.error(Names.unknown("key", member.name(), List.of(keys)));
      }
    }
  }

  /** A member in any letter case; null counts as left out. */
  public Optional<Json> find(String key) {
    String wanted = Names.key(key);
    for (Json member : object()) {
      if (member.kind != JsonToken.VALUE_NULL && Names.key(member.name()).equals(wanted)) {
        return Optional.of(member);
      }
    }
    return Optional.empty();
  }

  public Json get(String key) {
    return find(key).orElseThrow(() -> error("the key \"" + key + "\" is missing"));
  }

  /** Refuses a file from a later release, before its unknown keys can confuse the message. */
  public void checkVersion(int newest) {
    find("version")
        .ifPresent(
            version -> {
              if (version.as(number -> Quantities.whole(number, 1, Integer.MAX_VALUE)) > newest) {
                throw version.error(
                    "format version "
                        + version.text()
                        + " comes from a newer wallray; this one reads up to version "
                        + newest
                        + ". Please upgrade");
              }
            });
  }

  private List<Json> object() {
    if (!isObject()) {
      throw error("expected an object in { }, found " + description());
    }
    return children;
  }

  private String description() {
    return isObject() ? "an object" : isArray() ? "a list" : Text.quote(text);
  }
}
