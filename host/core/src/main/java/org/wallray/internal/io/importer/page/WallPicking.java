package org.wallray.internal.io.importer.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.LayerRule;
import org.wallray.internal.io.importer.shapes.Linework;
import org.wallray.internal.io.importer.shapes.Stencil;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.geometry.Overlays;

/** Where no layer says which paths are walls, finds those that lie on the traced walls. */
final class WallPicking {
  /** The layer that gets them. */
  static final String PICKED = "walls, picked by their shapes";

  /** A pen with this share of its length on the traced walls is one for walls. */
  private static final double WALL_PEN_SHARE = 0.6;

  /** With less than this it is one for something else. */
  private static final double OTHER_PEN_SHARE = 0.25;

  /** Of all that the pens for walls draw. */
  private static final double MINOR_SHARE = 0.2;

  /** Neighbours in the standard series of line weights differ by 1.4. */
  private static final double FINER = 1.3;

  /** How far a pier may stand out from the traced walls. */
  private static final double PIER_METRES = 0.5;

  /** A pen's walls, and the rest of it. */
  record PenParts(Pen walls, Pen rest) {
    private double length() {
      return Stroke.total(walls.outlines());
    }

    private double share() {
      return length() / (length() + Stroke.total(rest.outlines()));
    }

    private boolean isMostlyWalls() {
      return share() >= WALL_PEN_SHARE;
    }
  }

  private final Stencil traced;
  private final UnaryOperator<Geometry> partOnWalls;

  WallPicking(Geometry traced) {
    this.traced = new Stencil(traced);
    partOnWalls = Overlays.within(traced);
  }

  static boolean isAskedFor(LayerRule rule) {
    return rule.pattern().equalsIgnoreCase(PICKED);
  }

  static Pen merged(List<Pen> walls) {
    return new Pen(
        PICKED,
        List.of(),
        Paint.MANY_COLOURS,
        0,
        Linework.Showing.ON,
        walls.stream().flatMap(pen -> pen.lines().stream()).toList(),
        walls.stream().flatMap(pen -> pen.areas().stream()).toList());
  }

  List<PenParts> split(List<Pen> pens) {
    List<PenParts> splits = Parallel.map(pens, this::byShape);
    double onWallPens =
        splits.stream().filter(PenParts::isMostlyWalls).mapToDouble(PenParts::length).sum();
    // A draughtsman keeps the boldest pen for what the plan cuts through, and finer ones for the
    // rest.
    PenParts boldest =
        splits.stream()
            .filter(split -> split.isMostlyWalls() && split.length() > MINOR_SHARE * onWallPens)
            .max(Comparator.comparingDouble(split -> split.walls.weight()))
            .filter(
                bold ->
                    pens.stream()
                        .anyMatch(
                            pen ->
                                !pen.lines().isEmpty()
                                    && FINER * pen.weight() < bold.walls.weight()))
            .orElse(null);
    List<PenParts> judged = new ArrayList<>();
    for (int i = 0; i < pens.size(); i++) {
      PenParts split = splits.get(i);
      Pen pen = pens.get(i);
      if (split.equals(boldest)) {
        judged.add(withAllInTheBuilding(split));
      } else if (split.share() < OTHER_PEN_SHARE && split.length() < MINOR_SHARE * onWallPens) {
        // Tiles and furniture only happen to run along a wall.
        judged.add(new PenParts(pen.holding(List.of(), List.of()), pen));
      } else {
        judged.add(split);
      }
    }
    return judged;
  }

  /** A sheet's frame may be as bold as its walls, but lies outside them. */
  private PenParts withAllInTheBuilding(PenParts split) {

    Stencil building = new Stencil(Overlays.grown(traced.area().getEnvelope(), PIER_METRES));
    List<Stroke> lines = new ArrayList<>(split.walls.lines());
    List<Stroke> otherLines = new ArrayList<>();
    split
        .rest
        .lines()
        .forEach(
            line ->
                (building.contains(line.a()) && building.contains(line.b()) ? lines : otherLines)
                    .add(line));
    return new PenParts(
        split.walls.holding(lines, split.walls.areas()),
        split.rest.holding(otherLines, split.rest.areas()));
  }

  private PenParts byShape(Pen pen) {
    List<Stroke> lines = new ArrayList<>();
    List<Stroke> otherLines = new ArrayList<>();
    for (Stroke line : pen.lines()) {
      List<Stroke> inside = traced.inside(List.of(line));
      // A line that only starts at a wall is something else, but a long face may run on past the
      // traced piece.
      if (Stroke.total(inside) > 0.75 * line.length()) {
        lines.add(line);
      } else if (inside.stream().anyMatch(part -> part.length() > 1)) {
        inside.forEach(part -> (part.length() > 1 ? lines : otherLines).add(part));
        otherLines.addAll(traced.outside(List.of(line)));
      } else {
        otherLines.add(line);
      }
    }
    List<Polygon> areas = new ArrayList<>();
    List<Polygon> otherAreas = new ArrayList<>();
    pen.areas().forEach(area -> (liesOnWalls(area) ? areas : otherAreas).add(area));
    return new PenParts(pen.holding(lines, areas), pen.holding(otherLines, otherAreas));
  }

  /** A room's outline lies on the walls too, so the middle counts as well. */
  private boolean liesOnWalls(Polygon area) {
    return Stroke.total(traced.inside(Areas.sides(area))) > 0.3 * area.getLength()
        && partOnWalls.apply(area).getArea() > 0.6 * area.getArea();
  }
}
