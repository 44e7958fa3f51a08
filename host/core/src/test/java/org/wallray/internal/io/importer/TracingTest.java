package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.shared;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;

/** Walls traced from pictures, against the walls that the pictures show. */
class TracingTest extends ImportFixture {
  private static final double NEAR_METRES = 0.2;

  /** The tracer was developed on the seeds below this. */
  private static final int FIRST_SEED = 9000;

  /** No picture of these styles was looked at while it was developed. */
  private static final Set<PlanStyle> HELD_OUT = Set.of(PlanStyle.PERMIT, PlanStyle.PHONE_SCAN);

  private static final int SEEDS = Integer.getInteger("wallray.seeds", 1);

  /**
   * The share of some walls' length whose bodies come near other walls' centre lines, or near their
   * bodies.
   */
  private static double shareNear(List<Wall> walls, List<Wall> others, boolean bodiesOfOthers) {
    List<Boolean> near = new ArrayList<>();
    for (Wall wall : walls) {
      for (Stroke piece : Stroke.along(wall.points(), false)) {
        for (double at = 0.025; at < piece.length(); at += 0.05) {
          var point =
              Outlines.FACTORY.createPoint(
                  Outlines.coordinate(piece.a().plus(piece.b().minus(piece.a()).unit(), at)));
          near.add(
              others.stream()
                  .anyMatch(
                      other ->
                          Outlines.line(other.points())
                              .isWithinDistance(
                                  point,
                                  NEAR_METRES
                                      + ((Wall.Run) (bodiesOfOthers ? other : wall)).thickness()
                                          / 2)));
        }
      }
    }
    return (double) Collections.frequency(near, true) / near.size();
  }

  private TruePlan.Score score(PaintedPlan plan, double scaleError, List<String> warnings)
      throws IOException {
    Path file = folder.resolve("plan.jpg");
    Files.deleteIfExists(file);
    ImportSettings scale =
        ImportSettings.NONE.withScale(
            new Scale(plan.pixelMetres * scaleError, Scale.Measure.METRES));
    return plan.truth.score(
        TruePlan.shrunk(
            Importer.read(plan.savedAs(file), scale, said::add, warnings::add).walls(),
            scaleError));
  }

  /** Each plan is traced at its scale, at half of it or at twice it, in turn. */
  @Test
  @SuppressWarnings("EnumOrdinal") // Only so that the styles start at different scales.
  void generatedPlansGiveTheirWalls() throws IOException {
    List<TruePlan.Score> all = new ArrayList<>();
    List<TruePlan.Score> heldOut = new ArrayList<>();
    List<String> silentLosses = new ArrayList<>();
    for (PlanStyle style : PlanStyle.values()) {
      List<TruePlan.Score> scores = new ArrayList<>();
      for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
        List<String> warnings = new ArrayList<>();
        TruePlan.Score score =
            score(
                new PaintedPlan(style, seed),
                Math.pow(2, (seed + style.ordinal()) % 3 - 1),
                warnings);
        // The warning of coarse pixels says nothing of a loss.
        if (score.recall() < 0.9
            && warnings.stream().allMatch(text -> text.contains("a pixel is"))) {
          silentLosses.add(style + " " + seed + ": " + score);
        }
        scores.add(score);
      }
      meetLimits(style.name(), scores);
      all.addAll(scores);
      heldOut.addAll(HELD_OUT.contains(style) ? scores : List.of());
    }
    boolean heldOutMeet = meetLimits("Held-out styles", heldOut);
    assertTrue(meetLimits("All styles", all) && heldOutMeet, "see the figures above");
    assertEquals(List.of(), silentLosses);
  }

  /** Also prints their figures. */
  private static boolean meetLimits(String name, List<TruePlan.Score> scores) {
    DoubleSummaryStatistics recall =
        scores.stream().mapToDouble(TruePlan.Score::recall).summaryStatistics();
    DoubleSummaryStatistics precision =
        scores.stream().mapToDouble(TruePlan.Score::precision).summaryStatistics();
    System.out.println(
        Text.format(
            "%s: recall %.3f, least %.3f; precision %.3f, least %.3f; windows %.2f",
            name,
            recall.getAverage(),
            recall.getMin(),
            precision.getAverage(),
            precision.getMin(),
            scores.stream().mapToDouble(TruePlan.Score::glazed).average().orElseThrow()));
    return Math.min(recall.getAverage(), precision.getAverage()) >= 0.96
        && Math.min(recall.getMin(), precision.getMin()) >= 0.85;
  }

  @Test
  void closedOuterWallsAreNoFrame() throws IOException {
    BufferedImage image = new BufferedImage(600, 400, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, 600, 400);
    graphics.setColor(Color.BLACK);
    graphics.drawRect(20, 20, 560, 360);
    graphics.drawRect(30, 30, 265, 340);
    graphics.drawRect(305, 30, 265, 340);
    Path file = folder.resolve("closed.png");
    ImageIO.write(image, "png", file.toFile());
    assertEquals("###.", probe(read(file, TracedFaultsTest.wide(12)), 0.5, 4, 6, 4, 11.5, 4, 3, 4));
  }

  /**
   * Doors count as wall where they are found, since the pictures draw some as such. The limits are
   * what release 0.2.0 reached.
   */
  @ParameterizedTest
  @CsvSource({
    "rmf-hotel-L1, 0.05568, 0.946, 0.857",
    "rmf-office, 0.008465, 0.903, 0.829",
    "rmf-clinic, 0.0269, 0.755, 0.730"
  })
  void aRealPictureGivesItsWalls(String name, double scale, double leastFound, double leastRight) {
    ImportSettings thin =
        ImportSettings.NONE.withThickness(0.01).withMaterial(ItuMaterial.named("brick"));
    List<Wall> walls = read(shared("pictures/" + name + "-walls.csv"), thin);
    List<Wall> traced =
        read(
            shared("pictures/" + name + ".png"),
            ImportSettings.NONE.withScale(new Scale(scale, Scale.Measure.METRES)));
    double found = shareNear(walls, traced, true);
    double right =
        shareNear(
            traced,
            Stream.concat(
                    walls.stream(), read(shared("pictures/" + name + "-doors.csv"), thin).stream())
                .toList(),
            false);
    System.out.println(
        Text.format(
            "%s: %.1f%% of the walls are found, and %.1f%% of what is found is wall",
            name, 100 * found, 100 * right));
    assertTrue(found >= leastFound && right >= leastRight, found + ", " + right);
  }
}
