package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Range;

/**
 * Furniture and people, as an even haze that fills a storey.
 *
 * @param scattering the share of a ray's power that each metre sends off in all directions
 * @param absorption the share that each metre takes up
 */
public record Clutter(double scattering, double absorption) implements Serializable {
  public static final Clutter NONE = new Clutter(0, 0);
  public static final Range PER_METRE = new Range(0, 2);

  /**
   * Rough starting points, not measurements. A ray meets furniture about every 20, 10 or 5 m, and
   * half of what it loses there is scattered.
   */
  private static final List<Map.Entry<String, Clutter>> PRESETS =
      List.of(
          Map.entry("none", NONE),
          Map.entry("sparse", new Clutter(0.025, 0.025)),
          Map.entry("office", new Clutter(0.05, 0.05)),
          Map.entry("home", new Clutter(0.05, 0.05)),
          Map.entry("dense", new Clutter(0.1, 0.1)));

  public static Clutter named(String name) {
    return PRESETS.stream()
        .filter(preset -> preset.getKey().equals(Names.key(name)))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Names.unknown(
                        "clutter", name, PRESETS.stream().map(Map.Entry::getKey).toList())));
  }

  /** The share of a ray's power that each metre takes from it. */
  public double extinction() {
    return scattering + absorption;
  }
}
