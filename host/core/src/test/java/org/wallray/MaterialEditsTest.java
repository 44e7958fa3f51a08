package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.wallray.option.EngineKind;

/** Each edit must give the field of a scene file that says the same. */
class MaterialEditsTest {
  private static Simulation room(String materials, String wall) {
    return Simulation.parse(
            """
            {"frequency": 2e9, "region": [0, 0, 2, 2], "pixel": 0.25, "materials": {%s},
             "transmitters": [{"position": [1, 0.4]}], "walls": [
               {"from": [0, 1], "to": [2, 1], "thickness": 0.1, "material": "%s"},
               {"from": [0, 1.5], "to": [2, 1.5], "thickness": 0.2, "material": "%2$s"},
               {"from": [0, 0], "to": [2, 0], "thickness": 0.1, "material": "wood"}]}
            """
                .formatted(materials.replace('\'', '"'), wall))
        .rays(90)
        .engine(EngineKind.JAVA);
  }

  private static double level(Simulation simulation) {
    return simulation.solve().levelDb(1.1, 1.9);
  }

  private static void assertActsAs(
      String definition, Simulation before, UnaryOperator<Simulation> edit) {
    double expected = level(room("'m': " + definition, "m"));
    assertEquals(expected, level(edit.apply(before)), 1e-9);
    assertNotEquals(expected, level(before), 0.01);
  }

  @Test
  void aPermittivityKeepsTheLoss() {
    // ITU-R P.2040 gives concrete 0.0462 f^0.7822 S/m.
    assertActsAs(
        "{'permittivity': 7, 'conductivity': 0.0462, 'exponent': 0.7822}",
        room("", "concrete"),
        scene -> scene.permittivity("Concrete", 7));
    assertActsAs(
        "{'permittivity': [7, 0.5]}",
        room("'m': {'permittivity': [3, 0.5]}", "m"),
        scene -> scene.permittivity("m", 7));
  }

  @Test
  void aConductivityKeepsThePermittivity() {
    assertActsAs(
        "{'permittivity': 5.24, 'conductivity': 0.2}",
        room("", "concrete"),
        scene -> scene.conductivity("concrete", 0.2));
  }

  @Test
  void aLossThatWallsOfTwoThicknessesShareIsOneMaterial() {
    Simulation rated = room("'m': {'loss': 3}", "m");
    assertEquals(List.of("m", "wood"), rated.materials());
    assertActsAs("{'loss': 9}", rated, scene -> scene.material("m", Material.losing("m", 9)));
  }

  @Test
  void anUnknownMaterialIsRefusedWithTheNearest() {
    String message =
        assertThrows(
                IllegalArgumentException.class, () -> room("", "brick").permittivity("brik", 4))
            .getMessage();
    assertEquals("scene: unknown material \"brik\"; did you mean \"brick\"?", message);
  }
}
