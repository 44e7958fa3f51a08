package org.wallray.internal.io.importer.tracing;

import java.util.List;
import org.wallray.internal.math.Vec;

/**
 * What was found in a picture. All lengths are in metres, from its lower left corner.
 *
 * @param doubtful what is drawn much like walls, but was left out
 * @param doorways from each swinging door's hinge to its jamb
 * @param ink points that are spread evenly along the edges of all ink but lettering and a frame
 * @param extent the corners of the box round all ink
 */
public record TracedPlan(
    List<Piece> walls,
    List<Piece> doubtful,
    List<Piece> doorways,
    List<Vec> ink,
    List<Vec> extent,
    boolean hadFrame) {
  /** How a wall is drawn: filled, as two lines, as one line, or as a window's lines. */
  public enum Style {
    SOLID,
    HOLLOW,
    LINE,
    WINDOW
  }

  /** A straight wall, with the colour of its ink. */
  public record Piece(Vec from, Vec to, double thickness, Style style, int rgb) {
    public double length() {
      return from.distance(to);
    }
  }
}
