package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;

/**
 * Finds the windows of a plan with filled walls: thin lines that close a gap between the walls'
 * ends, or that close the building to the outside. Lengths are in pixels.
 */
final class Windows {
  private static final double NARROWEST_METRES = 0.3;

  private static final double WIDEST_TINTED_METRES = 5;

  /** What a group of lines meets at one end, from the least like a window's to the most. */
  private enum Ending {
    NOTHING,
    FACE,
    CORNER,
    PIER
  }

  /** Parallel lines side by side. {@code isRepeated} where more follow, as in stairs or boards. */
  private record LineGroup(
      Bar axis,
      double width,
      int edges,
      boolean isSeveral,
      boolean isRepeated,
      Ending worse,
      Ending better) {}

  private final Mask walls;
  private final Sizes sizes;

  /** The lines of one window lie at most this far apart. */
  private final double deepest;

  /** A pier is thicker than this. */
  private final double shallowest;

  /** A line that meets a wall seems to end at most this far from it. */
  private final double slack;

  /** For walls of a usual width, {@code stroke}, and outer ones that may be thicker. */
  Windows(Mask walls, double stroke, double thickStroke, Sizes sizes) {
    this.walls = walls;
    this.sizes = sizes;
    double usualDepth = 1.4 * stroke + 3;
    deepest = Math.max(usualDepth, thickStroke + 3);
    shallowest = usualDepth / 4;
    slack = 3 + sizes.pen();
  }

  /**
   * Two or more lines from one wall's end to another's. {@code edges} are those of the other ink.
   */
  List<WallCandidate> betweenPiers(List<Bar> edges) {
    return panes(
        groups(edges).stream().filter(group -> group.edges >= 4 && isBetweenPiers(group)).toList());
  }

  /** Bands of colour that go on in line from one wall's end to another's, however ragged. */
  List<WallCandidate> tinted(List<WallCandidate> piers, List<WallCandidate> known, Ink ink) {
    CandidateIndex found = new CandidateIndex(known);
    double widest = WIDEST_TINTED_METRES * sizes.metre();
    for (WallCandidate pier : piers) {
      double thickness = pier.thickness();
      pier.axis()
          .bothWays()
          .map(
              way ->
                  way.part(
                      way.length() + 2,
                      way.length()
                          + 2
                          + walls.gap(way.at(way.length() + 2), way.along(), widest)
                          - 2))
          .filter(gap -> gap.length() > NARROWEST_METRES * sizes.metre() && thickness > shallowest)
          .filter(
              gap ->
                  gap.bothWays()
                      .allMatch(way -> ending(way, thickness).compareTo(Ending.CORNER) >= 0))
          .filter(
              gap ->
                  DoubleStream.of(-0.2, 0, 0.2)
                      .allMatch(aside -> gap.shifted(aside * thickness).share(ink::covers) > 0.8))
          .filter(gap -> !sizes.doors().isThreshold(gap))
          .map(gap -> new WallCandidate(gap.part(-3.5, gap.length() + 3.5), thickness, false, 0, 1))
          .filter(pane -> found.shareFlanked(pane, 0) < 0.5)
          .forEach(found::add);
    }
    return found.all().subList(known.size(), found.all().size());
  }

  /** All windows other than those that are {@code known}. */
  List<WallCandidate> besides(List<WallCandidate> known, List<Bar> edges) {
    CandidateIndex index = new CandidateIndex(known);
    List<LineGroup> groups =
        groups(edges).stream()
            .filter(
                group ->
                    index
                        .at(group.axis.middle(), deepest / 2)
                        .noneMatch(pane -> pane.axis().isParallelTo(group.axis)))
            .toList();
    List<LineGroup> windows =
        new ArrayList<>(groups.stream().filter(Windows::isBetweenPiers).toList());
    Mask closed = walls.dilated(1);
    Stream.concat(known.stream(), panes(windows).stream())
        .forEach(window -> closed.add(window.axis(), 2, 1));
    sizes.doors().all().forEach(door -> closed.add(door.doorway(), 2, 0.2 * door.width()));
    List<LineGroup> outer =
        new ArrayList<>(
            groups.stream()
                .filter(group -> !windows.contains(group))
                .filter(
                    group ->
                        group.worse.compareTo(Ending.CORNER) >= 0
                            ? group.isSeveral || group.better == Ending.PIER
                            : group.isSeveral && !group.isRepeated)
                .filter(group -> facesOutside(group.axis, closed))
                .toList());
    // The panes of a bay or a conservatory hang on each other, so loose ones go one by one.
    for (int before = -1; before != outer.size(); ) {
      before = outer.size();
      List<LineGroup> others = List.copyOf(outer);
      outer.removeIf(group -> !group.axis.bothWays().allMatch(way -> isHeld(way, group, others)));
    }
    List<LineGroup> loose = List.copyOf(outer);
    CandidateIndex.components(loose, one -> loose.stream().filter(other -> meet(one, other)))
        .stream()
        .filter(chain -> chain.stream().anyMatch(group -> group.better != Ending.NOTHING))
        .forEach(windows::addAll);
    return panes(windows);
  }

  private static boolean isBetweenPiers(LineGroup group) {
    return group.isSeveral && group.worse == Ending.PIER;
  }

  private List<WallCandidate> panes(List<LineGroup> groups) {
    return groups.stream().map(this::pane).toList();
  }

  private WallCandidate pane(LineGroup group) {
    Bar axis = group.axis;
    return new WallCandidate(
        axis.part(-onward(axis.reversed()), axis.length() + onward(axis)),
        group.width,
        false,
        0,
        1);
  }

  private List<LineGroup> groups(List<Bar> edges) {
    List<Bar> lines =
        edges.stream()
            .flatMap(edge -> edge.partsWhere(point -> !walls.hasNear(point, 1)).stream())
            .filter(line -> line.length() > Math.max(5, NARROWEST_METRES * sizes.metre() - slack))
            .filter(line -> line.share(point -> walls.hasNear(point, 3)) < 0.6)
            .toList();
    STRtree index = new STRtree();
    lines.forEach(line -> index.insert(line.envelope(0), line));
    Set<Bar> used = new HashSet<>();
    List<LineGroup> groups = new ArrayList<>();
    for (Bar first :
        lines.stream()
            .sorted(
                Comparator.comparingLong((Bar line) -> -endsAtWalls(line))
                    .thenComparingDouble(line -> -line.length()))
            .toList()) {
      if (used.contains(first)) {
        continue;
      }
      List<Bar> parallel =
          Noding.typed(index.query(first.envelope(4 * deepest)), Bar.class).stream()
              .filter(
                  line ->
                      line.isParallelTo(first)
                          && first.overlap(line) > 0.4 * Math.max(first.length(), line.length()))
              .toList();
      List<Bar> own =
          parallel.stream()
              .filter(line -> Math.abs(first.aside(line.middle())) < deepest && used.add(line))
              .toList();
      // A sill or a radiator belongs to the window, but does not place it.
      double[] offsets =
          own.stream()
              .filter(line -> endsAtWalls(line) == endsAtWalls(first))
              .mapToDouble(line -> first.aside(line.middle()))
              .sorted()
              .toArray();
      double width = offsets[offsets.length - 1] - offsets[0];
      Bar axis = first.shifted(offsets[0] + width / 2);
      List<Ending> ends = axis.bothWays().map(way -> ending(way, width)).sorted().toList();
      groups.add(
          new LineGroup(
              ends.get(0) == Ending.PIER ? centred(axis, width) : axis,
              Math.max(1, width),
              offsets.length,
              width > 2 * sizes.pen() + 2,
              parallel.stream().filter(line -> line.length() > 0.8 * first.length()).count()
                  >= own.size() + 5,
              ends.get(0),
              ends.get(1)));
    }
    groups.removeIf(group -> sizes.doors().isThreshold(group.axis));
    return groups;
  }

  private long endsAtWalls(Bar line) {
    return line.bothWays()
        .filter(way -> walls.hasNear(way.at(way.length() + slack / 2), slack / 2 + 1))
        .count();
  }

  /** A wall's end is no wider than a wall; its face goes on to both sides. */
  private Ending ending(Bar way, double width) {
    double gap = walls.gap(way.to(), way.along(), slack + width);
    if (gap >= slack + width) {
      return Ending.NOTHING;
    }
    Vec inside = way.at(way.length() + gap + 1);
    // The stem of a letter, or the end of a bold line, is no wall's end.
    Vec left = way.along().left();
    boolean isDeep =
        Math.min(
                walls.run(inside, way.along(), deepest) + 1,
                walls.run(inside, left, deepest) + walls.run(inside, left.times(-1), deepest) - 1)
            > shallowest;
    long shortSides =
        DoubleStream.of(-1, 1)
            .filter(side -> walls.run(inside, left.times(side), deepest) < deepest)
            .count();
    return !isDeep
        ? Ending.FACE
        : shortSides == 2 ? Ending.PIER : shortSides == 1 ? Ending.CORNER : Ending.FACE;
  }

  /** On the centre line of the piers at both ends, if they have the same. */
  private Bar centred(Bar axis, double width) {
    Vec left = axis.along().left();
    double[] offsets =
        axis.bothWays()
            .map(way -> way.at(way.length() + walls.gap(way.to(), way.along(), slack + width) + 1))
            .mapToDouble(
                inside ->
                    (walls.run(inside, left, deepest) - walls.run(inside, left.times(-1), deepest))
                        / 2)
            .toArray();
    return Math.abs(offsets[0] - offsets[1]) < 2
        ? axis.shifted((offsets[0] + offsets[1]) / 2)
        : axis;
  }

  /** How far a pane is drawn on, into the wall or across the next pane. */
  private double onward(Bar way) {
    double gap = walls.gap(way.to(), way.along(), slack + deepest);
    return gap < slack + deepest ? gap + 1.5 : slack;
  }

  private boolean isHeld(Bar way, LineGroup own, List<LineGroup> others) {
    return ending(way, own.width) != Ending.NOTHING
        || sizes.doors().isJamb(way.to(), way.along())
        || others.stream()
            .anyMatch(other -> !other.equals(own) && endsAt(other, way.to(), own.width));
  }

  private boolean meet(LineGroup one, LineGroup other) {
    return one.axis.bothWays().anyMatch(way -> endsAt(other, way.to(), one.width));
  }

  private boolean endsAt(LineGroup group, Vec point, double width) {
    return group
        .axis
        .bothWays()
        .anyMatch(way -> way.to().distance(point) < slack + width + group.width);
  }

  /** Whether, on one side, most lines of sight leave the picture without meeting a wall. */
  private static boolean facesOutside(Bar axis, Mask closed) {
    double far = closed.width + (double) closed.height;
    return axis.bothWays()
        .anyMatch(
            way ->
                Stream.of(0.3, 0.5, 0.7)
                        .filter(
                            share ->
                                DoubleStream.of(-0.4, 0, 0.4)
                                    .mapToObj(turn -> way.along().left().turned(Vec.atAngle(turn)))
                                    .anyMatch(
                                        sight ->
                                            closed.gap(way.at(share * way.length(), 3), sight, far)
                                                >= far))
                        .count()
                    > 1);
  }
}
