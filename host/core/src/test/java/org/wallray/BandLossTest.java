package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.option.EngineKind;
import org.wallray.testing.Optics;
import org.wallray.testing.Scenes;

/** A material with a loss for each band. */
class BandLossTest {
  private static final String LOSSES = "{'2.4': 3, '5 GHz': '7 dB', '6GHz': 12}";
  private static final double[] HERTZ = {2.412e9, 2.472e9, 5.18e9, 5.825e9, 5.955e9, 7.115e9};
  private static final double[] DECIBELS = {3, 3, 7, 7, 12, 12};

  @TempDir Path folder;

  private static String json(String loss, String members) {
    return ("{'frequency': 2.4e9, 'materials': {'m': {'loss': " + loss + "}}, " + members + "}")
        .replace('\'', '"');
  }

  private static String wall(double y, double thickness) {
    return "{'from': [-9, "
        + y
        + "], 'to': [9, "
        + y
        + "], 'thickness': "
        + thickness
        + ", 'material': 'm'}";
  }

  /** Airy's sum is written for 2.4 GHz, so the slab is scaled to as many wavelengths there. */
  private static double slabLossDb(Complex eps, double metres, double hertz) {
    return -Decibels.ofPower(Optics.transmittance(eps, metres * hertz / 2.4e9, 1, true));
  }

  @Test
  void eachWallHasItsBandsLossAtBothEndsOfTheBandAfterSaving() throws IOException {
    double[] metres = {0.004, 0.03, 0.1, 0.5};
    String walls =
        IntStream.range(0, metres.length)
            .mapToObj(i -> wall(i, metres[i]))
            .collect(Collectors.joining(", "));
    Path file = folder.resolve("scene.json");
    Simulation.parse(json(LOSSES, "'walls': [" + walls + "]")).save(file);
    assertContains(Files.readString(file), "\"version\": 3", "\"5 GHz\": 7");
    Scene scene = SceneReader.read(file, Options.NONE);
    for (int i = 0; i < metres.length; i++) {
      for (int k = 0; k < HERTZ.length; k++) {
        Complex eps = scene.walls().get(i).materials().get(0).permittivity(HERTZ[k]);
        assertEquals(DECIBELS[k], slabLossDb(eps, metres[i], HERTZ[k]), 0.001);
      }
    }
  }

  @Test
  void aSingleLossIsStillSavedInTheFirstVersion() throws IOException {
    Path file = folder.resolve("scene.json");
    Simulation.parse(json("3", "'walls': [" + wall(0, 0.1) + "]")).save(file);
    assertContains(Files.readString(file), "\"version\": 1", "conductivity");
  }

  /** The same scene with a wall of air gives the level without the wall. */
  @ParameterizedTest
  @CsvSource({"flat, 0.1", "space, 0.3", "wave, 0.3"})
  void everyMethodLosesThatMuchHeadOn(String method, double toleranceDb) {
    boolean isWave = method.equals("wave");
    // A wall that is wide beside the Fresnel zone, and thin, so that it hardly shortens the path.
    String walls = "'walls': [" + wall(0, 0.02).replace("9", isWave ? "0.8" : "9") + "]";
    int[] chosen = {1, 2, 4};
    String radios =
        IntStream.of(chosen)
            .mapToObj(
                k ->
                    "{'position': [0, "
                        + (isWave ? -0.3 : -3)
                        + "], 'frequency': "
                        + HERTZ[k]
                        + "}")
            .collect(Collectors.joining(", "));
    Simulation walled =
        Simulation.parse(
                json(
                    LOSSES,
                    "'transmitters': ["
                        + radios
                        + "], "
                        + (method.equals("space")
                            ? "'storeys': [{'height': 3, " + walls + "}]"
                            : walls)))
            .engine(EngineKind.JAVA)
            .fullWave(isWave);
    List<Point> behind = List.of(Point.of(0, isWave ? 0.3 : 3));
    try (Session session = new Session()) {
      Powers open = session.power(walled.material("m", Material.itu("air")), behind);
      Powers closed = session.power(walled, behind);
      for (int i = 0; i < chosen.length; i++) {
        assertEquals(DECIBELS[chosen[i]], open.dbm(i, 0) - closed.dbm(i, 0), toleranceDb);
      }
    }
  }

  @Test
  void aBandWithoutALossTakesTheNearestAndSaysSo() {
    Scene scene = Scenes.parse(json("{'2.4': 3, '5': 7}", "'walls': [" + wall(0, 0.1) + "]"));
    assertEquals(List.of(), scene.with(Setting.FREQUENCY, 5.9e9).warnings());
    assertEquals(
        List.of("material \"m\" has no loss for 6 GHz, and takes that of 5 GHz"),
        scene.with(Setting.FREQUENCY, 6.5e9).warnings());
    assertEquals(7, slabLossDb(scene.materials().get(0).permittivity(6.5e9), 0.1, 6.5e9), 0.001);
  }

  @Test
  void theLibraryMakesOneAndANewPermittivityKeepsItsLosses() throws IOException {
    Path file = folder.resolve("scene.json");
    Simulation.parse(json("1", "'walls': [" + wall(0, 0.1) + "]"))
        .material("m", Material.losing("m", Map.of(2.437e9, 6.0, 5.5e9, 9.0)))
        .permittivity("m", 2)
        .save(file);
    Complex eps = SceneReader.read(file, Options.NONE).materials().get(0).permittivity(5.2e9);
    assertEquals(2, eps.re());
    assertEquals(9, slabLossDb(eps, 0.1, 5.2e9), 0.001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{} | one band at least",
        "{'5': 3, '5.5': 4} | 5 GHz has two losses",
        "{'high': 3} | loss.high",
        "{'5': 300} | from 0 to 200"
      })
  void badLossesAreRefused(String loss, String cause) {
    assertContains(
        refusal(() -> Simulation.parse(json(loss, "'walls': []"))), "materials.m.loss", cause);
  }
}
