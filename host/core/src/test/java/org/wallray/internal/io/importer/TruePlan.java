package org.wallray.internal.io.importer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Wall;

/** The walls that a picture shows, in brick, and its windows, in glass. */
record TruePlan(List<Wall> walls, List<Wall> windows) {
  private static final double NEAR_METRES = 0.15;

  /**
   * Shares of area within 0.15 m: of the true walls from imported ones, of all that was imported
   * from true walls or windows, and of the true windows from imported glass.
   */
  record Score(double recall, double precision, double glazed) {}

  static Wall wall(Vec from, Vec to, double thickness) {
    return Wall.Run.straight(from, to, thickness, ItuMaterial.named("brick"));
  }

  static Wall window(Vec from, Vec to) {
    return Wall.Run.straight(from, to, 0.006, ItuMaterial.named("glass"));
  }

  /** From rows of x1, y1, x2, y2, thickness and kind. */
  static TruePlan read(Path table) throws IOException {
    List<Wall> all =
        Files.readAllLines(table).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(
                cells -> {
                  double[] row =
                      Stream.of(cells).limit(5).mapToDouble(Double::parseDouble).toArray();
                  Vec from = new Vec(row[0], row[1]);
                  Vec to = new Vec(row[2], row[3]);
                  return cells[5].equals("window") ? window(from, to) : wall(from, to, row[4]);
                })
            .toList();
    return new TruePlan(only(all, false), only(all, true));
  }

  List<Wall> all() {
    return Stream.concat(windows.stream(), walls.stream()).toList();
  }

  TruePlan moved(UnaryOperator<Vec> map) {
    return new TruePlan(
        walls.stream().map(wall -> wall.moved(map)).toList(),
        windows.stream().map(wall -> wall.moved(map)).toList());
  }

  Score score(List<Wall> imported) {
    return new Score(
        shareNear(walls, only(imported, false)),
        shareNear(imported, all()),
        shareNear(windows, only(imported, true)));
  }

  /** Walls that were traced at so many times the true scale, at the true one. */
  static List<Wall> shrunk(List<Wall> walls, double factor) {
    return walls.stream()
        .<Wall>map(
            wall ->
                Wall.Run.straight(
                    wall.points().get(0).times(1 / factor),
                    wall.points().get(1).times(1 / factor),
                    ((Wall.Run) wall).thickness() / factor,
                    wall.materials().get(0)))
        .toList();
  }

  static List<Wall> only(List<Wall> walls, boolean glass) {
    return walls.stream()
        .filter(wall -> wall.materials().get(0).name().equals("glass") == glass)
        .toList();
  }

  /** The share of some walls' area that lies near others; 1 if there are none. */
  static double shareNear(List<Wall> some, List<Wall> others) {
    Geometry own = union(some);
    return own.isEmpty()
        ? 1
        : OverlayNGRobust.overlay(own, union(others).buffer(NEAR_METRES), OverlayNG.INTERSECTION)
                .getArea()
            / own.getArea();
  }

  static Geometry union(List<Wall> walls) {
    return walls.isEmpty()
        ? Outlines.FACTORY.createPolygon()
        : OverlayNGRobust.union(
            Outlines.of(walls, Vec.ZERO).stream()
                .<Geometry>map(Outlines.Outline::polygon)
                .toList());
  }
}
