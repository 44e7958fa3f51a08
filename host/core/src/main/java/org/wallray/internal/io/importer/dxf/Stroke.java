package org.wallray.internal.io.importer.dxf;

import org.wallray.internal.math.Vec;

/**
 * A straight piece of a drawing.
 *
 * @param width of a wide polyline, or 0
 * @param curved whether it is one chord of an arc
 */
public record Stroke(Vec a, Vec b, double width, boolean curved) {
  public double length() {
    return a.distance(b);
  }

  public Stroke scaled(double factor) {
    return new Stroke(a.times(factor), b.times(factor), width * factor, curved);
  }
}
