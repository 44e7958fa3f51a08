package org.wallray.internal.model.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;

class GeometryTest {
  private static int regionAt(Geometry geometry, double x, double y) {
    return geometry.regionAt(new Vec(x, y).minus(geometry.origin()));
  }

  /** By the shoelace formula over the faces that look into walls. */
  private static double solidArea(Geometry geometry) {
    return geometry.faces().stream()
        .filter(face -> !Geometry.isAir(face.region()))
        .mapToDouble(face -> face.a().cross(face.b()) / 2)
        .sum();
  }

  @Test
  void thePapersFourteenWallsAreOneBodyRoundSevenRooms() {
    Geometry geometry = Geometry.of(example("paper"));
    assertEquals(8, geometry.zones());
    assertEquals(2 * 4 * 8, geometry.faces().size());
    assertEquals(15.2 * 18.2 - 6 * 5.8 * 5.8 - 2.8 * 17.8, solidArea(geometry), 1e-5);
  }

  @Test
  void aPathIsMitredAndItsEndsAreSquare() {
    Geometry geometry =
        Geometry.of(
            sceneOf(
                "'walls': [{'path': [[0, 0], [2, 0], [3, 1]], 'thickness': 0.2, 'material': 'wood'}]"));
    assertEquals(0.2 * (2 + Math.sqrt(2)), solidArea(geometry), 1e-6);
    assertEquals(2 * 6, geometry.faces().size());
  }

  @Test
  void theLaterSolidWinsAndHolesStayAir() {
    Geometry geometry =
        Geometry.of(
            sceneOf(
                "'walls': [{'polygon': [[0, 0], [4, 0], [4, 4], [0, 4]], 'holes': [[[1, 1], [3, 1], [3, 3], [1, 3]]], 'material': 'brick'},"
                    + "{'from': [-1, 2], 'to': [0.5, 2], 'thickness': 0.2, 'material': 'glass'}]"));
    assertEquals("glass", geometry.material(regionAt(geometry, 0.4, 2)).name());
    assertEquals("brick", geometry.material(regionAt(geometry, 0.6, 2)).name());
    assertEquals(1, regionAt(geometry, 2, 2));
    assertEquals(0, regionAt(geometry, 5, 2));
  }

  @Test
  void aSelfCrossingPolygonKeepsBothLobes() {
    assertEquals(
        2,
        solidArea(
            Geometry.of(
                sceneOf(
                    "'walls': [{'polygon': [[0, 0], [2, 2], [2, 0], [0, 2]], 'material': 'brick'}]"))),
        1e-6);
  }

  @Property(seed = "4", tries = 100)
  void aRoomWithNearMissCornersIsClosed(@ForAll long seed) {
    Random random = new Random(seed);
    Vec turn = Vec.atAngle(random.nextDouble(7));
    double gap = Math.pow(10, random.nextDouble(-9, -3));
    List<Wall> walls = new ArrayList<>();
    for (int side = 0; side < 4; side++) {
      Vec out = Vec.atAngle(side * Math.PI / 2).turned(turn);
      double half = side % 2 == 0 ? 2.05 : 1.95 - gap;
      walls.add(
          Wall.Run.straight(
              out.times(2).plus(out.left(), -half),
              out.times(2).plus(out.left(), half),
              0.1,
              ItuMaterial.named("metal")));
    }
    assertEquals(2, Geometry.of(sceneOf("'name': 'room'").withWalls(walls)).zones());
  }

  @Property(seed = "5", tries = 150)
  void sloppyWallsAreWatertight(@ForAll long seed) {
    Random random = new Random(seed);
    Vec offset = random.nextBoolean() ? Vec.ZERO : new Vec(4.5e6, -7e6);
    Vec turn = Vec.atAngle(random.nextInt(3) * 0.37);
    // A coarse lattice, barely jittered, gives duplicates, zero lengths, overlaps and near misses.
    Supplier<Vec> point =
        () ->
            new Vec(random.nextInt(4), random.nextInt(4))
                .plus(
                    Vec.atAngle(random.nextDouble(7)),
                    random.nextInt(2) * Math.pow(10, random.nextDouble(-12, -2)))
                .turned(turn)
                .plus(offset);
    List<Wall> walls = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      Material material = ItuMaterial.named(random.nextBoolean() ? "brick" : "glass");
      List<Vec> points = Stream.generate(point).limit(random.nextInt(2, 6)).toList();
      walls.add(
          points.size() > 4
              ? new Wall.Solid(points, List.of(), material)
              : new Wall.Run(
                  points, List.of(new Wall.Layer(material, 0.1 * random.nextInt(1, 3)))));
    }
    Geometry geometry = Geometry.of(sceneOf("'name': 'sloppy'").withWalls(walls));
    // Every region's faces close up...
    Map<List<Object>, Integer> unmatched = new HashMap<>();
    for (Face face : geometry.faces()) {
      unmatched.merge(List.of(face.region(), face.a()), 1, Integer::sum);
      unmatched.merge(List.of(face.region(), face.b()), -1, Integer::sum);
    }
    assertTrue(unmatched.values().stream().allMatch(count -> count == 0));
    // ...so a ray from anywhere but the outside meets one, and the grid finds the nearest.
    for (int i = 0; i < 100; i++) {
      Vec start = new Vec(random.nextDouble(-2, 2), random.nextDouble(-2, 2));
      Vec direction = Vec.atAngle(random.nextDouble(7));
      int region = geometry.regionAt(start);
      Hit hit = geometry.firstHit(start, direction, region);
      double nearest =
          geometry.faces().stream()
              .filter(
                  face ->
                      direction.cross(face.b().minus(start)) > 0
                          && direction.cross(face.a().minus(start)) <= 0
                          && face.height(start) > 0)
              .mapToDouble(face -> face.height(start) / -face.normal().dot(direction))
              .min()
              .orElse(-1);
      assertTrue(hit != null || region == 0);
      assertEquals(nearest, hit == null ? -1 : hit.distance(), 1e-9);
    }
  }

  @Test
  void aTangleOfWallsIsRefused() {
    List<Wall> walls = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      walls.add(
          Wall.Run.straight(new Vec(i, 0), new Vec(i, 2000), 0.1, ItuMaterial.named("brick")));
      walls.add(
          Wall.Run.straight(new Vec(0, i), new Vec(2000, i), 0.1, ItuMaterial.named("brick")));
    }
    assertContains(
        refusal(() -> Geometry.of(sceneOf("'name': 'tangle'").withWalls(walls))),
        "test.json",
        "too many crossings");
  }
}
