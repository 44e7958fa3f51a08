package org.wallray.internal.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.freeSpace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * Files of format version 1, which must open whole in every later release. Never regenerate them.
 */
class StoredFormatsTest {
  private static final Path FIXTURES = ROOT.resolve("host/core/src/test/resources/version-1");

  @TempDir Path folder;

  @Test
  void aSceneWithEveryKeyOpens() {
    Scene scene = SceneReader.read(FIXTURES.resolve("scene.json"), Options.NONE);
    assertEquals(new Grid(0, 0, 0.1, 50, 40), scene.grid());
    assertEquals(
        new Method(WallModel.SLAB, Polarization.MAGNETIC, 3, 720, false, 30), Method.of(scene));
    assertEquals(
        List.of("lossy", "plasterboard", "air", "damp"),
        scene.materials().stream().map(Material::name).toList());
    assertEquals(
        new Transmitter.Radio(15, 2.5, "dipole", 45, "6", 2.4e9, Transmitter.Mounting.DEFAULT),
        scene.transmitters().get(0).radio());
    assertClose(new Complex(0, 2), scene.transmitters().get(0).excitation(), 1e-12, "excitation");
    assertEquals(2, Geometry.of(scene).zones());
  }

  @Test
  void aResultOpensWithItsValues() throws IOException {
    try (StoredResult result = new StoredResult(FIXTURES.resolve("result"))) {
      assertEquals(new Grid(1, 2, 0.1, 5, 7), result.grid());
      assertEquals(
          List.of("rho-c, n_max 5", Vec.ZERO),
          List.of(result.label(), result.scene().transmitters().get(0).position()));
      forEachPixel(result, (at, value) -> assertClose(freeSpace(at.length()), value, 0.002, at));
    }
  }

  @Test
  void aNewerOrDamagedResultGetsAClearMessage() throws IOException {
    String record = Files.readString(FIXTURES.resolve("result/run.json"));
    Files.writeString(
        folder.resolve("run.json"), record.replaceFirst("\"version\": 1", "\"version\": 2"));
    assertContains(
        assertThrows(InputException.class, () -> new StoredResult(folder)).getMessage(),
        "run.json",
        "newer wallray");
    Files.writeString(folder.resolve("run.json"), record);
    Files.write(
        folder.resolve("field.npy"),
        Arrays.copyOf(Files.readAllBytes(FIXTURES.resolve("result/field.npy")), 200));
    assertContains(
        assertThrows(InputException.class, () -> new StoredResult(folder)).getMessage(),
        "field.npy",
        "cut short");
  }
}
