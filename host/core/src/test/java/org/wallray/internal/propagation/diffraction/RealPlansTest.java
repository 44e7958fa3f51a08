package org.wallray.internal.propagation.diffraction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.sceneOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.testing.Solvers;

/** What goes wrong with edge waves among the ducts, corners and corridors of real buildings. */
class RealPlansTest {
  private static final String ACCURATE = "accurate=true";
  private static final String IN_THE_CORRIDOR = "{'position': [2.3, 0.4]}";

  private static RaySet plan(Scene scene) {
    return RayLauncher.field(scene, Geometry.of(scene));
  }

  /** 2.4 m wide and 90 m long, with an open door every 4.5 m on each side. */
  private static Scene corridor(String transmitters, int pruneDb) {
    Random random = new Random(1);
    List<Wall> walls = new ArrayList<>();
    for (int room = 0; room < 40; room++) {
      int bay = room / 2;
      double left = bay * 4.5;
      double y = room % 2 == 0 ? 1.2 : -1.2;
      double door = left + random.nextDouble(0.6, 3);
      walls.add(board(new Vec(left, y), new Vec(door, y)));
      walls.add(board(new Vec(door + 0.9, y), new Vec(left + 4.5, y)));
      walls.add(board(new Vec(left, y), new Vec(left, 2.5 * y)));
    }
    return sceneOf(
            "'transmitters': [" + transmitters + "]",
            ACCURATE,
            "prune=" + pruneDb,
            "region=0,-3,90,3",
            "pixel=0.05")
        .withWalls(walls);
  }

  private static Wall board(Vec from, Vec to) {
    return Wall.Run.straight(from, to, 0.1, ItuMaterial.named("plasterboard"));
  }

  @Test
  void aDuctBetweenTheSurveysPointsDoesNotUseUpTheBudget() {
    Scene office = example("office", ACCURATE);
    List<Wall> walls = new ArrayList<>(office.walls());
    List<Vec> duct =
        List.of(new Vec(2, 2), new Vec(2.16, 2), new Vec(2.16, 2.16), new Vec(2, 2.16));
    for (int i = 0; i < duct.size(); i++) {
      walls.add(board(duct.get(i), duct.get((i + 1) % duct.size())));
    }
    Scene ducted = office.withWalls(walls);
    assertEquals(Geometry.of(office).zones() + 1, Geometry.of(ducted).zones());
    assertEquals(List.of(), plan(ducted).warnings());
  }

  @Test
  void aLongCorridorGainsNoPowerFromItsJambs() {
    Scene scene = corridor(IN_THE_CORRIDOR, 32);
    RaySet plan = plan(scene);
    assertContains(String.join(" ", plan.warnings()), "strongest edge waves", "parts dimmer than");
    assertCarriesNoMoreThanItsSource(scene, plan);
  }

  @Test
  void deeperPruningAddsNoPowerToALongCorridor() {
    Scene scene = corridor(IN_THE_CORRIDOR, 37);
    assertCarriesNoMoreThanItsSource(scene, plan(scene));
  }

  @Test
  void aSourceSplitInFourAddsNoPowerToALongCorridor() {
    String quarter = "{'position': [2.3, 0.4], 'amplitude': 0.25}";
    Scene scene = corridor(String.join(", ", Collections.nCopies(4, quarter)), 32);
    assertCarriesNoMoreThanItsSource(scene, plan(scene));
  }

  private static void assertCarriesNoMoreThanItsSource(Scene scene, RaySet plan) {
    // Lossless walls would carry half the source's power along: |G|² of 1 / (8 k) a metre of width.
    double lossless = 1 / (8 * K * 2.4);
    double[] sumAndCount = new double[2];
    Solvers.device();
    forEachPixel(
        Solvers.TILED.engine().solve(plan, scene.grid()),
        (at, value) -> {
          assertFalse(at.x() > 10 && value.norm() > 10 * lossless, at::toString);
          if (at.x() > 80 && Math.abs(at.y()) < 1.1) {
            sumAndCount[0] += value.norm();
            sumAndCount[1]++;
          }
        });
    // Only rays within 10 degrees survive 80 m of these walls, and they are a ninth of that power.
    double mean = sumAndCount[0] / sumAndCount[1];
    assertTrue(
        mean > farField(85).norm() && mean < lossless / 9, () -> mean / lossless + " of the bound");
  }

  @Test
  void theFieldIsContinuousBehindASquareCorner() {
    // One wall reflects a beam that the other lets through. Its edge is the line from the image
    // (1.5, -1) through the corner, which passes (-1.5, 1).
    Scene scene =
        sceneOf(
            "'transmitters': [{'position': [1.5, 1]}], 'walls': [{'path': [[0, 30], [0, 0], [30, 0]], 'thickness': 0.012, 'material': 'glass'}]",
            ACCURATE,
            "prune=45",
            "region=-1.5,0.9,-1.4998,1.1",
            "pixel=0.0002");
    Field line = Solvers.JAVA.solve(scene);
    for (int row = 1; row < line.grid().ny(); row++) {
      double step = line.at(row, 0).minus(line.at(row - 1, 0)).abs();
      assertTrue(step < 0.05 * farField(3).abs(), "row " + row + ": " + step / farField(3).abs());
    }
  }
}
