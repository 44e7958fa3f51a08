package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import org.wallray.option.EngineKind;
import org.wallray.option.Mount;

/** The settings that a user has given; any may be left out. Immutable. */
public final class Options implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Options NONE = new Options(Map.of());

  /** The settings that "accurate" stands for. */
  public static final List<Setting<?>> BUNDLED =
      List.of(Setting.WALL_MODEL, Setting.MAX_INTERACTIONS, Setting.DIFFRACTION, Setting.PRUNE);

  private final Map<String, Object> values;

  private Options(Map<String, Object> values) {
    this.values = values;
  }

  public <T> Optional<T> get(Setting<T> setting) {
    return Optional.ofNullable(setting.type().cast(values.get(setting.name())));
  }

  public <T> Options with(Setting<T> setting, T value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(setting.name(), value);
    return new Options(changed);
  }

  /** Adds a setting from its text, checking its range. */
  public <T> Options parse(Setting<T> setting, String text) {
    return with(setting, setting.parser().apply(text));
  }

  public Options without(Setting<?>... settings) {
    Map<String, Object> changed = new HashMap<>(values);
    for (Setting<?> setting : settings) {
      changed.remove(setting.name());
    }
    return new Options(changed);
  }

  /** These options, with those of {@code weaker} filling the gaps. */
  public Options over(Options weaker) {
    Options base = weaker;
    // Switching "accurate" on stands for the settings it bundles, so it beats them too.
    if (accurate() && !weaker.accurate()) {
      base = base.without(BUNDLED.toArray(Setting<?>[]::new));
    }
    if (get(Setting.ENGINE).orElse(null) == EngineKind.JAVA) {
      base = base.without(Setting.DEVICE);
    } else if (get(Setting.DEVICE).isPresent()) {
      base = base.without(Setting.ENGINE);
    }
    Map<String, Object> merged = new HashMap<>(base.values);
    merged.putAll(values);
    return new Options(merged);
  }

  /** Refuses a device together with the Java engine. */
  public void checkEngine() {
    if (get(Setting.ENGINE).orElse(null) == EngineKind.JAVA && get(Setting.DEVICE).isPresent()) {
      throw new InputException(
          "`device`", "the Java engine has no device; leave out `device` or `engine(JAVA)`");
    }
  }

  /** Whether a map's result has its pictures. */
  public boolean pngs() {
    return get(Setting.PNGS).orElse(true);
  }

  /** Whether a map's result has the walls and the sources as arrays. */
  public boolean rasters() {
    return get(Setting.RASTERS).orElse(false);
  }

  /** The receiver's antenna, as links have it. */
  public Transmitter.Radio receiver() {
    Transmitter.Radio usual = Transmitter.Radio.DEFAULT;
    return usual
        .withAntenna(get(Setting.RECEIVER_ANTENNA).orElse(usual.antenna()))
        .withAzimuth(get(Setting.RECEIVER_AZIMUTH).orElse(0.0))
        .withAim(Mount.WALL, get(Setting.RECEIVER_TILT).orElse(0.0))
        .withArray(get(Setting.RECEIVER_ARRAY).orElse(null), Steering.NONE);
  }

  public boolean fullWave() {
    return get(Setting.FULL_WAVE).orElse(false);
  }

  public boolean accurate() {
    return get(Setting.ACCURATE).orElse(false);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }
}
