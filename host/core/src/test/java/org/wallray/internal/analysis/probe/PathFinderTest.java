package org.wallray.internal.analysis.probe;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.wall;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Solvers;

class PathFinderTest {
  private static List<Channel> find(Scene scene, List<Vec> points) {
    Geometry geometry = Geometry.of(scene);
    List<List<RadioPath>> paths =
        new PathFinder(scene, geometry, 0)
            .find(RayLauncher.field(scene, geometry), scene.transmitters(), points, Progress.NONE);
    return FlatPaths.channels(points, paths);
  }

  @Test
  void aMetalWallGivesTheDirectPathAndItsImage() {
    Channel channel = find(wall("metal", 0.1), List.of(new Vec(2, 0))).get(0);
    assertEquals(
        List.of("direct", "R:metal#0"), channel.paths().stream().map(RadioPath::walls).toList());
    RadioPath image = channel.paths().get(1);
    assertArrayEquals(
        new double[] {45, 135},
        new double[] {image.departureDegrees(), image.arrivalDegrees()},
        0.01);
    assertEquals(Math.sqrt(8), image.delaySeconds() * 299_792_458, 1e-6);
    assertClose(farField(Math.sqrt(8)).times(-1), image.gain(), 0.001, "image");
    // Two paths of powers a and b, t apart, spread by t sqrt(a b) / (a + b).
    assertEquals(
        (Math.sqrt(8) - 2) * Math.sqrt(0.5 / Math.sqrt(8)) / (0.5 + 1 / Math.sqrt(8)),
        channel.rmsDelaySpreadSeconds() * 299_792_458,
        1e-3);
  }

  @Test
  void aWallDelaysAPathByItsIndex() {
    RadioPath path = find(wall("[4, 0]", 0.2), List.of(new Vec(0, 3))).get(0).paths().get(0);
    assertEquals("T:m#0", path.walls());
    assertEquals(2.8 + 2 * 0.2, path.delaySeconds() * 299_792_458, 1e-6);
  }

  @Test
  void aDiffractedPathLeadsBackToItsTransmitter() {
    Scene scene =
        sceneOf(
            "'transmitters': [{'name': 'ap', 'position': [-1, 1]}], 'walls': [{'from': [-60, 0], 'to': [0, 0], 'thickness': 0.001, 'material': 'metal'}]",
            "accurate=true");
    RadioPath path = find(scene, List.of(new Vec(0, -2))).get(0).paths().get(0);
    assertEquals("ap D:metal#0", path.transmitter() + " " + path.walls());
    assertArrayEquals(
        new double[] {315, 90, Math.sqrt(2) + 2},
        new double[] {
          path.departureDegrees(), path.arrivalDegrees(), path.delaySeconds() * 299_792_458
        },
        0.5);
  }

  @OnEveryEngine
  void thePathsSumToTheMap(Solvers solver) {
    Scene scene = example("office", "region=5,1,7,2", "pixel=0.125", "rays=7200");
    Field map = solver.solve(scene);
    List<Vec> points = new ArrayList<>();
    forEachPixel(map, (at, value) -> points.add(at));
    for (Channel channel : find(scene, points)) {
      Complex value =
          map.at(map.grid().row(channel.point().y()), map.grid().column(channel.point().x()));
      assertTrue(
          Double.isNaN(value.re())
              ? channel.paths().isEmpty()
              : value.minus(channel.field()).norm() < Decibels.toPower(channel.meanLevelDb() - 40),
          channel.point().toString());
    }
  }
}
