package org.wallray.internal.io.importer.shapes;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;

/**
 * Which layers are walls of one material.
 *
 * @param thickness of single lines, in metres, where given
 */
public record LayerRule(String pattern, @Nullable Material material, @Nullable Double thickness) {

  /** From {@code PATTERN[=MATERIAL[:THICKNESS]]}. */
  public static LayerRule parse(String text) {
    int equals = text.lastIndexOf('=');
    if (equals < 0) {
      return new LayerRule(text, null, null);
    }
    String[] parts = text.substring(equals + 1).split(":", 2);
    return new LayerRule(
        text.substring(0, equals),
        Material.named(parts[0]),
        parts.length > 1 ? Wall.Layer.parseThickness(parts[1]) : null);
  }

  /** Whether it names a layer without wildcards. Such a one is taken even if it is hidden. */
  boolean names(String layer) {
    return pattern.chars().noneMatch(letter -> letter == '*' || letter == '?') && matches(layer);
  }

  /**
   * In any letter case; * is any text and ? any character. A page's layer matches with or without
   * its pen, and takes the layers within it.
   */
  public boolean matches(String layer) {
    if (glob(layer) || glob(LayerWords.ownName(layer))) {
      return true;
    }
    String path = LayerWords.withoutPen(layer);
    String pen = layer.substring(path.length());
    return glob(path)
        || Stream.of(path.split(LayerWords.INSIDE))
            .anyMatch(part -> glob(part) || glob(part + pen));
  }

  private boolean glob(String name) {
    int star = -1;
    int resume = 0;
    int at = 0;
    for (int i = 0; i < name.length(); ) {
      if (at < pattern.length() && pattern.charAt(at) == '*') {
        star = at++;
        resume = i;
      } else if (at < pattern.length()
          && (pattern.charAt(at) == '?' || pattern.regionMatches(true, at, name, i, 1))) {
        at++;
        i++;
      } else if (star >= 0) {
        at = star + 1;
        i = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(at).chars().allMatch(c -> c == '*');
  }
}
