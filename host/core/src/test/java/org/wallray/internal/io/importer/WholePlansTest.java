package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.shared;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.testing.Solvers;

class WholePlansTest extends ImportFixture {
  /** Sizes are those that the drawings' descriptions give. */
  @ParameterizedTest
  @CsvSource({
    "us-house.dxf, 20.2, 14.3, -5, 6",
    "pavilion.dxf, 50.3, 21.4, 35, 8",
    "office-sheets.dxf, 164, 96.9, 25, 118",
    "revit-house.dxf, 16.5, 12.1, 9, -7",
    "apartment.sh3d, 11.6, 7.8, 3, -2"
  })
  void aRealPlanImportsAndSolves(String name, double width, double height, double x, double y) {
    Scene scene =
        sceneOf("'name': 'real'", "wall-model=slab", "pixel=0.5", "rays=720")
            .withWalls(read(shared("plans/" + name), ImportSettings.NONE));
    assertEquals(width, scene.contents().width(), 0.3);
    assertEquals(height, scene.contents().height(), 0.3);
    assertTrue(
        Solvers.JAVA.at(scene.withTransmittersAt(List.of(new Vec(x, y)), "test"), x + 0.5, y).abs()
            > 0.005);
  }
}
