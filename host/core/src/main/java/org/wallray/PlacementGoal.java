package org.wallray;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.place.Goal;
import org.wallray.internal.model.scene.Perimeter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Range;

/**
 * What {@link Session#place} must achieve. Each setter returns a changed copy.
 *
 * <p>An area is a polygon on every storey, or on the one whose name or index is given.
 */
public final class PlacementGoal {
  private final Goal value;

  private PlacementGoal(Goal value) {
    this.value = value;
  }

  /** The largest covered share with this many access points, the fixed ones included. */
  public static PlacementGoal count(int accessPoints) {
    return new PlacementGoal(new Goal(null, null, List.of(), List.of(), false, List.of()))
        .atMost(accessPoints);
  }

  /** The fewest access points that cover this share, from 0 to 1. */
  public static PlacementGoal target(double share) {
    return new PlacementGoal(
        new Goal(
            null, new Range(0, 1).check("target", share), List.of(), List.of(), false, List.of()));
  }

  /** Limits the access points that a target may take; 200 by default. */
  public PlacementGoal atMost(int accessPoints) {
    return new PlacementGoal(
        new Goal(
            (int) new Range(1, Goal.MOST_ACCESS_POINTS).check("count", accessPoints),
            value.target(),
            value.fixed(),
            value.areas(),
            value.roaming(),
            value.channels()));
  }

  /** Keeps these of the scene's transmitters where they are, with their channels. */
  public PlacementGoal fixed(List<String> names) {
    return new PlacementGoal(
        new Goal(
            value.count(),
            value.target(),
            List.copyOf(names),
            value.areas(),
            value.roaming(),
            value.channels()));
  }

  /** Counts a place as covered only where two access points reach the threshold. */
  public PlacementGoal roaming() {
    return new PlacementGoal(
        new Goal(
            value.count(), value.target(), value.fixed(), value.areas(), true, value.channels()));
  }

  /** The channels to choose from, such as "1" or "36/80". By default, the band's usual ones. */
  public PlacementGoal channels(List<String> names) {
    if (names.isEmpty() || names.stream().anyMatch(String::isBlank)) {
      throw new InputException("`channels`", "expected names, as in 1,6,11");
    }
    Limits.check("`channels`", "channels", names.size(), 100);
    return new PlacementGoal(
        new Goal(
            value.count(),
            value.target(),
            value.fixed(),
            value.areas(),
            value.roaming(),
            names.stream().map(String::strip).distinct().toList()));
  }

  /** Adds an area that is covered before all else, even outside the building. */
  public PlacementGoal require(List<Point> outline) {
    return with(Goal.Rule.REQUIRE, null, outline);
  }

  /** The same, on one storey. */
  public PlacementGoal require(String storey, List<Point> outline) {
    return with(Goal.Rule.REQUIRE, storey, outline);
  }

  /** Adds an area that does not count. */
  public PlacementGoal ignore(List<Point> outline) {
    return with(Goal.Rule.IGNORE, null, outline);
  }

  /** The same, on one storey. */
  public PlacementGoal ignore(String storey, List<Point> outline) {
    return with(Goal.Rule.IGNORE, storey, outline);
  }

  /** Adds an area that gets no new access point. */
  public PlacementGoal noMount(List<Point> outline) {
    return with(Goal.Rule.NO_MOUNT, null, outline);
  }

  /** The same, on one storey. */
  public PlacementGoal noMount(String storey, List<Point> outline) {
    return with(Goal.Rule.NO_MOUNT, storey, outline);
  }

  private PlacementGoal with(Goal.Rule rule, @Nullable String storey, List<Point> outline) {
    Goal.Area area = new Goal.Area(rule, storey, new Perimeter(Point.values(outline)));
    return new PlacementGoal(
        new Goal(
            value.count(),
            value.target(),
            value.fixed(),
            Stream.concat(value.areas().stream(), Stream.of(area)).toList(),
            value.roaming(),
            value.channels()));
  }

  Goal value() {
    return value;
  }
}
