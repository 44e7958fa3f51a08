package org.wallray.cli.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.value.InputException;

/**
 * Turns the library's messages into the commands' words. The library names a setting in backticks,
 * as its API spells it; here {@code `prune(35)`} becomes {@code --prune 35}.
 */
public final class Wording {
  /** What is not spelt like its flag. They are replaced in this order. */
  private static final List<List<String>> PHRASES =
      List.of(
          List.of("`Session.field` with `accurate()`", "wallray run --accurate"),
          List.of("`accurate()`", "--accurate"),
          List.of("`fullWave()`", "--full-wave"),
          List.of("`fullWave(false)`", "--full-wave"),
          List.of("`diffraction(false)`", "--diffraction off"),
          List.of("`Session.coverage`", "wallray coverage"),
          List.of("`Session.devices`", "wallray devices"),
          List.of("`Session.cancelWhen`", "Ctrl-C"),
          List.of("`-Xmx`", "WALLRAY_JAVA_OPTS=-Xmx"),
          List.of("`folder`", "--out"),
          List.of("`points`", "--at"),
          List.of("`transmitter(x, y)`", "--transmitter x,y"),
          List.of("`layer(pattern, material)`", "--layer PATTERN=MATERIAL"),
          List.of("`layer(pattern, material, thickness)`", "--layer PATTERN=MATERIAL[:THICKNESS]"));

  /** Backticks round anything else may be part of a user's own text, and stay. */
  private static final Set<String> SPELT_LIKE_FLAGS =
      Set.of(
          "accumulate",
          "array",
          "band",
          "bandwidth",
          "building",
          "cell",
          "clutter",
          "channels",
          "colour",
          "count",
          "fixed",
          "ignore",
          "noMount",
          "require",
          "target",
          "crop",
          "device",
          "distance",
          "doors",
          "encoding",
          "engine",
          "floor",
          "frequency",
          "layer",
          "level",
          "levels",
          "material",
          "maxInteractions",
          "maxTravel",
          "minDistance",
          "outline",
          "page",
          "pixel",
          "prune",
          "rays",
          "receiverAntenna",
          "receiverAzimuth",
          "receiverHeight",
          "receiverTilt",
          "region",
          "scale",
          "steer",
          "storey",
          "storeyHeight",
          "storeys",
          "subcarriers",
          "tolerance",
          "thickness",
          "transmitter",
          "transmitters",
          "units",
          "wallModel",
          "width",
          "windows");

  private static final Pattern SETTING = Pattern.compile("`(\\w+)(?:\\(\"?([\\w.]+)\"?\\))?`");

  private Wording() {}

  public static String withFlags(String message) {
    String reworded = message;
    for (List<String> phrase : PHRASES) {
      reworded = reworded.replace(phrase.get(0), phrase.get(1));
    }
    return SETTING.matcher(reworded).replaceAll(Wording::flag);
  }

  private static String flag(MatchResult setting) {
    if (!SPELT_LIKE_FLAGS.contains(setting.group(1))) {
      return setting.group();
    }
    String name = setting.group(1).replaceAll("[A-Z]", "-$0");
    String value = setting.group(2) == null ? "" : " " + setting.group(2).replace('_', '-');
    return ("--" + name + value).toLowerCase(Locale.ROOT);
  }

  /** A failure in one line, for a user. */
  public static String explain(Throwable failure) {
    Throwable cause =
        failure instanceof UncheckedIOException unchecked
            ? Objects.requireNonNullElse(unchecked.getCause(), failure)
            : failure;
    if (cause instanceof OutOfMemoryError) {
      return "out of memory; give Java more with WALLRAY_JAVA_OPTS=-Xmx8g, or ask for less";
    }
    if (cause instanceof AccessDeniedException || cause instanceof NoSuchFileException) {
      return cause.getMessage()
          + (cause instanceof AccessDeniedException
              ? ": permission denied"
              : ": no such file or folder");
    }
    boolean expected =
        cause instanceof InputException
            || cause instanceof DeviceException
            || cause instanceof CancellationException
            || cause instanceof IOException;
    return expected
        ? String.valueOf(cause.getMessage())
        : "internal error (" + cause + "); --verbose shows where, for a bug report";
  }
}
