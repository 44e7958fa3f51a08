package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.wallray.internal.io.importer.shapes.LayerWords.Role;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** A drawing's contents, sorted into walls, the marks of doors and windows, and the rest. */
final class SortedLines implements Linework.Visitor {
  /** The rest is only for the preview, and marks only for filling. */
  private static final int MOST_OTHERS = 200_000;

  private static final double OUTLINED_SHARE = 0.75;

  final Map<LayerChoice.Group, List<Stroke>> wallLines = new LinkedHashMap<>();
  final Map<LayerChoice.Group, List<Polygon>> wallAreas = new LinkedHashMap<>();
  final Map<Role, List<Stroke>> marks = new EnumMap<>(Role.class);

  /** By layer. */
  final Map<String, List<Stroke>> others = new TreeMap<>();

  /** Filled areas on the chosen layers that are no walls. */
  final List<Stroke> unused = new ArrayList<>();

  final Map<String, Long> skipped = new TreeMap<>();

  private final String file;
  private final LayerChoice choice;
  private final Map<String, Role> roles = new HashMap<>();
  private final Set<Polygon> patterned = Collections.newSetFromMap(new IdentityHashMap<>());
  private long wallCount;
  private long otherCount;
  private long markCount;

  /** How many of the lines that are left out are not even kept for the preview. */
  long unseen;

  SortedLines(String file, LayerChoice choice) {
    this.file = file;
    this.choice = choice;
    choice
        .walls()
        .values()
        .forEach(
            group -> {
              wallLines.put(group, new ArrayList<>());
              wallAreas.put(group, new ArrayList<>());
            });
    Stream.of(Role.DOOR, Role.WINDOW, Role.OPENING)
        .forEach(role -> marks.put(role, new ArrayList<>()));
  }

  @Override
  public void lines(
      String layer, Collection<String> blocks, int count, Supplier<List<Stroke>> lines) {
    if (!choice.shows(layer)) {
      return;
    }
    Role role = role(layer, blocks);
    List<Stroke> own =
        role == Role.WALL && choice.takesLines(layer)
            ? wallLines.get(choice.walls().get(layer))
            : marks.get(role);
    if (own != null && role == Role.WALL) {
      countWalls(count);
      lines.get().stream()
          .filter(stroke -> stroke.length() != 0)
          .map(this::checked)
          .forEach(own::add);
    } else if (own != null) {
      markCount += count;
      if (markCount <= MOST_OTHERS) {
        lines.get().stream().filter(SortedLines::isSane).forEach(own::add);
      } else {
        skipped.merge("more marks of doors and windows than can be used", 1L, Long::sum);
      }
    } else {
      leaveOut(layer, count, lines);
    }
  }

  private void leaveOut(String layer, int count, Supplier<List<Stroke>> lines) {
    otherCount += count;
    if (otherCount <= MOST_OTHERS) {
      lines.get().stream()
          .filter(SortedLines::isSane)
          .forEach(others.computeIfAbsent(layer, key -> new ArrayList<>())::add);
    } else {
      unseen += count;
    }
  }

  @Override
  public void area(
      String layer,
      Collection<String> blocks,
      int sides,
      Supplier<Geometry> area,
      Supplier<List<Stroke>> outline) {
    if (!choice.shows(layer)) {
      return;
    }
    if (role(layer, blocks) != Role.WALL) {
      leaveOut(layer, sides, outline);
    } else {
      countWalls(sides);
      List<Polygon> parts = Outlines.polygons(area.get());
      Objects.requireNonNull(wallAreas.get(choice.walls().get(layer))).addAll(parts);
      if (!choice.takesLines(layer)) {
        patterned.addAll(parts);
      }
    }
  }

  @Override
  public void skipped(String layer, String reason) {
    if (choice.walls().containsKey(layer)
        || reason.startsWith("missing")
        || reason.startsWith("hidden")) {
      skipped.merge(reason, 1L, Long::sum);
    }
  }

  /**
   * A layer of patterns also fills foundations and garden walls, so only the areas that the walls'
   * own lines outline are kept.
   */
  void dropStrayPatterns() {
    Geometry[] lines =
        wallLines.values().stream()
            .flatMap(List::stream)
            .map(Stroke::line)
            .toArray(Geometry[]::new);
    if (patterned.isEmpty() || lines.length == 0) {
      return;
    }
    IndexedFacetDistance near =
        new IndexedFacetDistance(Outlines.FACTORY.createGeometryCollection(lines));
    for (Polygon area : List.copyOf(patterned)) {
      double width = 2 * area.getArea() / area.getLength();
      double outlined =
          Areas.sides(area).stream()
              .filter(side -> near.distance(side.line().getCentroid()) < width / 4)
              .mapToDouble(Stroke::length)
              .sum();
      if (outlined > OUTLINED_SHARE * area.getLength()) {
        patterned.remove(area);
      }
    }
    wallAreas
        .values()
        .forEach(
            areas ->
                areas.removeIf(
                    area -> patterned.contains(area) && unused.addAll(Areas.sides(area))));
  }

  /** Once they are in metres. Returns how many. */
  int dropRoomWideAreas() {
    int dropped = 0;
    for (List<Polygon> areas : wallAreas.values()) {
      dropped += areas.size();
      areas.removeIf(
          area -> Areas.isWiderThan(area, Areas.ROOM_METRES) && unused.addAll(Areas.sides(area)));
      dropped -= areas.size();
    }
    return dropped;
  }

  /** Every list of lines, to be changed in place. */
  Stream<List<Stroke>> lists() {
    return Stream.of(wallLines.values(), marks.values(), others.values(), List.of(unused))
        .flatMap(Collection::stream);
  }

  /** The walls' lines, and the sides of their areas. */
  List<Stroke> outlines() {
    return Stream.concat(
            wallLines.values().stream().flatMap(List::stream),
            wallAreas.values().stream()
                .flatMap(List::stream)
                .flatMap(area -> Areas.sides(area).stream()))
        .filter(stroke -> stroke.length() > 0)
        .toList();
  }

  /** Into metres. */
  void scale(double factor) {
    lists().forEach(lines -> lines.replaceAll(stroke -> stroke.scaled(factor)));
    wallAreas
        .values()
        .forEach(
            areas ->
                areas.replaceAll(
                    area ->
                        (Polygon)
                            AffineTransformation.scaleInstance(factor, factor).transform(area)));
  }

  /**
   * A door's block is no wall, whatever layer it is on; but a layer of windows that was chosen is.
   */
  private Role role(String layer, Collection<String> blocks) {
    Role named = roles.computeIfAbsent(layer, LayerWords::role);
    boolean isChosen = choice.walls().containsKey(layer);
    if (isChosen && marks.containsKey(named)) {
      return Role.WALL;
    }
    for (String block : blocks) {
      Role role = roles.computeIfAbsent(block, LayerWords::role);
      if (marks.containsKey(role) && (isChosen || marks.containsKey(named) || layer.equals("0"))) {
        return role;
      }
    }
    return isChosen ? Role.WALL : named == Role.WALL ? Role.NONE : named;
  }

  private void countWalls(int lines) {
    wallCount += lines;
    Limits.check(file, "lines on the chosen layers", wallCount, Limits.DRAWING_SEGMENTS);
  }

  private Stroke checked(Stroke stroke) {
    if (!isSane(stroke)) {
      throw new InputException(
          file, "a line on the chosen layers lies impossibly far from the origin");
    }
    return stroke;
  }

  private static boolean isSane(Stroke stroke) {
    return stroke.length() > 0
        && stroke.a().length() + stroke.b().length() + stroke.width()
            < 1000 * Limits.COORDINATE_METRES;
  }
}
