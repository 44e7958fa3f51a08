package org.wallray.internal.analysis.place;

import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Perimeter;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.InputException;

/**
 * What a placement must achieve.
 *
 * @param count of all access points, the fixed ones included; with a target, the most allowed
 * @param target the share to reach, from 0 to 1
 * @param fixed the names of the transmitters that stay
 * @param roaming whether a place counts only where a second access point reaches it too
 * @param channels to choose from; none for the band's usual ones
 */
public record Goal(
    @Nullable Integer count,
    @Nullable Double target,
    List<String> fixed,
    List<Area> areas,
    boolean roaming,
    List<String> channels) {
  public static final int MOST_ACCESS_POINTS = 500;

  /** Shadows leave a few dark pixels anywhere, so this much of a required area is all of it. */
  public static final double REQUIRED_SHARE = 0.99;

  private static final int USUAL_MOST_COUNT = 200;

  /** An access point that adds less than this share is not worth having. */
  private static final double LEAST_GAIN = 2e-4;

  public enum Rule {
    REQUIRE,
    IGNORE,
    NO_MOUNT
  }

  /** Without a storey, it is on all. */
  public record Area(Rule rule, @Nullable String storey, Perimeter outline) {}

  int mostCount() {
    return Objects.requireNonNullElse(count, Math.max(USUAL_MOST_COUNT, fixed.size()));
  }

  /**
   * Gains only shrink, so a step that could not close the gap if repeated to the limit never will.
   */
  boolean isWorthIt(double shortfallBefore, double after) {
    return after == 0
        || shortfallBefore - after
            > Math.max(LEAST_GAIN, shortfallBefore / Math.max(USUAL_MOST_COUNT, mostCount()));
  }

  /** For each required area, which places lie in it. */
  List<BiPredicate<Integer, Vec>> required(Scene scene) {
    return areas.stream()
        .filter(area -> area.rule == Rule.REQUIRE)
        .<BiPredicate<Integer, Vec>>map(
            area -> {
              int only = area.storey == null ? -1 : indexOf(area.storey, scene);
              return (storey, point) ->
                  (only < 0 || storey == only) && area.outline.contains(point);
            })
        .toList();
  }

  /** Which points of a storey some rule is for. */
  Predicate<Vec> where(Rule rule, Scene scene, int storey) {
    List<Perimeter> outlines =
        areas.stream()
            .filter(
                area ->
                    area.rule == rule
                        && (area.storey == null || indexOf(area.storey, scene) == storey))
            .map(Area::outline)
            .toList();
    return point -> outlines.stream().anyMatch(outline -> outline.contains(point));
  }

  private static int indexOf(String storey, Scene scene) {
    return InputException.at(
        scene.source() + ": an area's storey", () -> scene.storeys().indexOf(storey));
  }

  /** How much of the target, and of each required area, is still missing. */
  double shortfall(Shares shares) {
    return Math.max(0, Objects.requireNonNullElse(target, 0.0) - shares.wanted())
        + shares.required().stream()
            .mapToDouble(share -> Math.max(0, REQUIRED_SHARE - share))
            .sum();
  }
}
