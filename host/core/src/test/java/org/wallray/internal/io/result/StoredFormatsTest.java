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
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.option.Mount;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;
import org.wallray.testing.Scenes;

/**
 * Files of each format version, which must open whole in every later release. Never regenerate
 * them.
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
  void aBuildingWithEveryKeyOpensAndIsWrittenAgainAlike() {
    Path file = FIXTURES.resolveSibling("version-2/scene.json");
    Scene scene = SceneReader.read(file, Options.NONE);
    Storey upper = scene.storeys().get(1);
    assertEquals(
        List.of("Upper", 2.8, new Clutter(0.02, 0.03), 2, 4, 1),
        List.of(
            upper.name(),
            upper.height(),
            upper.clutter(),
            upper.floor().layers().size(),
            upper.floor().outline().size(),
            upper.floor().openings().size()));
    Storey.Part window = scene.storeys().get(0).parts().get(1);
    assertEquals(List.of(0.9, 2.1), List.of(window.bottom(), window.top()));
    assertEquals(
        new Transmitter.Mounting(1, Mount.CEILING, -5),
        scene.transmitters().get(0).radio().mounting());
    Scene again = Scenes.parse(SceneWriter.toJson(scene, folder).toString());
    assertEquals(
        List.of(scene.storeys(), scene.transmitters().get(0).radio()),
        List.of(again.storeys(), again.transmitters().get(0).radio()));
    assertContains(SceneWriter.toJson(scene, folder).toString(), "\"version\": 2");
    assertContains(
        SceneWriter.toJson(Sections.of(scene, 1, 1), folder).toString(), "\"version\": 1");
  }

  /** One of its transmitters has a channel and a frequency that a job of today would refuse. */
  @Test
  void aSceneOfVersion3OpensWhole() {
    Scene scene = SceneReader.read(FIXTURES.resolveSibling("version-3/scene.json"), Options.NONE);
    assertContains(
        SceneWriter.toJson(scene, folder).toString().replaceAll("\\s", ""),
        "\"version\":3",
        "\"2.4GHz\":3",
        "\"5GHz\":5",
        "02:00:00:00:00:01",
        "\"rows\":2,\"columns\":4,\"spacing\":0.7",
        "\"right\":30,\"up\":-10",
        "\"channel\":\"36\"",
        "2437000000");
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
