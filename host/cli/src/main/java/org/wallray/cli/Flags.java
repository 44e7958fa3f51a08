package org.wallray.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.cli.settings.Settings;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;

/** Collects the settings that a command's flags give. They are parsed once the command runs. */
class Flags {
  private final Map<Setting<?>, String> given = new LinkedHashMap<>();

  final void give(Setting<?> setting, @Nullable Object value) {
    if (value != null) {
      given.put(setting, value.toString());
    }
  }

  final boolean gives(Setting<?> setting) {
    return given.containsKey(setting);
  }

  /** The text that several groups of flags give for each setting. */
  static Map<Setting<?>, String> texts(Flags... groups) {
    Map<Setting<?>, String> texts = new LinkedHashMap<>();
    Stream.of(groups).forEach(group -> texts.putAll(group.given));
    return texts;
  }

  /** The settings of several groups of flags. */
  static Options options(Flags... groups) {
    Options options = Options.NONE;
    for (Map.Entry<Setting<?>, String> flag : texts(groups).entrySet()) {
      Options before = options;
      options =
          InputException.at(
              "--" + flag.getKey().name(), () -> before.parse(flag.getKey(), flag.getValue()));
    }
    return Settings.checked(options);
  }

  /** A flag's value; null where the flag is not given. */
  static <T> @Nullable T parsed(String flag, @Nullable String text, Function<String, T> parser) {
    return text == null ? null : InputException.at(flag, () -> parser.apply(text));
  }

  /** A flag's number within a range; null where the flag is not given. */
  static @Nullable Double number(
      String flag, @Nullable String text, double lowest, double highest) {
    return parsed(flag, text, value -> Quantities.number(value, lowest, highest));
  }

  /** The same, with a value for where it is not. */
  static double number(
      String flag, @Nullable String text, double lowest, double highest, double usual) {
    return Objects.requireNonNullElse(number(flag, text, lowest, highest), usual);
  }
}
