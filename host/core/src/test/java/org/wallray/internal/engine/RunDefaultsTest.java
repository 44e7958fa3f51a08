package org.wallray.internal.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.fault;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.values;
import static org.wallray.testing.Scenes.with;

import org.junit.jupiter.api.Test;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Optics;
import org.wallray.testing.Scenes;
import org.wallray.testing.Solvers;

/** The wall model and the depth that a field gets where the user names none. */
class RunDefaultsTest {
  private static Method methodOf(Scene scene) {
    return RayLauncher.field(scene, Geometry.of(scene)).method();
  }

  @Test
  void thePapersSceneKeepsThePapersMethod() {
    assertEquals(
        new Method(WallModel.RHO_C, Polarization.ELECTRIC, 5, 36_000, false, 0),
        methodOf(example("paper")));
  }

  @OnEveryEngine
  void aPaneOfHalfAWavelengthHardlyEchoes(Solvers solver) {
    Scene scene = fault("glass25");
    double reflectance =
        Optics.reflectance(scene.materials().get(0).permittivity(2.4e9), 0.025, 1, true);
    assertEquals(
        Decibels.ofPower(reflectance * farField(2.975).norm()),
        Decibels.ofPower(solver.at(scene, 1, 0).minus(farField(1)).norm()),
        0.1);
  }

  @OnEveryEngine
  void eachWallOfAPlanGetsItsOwnModel(Solvers solver) {
    Scene scene =
        sceneOf(
            "'transmitters': [{'position': [0, 0]}], 'materials': {'lossy': {'permittivity': [2, 1.2]}}, 'walls': ["
                + "{'from': [-30, 1], 'to': [30, 1], 'thickness': 0.2, 'material': 'lossy'},"
                + "{'from': [-30, -1], 'to': [30, -1], 'thickness': 0.012, 'material': 'glass'}]",
            "max-interactions=1",
            "rays=3600");
    for (double y : new double[] {2, -2}) {
      Complex own = solver.at(with(scene, y > 0 ? "wall-model=rho-c" : "wall-model=slab"), 4, y);
      Complex other = solver.at(with(scene, y > 0 ? "wall-model=slab" : "wall-model=rho-c"), 4, y);
      assertClose(own, solver.at(scene, 4, y), 1e-6, y);
      assertTrue(own.minus(other).abs() > 0.05 * own.abs());
    }
  }

  @Test
  void layersAreSlabsHoweverLossy() {
    Scene scene =
        sceneOf(
            "'transmitters': [{'position': [0, 0]}], 'walls': [{'from': [-9, 1], 'to': [9, 1], 'layers':"
                + " [{'material': 'concrete', 'thickness': 0.5}, {'material': 'metal', 'thickness': 0.1}]}]",
            "pixel=0.5",
            "rays=720");
    assertArrayEquals(
        values(Solvers.JAVA.solve(with(scene, "wall-model=slab"))),
        values(Solvers.JAVA.solve(scene)));
  }

  @Test
  void theDepthRisesUntilEveryRoomIsLit() {
    Scene scene = fault("six-walls", "region=-1,-3,14,3", "pixel=0.25", "rays=1440");
    forEachPixel(
        Solvers.JAVA.solve(scene), (at, value) -> assertTrue(value.abs() != 0, at::toString));
    Complex board = scene.materials().get(0).permittivity(2.4e9);
    // The echoes between the boards are some 13 dB down for each pair, and ripple the sum.
    assertEquals(
        Decibels.ofPower(
            Math.pow(Optics.transmittance(board, 0.0125, 1, true), 6) * farField(12.3).norm()),
        Decibels.ofPower(Solvers.JAVA.at(scene, 12.3, 0).norm()),
        0.5);
    assertEquals(0, Solvers.JAVA.at(with(scene, "max-interactions=5"), 12.3, 0).abs());
  }

  @Test
  void neitherTheRegionNorAShadowOfMetalChangesTheDepth() {
    assertEquals(
        methodOf(fault("six-walls")).maxInteractions(),
        methodOf(fault("six-walls", "region=0,0,0.5,0.5")).maxInteractions());
    assertEquals(5, methodOf(fault("shadow")).maxInteractions());
  }

  @Test
  void aSceneThatSaysAutoIsOfVersion4() {
    String json = SceneWriter.toJson(example("slab", "wall-model=auto"), Scenes.ROOT).toString();
    assertContains(json, "\"version\": 4");
    assertEquals(WallModel.AUTO, Method.of(Scenes.parse(json)).wallModel());
  }
}
