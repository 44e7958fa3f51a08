package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Arc2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.wallray.internal.model.scene.Wall;

/** Walls in a picture that are shaped like arrows or doors, or are unlike its other walls. */
class LookAlikesTest extends ImportFixture {
  private static final int PIXELS_A_METRE = 50;

  /** A sheet of 20 x 12 m, with walls of 0.12 m from (1, 1) to (19, 11). It is drawn in metres. */
  private List<Wall> traced(Consumer<Graphics2D> more) throws IOException {
    BufferedImage image =
        new BufferedImage(20 * PIXELS_A_METRE, 12 * PIXELS_A_METRE, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.translate(0, image.getHeight());
    graphics.scale(PIXELS_A_METRE, -PIXELS_A_METRE);
    graphics.setColor(Color.BLACK);
    pen(graphics, 0.12).draw(new Rectangle2D.Double(1, 1, 18, 10));
    more.accept(graphics);
    Path file = folder.resolve("plan.png");
    ImageIO.write(image, "png", file.toFile());
    return read(file, TracedFaultsTest.wide(20));
  }

  private static Graphics2D pen(Graphics2D graphics, double metres) {
    graphics.setStroke(
        new BasicStroke((float) metres, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
    return graphics;
  }

  @Test
  void aWallWithAPierNearItsEndIsNoArrow() throws IOException {
    List<Wall> walls =
        traced(
            graphics -> {
              graphics.draw(new Line2D.Double(5, 6, 10, 6));
              graphics.draw(new Line2D.Double(6, 6, 6, 3));
              graphics.fill(new Rectangle2D.Double(9.3, 5.86, 0.3, 0.28));
            });
    assertEquals("###", probe(walls, 7, 6, 6, 4, 9.45, 6.1));
  }

  @Test
  void aRoomWithACurvedWallIsNoDoor() throws IOException {
    List<Wall> walls =
        traced(
            graphics -> {
              pen(graphics, 0.1).draw(new Arc2D.Double(8, 4, 4, 4, 0, -90, Arc2D.PIE));
              pen(graphics, 0.02).draw(new Rectangle2D.Double(2, 2, 5, 8));
            });
    assertEquals("###", probe(walls, 11, 6, 10, 7, 10 + Math.sqrt(2), 6 + Math.sqrt(2)));
  }

  @Test
  void aWindowInTheOneThickWallIsGlass() throws IOException {
    List<Wall> walls =
        traced(
            graphics -> {
              graphics.draw(new Line2D.Double(1, 6, 19, 6));
              graphics.draw(new Line2D.Double(10, 1, 10, 11));
              graphics.fill(new Rectangle2D.Double(0.55, 1, 0.5, 10));
              graphics.setColor(Color.WHITE);
              graphics.fill(new Rectangle2D.Double(0.5, 3, 0.7, 1.5));
              graphics.setColor(Color.BLACK);
              pen(graphics, 0.02).draw(new Rectangle2D.Double(0.56, 3, 0.48, 1.5));
            });
    List<Wall> glass = TruePlan.only(walls, true);
    assertEquals(1, glass.size());
    assertEquals(0.8, glass.get(0).points().get(0).x(), 0.05);
  }
}
