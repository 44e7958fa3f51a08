package org.wallray.internal.io.importer.tracing;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntPredicate;
import org.wallray.internal.math.Vec;

/** Finds the straight walls in a picture of a plan: solid ones, and those drawn as two lines. */
public final class WallTracer {
  /** Thinner ink is a line, and not a wall. */
  private static final double THINNEST_METRES = 0.068;

  private static final double THINNEST_PIXELS = 1.7;

  /**
   * Where thick walls have less than this share of the long lines' length, the lines are the walls.
   */
  private static final double LEAST_WALL_SHARE = 0.1;

  /** Pale ink is taken only where it gives this many times the walls. */
  private static final double PALE_GAIN = 1.15;

  private static final double LONG_LINE_METRES = 2.4;

  /** How a wall is drawn. A window is two lines that close the gap in a solid wall. */
  public enum Style {
    SOLID,
    HOLLOW,
    LINE,
    WINDOW
  }

  /** In metres, from the picture's lower left corner. */
  public record TracedPicture(Vec from, Vec to, double thickness, Style style, int rgb) {}

  private WallTracer() {}

  /**
   * {@code linesAreWalls} says for a colour whether even its thin lines are; {@code isIgnored} that
   * nothing of it is.
   */
  public static List<TracedPicture> trace(
      BufferedImage picture,
      double pixelMetres,
      IntPredicate linesAreWalls,
      IntPredicate isIgnored) {
    Ink ink = new Ink(picture, pixelMetres);
    List<TracedPicture> usual = trace(ink, pixelMetres, linesAreWalls, isIgnored);
    return ink.paler()
        .map(pale -> trace(pale, pixelMetres, linesAreWalls, isIgnored))
        .filter(pale -> wallLength(pale) > PALE_GAIN * wallLength(usual))
        .orElse(usual);
  }

  private static double wallLength(List<TracedPicture> walls) {
    return walls.stream()
        .filter(wall -> wall.style != Style.LINE)
        .mapToDouble(wall -> wall.from.distance(wall.to))
        .sum();
  }

  private static List<TracedPicture> trace(
      Ink ink, double pixelMetres, IntPredicate linesAreWalls, IntPredicate isIgnored) {
    List<WallCandidate> bands =
        new WallCandidates(ink, pixelMetres)
            .between(Edges.of(ink, pixelMetres)).stream()
                .filter(band -> !isIgnored.test(band.rgb()))
                .toList();
    double thinnest = Math.max(THINNEST_PIXELS, THINNEST_METRES / pixelMetres);
    List<WallCandidate> walls =
        new Selection(
                bands.stream()
                    .filter(
                        band ->
                            band.thickness() >= thinnest
                                || (band.isSolid() && linesAreWalls.test(band.rgb())))
                    .toList(),
                pixelMetres,
                thinnest)
            .walls();
    double lines =
        bands.stream()
            .filter(band -> band.isSolid() && band.length() * pixelMetres > LONG_LINE_METRES)
            .mapToDouble(WallCandidate::length)
            .sum();
    if (walls.stream().mapToDouble(WallCandidate::length).sum() < LEAST_WALL_SHARE * lines) {
      walls = new Selection(bands, pixelMetres, thinnest).walls();
    }
    List<WallCandidate> tidy = new Tidying(pixelMetres).of(walls);
    List<WallCandidate> solids =
        tidy.stream().filter(wall -> wall.isSolid() && wall.thickness() >= thinnest).toList();
    boolean isSolidPlan =
        2 * solids.stream().mapToDouble(WallCandidate::length).sum()
            > tidy.stream().mapToDouble(WallCandidate::length).sum();
    return tidy.stream()
        .map(
            wall ->
                new TracedPicture(
                    wall.axis().from().times(pixelMetres),
                    wall.axis().to().times(pixelMetres),
                    wall.thickness() * pixelMetres,
                    wall.isSolid()
                        ? (wall.thickness() < thinnest ? Style.LINE : Style.SOLID)
                        : isSolidPlan
                                && solids.stream()
                                    .anyMatch(
                                        solid -> solid.isInLineWith(wall) && solid.gapTo(wall) < 2)
                            ? Style.WINDOW
                            : Style.HOLLOW,
                    wall.rgb()))
        .toList();
  }
}
