package org.wallray.internal.io.importer;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;

/**
 * Which layers are walls of one material.
 *
 * @param thickness of single lines, in metres, where given
 */
public record LayerRule(String pattern, @Nullable Material material, @Nullable Double thickness) {
  /** Words for walls and columns, in some languages that drawings come in. */
  private static final Pattern WALL_WORDS =
      Pattern.compile(
          "wall|partition|column|(?<!\\p{L})(cols?|wand|wände|waende|murs?|muros?|muri|muur|muren|cloisons?|pared(es)?|paredes?|paret[ei]|tabiques?|[sś]cian[ay]|vägg(ar)?|vegg|seinät?|stützen?|poteaux?|pilar(es)?)(?!\\p{L})|стен|墙|牆|壁|柱|벽");

  private static final Pattern COLUMN_WORDS =
      Pattern.compile("column|(?<!\\p{L})cols?(?!\\p{L})|stütze|poteau|pilar|柱");

  /** Layers that are about walls, but are not their outlines at the height of the plan. */
  private static final Pattern NOT_OUTLINES =
      Pattern.compile(
          "hatch|dimension|(?<!\\p{L})(patt(ern)?|te?xt|dims?|anno(tations?)?|iden|tags?|labels?|notes?|demo(lition|lished)?|above?|below?|ovhd|head(ers?)?|grid|axis|cntr|stem|foundations?|fndn|foot(ings?|ers?)|site)(?!\\p{L})");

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

  static boolean isNamedLikeWalls(String layer) {
    String name = ownName(layer).toLowerCase(Locale.ROOT);
    return WALL_WORDS.matcher(name).find() && !NOT_OUTLINES.matcher(name).find();
  }

  static boolean isNamedLikeColumns(String layer) {
    return COLUMN_WORDS.matcher(ownName(layer).toLowerCase(Locale.ROOT)).find();
  }

  /** Without the name of the referenced drawing that it may come from. */
  private static String ownName(String layer) {
    return layer.substring(Math.max(layer.lastIndexOf('$'), layer.lastIndexOf('|')) + 1);
  }

  /** In any letter case; * is any text and ? any character. */
  boolean matches(String layer) {
    return glob(layer) || glob(ownName(layer));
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
