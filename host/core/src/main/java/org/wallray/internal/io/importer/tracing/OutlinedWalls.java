package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wallray.internal.math.Vec;

/**
 * The walls and windows of a plan that draws its walls as pairs of lines, hatched or not, or as
 * single ones. Lengths are in pixels.
 */
final class OutlinedWalls {
  /** Thinner ink is a single line. */
  private static final double THINNEST_METRES = 0.058;

  private static final double THINNEST_PIXELS = 1.7;

  /** Where pairs have less than this share of the long lines' length, the lines are the walls. */
  private static final double LEAST_PAIRED_SHARE = 0.1;

  private static final double LONG_LINE_METRES = 2.4;

  /** Pieces in line with a smaller gap are one wall; no door is so narrow. */
  private static final double BRIDGED_METRES = 0.45;

  /** An end is drawn on this far to another wall's face. */
  private static final double REACH_METRES = 0.25;

  private static final double WIDEST_BREAST_METRES = 4;
  private static final double NARROWEST_WINDOW_METRES = 0.4;
  private static final double WIDEST_WINDOW_METRES = 4.5;

  private final List<WallCandidate> all;
  private final Ink ink;
  private final Sizes sizes;
  private final IntPredicate linesAreWalls;
  private final Tidying tidying;
  private final List<WallCandidate> selected;
  private final List<WallCandidate> loose;

  OutlinedWalls(List<WallCandidate> all, Ink ink, Sizes sizes, IntPredicate linesAreWalls) {
    this.all = all;
    this.linesAreWalls = linesAreWalls;
    this.ink = ink;
    this.sizes = sizes;
    double metre = sizes.metre();
    tidying = new Tidying(BRIDGED_METRES * metre, REACH_METRES * metre, sizes);
    double thinnest = Math.max(Math.max(THINNEST_PIXELS, sizes.pen() + 1), THINNEST_METRES * metre);
    Patterns patterns = new Patterns(ink, metre);
    Selection pairs =
        new Selection(
            all.stream()
                .filter(
                    one ->
                        one.thickness() >= thinnest
                            || (one.isSolid() && linesAreWalls.test(one.rgb())))
                .toList(),
            patterns,
            metre,
            thinnest);
    List<WallCandidate> paired = pairs.walls();
    double lines =
        WallCandidate.length(
            all.stream()
                .filter(
                    one ->
                        one.isSolid()
                            && one.length() > LONG_LINE_METRES * metre
                            && patterns.steps(one) == 0)
                .toList());
    Selection chosen =
        WallCandidate.length(paired) < LEAST_PAIRED_SHARE * lines
            ? new Selection(all, patterns, metre, thinnest)
            : pairs;
    selected = withoutDashed(tidying.of(chosen.equals(pairs) ? paired : chosen.walls()));
    loose = chosen.loose();
  }

  /** Among hollow walls, a bold line with breaks is a site's boundary. */
  private List<WallCandidate> withoutDashed(List<WallCandidate> walls) {
    if (WallCandidate.length(walls.stream().filter(WallCandidate::isSolid).toList())
        > 0.6 * WallCandidate.length(walls)) {
      return walls;
    }
    return walls.stream()
        .filter(
            wall ->
                !wall.isSolid()
                    || wall
                            .axis()
                            .partsWhere(
                                point ->
                                    !ink.coversNear(
                                        point, wall.axis().along().left(), wall.thickness() / 2))
                            .stream()
                            .filter(gap -> gap.length() > wall.thickness())
                            .count()
                        < 2)
        .toList();
  }

  /** The walls that the pairs of lines give by themselves. */
  List<WallCandidate> selected() {
    return selected;
  }

  /** With the rest of their insides, the lighter partitions, and the windows. */
  WallTracer.Found completed() {
    List<WallCandidate> corrected = new Insides(selected, ink, sizes).corrected();
    Mask mask = Mask.covering(corrected, ink.width, ink.height, 0);
    List<WallCandidate> walls =
        new ArrayList<>(corrected.stream().map(wall -> bridged(wall, mask)).toList());
    LightWalls partitions = new LightWalls(walls, all, ink, sizes, linesAreWalls);
    walls.addAll(partitions.found());
    List<WallCandidate> piers = new ArrayList<>();
    List<WallCandidate> windows = new ArrayList<>();
    for (WallCandidate wall : tidying.of(walls)) {
      double done = 0;
      for (Bar window : windowsIn(wall)) {
        piers.add(wall.on(wall.axis().part(done, wall.axis().start(window))));
        windows.add(wall.on(window.part(-1, window.length() + 1)));
        done = wall.axis().end(window);
      }
      piers.add(wall.on(wall.axis().part(done, wall.length())));
    }
    piers.removeIf(pier -> pier.length() < 2);
    return new WallTracer.Found(
        piers, windows, Stream.concat(loose.stream(), partitions.doubtful().stream()).toList());
  }

  /**
   * Draws each end on to the next wall, if it has no jamb and a face that is no other wall's goes
   * on: the other face has stepped out round a chimney breast or a duct.
   */
  private WallCandidate bridged(WallCandidate wall, Mask walls) {
    double half = wall.thickness() / 2;
    double widest = WIDEST_BREAST_METRES * sizes.metre();
    ToDoubleFunction<Bar> more =
        way -> {
          Bar gap =
              new Bar(
                  way.at(way.length() + 2),
                  way.along(),
                  walls.gap(way.at(way.length() + 2), way.along(), widest));
          boolean goesOn =
              gap.length() > 0
                  && gap.length() < widest
                  && !hasJamb(way, half - sizes.pen() - 1.5)
                  && gap.bothWays()
                      .anyMatch(
                          side ->
                              side.shifted(half)
                                          .share(
                                              point ->
                                                  ink.coversNear(point, side.along().left(), 1.5))
                                      > 0.95
                                  && walls.shareOf(side.shifted(half - sizes.pen() - 1)) < 0.5)
                  && !sizes.doors().isThreshold(gap);
          return goesOn ? gap.length() + 2 : 0;
        };
    Bar axis = wall.axis();
    return wall.isSolid() || wall.length() < sizes.metre() / 2
        ? wall
        : wall.on(
            axis.part(
                -more.applyAsDouble(axis.reversed()), axis.length() + more.applyAsDouble(axis)));
  }

  /** The stretches, in order, that have a line of glass between two jambs. */
  private List<Bar> windowsIn(WallCandidate wall) {
    double half = wall.thickness() / 2 - sizes.pen() - 1.5;
    if (wall.isSolid() || half < 0) {
      return List.of();
    }
    Bar axis = wall.axis();
    Vec left = axis.along().left();
    List<Bar> panes = new ArrayList<>();
    DoubleStream.iterate(0, aside -> aside <= half, aside -> aside + 1)
        .flatMap(aside -> DoubleStream.of(aside, -aside))
        .boxed()
        .flatMap(
            aside ->
                axis.shifted(aside).partsWhere(point -> ink.coversNear(point, left, 0.5)).stream()
                    .map(line -> line.shifted(-aside)))
        .filter(
            line ->
                line.length() > NARROWEST_WINDOW_METRES * sizes.metre()
                    && line.length() < WIDEST_WINDOW_METRES * sizes.metre())
        .filter(line -> line.bothWays().allMatch(way -> hasJamb(way, half)))
        // Where a wall is filled or densely hatched, all of it is ink.
        .filter(
            line ->
                DoubleStream.iterate(-half, aside -> aside <= half, aside -> aside + 0.5)
                    .anyMatch(aside -> line.shifted(aside).share(ink::covers) < 0.3))
        .sorted(Comparator.comparingDouble(line -> -line.length()))
        .forEach(
            line -> {
              if (panes.stream().allMatch(other -> other.overlap(line) <= 0)) {
                panes.add(line);
              }
            });
    return panes.stream().sorted(Comparator.comparingDouble(axis::start)).toList();
  }

  /** Whether a line crosses the wall near the end of a pane. */
  private boolean hasJamb(Bar way, double half) {
    return Stream.iterate(
            way.length() - 0.1 * sizes.metre() - 2, at -> at < way.length() + 1, at -> at + 0.5)
        .anyMatch(
            at ->
                new Bar(way.at(at, -half - 1), way.along().left(), 2 * half + 2).share(ink::covers)
                    > 0.9);
  }
}
