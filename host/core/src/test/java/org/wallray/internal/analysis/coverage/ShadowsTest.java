package org.wallray.internal.analysis.coverage;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.sceneOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.wallray.CoverageMap;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.api.Internals;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Wall;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Optics;
import org.wallray.testing.Solvers;

/** Flat maps behind walls' ends, junctions and screens. */
class ShadowsTest {
  private static final String VIEW =
      "'region': [0, 0, 12, 8], 'pixel': 0.05, 'transmitters': [{'position': [1, 1]}], ";

  private static Scene behind(String material, String more) {
    return FlatModel.withDefaults(
        sceneOf(
            VIEW
                + "'walls': [{'from': [3, -20], 'to': [3, 3], 'thickness': 0.2, 'material': '"
                + material
                + "'}"
                + more
                + "]"),
        false);
  }

  private static Raster map(Scene scene, Engine engine) {
    return new FlatModel(scene).dbm(scene.transmitters().get(0), 1.5, engine, Progress.NONE);
  }

  /** The second plan has a door where the first has open air. Neither needs the estimate. */
  @OnEveryEngine
  void behindAWallsEndThePowerLiesBetweenThoseOnEitherSide(Solvers solver) {
    for (String door :
        List.of("", ", {'from': [3, 3], 'to': [3, 20], 'thickness': 0.04, 'material': 'wood'}")) {
      Scene scene = behind("brick", door).with(Setting.MAX_INTERACTIONS, 3);
      Raster map = map(scene, solver.engine());
      Complex brick = scene.materials().get(0).permittivity(2.4e9);
      for (double y = 5; y < 7; y += 0.05) {
        int row = map.grid().row(y);
        Vec way = new Vec(map.grid().x(120) - 1, map.grid().y(row) - 1);
        double share = map.at(row, 120) - 20 - Decibels.ofPower(Optics.friis(way.length()));
        double throughWall =
            Decibels.ofPower(Optics.transmittance(brick, 0.2, way.unit().x(), true));
        assertTrue(share > throughWall - 1.5 && share < 1, y + ": " + share);
      }
    }
  }

  @Test
  void theShadowOfAMetalScreenIsEstimatedBelowTheExactField() {
    Simulation screen =
        Internals.simulation(
            behind("metal", "")
                .withWalls(
                    List.of(
                        Wall.Run.straight(
                            new Vec(3, -4), new Vec(3, 3), 0.02, Material.named("metal")))));
    try (Session session = new Session()) {
      CoverageMap rays = session.coverage(screen);
      CoverageMap exact = session.coverage(screen.fullWave());
      for (double y = 1; y < 5.6; y += 0.5) {
        double error = rays.powerDbm(6, y) - exact.powerDbm(6, y);
        assertTrue(error < 1 && error > -20, y + ": " + error);
      }
    }
  }

  @Property(seed = "8", tries = 12)
  void noPixelIsUnreachedBesideAReachedOneInTheSameRoom(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> materials = List.of("brick", "concrete", "metal", "glass");
    List<Wall> walls = new ArrayList<>();
    for (int i = random.nextInt(1, 7); i > 0; i--) {
      walls.add(
          Wall.Run.straight(
              new Vec(random.nextDouble(2, 12), random.nextDouble(8)),
              new Vec(random.nextDouble(2, 12), random.nextDouble(8)),
              random.nextDouble(0.15, 0.4),
              Material.named(materials.get(random.nextInt(4)))));
    }
    try (Session session = new Session()) {
      CoverageMap map =
          session.coverage(Internals.simulation(behind("brick", "").withWalls(walls)).pixel(0.1));
      Geometry geometry = Geometry.of(behind("brick", "").withWalls(walls));
      for (double x = 0.05; x < 11.9; x += 0.1) {
        for (double y = 0.05; y < 7.9; y += 0.1) {
          for (Vec step : List.of(new Vec(1, 0), new Vec(0, 1))) {
            double here = map.powerDbm(x, y);
            double there = map.powerDbm(x + 0.1 * step.x(), y + 0.1 * step.y());
            if (!Double.isNaN(here + there) && Double.isFinite(here) != Double.isFinite(there)) {
              Vec at = new Vec(x, y).minus(geometry.origin());
              Hit wall = geometry.firstHit(at, step, geometry.regionAt(at));
              assertTrue(wall != null && wall.distance() < 0.1, x + ", " + y);
            }
          }
        }
      }
    }
  }
}
