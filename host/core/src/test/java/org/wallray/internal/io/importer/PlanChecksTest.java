package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.wallray.ImportedPlan;
import org.wallray.PlanImport;
import org.wallray.Session;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.ItuMaterial;

/** The warnings and the preview by which a user learns that part of a building is lost. */
class PlanChecksTest extends ImportFixture {
  private static final String OPEN = "the outer walls do not close";
  private static final String SMALL = "much smaller than the drawing";

  private static final ImportSettings TABLE =
      ImportSettings.NONE.withThickness(0.2).withMaterial(ItuMaterial.named("brick"));

  /** What is said of the walls along some x, y pairs. */
  private String saidOf(ImportSettings settings, double... xy) {
    String rows =
        IntStream.range(1, xy.length / 2)
            .mapToObj(
                i -> xy[2 * i - 2] + "," + xy[2 * i - 1] + "," + xy[2 * i] + "," + xy[2 * i + 1])
            .collect(Collectors.joining("\n", "x1,y1,x2,y2\n", "\n"));
    said.clear();
    read("walls.csv", rows.getBytes(StandardCharsets.UTF_8), settings);
    return said.toString();
  }

  @Test
  void aLostOuterWallIsWarnedOfButADoorOrACourtyardIsNot() {
    // Half the perimeter of three walls of 10, 6 and 10 m, each 0.2 m thick, is 26.6 m.
    assertContains(saidOf(TABLE, 10, 0, 0, 0, 0, 6, 10, 6), "walls.csv", OPEN, "about 27 m");
    assertFalse(saidOf(TABLE, 10, 2, 10, 0, 0, 0, 0, 6, 10, 6, 10, 4).contains(OPEN));
    assertFalse(
        saidOf(TABLE, 0, 0, 20, 0, 20, 12, 16, 12, 16, 4, 4, 4, 4, 12, 0, 12, 0, 0).contains(OPEN));
  }

  @Test
  void wallsThatACropCutsNeedNotClose() {
    assertFalse(
        saidOf(TABLE.withCrop(new Box(-1, -1, 8, 7)), 0, 0, 10, 0, 10, 6, 0, 6, 0, 0)
            .contains(OPEN));
    assertContains(saidOf(TABLE.withCrop(new Box(-1, -1, 12, 7)), 10, 0, 0, 0, 0, 6, 10, 6), OPEN);
  }

  @Test
  void aSmallBuildingInALargeDrawingIsWarnedOfButAFrameIsNot() {
    String room = Dxf.rectangle("Walls", 0, 0, 6, 6) + Dxf.rectangle("Walls", 0.2, 0.2, 5.8, 5.8);
    read("framed.dxf", Dxf.of(room, Dxf.rectangle("Border", -10, -10, 20, 20)));
    assertFalse(said.toString().contains(SMALL), said::toString);
    String desks =
        IntStream.range(0, 12)
            .mapToObj(i -> Dxf.rectangle("Other", 8 + 2 * i, i % 3 * 2, 9 + 2 * i, i % 3 * 2 + 2))
            .collect(Collectors.joining());
    read("wing.dxf", Dxf.of(room, desks));
    assertContains(said.toString(), SMALL, "6.0 x 6.0 m");
  }

  /** A room in black at the left of a picture 30 m wide, and round tables in green beside it. */
  private Path roomAndTerrace() throws IOException {
    BufferedImage image = new BufferedImage(1500, 400, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, 1500, 400);
    graphics.setColor(new Color(0x008000));
    IntStream.range(0, 22)
        .forEach(i -> graphics.drawOval(400 + i / 2 * 100, 70 + i % 2 * 180, 70, 70));
    graphics.setColor(Color.BLACK);
    graphics.setStroke(new BasicStroke(12));
    graphics.drawRect(50, 50, 300, 300);
    Path file = folder.resolve("terrace.png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  private BufferedImage preview(ImportedPlan plan) throws IOException {
    Path file = folder.resolve("preview.png");
    plan.savePreview(file);
    return ImageIO.read(file.toFile());
  }

  @Test
  void thePreviewOfAPictureShowsWhatLiesBeyondTheWalls() throws IOException {
    try (Session session = new Session()) {
      ImportedPlan plan = session.importPlan(PlanImport.of(roomAndTerrace()).width(30));
      assertContains(plan.warnings().toString(), SMALL);
      // The room alone would be square.
      BufferedImage preview = preview(plan);
      assertTrue(preview.getWidth() > 2.5 * preview.getHeight());
    }
    said.clear();
    read(
        roomAndTerrace(),
        ImportSettings.NONE
            .withScale(new Scale(30, Scale.Measure.WIDTH))
            .withCrop(new Box(0, 0, 7.5, 8)));
    assertFalse(said.toString().contains(SMALL), said::toString);
  }

  @Test
  void inkThatIsInDoubtIsRedInThePreview() throws IOException {
    BufferedImage image = ImageIO.read(roomAndTerrace().toFile());
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(380, 0, 1120, 400);
    Path file = folder.resolve("doubt.png");
    try (Session session = new Session()) {
      ImageIO.write(image, "png", file.toFile());
      assertEquals(0, redPixels(preview(session.importPlan(PlanImport.of(file).width(30)))));
      graphics.setColor(Color.BLACK);
      graphics.fillRect(900, 100, 12, 200);
      ImageIO.write(image, "png", file.toFile());
      ImportedPlan plan = session.importPlan(PlanImport.of(file).width(30));
      assertContains(plan.warnings().toString(), "4 m of ink that looks like walls");
      // The key has 700 of them.
      assertTrue(redPixels(preview(plan)) > 1200);
    }
  }

  private static long redPixels(BufferedImage image) {
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(rgb -> rgb == Color.RED.getRGB())
        .count();
  }
}
