package org.wallray.internal.io.importer.ekahau;

import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.ImportedPlan;
import org.wallray.PlanImport;
import org.wallray.Session;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.testing.Optics;

/** Imports projects through the public API, and reads back the scenes that it saves. */
abstract class ProjectFixture {
  @TempDir Path folder;
  final ProjectFile project = new ProjectFile();
  String notes = "";
  String warnings = "";

  ImportedPlan imported(PlanImport request) {
    try (Session session = new Session()) {
      ImportedPlan plan = session.importPlan(request);
      notes = String.join("\n", plan.notes());
      warnings = String.join("\n", plan.warnings());
      return plan;
    }
  }

  Scene saved(PlanImport request) throws IOException {
    Path file = folder.resolve("out/scene.json");
    imported(request).simulation().save(file);
    return SceneReader.read(file, Options.NONE);
  }

  PlanImport request() throws IOException {
    return PlanImport.of(project.write(folder));
  }

  String refused(PlanImport request) {
    return refusal(() -> imported(request));
  }

  /** Head on, by Airy's sum. That is written for 2.4 GHz, so the slab is scaled to match. */
  static double lossDb(Wall.Layer layer, double hertz) {
    return -Decibels.ofPower(
        Optics.transmittance(
            layer.material().permittivity(hertz), layer.thickness() * hertz / 2.4e9, 1, true));
  }

  static Wall.Layer layer(Wall wall) {
    return ((Wall.Run) wall).layers().get(0);
  }

  static <T> List<T> ofRadios(Scene scene, Function<Transmitter, T> value) {
    return scene.transmitters().stream().map(value).toList();
  }
}
