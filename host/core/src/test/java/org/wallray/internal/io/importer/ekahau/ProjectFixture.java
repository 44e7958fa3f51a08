package org.wallray.internal.io.importer.ekahau;

import static org.wallray.testing.Scenes.refusal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.ImportedPlan;
import org.wallray.PlanImport;
import org.wallray.Session;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.testing.Optics;

/** Imports projects through the public API, and reads back the scenes that it saves. */
abstract class ProjectFixture {
  static final PlanImport TWO_FLOORS = PlanImport.of(ProjectFile.TWO_FLOORS);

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

  static List<String> names(Scene scene) {
    return scene.storeys().list().stream().map(Storey::name).toList();
  }

  static List<Double> heights(Scene scene) {
    return scene.storeys().list().stream().map(Storey::height).toList();
  }

  static Box box(List<Wall> walls) {
    return Box.around(walls.stream().flatMap(wall -> wall.points().stream()).toList());
  }

  /** Of a 12 x 8 m sheet: a room from (1, 2) to (7, 7), and another from (8.5, 1) to (11.5, 5). */
  static byte[] twoRooms(int width, int height) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, width, height);
    graphics.scale(width / 600.0, height / 400.0);
    graphics.setColor(Color.BLACK);
    graphics.setStroke(new BasicStroke(10));
    graphics.drawRect(50, 50, 300, 250);
    graphics.drawRect(425, 150, 150, 200);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }
}
