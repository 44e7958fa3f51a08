package org.wallray.internal.io.format;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;

/**
 * How a user's table is read.
 *
 * @param encoding null to detect it
 * @param warnings hears what was guessed or left out
 */
public record Reading(@Nullable Charset encoding, Consumer<String> warnings) {
  /** With the encoding that some settings name. */
  public static Reading of(Options options, Consumer<String> warnings) {
    return new Reading(options.get(Setting.ENCODING).map(CodePages::named).orElse(null), warnings);
  }
}
